//! What a race can do. Some are real but rarely bugs, and rank below those that can lose an update.

use super::benign::fills_cache;
use crate::explain::Solution;
use crate::fixpoint::Point;
use crate::ir::{Body, Instr, Op, Var};
use crate::points_to::Node;
use crate::program::{Link, Program};

/// The most instructions in a setter, which may check its argument.
const SETTER_SIZE: usize = 16;
/// They only turn their arguments into text.
const FORMATTERS: [&str; 4] =
    ["java/lang/StringBuilder", "java/lang/StringBuffer", "java/io/PrintStream", "java/io/PrintWriter"];

/// From least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Harm {
    /// Every thread would compute the same value, which is safe to publish by a race.
    IdempotentCache,
    /// The value read only describes the object, in its `toString`.
    DiagnosticRead,
    /// A setter of a static field, which programs call before they start work.
    StaticSetter,
    /// A read may see an old value.
    StaleValue,
    /// A thread may use an object before it is filled in.
    HalfBuiltObject,
    /// Two threads may each read a value and write it back changed.
    LostUpdate,
}

impl Harm {
    pub fn is_slight(self) -> bool {
        self < Harm::StaleValue
    }

    /// Why the race ranks lower than it otherwise would.
    pub fn note(self) -> Option<&'static str> {
        match self {
            Harm::IdempotentCache => {
                Some("the field caches what any thread can compute again, so this is rarely a bug")
            }
            Harm::DiagnosticRead => Some("the value read only goes into a description, so this is rarely a bug"),
            Harm::StaticSetter => Some("a setter of static configuration writes it, so this is rarely a bug"),
            _ => None,
        }
    }

    /// What the access can do by itself, whatever it races with.
    pub fn of_access(solution: &Solution, at: Point) -> Self {
        let (program, node) = (solution.program, solution.node(at.context));
        let (method, body) = (&program[node.method], &node.code.body);
        let Some(op) = node.heap_op(at.instr).filter(|_| method.origin.is_user()) else { return Harm::StaleValue };
        let is_setter = |stored: Var| {
            let reads_it = node.heap_ops().any(|(_, other)| other.slot == op.slot && other.stored.is_none());
            op.base.is_none() && stored.index() < body.param_count && body.instrs.len() <= SETTER_SIZE && !reads_it
        };
        match (op.stored, node.instr(at.instr).result) {
            // A compiler's accessor stands for an assignment in the source.
            (Some(stored), _) if is_setter(stored) && !solution.accessors.contains(at.context) => Harm::StaticSetter,
            (Some(stored), _) if op.slot.field().is_some_and(|it| fills_cache(solution, at, it, stored)) => {
                Harm::IdempotentCache
            }
            (None, Some(read)) if method.name == "toString" || is_only_logged(program, node, read) => {
                Harm::DiagnosticRead
            }
            _ => Harm::StaleValue,
        }
    }
}

/// Whether the value is only appended to text, in a method that logs.
fn is_only_logged(program: &Program, node: &Node, value: Var) -> bool {
    let class_called =
        |link: Link| if let Link::Method(callee) = link { Some(program[program[callee].class].name) } else { None };
    let logs =
        |link: Link| class_called(link).is_some_and(|class| class.ends_with("Logger") || class.ends_with("/Log"));
    let formats = |(instr, link): (&Instr, Link)| {
        matches!(instr.op, Op::Invoke { .. })
            && (logs(link) || class_called(link).is_some_and(|class| FORMATTERS.contains(&class.as_str())))
    };
    let mut uses = node.instrs().filter(|(_, instr, _)| instr.op.operands().any(|it| it == value));
    node.code.links.iter().copied().any(logs)
        && uses.all(|(_, instr, link)| formats((instr, link)))
        && !decides_flow(&node.code.body, value)
}

fn decides_flow(body: &Body, value: Var) -> bool {
    body.blocks
        .iter()
        .any(|it| it.exit.operands().any(|it| it == value) || it.edges().any(|it| it.args.contains(&value)))
}
