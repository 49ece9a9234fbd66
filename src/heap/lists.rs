//! What the analysis knows of the JDK's lists beyond their models, which keep no count of their elements.

use crate::classfile::InvokeKind;
use crate::ir::{Definition, Op, Var};
use crate::points_to::{Node, NodeId, PointsTo};
use crate::program::{Link, Program};

/// They keep every element that is added, and an iterator gives each once.
pub const LISTS: [&str; 5] = [
    "java/util/ArrayList",
    "java/util/LinkedList",
    "java/util/Vector",
    "java/util/ArrayDeque",
    "java/util/concurrent/CopyOnWriteArrayList",
];

/// If the variable is the result of an instance method of this name: the instruction and the receiver.
pub fn call_on(program: &Program, node: &Node, result: Var, name: &str) -> Option<(u32, Var)> {
    let Definition::Instr(instr) = node.code.body.definition(result) else { return None };
    match (&node.instr(instr).op, node.code.links[instr as usize]) {
        (Op::Invoke { kind, args, .. }, Link::Method(method)) if *kind != InvokeKind::Static => {
            (program[method].name == name).then(|| (instr, args[0]))
        }
        _ => None,
    }
}

pub fn is_list(program: &Program, graph: &PointsTo, node: NodeId, var: Var) -> bool {
    graph.objects_of(node, var).iter().all(|it| LISTS.contains(&program[graph.objects[it].class].name.as_str()))
}
