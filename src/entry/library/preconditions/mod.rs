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

use std::collections::BTreeMap;

use conditions::{Condition, Path, Root, Step, Test};
use library::Library;
use method::{Summaries, Summary};

use crate::classfile::Constant;
use crate::entry::calls::{self, Held};
use crate::ir::{Kind, Op, Var};
use crate::models::Emitter;
use crate::program::{Method, MethodId, Program};

/// Of the methods that have any.
pub struct Preconditions(BTreeMap<MethodId, Vec<(Test, Path)>>);

impl Preconditions {
    pub fn infer(program: &Program) -> Self {
        let (library, mut summaries) = (Library::new(program), Summaries::default());
        for id in library.bottom_up() {
            let summary = program[id].body().map(|body| Summary::of(&library, &summaries, &program[id], body));
            summaries.extend(summary.map(|summary| (id, summary)));
        }
        let all = summaries.iter().map(|(&id, summary)| (id, required(&program[id], summary)));
        Self(all.filter(|(_, tests)| !tests.is_empty()).collect())
    }

    /// The methods that override this one and have other preconditions, those of subclasses first.
    pub fn stricter_overrides(&self, program: &Program, method: MethodId) -> Vec<MethodId> {
        let base = &program[method];
        let overrides = |it: &Method| {
            (it.name, it.descriptor) == (base.name, base.descriptor)
                && !it.is_static()
                && program.is_subtype(it.class, base.class)
        };
        let stricter =
            self.0.iter().rev().filter(|&(&it, tests)| overrides(&program[it]) && self.0.get(&method) != Some(tests));
        stricter.map(|(&it, _)| it).collect()
    }

    /// Takes the locks that a call of `method` with these arguments needs.
    pub fn establish(&self, e: &mut Emitter, method: MethodId, args: &[Var]) -> Vec<Held> {
        let acquire = |&(test, ref path): &(Test, Path)| {
            let object = follow(e, path, args)?;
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
        self.0.get(&method).into_iter().flatten().filter_map(acquire).collect()
    }
}

fn required(method: &Method, summary: &Summary) -> Vec<(Test, Path)> {
    let test = |condition: &Condition| match condition {
        // Nobody can lock an object before it is constructed.
        Condition::Passes(_, path) if method.is_constructor() && path.root == Root::Parameter(0) => None,
        Condition::Passes(test, path) => Some((*test, path.clone())),
        _ => None,
    };
    summary.checked().conditions().iter().filter_map(test).collect()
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
