//! Argument checks: the tests that a method's arguments have surely passed when it returns. It is a forward must-analysis.
//!
//! ```java
//! static void check(String name) { name.length(); }    // after check(s), s is not null
//! ```
//!
//! They hold whatever the arguments are, so a caller can use them even where contexts are merged.

use crate::classfile::{Constant, InvokeKind};
use crate::dataflow::{BlockStates, ForwardAnalysis, int_constant};
use crate::dense::{Components, Table};
use crate::ir::{Body, Cmp, Op, Var};
use crate::points_to::{Node, NodeId, PointsTo};

/// A set of checks on one value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Checks(u8);

impl Checks {
    pub const NOT_NULL: Self = Self(1);
    pub const NOT_NEGATIVE: Self = Self(2);
    /// It is an int that is less than some other.
    pub const NOT_GREATEST: Self = Self(4);
    const INDEX: Self = Self(Self::NOT_NEGATIVE.0 | Self::NOT_GREATEST.0);
    const BITS: u32 = 3;

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn has(self, check: Self) -> bool {
        self.0 & check.0 != 0
    }
}

/// The checks of each of the first parameters. The default promises nothing.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct ArgumentChecks(u64);

impl ArgumentChecks {
    /// Of a method that never returns.
    pub const ALL: Self = Self(u64::MAX);

    /// What both promise.
    pub fn or(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn of(self, param: Var) -> Checks {
        let bits = self.0.checked_shr(param.0.saturating_mul(Checks::BITS)).unwrap_or(0);
        Checks(bits as u8 & ((1 << Checks::BITS) - 1))
    }

    /// Adds the checks, if the variable is a parameter.
    fn with(self, body: &Body, mut var: Var, checks: Checks) -> Self {
        while let Some(&Op::CheckCast { value, .. }) = body.defining_op(var) {
            var = value;
        }
        let bits = (var.index() < body.param_count).then(|| u64::from(checks.0).checked_shl(var.0 * Checks::BITS));
        Self(self.0 | bits.flatten().unwrap_or(0))
    }

    /// Adds what a comparison amounts to where it holds.
    fn with_test(self, body: &Body, lhs: Var, cmp: Cmp, rhs: Var) -> Self {
        let is_null = |var| body.defining_op(var) == Some(&Op::Const(Constant::Null));
        match cmp {
            Cmp::Ne if is_null(rhs) => self.with(body, lhs, Checks::NOT_NULL),
            Cmp::Ne if is_null(lhs) => self.with(body, rhs, Checks::NOT_NULL),
            Cmp::Le if matches!(int_constant(body, lhs), Some(0..)) => self.with(body, rhs, Checks::NOT_NEGATIVE),
            Cmp::Eq | Cmp::Ne | Cmp::Le => self,
            Cmp::Lt => self.with(body, lhs, Checks::NOT_GREATEST).with_test(body, lhs, Cmp::Le, rhs),
            Cmp::Gt => self.with_test(body, rhs, Cmp::Lt, lhs),
            Cmp::Ge => self.with_test(body, rhs, Cmp::Le, lhs),
        }
    }
}

pub fn argument_checks(graph: &PointsTo, components: &Components<NodeId>) -> Table<NodeId, ArgumentChecks> {
    // Within a recursion, a callee that has not been analysed yet promises nothing.
    let mut known = Table::filled(graph.nodes.len(), ArgumentChecks::default());
    for &node in components.iter().flatten() {
        let (checking, body) = (Checking { node: &graph.nodes[node], known: &known }, &graph.nodes[node].code.body);
        let states = BlockStates::solve(body, &checking, ArgumentChecks::default());
        known[node] = states.on_return(body).copied().fold(ArgumentChecks::ALL, ArgumentChecks::or);
    }
    known
}

struct Checking<'a> {
    node: &'a Node,
    /// The checks of the callees.
    known: &'a Table<NodeId, ArgumentChecks>,
}

impl ForwardAnalysis for Checking<'_> {
    type State = ArgumentChecks;

    fn join(&self, state: &mut ArgumentChecks, other: &ArgumentChecks) -> bool {
        std::mem::replace(state, state.or(*other)) != *state
    }

    fn step(&self, state: &mut ArgumentChecks, instr: u32) {
        let (body, so_far) = (&self.node.code.body, *state);
        *state = match self.node.instr(instr).op {
            Op::ArrayLoad { array, index, .. } | Op::ArrayStore { array, index, .. } => {
                so_far.with(body, array, Checks::NOT_NULL).with(body, index, Checks::INDEX)
            }
            Op::GetField { object, .. }
            | Op::PutField { object, .. }
            | Op::ArrayLength(object)
            | Op::MonitorEnter(object) => so_far.with(body, object, Checks::NOT_NULL),
            Op::Invoke { kind, ref args, .. } => {
                let of_callees = self.node.callees_at(instr).map(|callee| self.known[callee]);
                let common = of_callees.reduce(ArgumentChecks::or).unwrap_or_default();
                let so_far =
                    if kind == InvokeKind::Static { so_far } else { so_far.with(body, args[0], Checks::NOT_NULL) };
                (0..).map(Var).zip(args).fold(so_far, |so_far, (param, &arg)| so_far.with(body, arg, common.of(param)))
            }
            _ => so_far,
        }
    }

    fn assume(&self, state: &mut ArgumentChecks, lhs: Var, cmp: Cmp, rhs: Var) {
        *state = state.with_test(&self.node.code.body, lhs, cmp, rhs);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::Summarized;

    #[test]
    fn a_check_counts_only_if_every_way_to_a_return_has_passed_it() {
        let summarized = Summarized::new(
            "static void tested(int[] a) { if (a == null) throw new Error(); }
            static void delegated(int[] a) { tested(a); }
            static void caught(int[] a) { try { a[0] = 1; } catch (RuntimeException e) { } }
            static void looped(int[] a, int n) { for (int i = 0; i < n; i++) a[i] = 1; }
            public static void main(String[] args) { int[] a = {0}; delegated(a); caught(a); looped(a, 1); }",
        );
        let checks = |name| summarized.aliases.argument_checks[summarized.node(name)].of(Var(0)).has(Checks::NOT_NULL);
        assert_eq!(["tested", "delegated", "caught", "looped"].map(checks), [true, true, false, false]);
    }
}
