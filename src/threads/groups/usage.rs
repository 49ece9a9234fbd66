//! How one method uses a container of handles. What a call does is the [`Role`] of its model.

use crate::heap::Role;
use crate::ir::{Kind, Op, Var};
use crate::points_to::{NodeId, Site};
use crate::program::Link;
use crate::threads::basis::Basis;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Container {
    Array,
    List,
}

impl Container {
    /// What the instruction makes.
    pub fn made_at(basis: &Basis, site: Site) -> Option<Self> {
        let node = &basis.graph.nodes[site.node];
        match (&node.instr(site.instr).op, node.code.links[site.instr as usize]) {
            (Op::NewArray { .. }, _) => Some(Self::Array),
            (Op::New(_), Link::Class(class)) => {
                (Role::of_class(basis.program, class) == Some(Role::Sequence)).then_some(Self::List)
            }
            _ => None,
        }
    }
}

pub struct Store {
    pub instr: u32,
    pub value: Var,
    /// A list has none.
    pub index: Option<Var>,
}

pub struct Load {
    pub instr: u32,
    pub element: Var,
    /// The index or the iterator.
    pub source: Var,
}

#[derive(Default)]
pub struct Usage {
    pub stores: Vec<Store>,
    pub loads: Vec<Load>,
    /// Each call of `size`, with its result.
    pub sizes: Vec<(u32, Var)>,
    pub iterators: Vec<Var>,
    /// Each result of `hasNext`, with its iterator.
    pub tests: Vec<(Var, Var)>,
    /// Each call of `toArray`, with its result.
    pub copies: Vec<(u32, Var)>,
    /// Each call of `allOf`, with its result.
    pub totals: Vec<(u32, Var)>,
    /// Each call of `forEach`, with its action.
    pub actions: Vec<(u32, Var)>,
    /// Each call that joins all the elements.
    pub joins: Vec<u32>,
    /// The list's constructor is given an object, from which it may take elements.
    pub may_start_filled: bool,
}

impl Usage {
    /// `None` if the container is used in any way that might remove an element or let it escape,
    /// other than by the instructions that it may be lent to.
    pub fn of(
        basis: &Basis,
        node: NodeId,
        is_container: impl Fn(Var) -> bool,
        may_lend: impl Fn(u32) -> bool,
    ) -> Option<Self> {
        let tracks = |usage: &Self, var| is_container(var) || usage.iterators.contains(&var) || usage.is_copy(var);
        let (data, mut usage) = (&basis.graph.nodes[node], Self::default());
        for (instr, each, _) in data.instrs() {
            let operands: Vec<Var> = each.op.operands().map(|var| basis.origin(node, var)).collect();
            let is_tracked = |var: &Var| tracks(&usage, *var);
            let is_lent = || operands.iter().all(|&it| is_container(it) || !is_tracked(&it)) && may_lend(instr);
            if operands.iter().any(is_tracked) && !is_lent() {
                let is_passed = operands[1..].iter().any(is_tracked);
                (!is_passed).then(|| usage.add(basis, Site { node, instr }, &operands))??;
            }
        }
        let mut merged = data.code.body.blocks.iter().flat_map(|block| block.edges()).flat_map(|edge| &edge.args);
        (!merged.any(|&arg| tracks(&usage, basis.origin(node, arg)))).then_some(usage)
    }

    fn is_copy(&self, var: Var) -> bool {
        self.copies.iter().any(|copy| copy.1 == var)
    }

    /// The first operand is the container, an iterator of it or a copy.
    fn add(&mut self, basis: &Basis, Site { node, instr }: Site, operands: &[Var]) -> Option<()> {
        let data = &basis.graph.nodes[node];
        let (each, role) = (data.instr(instr), Role::of_call(basis.program, basis.graph, data, instr));
        let is_constructor =
            matches!(data.code.links[instr as usize], Link::Method(it) if basis.program[it].is_constructor());
        match (&each.op, role, &operands[1..], each.result) {
            (_, Some(Role::AllOf), [], Some(total)) => self.totals.push((instr, total)),
            (_, Some(Role::JoinAll), ..) if !self.is_copy(operands[0]) => self.joins.push(instr),
            (Op::CheckCast { .. }, ..) => {}
            _ if self.is_copy(operands[0]) => return None,
            (_, Some(Role::ToArray), _, Some(copy)) => self.copies.push((instr, copy)),
            (_, Some(Role::ForEach), &[action], _) => self.actions.push((instr, action)),
            (Op::ArrayStore { .. }, _, &[index, value], _) => {
                self.stores.push(Store { instr, value, index: Some(index) })
            }
            (_, Some(Role::Append), &[value], _) => self.stores.push(Store { instr, value, index: None }),
            (Op::ArrayLoad { .. }, _, &[source], Some(element)) | (_, Some(Role::Get), &[source], Some(element)) => {
                self.loads.push(Load { instr, element, source })
            }
            (_, Some(Role::Next), [], Some(element)) => self.loads.push(Load { instr, element, source: operands[0] }),
            (_, Some(Role::Size), [], Some(size)) => self.sizes.push((instr, size)),
            (_, Some(Role::Iterator), [], Some(iterator)) => self.iterators.push(iterator),
            (_, Some(Role::HasNext), [], Some(result)) => self.tests.push((result, operands[0])),
            (Op::ArrayLength(_), ..) | (_, Some(Role::Query), ..) => {}
            (_, _, args, _) if is_constructor => {
                self.may_start_filled |= args.iter().any(|&arg| data.code.body.kind(arg) == Kind::Ref)
            }
            _ => return None,
        }
        Some(())
    }
}
