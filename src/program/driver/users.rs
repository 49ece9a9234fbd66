//! The code of a library's users: the objects that they pass in, and their subclasses of its abstract classes.
//!
//! Unlike other code outside the analysis it keeps nothing. One abstract object stands for every user's `Map` or
//! `Function`, so what it kept would flow from each part of the library to all others.

use crate::classfile::Type;
use crate::program::synth::{self, Emitter, THIS};
use crate::program::{ClassId, Origin, Program};

const TASKS: [&str; 3] = ["java/lang/Runnable", "java/util/concurrent/Callable", "java/util/function/"];

impl Program {
    /// Whether the methods of this class that have no code are written by a library's users.
    pub(in crate::program) fn is_users_class(&self, class: ClassId) -> bool {
        let class = &self[class];
        let is_subclass = class.is_synthetic && class.superclass.is_some_and(|it| self[it].origin == Origin::Input);
        self.driver.users.is_some() && (class.is_unknown() || is_subclass) && class.missing_supertype.is_none()
    }
}

/// Runs the tasks and functions that it is given, then throws or returns anything.
pub fn users_method(e: &mut Emitter) {
    for (value, ty) in e.arguments() {
        if matches!(ty, Type::Ref(name) if TASKS.iter().any(|task| name.starts_with(task))) {
            e.when_not_null(value, |e| e.call_on_object("hb$callBack", "(Ljava/lang/Object;)V", &[value, THIS]));
        }
    }
    synth::emit_opaque(e);
}
