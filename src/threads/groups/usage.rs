//! How one method fills a container of handles, and which of its loops visit all of it.

use super::Sweep;
use crate::dataflow::{CountedLoop, LoopTest, extra_loops, int_constant};
use crate::ir::{BlockId, Cmp, Definition, Loop, Op, Var};
use crate::points_to::NodeId;
use crate::program::{Code, Link, Method};
use crate::threads::basis::Basis;

/// What is known of a container's length besides what it tells.
#[derive(Clone, Copy)]
pub enum Length {
    OfList,
    /// The variable that it was allocated with, if that is in the same method, and its value if it is a literal.
    OfArray(Option<Var>, Option<i32>),
}

/// How a method uses a container.
#[derive(Default)]
pub struct Usage {
    /// Each with the index, for an array.
    pub stores: Vec<(u32, Var, Option<Var>)>,
    /// Each element with the index or the iterator that it comes from.
    pub loads: Vec<(Var, Var)>,
    pub sizes: Vec<Var>,
    pub iterators: Vec<Var>,
    /// Each result of `hasNext`, with its iterator.
    pub tests: Vec<(Var, Var)>,
    /// The results of `toArray`.
    pub copies: Vec<Var>,
    /// Each call of `allOf`, with its result.
    pub totals: Vec<(u32, Var)>,
    /// Each call of `forEach`, with its action.
    pub actions: Vec<(u32, Var)>,
}

impl Basis<'_> {
    /// `None` if the container is used in any way that might remove an element or let it escape,
    /// other than by the instructions that it may be lent to.
    pub(super) fn usage(
        &self,
        node: NodeId,
        is_container: impl Fn(Var) -> bool,
        may_lend: impl Fn(u32) -> bool,
    ) -> Option<Usage> {
        let tracks =
            |usage: &Usage, var| is_container(var) || usage.iterators.contains(&var) || usage.copies.contains(&var);
        let data = &self.graph.nodes[node];
        let mut usage = Usage::default();
        for (instr, each, link) in data.instrs() {
            let operands: Vec<Var> = each.op.operands().map(|var| self.origin(node, var)).collect();
            let is_tracked = |var: &Var| tracks(&usage, *var);
            if !operands.iter().any(is_tracked) {
                continue;
            }
            let is_lent = operands.iter().all(|&it| is_container(it) || !is_tracked(&it)) && may_lend(instr);
            if is_lent {
                continue;
            }
            if operands[1..].iter().any(is_tracked) {
                return None;
            }
            let called = if let Link::Method(method) = link { Some(&self.program[method]) } else { None };
            let is_all_of = |method: &Method| {
                method.name == "allOf" && self.program[method.class].name == "java/util/concurrent/CompletableFuture"
            };
            let called = called
                .filter(|method| !method.is_static() || is_all_of(method))
                .map_or("", |method| method.name.as_str());
            let is_copy = usage.copies.contains(&operands[0]);
            match (&each.op, called, &operands[1..], each.result) {
                (_, "allOf", [], Some(total)) => usage.totals.push((instr, total)),
                (Op::CheckCast { .. }, ..) => {}
                _ if is_copy => return None,
                (_, "toArray", _, Some(copy)) => usage.copies.push(copy),
                (_, "forEach", &[action], _) => usage.actions.push((instr, action)),
                (Op::ArrayStore { .. }, _, &[index, value], _) => usage.stores.push((instr, value, Some(index))),
                (_, "add" | "addLast", &[value], _) => usage.stores.push((instr, value, None)),
                (Op::ArrayLoad { .. }, _, &[index], Some(element)) | (_, "get", &[index], Some(element)) => {
                    usage.loads.push((element, index))
                }
                (_, "next", [], Some(element)) => usage.loads.push((element, operands[0])),
                (Op::ArrayLength(_), _, _, Some(size)) | (_, "size", [], Some(size)) => usage.sizes.push(size),
                (_, "iterator", [], Some(iterator)) => usage.iterators.push(iterator),
                (_, "hasNext", [], Some(result)) => usage.tests.push((result, operands[0])),
                (_, "<init>" | "isEmpty", ..) => {}
                _ => return None,
            }
        }
        let mut merged = data.code.body.blocks.iter().flat_map(|block| block.edges()).flat_map(|edge| &edge.args);
        (!merged.any(|&arg| tracks(&usage, self.origin(node, arg)))).then_some(usage)
    }
}

/// Whether no store replaces an element.
pub fn keeps_all(code: &Code, home: BlockId, usage: &Usage) -> bool {
    let mut literal_indices = Vec::new();
    usage.stores.iter().all(|&(instr, _, index)| {
        let Some(index) = index else { return true };
        match (&extra_loops(code, code.body.block_of(instr as usize), home)[..], int_constant(&code.body, index)) {
            ([cycle], _) => {
                usage.stores.len() == 1 && CountedLoop::of(&code.body, cycle).is_some_and(|it| it.counter == index)
            }
            ([], Some(literal)) if !literal_indices.contains(&literal) => {
                literal_indices.push(literal);
                true
            }
            _ => false,
        }
    })
}

pub fn sweep(code: &Code, cycle: &Loop, usage: &Usage, length: Length) -> Option<Sweep> {
    let (body, test) = (&code.body, LoopTest::of(&code.body, cycle)?);
    let block_of = |var: Var| match body.definition(var) {
        Definition::Instr(instr) => Some(body.block_of(instr as usize)),
        _ => None,
    };
    let loads_from = |source: Var| usage.loads.iter().filter(move |load| load.1 == source).map(|load| load.0);
    if let Some(counted) = CountedLoop::of(body, cycle) {
        let is_length = matches!(length, Length::OfArray(var, literal) if var == Some(counted.bound) || literal.is_some() && literal == int_constant(body, counted.bound));
        // A list may have grown since its size was taken, unless that is done in each turn.
        let is_size = usage.sizes.contains(&counted.bound)
            && (matches!(length, Length::OfArray(..)) || cycle.contains(block_of(counted.bound)?));
        let is_whole = int_constant(body, counted.start) == Some(0) && (is_length || is_size);
        return is_whole.then(|| Sweep { test, elements: loads_from(counted.counter).collect() });
    }
    let (result, Cmp::Ne, zero) = test.condition else { return None };
    let &(_, iterator) =
        usage.tests.iter().find(|test| test.0 == result).filter(|_| int_constant(body, zero) == Some(0))?;
    let [element] = loads_from(iterator).collect::<Vec<_>>()[..] else { return None };
    // The iterator is made right before the loop, so it has every element, and each turn takes one.
    let entries: Vec<BlockId> =
        code.flow.predecessors(cycle.head).iter().copied().filter(|&it| !cycle.contains(it)).collect();
    let made_in = block_of(iterator)?;
    let is_last = entries == [made_in] && body.instrs_of(made_in).last()?.result == Some(iterator);
    let is_once = extra_loops(code, block_of(element)?, made_in).len() == 1 && cycle.contains(block_of(element)?);
    (is_last && is_once).then(|| Sweep { test, elements: vec![element] })
}
