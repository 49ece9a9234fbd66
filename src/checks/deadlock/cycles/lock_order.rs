//! Resource ordering: locks of one kind that every thread takes in the order of a key form no cycle (Havender 1968).
//!
//! ```java
//! Account first = from.id < to.id ? from : to, second = from.id < to.id ? to : from;
//! synchronized (first) { synchronized (second) { } }
//! ```
//!
//! The branches that lead to a nested acquisition say how the keys of the two locks may compare.

use crate::checks::deadlock::waits::Wait;
use crate::classfile::Constant;
use crate::explain::Solution;
use crate::fixpoint::{METHOD_ENTRY, Point};
use crate::heap::{Fields, Path, Root};
use crate::ir::{BlockId, Cmp, Definition, Edge, Exit, Op, Var};
use crate::points_to::{Node, NodeId, SetId};

/// How many choices between two variables lie behind one lock.
const MOST_CHOICES: usize = 2;

/// What locks are ordered by.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Key {
    /// The index in one of these arrays.
    Index(SetId),
    /// Fields that only construction writes. No two of the objects are taken to have the same key.
    Fields(Fields),
    /// `System.identityHashCode`, which two objects may share.
    IdentityHash,
}

/// How the key of the held lock may compare with that of the wanted one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ranking {
    key: Key,
    outcomes: Outcomes,
}

/// A set of the three below.
type Outcomes = u8;
const LESS: Outcomes = 1;
const EQUAL: Outcomes = 2;
const GREATER: Outcomes = 4;
const ANY: Outcomes = LESS | EQUAL | GREATER;

/// A comparison that holds.
type Test = (Var, Cmp, Var);

/// Whether keys that compare so cannot go round a cycle.
pub fn rules_out<'r>(rankings: impl Iterator<Item = Option<&'r Ranking>>) -> bool {
    let Some(all) = rankings.collect::<Option<Vec<_>>>() else { return false };
    let outcomes = all.iter().fold(0, |outcomes, it| outcomes | it.outcomes);
    let is_strict = |it: &&Ranking| it.outcomes & EQUAL == 0 || it.key != Key::IdentityHash && it.outcomes != EQUAL;
    all.iter().all(|it| it.key == all[0].key)
        && outcomes & (LESS | GREATER) != LESS | GREATER
        && all.iter().any(is_strict)
}

pub fn ranking(solution: &Solution, wait: &Wait) -> Option<Ranking> {
    let ((holder, held), order) = (wait.holder?, solution.order);
    // Where each lock is one known object, their values have decided which branches are taken.
    let is_blurred = order.sole(held.objects).is_none() || order.sole(wait.blocking.target.objects).is_none();
    let mut wanted = wait.blocking.target.path.clone().filter(|_| is_blurred)?;
    for &call in &wait.chain[1..] {
        wanted = in_caller(solution, call, &wanted)?;
    }
    let held = held.path.as_ref().filter(|_| holder.instr != METHOD_ENTRY)?;
    let of_callers = || {
        let mut all = solution.callers[holder.context].iter().map(|&call| {
            Scope::at(solution, call).ranking(&in_caller(solution, call, held)?, &in_caller(solution, call, &wanted)?)
        });
        let first = all.next()??;
        all.try_fold(first, |a, b| {
            b.filter(|b| a.key == b.key).map(|b| Ranking { outcomes: a.outcomes | b.outcomes, ..b })
        })
    };
    Scope::at(solution, holder).ranking(held, &wanted).or_else(of_callers)
}

/// A path from a parameter of the callee, as its caller knows it.
fn in_caller(solution: &Solution, call: Point, path: &Path) -> Option<Path> {
    let Root::Var(param) = path.root else { return None };
    let Op::Invoke { args, .. } = &solution.node(call.context).instr(call.instr).op else { return None };
    let mut path = solution
        .aliases
        .describe(solution.fixpoint.site(call).node, *args.get(param.index())?)
        .extended(&path.fields)?;
    path.fields.retain(|it| !solution.program[*it].is_same_lock);
    Some(path)
}

/// The method in which both locks have names, at the instruction that asks for the second.
struct Scope<'s> {
    solution: &'s Solution<'s>,
    id: NodeId,
    node: &'s Node,
    block: BlockId,
}

