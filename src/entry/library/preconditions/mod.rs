//! Precondition inference: the lock, or the thread, that a method's own assertions ask of its callers.
//!
//! ```java
//! public void bookLocked() { assert Thread.holdsLock(this); seats++; }
//! public void draw() { checkOwner(); frames++; }    // checkOwner throws unless Thread.currentThread() == owner
//! ```
//!
//! It is a forward must-analysis with assertions enabled: a precondition is a test that has passed on every way to a
//! return. Callees come first, and their summaries stand in for them. Only a helper that does nothing but check passes its
//! tests on. To call `bookLocked` with no lock is the caller's fault, and not one more precondition.

mod conditions;
mod library;
mod method;

use conditions::{Condition, Path, Root, Step, Test};
use library::Library;
use method::{Summaries, Summary};

use crate::classfile::Constant;
use crate::entry::calls::{self, Held};
use crate::ir::{Kind, Op, Var};
use crate::models::Emitter;
use crate::program::{MethodId, Program};

pub struct Preconditions(Summaries);

impl Preconditions {
    pub fn infer(program: &Program) -> Self {
        let (library, mut summaries) = (Library::new(program), Summaries::default());
        for id in library.bottom_up() {
            let summary = program[id].body().map(|body| Summary::of(&library, &summaries, &program[id], body));
            summaries.extend(summary.map(|summary| (id, summary)));
        }
        Self(summaries)
    }

    /// Takes the locks that a call of `method` with these arguments needs.
    pub fn establish(&self, e: &mut Emitter, method: MethodId, args: &[Var]) -> Vec<Held> {
        let tests = self.of(e.program, method);
        let acquire = |(test, path): (Test, Path)| {
            let object = follow(e, &path, args)?;
            Some(match test {
                Test::IsCurrentThread => calls::act_as(e, object),
                Test::HoldsMonitor => calls::enter(e, object),
                Test::HoldsLock => calls::lock(e, object),
                Test::HoldsWriteLock | Test::HoldsReadLock => {
                    let half =
                        calls::half(e, object, if test == Test::HoldsReadLock { "readLock" } else { "writeLock" });
                    calls::lock(e, half)
                }
            })
        };
        tests.into_iter().filter_map(acquire).collect()
    }

    fn of(&self, program: &Program, method: MethodId) -> Vec<(Test, Path)> {
        let checked = self.0.get(&method).map(Summary::checked);
        let test = |condition: &Condition| match condition {
            // Nobody can lock an object before it is constructed.
            Condition::Passes(_, path) if program[method].is_constructor() && path.root == Root::Parameter(0) => None,
            Condition::Passes(test, path) => Some((*test, path.clone())),
            _ => None,
        };
        checked.iter().flat_map(|it| it.conditions()).filter_map(test).collect()
    }
}

fn follow(e: &mut Emitter, path: &Path, args: &[Var]) -> Option<Var> {
    let root = match path.root {
        Root::Parameter(position) => *args.get(position)?,
        Root::Static(field) => e.value(Kind::Ref, Op::GetStatic { field }),
        Root::Class(class) => e.constant(Constant::Class(class)),
        Root::CurrentThread => return None,
    };
    Some(path.steps.iter().fold(root, |object, step| match *step {
        Step::Field(field) => e.value(Kind::Ref, Op::GetField { field, object }),
        Step::Cast(class) => e.cast(object, class),
        Step::WriteLock => calls::half(e, object, "writeLock"),
    }))
}
