//! Data and control dependence within one run of a method (Ferrante, Ottenstein and Warren 1987).
//!
//! ```java
//! int left = stock();
//! if (left > 0) restock(left - 1);    // `left` decides the call, and feeds it
//! ```

use std::cell::OnceCell;

use fixedbitset::FixedBitSet;

use crate::classfile::Constant;
use crate::ir::{BlockId, Body, Definition, Exit, Op, Var};
use crate::program::Code;

/// The variables that some others are computed from, those included.
pub struct Slice(FixedBitSet);

impl Slice {
    pub fn contains(&self, var: Var) -> bool {
        self.0.contains(var.index())
    }
}

/// One way out of a block that has several.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Branch {
    pub from: BlockId,
    pub to: BlockId,
}

/// The most that a method does with a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Usage {
    Unused,
    Returned,
    Passed,
    Dereferenced,
    Tested,
}

pub struct Dependence<'c> {
    code: &'c Code,
    body: &'c Body,
    deciders: Vec<OnceCell<Vec<Branch>>>,
    /// For each variable, the instructions that have it as an operand.
    users: Vec<Vec<u32>>,
}

impl<'c> Dependence<'c> {
    pub fn new(code: &'c Code) -> Self {
        let body = &code.body;
        let mut users = vec![Vec::new(); body.kinds.len()];
        (0..).zip(&body.instrs).for_each(|(at, it)| it.op.operands().for_each(|var| users[var.index()].push(at)));
        Self { code, body, deciders: vec![OnceCell::new(); body.blocks.len()], users }
    }

    /// The branches that lead to the block, where another way out of theirs does not: not before the next round of a
    /// loop, and not without an exception.
    pub fn deciders(&self, block: BlockId) -> &[Branch] {
        self.deciders[block.index()].get_or_init(|| {
            let mut leading = FixedBitSet::with_capacity(self.body.blocks.len());
            leading.insert(block.index());
            let mut found = Vec::new();
            for from in (0..block.0).rev().map(BlockId) {
                let targets = || self.body[from].exit.edges().map(|edge| edge.target);
                let Some(to) = targets().find(|to| leading.contains(to.index()) && *to > from) else { continue };
                let is_avoided = targets().any(|to| to <= from || !leading.contains(to.index()));
                if is_avoided && !targets().any(|it| self.fails_assertion(it)) && !self.ends_iteration(from, block) {
                    found.push(Branch { from, to });
                }
                leading.insert(from.index());
            }
            found
        })
    }

    fn fails_assertion(&self, block: BlockId) -> bool {
        self.body
            .instrs_of(block)
            .first()
            .is_some_and(|it| matches!(it.op, Op::New(class) if class == "java/lang/AssertionError"))
    }

    /// What follows `for (i = 0; i < list.size(); i++)` runs whatever the size is. What follows a waiting loop does not.
    fn ends_iteration(&self, head: BlockId, later: BlockId) -> bool {
        let mut counters = self.body[head].exit.operands().map(|it| self.body.definition(it));
        self.code.flow.innermost_loop(head).is_some_and(|it| it.head == head && !it.contains(later))
            && counters.any(|it| matches!(it, Definition::BlockParam { block, .. } if block == head))
    }

