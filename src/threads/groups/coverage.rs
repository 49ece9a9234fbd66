//! The indices at which one method stores handles, and those at which its loops join them.

use super::group::Sweep;
use super::usage::{Container, Load, Usage};
use crate::classfile::Constant;
use crate::dataflow::{
    Atom, Bound, CountedLoop, IndexRange, LoopTest, Symbolic, defining_block, extra_loops, int_constant,
};
use crate::ir::{BlockId, Body, Cmp, Exit, Flow, Loop, Op, Var};
use crate::points_to::NodeId;
use crate::threads::basis::Basis;
use crate::value_numbers::{InNode, Name, Value};

pub type Indices = IndexRange<Name>;

/// One method's view of a container.
pub struct Coverage<'a> {
    basis: &'a Basis<'a>,
    node: NodeId,
    usage: &'a Usage,
    values: InNode<'a>,
    /// The number of elements; of a list, the number that a sweep finds.
    length: &'a Value,
}

/// A loop, and the indices that it visits. An iterator visits all.
pub struct Visit {
    pub sweep: Sweep,
    indices: Option<Indices>,
}

impl Visit {
    pub fn covers(&self, stored: &Indices, length: &Value) -> bool {
        self.indices.as_ref().is_none_or(|visited| visited.covers(stored, length))
    }
}

/// The term for the length of the container that the variable holds.
pub fn length_of(basis: &Basis, kind: Container, node: NodeId, container: Var) -> Option<Value> {
    match kind {
        Container::Array => basis.values.length(node, container),
        Container::List => {
            Some(Value::atom(Name::Size(Box::new(basis.values.value(node, container).as_atom()?.clone()))))
        }
    }
}

impl<'a> Coverage<'a> {
    pub fn new(basis: &'a Basis<'a>, node: NodeId, usage: &'a Usage, length: &'a Value) -> Self {
        Self { basis, node, usage, values: basis.values.in_node(node), length }
    }

    /// The indices of each store, from one run of `home` to the next; `None` if a store may replace an element.
    pub fn stored(&self, home: BlockId) -> Option<Vec<Indices>> {
        let mut ranges: Vec<Indices> = Vec::new();
        for store in &self.usage.stores {
            let range = match store.index {
                Some(index) => Indices::touched_once(&self.values, store.instr, index, home)?,
                None => self.appended(store.instr, home).unwrap_or_else(Indices::all),
            };
            if store.index.is_some() && !ranges.iter().all(|other| other.is_disjoint_from(&range)) {
                return None;
            }
            ranges.push(range);
        }
        Some(ranges)
    }

    /// How the loop goes through the container. A size that is taken outside it counts if it `is_last`.
    pub fn visit(&self, cycle: &Loop, is_last: impl Fn(u32) -> bool) -> Option<Visit> {
        let body = self.values.body();
        let is_current = |instr: u32| cycle.contains(body.block_of(instr as usize)) || is_last(instr);
        let sizes = self.usage.sizes.iter().filter(|size| is_current(size.0)).map(|size| size.1);
        let values = WithLength { values: self.values, sizes: sizes.collect(), length: self.length };
        match CountedLoop::of(&values, cycle) {
            Some(counted) => self.visit_by_index(&values, cycle, &counted),
            None => LoopTest::all(body, self.values.flow(), cycle).find_map(|test| self.visit_by_iterator(cycle, test)),
        }
    }

    /// A list that one loop fills has no more elements than that has iterations.
    fn appended(&self, instr: u32, home: BlockId) -> Option<Indices> {
        let block = self.values.body().block_of(instr as usize);
        let [cycle] = extra_loops(self.values.flow(), block, home)[..] else { return None };
        let counted = CountedLoop::of(&self.values, cycle)?;
        let is_alone = self.usage.stores.len() == 1 && !self.usage.may_start_filled;
        let is_bounded = counted.most_runs(self.values.flow(), block)? <= i32::MAX.into();
        let range = Indices::new(Bound::constant(0), Bound::new(&counted.trip_count()?.term, 0));
        (is_alone && is_bounded && counted.test.guards(self.values.flow(), block))
            .then(|| range.keeping(|name| self.values.is_fixed_after(name, home), &Name::limits))
    }

