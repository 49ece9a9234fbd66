//! The roles that models claim with `@hb.Role`: what a list, an iterator or a future does beyond what its code shows.

use crate::classfile::{Annotation, AnnotationValue, Constant};
use crate::ir::{Definition, Var};
use crate::points_to::{Node, NodeId, PointsTo};
use crate::program::{ClassId, FieldId, MethodId, Origin, Program};

/// `Role.java` documents each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Sequence,
    Append,
    Get,
    Size,
    Query,
    ToArray,
    ForEach,
    Iterator,
    HasNext,
    Next,
    Stage,
    Executor,
    PlainPool,
    Force,
    Join,
    AllOf,
    JoinAll,
}

impl Role {
    pub fn of_class(program: &Program, class: ClassId) -> Option<Self> {
        Self::declared(program[class].origin, &program[class].annotations)
    }

    pub fn of_method(program: &Program, method: MethodId) -> Option<Self> {
        Self::declared(program[method].origin, &program[method].annotations)
    }

    pub fn of_field(program: &Program, field: FieldId) -> Option<Self> {
        Self::declared(program[program[field].class].origin, &program[field].annotations)
    }

    /// The role that every method which the instruction may call has.
    pub fn of_call(program: &Program, graph: &PointsTo, node: &Node, instr: u32) -> Option<Self> {
        let mut roles = node.callees_at(instr).map(|callee| Self::of_method(program, graph.nodes[callee].method));
        roles.next()?.filter(|&first| roles.all(|role| role == Some(first)))
    }

    /// If the variable is the result of a call in this role: the instruction and the receiver.
    pub fn call_behind(self, program: &Program, graph: &PointsTo, node: NodeId, result: Var) -> Option<(u32, Var)> {
        let node = &graph.nodes[node];
        let Definition::Instr(instr) = node.code.body.definition(result) else { return None };
        let receiver = node.instr(instr).op.operands().next()?;
        (Self::of_call(program, graph, node, instr) == Some(self)).then_some((instr, receiver))
    }

    fn declared(origin: Origin, annotations: &[Annotation]) -> Option<Self> {
        let annotation = annotations.iter().find(|it| origin == Origin::Stub && it.class == "hb/Role")?;
        let (_, AnnotationValue::Constant(Constant::String(name))) = annotation.elements.first()? else { return None };
        Some(match name.as_str() {
            "sequence" => Self::Sequence,
            "append" => Self::Append,
            "get" => Self::Get,
            "size" => Self::Size,
            "query" => Self::Query,
            "toArray" => Self::ToArray,
            "forEach" => Self::ForEach,
            "iterator" => Self::Iterator,
            "hasNext" => Self::HasNext,
            "next" => Self::Next,
            "stage" => Self::Stage,
            "executor" => Self::Executor,
            "plainPool" => Self::PlainPool,
            "force" => Self::Force,
            "join" => Self::Join,
            "allOf" => Self::AllOf,
            "joinAll" => Self::JoinAll,
            _ => return None,
        })
    }
}

/// Whether every object of the variable is a [`Role::Sequence`].
pub fn is_list(program: &Program, graph: &PointsTo, node: NodeId, var: Var) -> bool {
    let mut classes = graph.objects_of(node, var).iter().map(|object| graph.objects[object].class);
    classes.all(|class| Role::of_class(program, class) == Some(Role::Sequence))
}
