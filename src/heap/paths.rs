//! Access paths: names for an object that hold for as long as their root variable does. They are the must-aliases that
//! RacerD compares (Blackshear et al. 2018).
//!
//! ```java
//! synchronized (account.lock) { account.getLock().notify(); }    // both are `account.lock`
//! ```
//!
//! Two variables with equal paths denote one object. A path goes only through *stable* fields, to which construction gives
//! one value for good.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::stability::unstable_fields;
use crate::classfile::Constant;
use crate::dense::{Components, Table};
use crate::ir::{Definition, Exit, Op, Var};
use crate::points_to::{NodeId, PointsTo};
use crate::program::{FieldId, Link, Program};

const LONGEST_PATH: usize = 4;

pub type Fields = SmallVec<[FieldId; LONGEST_PATH]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Root {
    Var(Var),
    Static(FieldId),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Path {
    pub root: Root,
    pub fields: Fields,
}

impl Path {
    pub fn of(var: Var) -> Self {
        Self { root: Root::Var(var), fields: Fields::new() }
    }

    /// The variable, if the path is nothing more.
    pub fn as_var(&self) -> Option<Var> {
        match self.root {
            Root::Var(var) if self.fields.is_empty() => Some(var),
            _ => None,
        }
    }

    /// Every field that is read on the way.
    pub fn steps(&self) -> impl Iterator<Item = FieldId> {
        let root = match self.root {
            Root::Static(field) => Some(field),
            Root::Var(_) => None,
        };
        root.into_iter().chain(self.fields.iter().copied())
    }

    pub fn extended(mut self, fields: &[FieldId]) -> Option<Self> {
        self.fields.extend_from_slice(fields);
        (self.fields.len() <= LONGEST_PATH).then_some(self)
    }
}

pub struct Paths {
    unstable: FxHashSet<FieldId>,
    /// What a node returns, from one of its parameters or a static field.
    returned: Table<NodeId, Option<Path>>,
}

impl Paths {
    pub fn new(program: &Program, graph: &PointsTo, components: &Components<NodeId>) -> Self {
        let returned = Table::filled(graph.nodes.len(), None);
        let mut paths = Self { unstable: unstable_fields(program, graph), returned };
        for &node in components.iter().flatten() {
            paths.returned[node] = paths.common_result(graph, node);
        }
        paths
    }

    pub fn is_stable(&self, field: FieldId) -> bool {
        !self.unstable.contains(&field)
    }

    pub fn describe(&self, graph: &PointsTo, node: NodeId, var: Var) -> Path {
        let data = &graph.nodes[node];
        let (mut current, mut fields) = (var, Fields::new());
        while let Definition::Instr(instr) = data.code.body.definition(current) {
            let step = match (&data.instr(instr).op, data.code.links[instr as usize]) {
                (&Op::CheckCast { value, .. }, _) => Some(Path::of(value)),
                (&Op::GetField { object, .. }, Link::Field(field, _)) if self.is_stable(field) => {
                    Path::of(object).extended(&[field])
                }
                (Op::GetStatic { .. }, Link::Field(field, _)) if self.is_stable(field) => {
                    Some(Path { root: Root::Static(field), fields: Fields::new() })
                }
                (Op::Invoke { args, .. }, _) => self.call_result(data.callees_at(instr), args),
                _ => None,
            };
            match step.and_then(|step| step.extended(&fields)) {
                Some(Path { root: Root::Var(source), fields: longer }) => (current, fields) = (source, longer),
                Some(from_static) => return from_static,
                None => break,
            }
        }
        Path { root: Root::Var(current), fields }
    }

    /// The first variable that held the same object.
    pub fn origin(&self, graph: &PointsTo, node: NodeId, var: Var) -> Var {
        self.describe(graph, node, var).as_var().unwrap_or(var)
    }

    pub fn returns(&self, node: NodeId) -> Option<&Path> {
        self.returned[node].as_ref()
    }

    fn call_result(&self, mut callees: impl Iterator<Item = NodeId>, args: &[Var]) -> Option<Path> {
        let path = self.returns(callees.next()?).filter(|&path| callees.all(|it| self.returns(it) == Some(path)))?;
        match path.root {
            Root::Var(param) => Some(Path { root: Root::Var(*args.get(param.index())?), fields: path.fields.clone() }),
            Root::Static(_) => Some(path.clone()),
        }
    }

    fn common_result(&self, graph: &PointsTo, node: NodeId) -> Option<Path> {
        let body = &graph.nodes[node].code.body;
        let mut results = body.blocks.iter().filter_map(|block| match block.exit {
            Exit::Return(Some(value)) if body.defining_op(value) != Some(&Op::Const(Constant::Null)) => {
                Some(self.describe(graph, node, value))
            }
            _ => None,
        });
        let first = results.next()?;
        let is_visible_to_callers = !matches!(first.root, Root::Var(var) if var.index() >= body.param_count);
        (is_visible_to_callers && results.all(|other| other == first)).then_some(first)
    }
}

#[cfg(test)]
mod tests {
    use crate::fixtures::Summarized;

    #[test]
    fn a_path_leads_through_getters_and_casts_but_no_field_that_may_change() {
        let summarized = Summarized::new(
            "Object once = new Object(), twice = new Object(), later = new Object();
            Main() { twice = new Object(); }
            Object once() { return once; }
            static void pair(Object a, Object b) {}
            public static void main(String[] args) {
                Main main = new Main();
                pair(main.once, (Comparable<?>) main.once());
                pair(main.twice, main.twice);
                pair(main.later, main.later);
                main.later = null;
            }",
        );
        let describe = |var| summarized.aliases.describe(summarized.node("main"), var);
        let are_equal = summarized.calls("main", "pair").into_iter().map(|(_, it)| describe(it[0]) == describe(it[1]));
        assert_eq!(are_equal.collect::<Vec<_>>(), [true, false, false]);
    }
}
