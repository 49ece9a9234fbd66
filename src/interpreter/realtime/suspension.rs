//! Where a thread may give up the processor under a real-time scheduler.

use crate::ir::Op;
use crate::points_to::{NodeId, THIS};
use crate::program::{Class, ClassId, Intrinsic, Link, Program};
use crate::results::AssumptionKind;
use crate::summaries::Aliases;

/// The JDK takes locks and does I/O where its models do not, so only these classes are trusted to block just where
/// their models say so.
const PROMPT_PACKAGES: [&str; 2] = ["javax/realtime/", "java/util/concurrent/atomic/"];
const PROMPT_CLASSES: [(&str, &[&str]); 3] = [
    (
        "java/lang/",
        &[
            "Boolean",
            "Byte",
            "Character",
            "Double",
            "Enum",
            "Float",
            "Integer",
            "Long",
            "Math",
            "Object",
            "Record",
            "Short",
            "StrictMath",
            "String",
            "StringBuilder",
            "Thread",
        ],
    ),
    ("java/util/", &["ArrayDeque", "ArrayList", "HashMap", "HashSet", "LinkedList", "Objects", "TreeMap", "TreeSet"]),
    ("java/util/concurrent/locks/", &["ReentrantLock"]),
];

/// How an instruction ends a run. Taking a lock and setting a priority do too, but they need their operands.
pub enum Boundary {
    /// The thread may block.
    Suspension,
    Unlock,
}

pub fn boundary(program: &Program, op: &Op, link: Link) -> Option<Boundary> {
    use Intrinsic::{
        Await, AwaitCount, Join, JoinGroup, JoinResults, JoinScope, Pause, Unlock, WaitLock, WaitMonitor, YieldLock,
    };
    match (op, link) {
        (Op::MonitorExit(_), _) => Some(Boundary::Unlock),
        (_, Link::Method(method)) => match program[method].intrinsic? {
            Pause | WaitMonitor | WaitLock | YieldLock | Join | Await | JoinGroup | JoinResults | JoinScope
            | AwaitCount => Some(Boundary::Suspension),
            Unlock => Some(Boundary::Unlock),
            _ => None,
        },
        _ => None,
    }
}

/// Whether the node stands for code outside the program that may block where its model does not.
pub fn may_block_anywhere(program: &Program, aliases: &Aliases, node: NodeId) -> bool {
    let graph = &aliases.graph;
    let method = &program[graph.nodes[node].method];
    if method.assumption.is_some_and(|assumption| assumption != AssumptionKind::UnmodelledMethod) {
        return true;
    }
    // The JDK's classes are taken to be initialized before the program starts.
    if method.origin.is_user() || method.is_initializer() {
        return false;
    }
    // A static helper of the models is judged at its caller.
    let is_helper = method.is_static() && program[method.class].name.starts_with("hb/");
    if is_helper || method.is_constructor() && lineage(program, method.class).any(|it| it.name == "java/lang/Throwable")
    {
        return false;
    }
    if method.is_static() || method.class == ClassId::OBJECT {
        return !is_prompt(program, method.class);
    }
    // Models share code, so it is the receiver that tells an `ArrayList` from a blocking queue.
    !graph.objects_of(node, THIS).iter().all(|receiver| is_prompt(program, graph.objects[receiver].class))
}

fn lineage(program: &Program, class: ClassId) -> impl Iterator<Item = &Class> {
    std::iter::successors(Some(&program[class]), |class| class.superclass.map(|it| &program[it]))
}

fn is_prompt(program: &Program, class: ClassId) -> bool {
    let name = lineage(program, class).find(|it| !it.origin.is_user()).unwrap_or(&program[ClassId::OBJECT]).name;
    PROMPT_PACKAGES.iter().any(|package| name.starts_with(package))
        || PROMPT_CLASSES.iter().any(|(package, all)| name.strip_prefix(package).is_some_and(|it| all.contains(&it)))
}