impl<'s> Scope<'s> {
    fn at(solution: &'s Solution<'s>, point: Point) -> Self {
        let node = solution.node(point.context);
        Self {
            solution,
            id: solution.fixpoint.site(point).node,
            node,
            block: node.code.body.block_of(point.instr as usize),
        }
    }

    fn ranking(&self, held: &Path, wanted: &Path) -> Option<Ranking> {
        let (Root::Var(first), Root::Var(second)) = (held.root, wanted.root) else { return None };
        let mut ranking: Option<Ranking> = None;
        for ([first, second], tests) in self.cases([first, second], self.tests_before(self.block)) {
            // The same object twice is taken again, and waits for nobody.
            if first != second {
                let new = self.of_objects(first, second, &tests).filter(|_| held.fields == wanted.fields)?;
                let old = ranking.get_or_insert(new.clone());
                old.outcomes |= Some(new.outcomes).filter(|_| old.key == new.key)?;
            }
        }
        ranking
    }

    fn of_objects(&self, first: Var, second: Var, tests: &[Test]) -> Option<Ranking> {
        let element = |var| match *self.node.code.body.defining_op(var)? {
            Op::ArrayLoad { array, index, .. } => Some((array, index)),
            _ => None,
        };
        if let Some(((left, i), (right, j))) = element(first).zip(element(second))
            && self.path(left) == self.path(right)
        {
            let outcomes = self
                .cases([i, j], tests.to_vec())
                .iter()
                .fold(0, |all, ([i, j], tests)| all | self.of_numbers(*i, *j, tests));
            if outcomes != ANY {
                return Some(Ranking { key: Key::Index(self.solution.aliases.graph.set_of(self.id, left)), outcomes });
            }
        }
        let mut keys = tests.iter().filter_map(|&(lhs, _, rhs)| self.key_of(lhs).zip(self.key_of(rhs)));
        let ((_, key), _) =
            keys.find(|(a, b)| a.1 == b.1 && ([a.0, b.0] == [first, second] || [a.0, b.0] == [second, first]))?;
        let is_key = |var, of| self.key_of(var) == Some((of, key.clone()));
        Some(Ranking { outcomes: allowed(tests, |a, b| is_key(a, first) && is_key(b, second)), key })
    }

    fn of_numbers(&self, first: Var, second: Var, tests: &[Test]) -> Outcomes {
        let extremum =
            |var| self.call(var).filter(|(name, _)| matches!(*name, "java.lang.Math.min" | "java.lang.Math.max"));
        match extremum(first).zip(extremum(second)) {
            Some(((low, a), (high, b))) if low != high && a.iter().all(|it| b.contains(it)) => {
                EQUAL | if low.ends_with("min") { LESS } else { GREATER }
            }
            _ => allowed(tests, |a, b| self.path(a) == self.path(first) && self.path(b) == self.path(second)),
        }
    }

    /// The object whose key the variable is.
    fn key_of(&self, var: Var) -> Option<(Var, Key)> {
        match (self.call(var), self.path(var)) {
            (Some(("java.lang.System.identityHashCode", &[object])), _) => {
                Some((self.path(object).as_var()?, Key::IdentityHash))
            }
            (_, Path { root: Root::Var(object), fields }) if !fields.is_empty() => Some((object, Key::Fields(fields))),
            _ => None,
        }
    }

    /// Each combination of what the two variables may have been assigned, with what holds then.
    fn cases(&self, pair: [Var; 2], tests: Vec<Test>) -> Vec<([Var; 2], Vec<Test>)> {
        let mut cases = vec![(pair, tests)];
        for side in [0, 1].repeat(MOST_CHOICES) {
            cases = cases.into_iter().flat_map(|(pair, tests)| self.choices(pair, side, tests)).collect();
        }
        let is_possible = |tests: &[Test]| {
            tests.iter().all(|&(lhs, _, rhs)| {
                let is_same =
                    |a, b| self.path(a) == self.path(b) || self.key_of(a).is_some_and(|it| self.key_of(b) == Some(it));
                allowed(tests, |a, b| is_same(a, lhs) && is_same(b, rhs)) & if is_same(lhs, rhs) { EQUAL } else { ANY }
                    != 0
            })
        };
        cases.retain(|(_, tests)| is_possible(tests));
        cases
    }