    pub fn condition(&self, branch: Branch) -> impl Iterator<Item = Var> + use<'c> {
        self.body[branch.from].exit.operands()
    }

    pub fn slice(&self, vars: impl IntoIterator<Item = Var>) -> Slice {
        let mut seen = FixedBitSet::with_capacity(self.body.kinds.len());
        let mut pending: Vec<Var> = vars.into_iter().collect();
        while let Some(var) = pending.pop() {
            if !seen.put(var.index()) {
                self.add_sources(var, &mut pending);
            }
        }
        Slice(seen)
    }

    fn add_sources(&self, var: Var, sources: &mut Vec<Var>) {
        match self.body.definition(var) {
            Definition::Param => {}
            Definition::Instr(instr) => {
                let op = &self.body.instrs[instr as usize].op;
                sources.extend(op.operands());
                // A new object is made of what its constructor gets, and of what is put in it.
                let users = self.users[var.index()].iter().map(|&it| &self.body.instrs[it as usize].op);
                let fillers = users.filter(|it| it.operands().next() == Some(var));
                if matches!(op, Op::New(_) | Op::NewArray { .. }) {
                    sources.extend(fillers.flat_map(Op::operands));
                }
            }
            Definition::BlockParam { block, position } => {
                for &from in self.code.flow.predecessors(block) {
                    let edges = self.body[from].edges().filter(|edge| edge.target == block);
                    sources.extend(edges.map(|edge| edge.args[position as usize]));
                    let choices =
                        self.deciders(from).iter().filter(|it| from < block && !self.deciders(block).contains(it));
                    sources.extend(choices.flat_map(|&it| self.condition(it)));
                }
            }
        }
    }

    /// The returned values, and the conditions that choose among them.
    pub fn results(&self) -> Vec<Var> {
        let (mut vars, mut branches) = (Vec::new(), Vec::<Branch>::new());
        for block in self.body.block_ids() {
            let Exit::Return(Some(value)) = self.body[block].exit else { continue };
            vars.push(value);
            for &branch in self.deciders(block) {
                if branches.iter().any(|it| it.from == branch.from && it.to != branch.to) {
                    vars.extend(self.condition(branch));
                }
            }
            branches.extend(self.deciders(block));
        }
        vars
    }

    /// The variable without the casts and conversions that lead to it.
    pub fn original(&self, mut var: Var) -> Var {
        while let Some(&(Op::CheckCast { value, .. } | Op::Convert { value, .. })) = self.body.defining_op(var) {
            var = value;
        }
        var
    }

    /// The variable, and those that may hold the same value because of it.
    fn copies(&self, var: Var) -> Vec<Var> {
        let (mut copies, mut next) = (vec![var], 0);
        while let Some(&var) = copies.get(next) {
            let users = self.users[var.index()].iter().map(|&it| &self.body.instrs[it as usize]);
            let is_copy = |op: &Op| {
                matches!(op, Op::CheckCast { .. } | Op::Convert { .. } | Op::Compare { .. } | Op::InstanceOf { .. })
            };
            let edges = self.body.blocks.iter().flat_map(|block| block.edges());
            let merged =
                edges.flat_map(|edge| edge.args.iter().zip(&self.body[edge.target].params)).filter(|it| *it.0 == var);
            for copy in users.filter(|it| is_copy(&it.op)).filter_map(|it| it.result).chain(merged.map(|it| *it.1)) {
                copies.extend(Some(copy).filter(|it| !copies.contains(it)));
            }
            next += 1;
        }
        copies
    }

    pub fn usage(&self, var: Var) -> Usage {
        let copies = self.copies(var);
        let exits = self.body.blocks.iter().filter(|it| it.exit.operands().any(|it| copies.contains(&it)));
        let by_exits = exits.map(|block| match block.exit {
            Exit::Return(_) => Usage::Returned,
            Exit::Throw(_) => Usage::Dereferenced,
            _ => Usage::Tested,
        });
        let users = copies.iter().flat_map(|&var| self.users[var.index()].iter().map(move |&it| (var, it)));
        let by_instrs = users.map(|(var, instr)| match &self.body.instrs[instr as usize].op {
            Op::CheckCast { .. } => Usage::Unused,
            Op::Invoke { kind: crate::classfile::InvokeKind::Static, .. } | Op::PutStatic { .. } => Usage::Passed,
            op if op.operands().next() == Some(var) && self.body.kind(var) == crate::ir::Kind::Ref => {
                Usage::Dereferenced
            }
            _ => Usage::Passed,
        });
        by_exits.chain(by_instrs).max().unwrap_or(Usage::Unused)
    }

    /// If the branch is taken when the variable equals another, or when it does not: that other, and which of the two.
    pub fn equality(&self, branch: Branch, var: Var) -> Option<(Var, bool)> {
        let Exit::If { cmp, lhs, rhs, ref then, .. } = self.body[branch.from].exit else { return None };
        let operands = match self.body.defining_op(lhs) {
            Some(&Op::Compare { lhs, rhs, .. }) => [lhs, rhs],
            _ => [lhs, rhs],
        };
        let side = operands.iter().position(|&it| self.original(it) == var)?;
        match if then.target == branch.to { cmp } else { cmp.negated() } {
            crate::ir::Cmp::Eq => Some((operands[1 - side], true)),
            crate::ir::Cmp::Ne => Some((operands[1 - side], false)),
            _ => None,
        }
    }

    pub fn is_compared_with_null(&self, var: Var) -> bool {
        let mut branches = self.body.block_ids().map(|from| Branch { from, to: from });
        let is_null = |(other, _)| self.body.defining_op(other) == Some(&Op::Const(Constant::Null));
        branches.any(|it| self.equality(it, var).is_some_and(is_null))
    }

    /// Whether the branch leads to an effect other than this instruction's, or tells the caller that it was taken.
    pub fn leads_to_more(&self, branch: Branch, instr: u32) -> bool {
        let has_effect = |at: usize| match &self.body.instrs[at] {
            _ if at == instr as usize => false,
            crate::ir::Instr { op: Op::Invoke { method, .. }, result, .. } => {
                !["<init>", "unlock"].contains(&method.name.as_str())
                    && result.is_none_or(|it| self.usage(it) == Usage::Unused)
            }
            it => matches!(it.op, Op::PutField { .. } | Op::PutStatic { .. } | Op::ArrayStore { .. }),
        };
        let is_constant = |var| matches!(self.body.defining_op(var), Some(Op::Const(_)));
        self.body.block_ids().filter(|&it| self.deciders(it).contains(&branch)).any(|block| {
            self.body[block].instrs.clone().any(has_effect)
                || matches!(self.body[block].exit, Exit::Return(Some(it)) if is_constant(it))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures;

    /// Whether the result of `read()` decides the call of `act`, and whether it feeds it.
    fn links(statements: &str) -> (bool, bool) {
        let source = format!(
            "static int read() {{ return 1; }} static void act(int x) {{}}
            public static void main(String[] args) {{ {statements} }}"
        );
        let classes = fixtures::compile(&[("Main.java", &format!("class Main {{ {source} }}"))]);
        let mut program = fixtures::load(classes.path()).unwrap();
        let methods = &program[program.find_class("Main").unwrap()].methods;
        let main = *methods.iter().find(|&&it| program[it].name == "main").unwrap();
        let code = crate::models::Models::default().code(&mut program, main).unwrap();
        let (body, dependence) = (&code.body, Dependence::new(&code));
        let call =
            |name| body.instrs.iter().position(|it| matches!(&it.op, Op::Invoke { method, .. } if method.name == name));
        let (read, act) = (body.instrs[call("read").unwrap()].result.unwrap(), call("act").unwrap());
        let conditions = dependence.deciders(body.block_of(act)).iter().flat_map(|&it| dependence.condition(it));
        (dependence.slice(conditions).contains(read), dependence.slice(body.instrs[act].op.operands()).contains(read))
    }

    #[test]
    fn a_branch_decides_only_what_one_of_its_ways_avoids() {
        assert_eq!(links("if (read() > 0) return; act(0);"), (true, false));
        assert_eq!(links("while (read() > 0) {} act(0);"), (true, false));
        assert_eq!(links("act(read() > 0 ? 1 : 2);"), (false, true));
        assert_eq!(links("for (int i = 0; i < read(); i++) {} act(0);"), (false, false));
    }
}
