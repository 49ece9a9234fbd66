//! Which of the analysis's locks are locks to a programmer.
//!
//! A model says that a pool's one thread runs one task at a time by having each task hold the pool. That is no lock of
//! the program's, so no finding names it as one.

use super::Solution;
use crate::domains::{Mode, Permission, PermissionsId};
use crate::points_to::{ObjectId, SetId};

const LOCK_TYPES: [&str; 2] = ["java/util/concurrent/locks/Lock", "java/util/concurrent/locks/ReadWriteLock"];
/// Other code has its own use for the monitors of these.
const UNFIT_TYPES: [&str; 3] = ["java/lang/Thread", "java/util/concurrent/Executor", "java/lang/Class"];

pub fn held<'s>(solution: &'s Solution, permissions: PermissionsId) -> impl Iterator<Item = &'s Permission> + use<'s> {
    let locks = solution.order.permissions[permissions].iter().filter(|it| it.mode.is_lock());
    locks.filter(|it| !is_turn(solution, it.mode, it.objects))
}

/// Whether the lock stands for running on an executor's only thread, or for a like guarantee of a model.
pub fn is_turn(solution: &Solution, mode: Mode, objects: SetId) -> bool {
    let mut all = solution.order.sets[objects].iter();
    let is_lock = |it| {
        is_any(solution, it, &LOCK_TYPES) || solution.program[solution.aliases.graph.objects[it].class].is_unknown()
    };
    mode == Mode::Exclusive && !objects.is_empty() && !all.any(is_lock)
}

/// Whether code may start to synchronize on the object.
pub fn is_fit_to_lock(solution: &Solution, object: ObjectId) -> bool {
    let class = &solution.program[solution.aliases.graph.objects[object].class];
    !class.may_share_instances() && !is_any(solution, object, &UNFIT_TYPES)
}

pub fn is_future(solution: &Solution, object: ObjectId) -> bool {
    is_any(solution, object, &["java/util/concurrent/Future"])
}

fn is_any(solution: &Solution, object: ObjectId, types: &[&str]) -> bool {
    let (program, class) = (solution.program, solution.aliases.graph.objects[object].class);
    types.iter().filter_map(|it| program.find_class(it)).any(|it| program.is_subtype(class, it))
}
