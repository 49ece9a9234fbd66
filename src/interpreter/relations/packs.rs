//! Variable packing: chooses from a method's code alone which variables and fields share an octagon (Blanchet et al.
//! 2003).
//!
//! Those that meet in an instruction go into one *pack*. A pack is kept only if something depends on it: an index, a
//! comparison of two variables, or an invariant.

use std::collections::{BTreeMap, BTreeSet};

use petgraph::unionfind::UnionFind;
use smallvec::SmallVec;

use super::arithmetic::{extremum, is_related};
use super::groups::Groups;
use crate::classfile::Type;
use crate::ir::{Body, Exit, Kind, Op, Var};
use crate::points_to::HeapOp;
use crate::program::{Code, FieldId, Program};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PackId(usize);

pub struct Packs {
    of_vars: Vec<Option<PackId>>,
    of_fields: BTreeMap<FieldId, PackId>,
    /// For each instruction, the variables that are not needed after it. Dropping them keeps octagons small.
    pub(super) last_uses: Vec<SmallVec<[Var; 2]>>,
}

impl Packs {
    pub(super) fn new(program: &Program, code: &Code, groups: &Groups) -> Option<Self> {
        let mut links = Links::new(program, code);
        let touched: BTreeSet<_> = links.fields.keys().filter_map(|&field| groups.of(field)).collect();
        for group in touched {
            let members: Vec<usize> = groups.all[group].iter().map(|&field| links.field(field)).collect();
            members.iter().for_each(|&member| links.pairs.push((members[0], member)));
            links.needed.push(members[0]);
        }
        let mut packs = links.into_packs();
        if packs.of_fields.is_empty() && packs.of_vars.iter().all(Option::is_none) {
            return None;
        }
        packs.last_uses = packs.find_last_uses(code);
        Some(packs)
    }

    /// The fields that the method's own code relates, pack by pack.
    pub(super) fn related_fields(program: &Program, code: &Code) -> impl Iterator<Item = Vec<FieldId>> {
        let mut by_pack: BTreeMap<PackId, Vec<FieldId>> = BTreeMap::new();
        for (field, pack) in Links::new(program, code).into_packs().of_fields {
            by_pack.entry(pack).or_default().push(field);
        }
        by_pack.into_values()
    }

    pub(super) fn of_var(&self, var: Var) -> Option<PackId> {
        self.of_vars[var.index()]
    }

    pub(super) fn of_field(&self, field: FieldId) -> Option<PackId> {
        self.of_fields.get(&field).copied()
    }

    fn find_last_uses(&self, code: &Code) -> Vec<SmallVec<[Var; 2]>> {
        let mut last_uses = vec![SmallVec::new(); code.body.instrs.len()];
        for block in &code.body.blocks {
            let passed = block.edges().flat_map(|edge| code.flow.live_in(edge.target).iter().chain(&edge.args));
            let mut live: BTreeSet<Var> = passed.copied().chain(block.exit.operands()).collect();
            for index in block.instrs.clone().rev() {
                let instr = &code.body.instrs[index];
                // The branch at the end of the block learns from the operands of a comparison.
                if matches!(instr.op, Op::Compare { .. }) {
                    live.extend(instr.op.operands());
                }
                let used = instr.op.operands().chain(instr.result).filter(|&var| self.of_var(var).is_some());
                last_uses[index] = used.filter(|&var| live.insert(var)).collect();
            }
        }
        last_uses
    }
}

/// Members are numbered: the variables first, then the fields.
struct Links<'c> {
    body: &'c Body,
    fields: BTreeMap<FieldId, usize>,
    pairs: Vec<(usize, usize)>,
    needed: Vec<usize>,
}

impl<'c> Links<'c> {
    fn new(program: &Program, code: &'c Code) -> Self {
        let body = &code.body;
        let mut links = Self { body, fields: BTreeMap::new(), pairs: Vec::new(), needed: Vec::new() };
        (0..body.instrs.len()).for_each(|index| links.add_instr(program, code, index));
        for block in &body.blocks {
            for edge in block.edges() {
                body[edge.target].params.iter().zip(&edge.args).for_each(|(&param, &arg)| _ = links.link(param, arg));
            }
            if let Exit::If { lhs, rhs, .. } = block.exit
                && body.kind(lhs) == Kind::Int
            {
                links.need(lhs, rhs);
            }
        }
        links
    }

    fn add_instr(&mut self, program: &Program, code: &Code, index: usize) {
        let instr = &self.body.instrs[index];
        let flows_into_result = match instr.op {
            Op::Binary { op, .. } => is_related(op),
            Op::Convert { .. } | Op::CheckCast { .. } | Op::NewArray { .. } | Op::ArrayLength(_) => true,
            Op::Invoke { .. } => extremum(program, code.links[index]).is_some(),
            Op::ArrayLoad { array, index, .. } | Op::ArrayStore { array, index, .. } => return self.need(array, index),
            Op::Compare { lhs, rhs, .. } => return self.need(lhs, rhs),
            _ => false,
        };
        if let Some(result) = instr.result.filter(|_| flows_into_result) {
            instr.op.operands().for_each(|operand| _ = self.link(result, operand));
        }
        let Some(op) = HeapOp::of(code, index as u32) else { return };
        if let Some(field) = op.slot.field().filter(|&field| is_measurable(program, field)) {
            let member = self.field(field);
            let var = op.stored.or(instr.result).filter(|&var| self.is_variable(var));
            self.pairs.extend(var.map(|var| (member, var.index())));
        }
    }

    fn field(&mut self, field: FieldId) -> usize {
        let next = self.body.kinds.len() + self.fields.len();
        *self.fields.entry(field).or_insert(next)
    }

    /// A constant's range says all there is to say of it.
    fn is_variable(&self, var: Var) -> bool {
        !matches!(self.body.kind(var), Kind::Float | Kind::Double)
            && !matches!(self.body.defining_op(var), Some(Op::Const(_)))
    }

    fn link(&mut self, a: Var, b: Var) -> bool {
        let are_variables = self.is_variable(a) && self.is_variable(b);
        self.pairs.extend(are_variables.then_some((a.index(), b.index())));
        are_variables
    }

    fn need(&mut self, a: Var, b: Var) {
        if self.link(a, b) {
            self.needed.push(a.index());
        }
    }

    fn into_packs(self) -> Packs {
        let vars = self.body.kinds.len();
        let mut sets = UnionFind::<usize>::new(vars + self.fields.len());
        self.pairs.iter().for_each(|&(a, b)| _ = sets.union(a, b));
        let needed: BTreeSet<usize> = self.needed.iter().map(|&member| sets.find(member)).collect();
        let pack = |member| needed.get(&sets.find(member)).copied().map(PackId);
        Packs {
            of_vars: (0..vars).map(pack).collect(),
            of_fields: self.fields.iter().filter_map(|(&field, &member)| Some((field, pack(member)?))).collect(),
            last_uses: Vec::new(),
        }
    }
}

fn is_measurable(program: &Program, field: FieldId) -> bool {
    let field = &program[field];
    let has_size = matches!(field.ty, Type::Int | Type::Long) || field.descriptor.starts_with('[');
    has_size && program[field.class].origin.is_user() && !field.is_volatile() && !field.is_opaque
}