    fn visit_by_index(&self, values: &WithLength, cycle: &Loop, counted: &CountedLoop<Name>) -> Option<Visit> {
        let (body, flow, test) = (values.body(), values.flow(), counted.test);
        let block_of = |load: &Load| body.block_of(load.instr as usize);
        let is_inside = |load: &&Load| flow.innermost_loop(block_of(load)).is_some_and(|it| cycle.contains(it.head));
        let loads: Vec<&Load> = self.usage.loads.iter().filter(is_inside).collect();
        loads.iter().find_map(|&first| {
            // Another thread may append to a registry meanwhile, so an index must not depend on its current size.
            let (index, is_guarded) = (self.values.value(first.source), test.guards(flow, block_of(first)));
            let indices = Indices::visited(values, cycle, counted, &index, block_of(first))?;
            let is_alike = |load: &&&Load| {
                self.values.value(load.source) == index && test.guards(flow, block_of(load)) == is_guarded
            };
            let elements = loads.iter().filter(is_alike).map(|load| load.element).collect();
            let sweep = self.sweep(cycle, test, elements, (!is_guarded).then_some(first.instr));
            (is_guarded || flow.dominates(block_of(first), test.block))
                .then_some(Visit { sweep, indices: Some(indices) })
        })
    }

    fn visit_by_iterator(&self, cycle: &Loop, test: LoopTest) -> Option<Visit> {
        let (body, flow) = (self.values.body(), self.values.flow());
        let (result, Cmp::Ne, zero) = test.condition else { return None };
        let &(_, iterator) =
            self.usage.tests.iter().find(|it| it.0 == result && int_constant(body, zero) == Some(0))?;
        let [load] = self.usage.loads.iter().filter(|it| it.source == iterator).collect::<Vec<_>>()[..] else {
            return None;
        };
        // The iterator is made right before the loop, so it has every element, and each iteration takes one.
        let (made_in, taken_in) = (defining_block(body, iterator), body.block_of(load.instr as usize));
        let entries = flow.predecessors(cycle.head).iter().filter(|&&it| !cycle.contains(it));
        let is_last = entries.eq([&made_in]) && body.instrs_of(made_in).last()?.result == Some(iterator);
        let is_once = extra_loops(flow, taken_in, made_in) == [cycle] && test.guards(flow, taken_in);
        (is_last && is_once).then(|| Visit { sweep: self.sweep(cycle, test, vec![load.element], None), indices: None })
    }

    fn sweep(&self, cycle: &Loop, test: LoopTest, elements: Vec<Var>, due_at: Option<u32>) -> Sweep {
        let body = self.values.body();
        let skip = |&block: &BlockId| {
            let Exit::If { cmp, lhs, rhs, then, otherwise } = &body[block].exit else { return None };
            let is_null_test = elements.contains(&self.basis.origin(self.node, *lhs))
                && body.defining_op(*rhs) == Some(&Op::Const(Constant::Null))
                && then.target != otherwise.target;
            is_null_test.then_some((block, if *cmp == Cmp::Eq { then.target } else { otherwise.target }))
        };
        Sweep { test, due_at, skips: cycle.blocks.iter().filter_map(skip).collect(), elements }
    }
}

/// Takes these results of `size` for the length.
struct WithLength<'a> {
    values: InNode<'a>,
    sizes: Vec<Var>,
    length: &'a Value,
}

impl Symbolic for WithLength<'_> {
    type Atom = Name;

    fn body(&self) -> &Body {
        self.values.body()
    }

    fn flow(&self) -> &Flow {
        self.values.flow()
    }

    fn value(&self, var: Var) -> Value {
        let is_size = |name: &Name| self.values.variable(name).is_some_and(|var| self.sizes.contains(&var));
        let value = self.values.value(var);
        value.substitute(|name| is_size(name).then(|| self.length.clone())).unwrap_or(value)
    }

    fn variable(&self, name: &Name) -> Option<Var> {
        self.values.variable(name)
    }
}
