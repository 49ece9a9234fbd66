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

use crate::classfile::{Constant, InvokeKind};
use crate::entry::calls::{self, Held};
use crate::ir::{Kind, Op, Var};
use crate::models::Emitter;
use crate::program::{Method, MethodId, Program, names};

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

    /// Takes the locks that a call of `method` with these arguments needs, and acts as the thread that it asks for.
    pub fn establish(&self, e: &mut Emitter, method: MethodId, args: &[Var]) -> Vec<Held> {
        let acquire = |&(test, ref path): &(Test, Path)| {
            let object = follow(e, path, args)?;
            Some(match test {
                Test::IsCurrentThread => {
                    e.call(InvokeKind::Static, names::ENGINE, "runAs", "(Ljava/lang/Object;)V", &[object]);
                    return None;
                }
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{compile, load};

    /// Each method that has preconditions, with each test and the number of steps to its object.
    fn infer(members: &str) -> Vec<String> {
        let source = format!("class T {{ final Object lock = new Object(); Object loose; T next; int n; {members} }}");
        let program = load(compile(&[("T.java", &source)]).path()).unwrap();
        let all = Preconditions::infer(&program).0;
        let each = all.iter().flat_map(|(&method, tests)| tests.iter().map(move |test| (method, test)));
        each.map(|(method, (test, path))| format!("{} {test:?} {}", program[method].name, path.steps.len())).collect()
    }

    #[test]
    fn a_helper_that_only_checks_passes_its_test_on_and_a_worker_does_not() {
        let found = infer(
            "static void check(Object it) { assert Thread.holdsLock(it); }
             void work() { check(lock); n++; }
             void careless() { work(); }",
        );
        assert_eq!(found, ["check HoldsMonitor 0", "work HoldsMonitor 1"]);
    }

    #[test]
    fn a_comparison_counts_through_a_boolean_argument() {
        let found = infer(
            "static void forbid(boolean it) { if (it) throw new Error(); }
             void draw() { forbid(Thread.currentThread() != lock); n++; }
             void drawElsewhere() { forbid(Thread.currentThread() == lock); n++; }",
        );
        assert_eq!(found, ["draw IsCurrentThread 1"]);
    }

    #[test]
    fn a_test_that_a_call_may_skip_or_pass_by_itself_is_no_precondition() {
        let found = infer(
            "void looped(int count) { for (int i = 0; i < count; i++) assert Thread.holdsLock(this); }
             void early() { if (n == 0) return; assert Thread.holdsLock(this); }
             void replaced() { loose = this; assert Thread.holdsLock(loose); }
             synchronized void own() { assert Thread.holdsLock(this); }
             void recursive() { if (next != null) next.recursive(); else assert Thread.holdsLock(this); }",
        );
        assert_eq!(found, [""; 0]);
    }
}