    /// If the one variable is assigned in several branches, follows each of them back.
    fn choices(&self, pair: [Var; 2], side: usize, tests: Vec<Test>) -> Vec<([Var; 2], Vec<Test>)> {
        let (body, flow) = (&self.node.code.body, &self.node.code.flow);
        let block = match body.definition(pair[side]) {
            Definition::BlockParam { block, .. } if flow.predecessors(block).iter().all(|&it| it < block) => block,
            _ => return vec![(pair, tests)],
        };
        let edges = flow.predecessors(block).iter().flat_map(|&from| body[from].edges().map(move |edge| (from, edge)));
        let follow = |(from, edge): (BlockId, &Edge)| {
            let position = |var| body[block].params.iter().position(|&it| it == var);
            let before =
                |var| position(var).map_or(var, |it| self.path(edge.args[it]).as_var().unwrap_or(edge.args[it]));
            let renamed = tests.iter().map(|&(lhs, cmp, rhs)| (before(lhs), cmp, before(rhs)));
            (pair.map(before), renamed.chain(self.tests_before(from)).chain(self.test_on(from, block)).collect())
        };
        edges.filter(|(_, edge)| edge.target == block).map(follow).collect()
    }

    /// Those that every way to the block has passed.
    fn tests_before(&self, block: BlockId) -> Vec<Test> {
        let flow = &self.node.code.flow;
        let dominators = self.node.code.body.block_ids().filter(|&it| flow.dominates(it, block));
        dominators
            .filter_map(|it| if let [from] = *flow.predecessors(it) { self.test_on(from, it) } else { None })
            .collect()
    }

    /// A three-way comparison with zero stands for one of its operands.
    fn test_on(&self, from: BlockId, to: BlockId) -> Option<Test> {
        let body = &self.node.code.body;
        let Exit::If { cmp, lhs, rhs, then, otherwise } = &body[from].exit else { return None };
        let cmp = (then.target != otherwise.target).then(|| if then.target == to { *cmp } else { cmp.negated() })?;
        let is_zero = body.defining_op(*rhs) == Some(&Op::Const(Constant::Int(0)));
        Some(match (body.defining_op(*lhs), self.call(*lhs)) {
            (Some(&Op::Compare { lhs, rhs, .. }), _) if is_zero => (lhs, cmp, rhs),
            (_, Some((name, &[lhs, rhs])))
                if is_zero && (name.ends_with(".compareTo") || name.ends_with(".compare")) =>
            {
                (lhs, cmp, rhs)
            }
            _ => (*lhs, cmp, *rhs),
        })
    }

    /// The method of the JDK whose result the variable is, and its arguments.
    fn call(&self, var: Var) -> Option<(&'static str, &'s [Var])> {
        let Op::Invoke { method, args, .. } = self.node.code.body.defining_op(var)? else { return None };
        let name = || ustr::ustr(&format!("{}.{}", method.class.replace('/', "."), method.name)).as_str();
        method.class.starts_with("java/").then(|| (name(), &args[..]))
    }

    fn path(&self, var: Var) -> Path {
        self.solution.aliases.describe(self.id, var)
    }
}

/// How two quantities may compare, given the tests whose operands are those two.
fn allowed(tests: &[Test], are_the_two: impl Fn(Var, Var) -> bool) -> Outcomes {
    let of = |cmp, less, greater| match cmp {
        Cmp::Lt => less,
        Cmp::Le => less | EQUAL,
        Cmp::Eq => EQUAL,
        Cmp::Ne => less | greater,
        Cmp::Ge => EQUAL | greater,
        Cmp::Gt => greater,
    };
    tests.iter().fold(ANY, |all, &(lhs, cmp, rhs)| match (are_the_two(lhs, rhs), are_the_two(rhs, lhs)) {
        (true, _) => all & of(cmp, LESS, GREATER),
        (_, true) => all & of(cmp, GREATER, LESS),
        _ => all,
    })
}
