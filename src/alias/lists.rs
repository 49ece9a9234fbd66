//! What the analysis knows of the JDK's lists and queues beyond their models, which keep no count of their elements.

use super::graph::{Node, NodeId, PointsTo, Slot};
use crate::classfile::InvokeKind;
use crate::ir::{Definition, Op, Var};
use crate::program::{Link, Program};

/// They keep every element that is added, and an iterator gives each once.
pub const LISTS: [&str; 5] = [
    "java/util/ArrayList",
    "java/util/LinkedList",
    "java/util/Vector",
    "java/util/ArrayDeque",
    "java/util/concurrent/CopyOnWriteArrayList",
];

/// They remove from a queue the element that they return.
const TAKERS: [&str; 10] =
    ["take", "takeFirst", "takeLast", "poll", "pollFirst", "pollLast", "remove", "removeFirst", "removeLast", "pop"];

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

/// For each object of the variable, whether it is one of the JDK's own thread-safe queues.
pub fn are_queues(program: &Program, graph: &PointsTo, node: NodeId, var: Var) -> impl Iterator<Item = bool> {
    let queue = program.find_class("hb/collection/ConcurrentQueue");
    graph.objects_of(node, var).iter().map(move |object| {
        let class = graph.objects[object].class;
        queue.is_some_and(|it| program.is_subtype(class, it))
            && !program[class].origin.is_user()
            && !program[class].is_unknown()
    })
}

/// The receiver, if the variable is the result of a method that a queue has for removing its head.
pub fn queue_of_taken(program: &Program, node: &Node, var: Var) -> Option<Var> {
    TAKERS.iter().find_map(|name| call_on(program, node, var, name)).map(|(_, queue)| queue)
}

/// Where thread-safe queues keep their elements.
pub fn queue_slot(program: &Program) -> Option<Slot> {
    program[program.find_class("hb/collection/ConcurrentBag")?].fields.first().copied().map(Slot::Field)
}
