//! The embedded models of third-party libraries: when one applies, and what it takes from the class that it replaces.
//!
//! The JDK's index gives a model of the JDK every member of the real class. A library has many versions and may be
//! absent, so its model is *partial*: whatever it lacks gets the default, which the report lists.

use rustc_hash::FxHashSet;
use ustr::Ustr;

use crate::classfile::{ClassFile, FieldRef, Flags, Method};
use crate::classpath::ClassPath;
use crate::ir::{self, Op};
use crate::program::names;

/// The models that are not used, because their library is what the user wants analysed.
pub struct AnalysedLibraries(FxHashSet<&'static str>);

impl AnalysedLibraries {
    /// A library's classes rely on each other's insides, so one modelled class among the user's own decides for all.
    pub fn among(own_classes: impl Iterator<Item = Ustr>, models: &ClassPath) -> Self {
        Self(own_classes.filter(|&name| models.origin(name).is_some()).filter_map(library_of).collect())
    }

    pub fn contain(&self, class: Ustr) -> bool {
        library_of(class).is_some_and(|library| self.0.contains(library))
    }
}

/// `netty` for `io/netty/channel/Channel`, and `scala` for `scala/concurrent/Future`. `None` for the platform's classes.
pub fn library_of(class: Ustr) -> Option<&'static str> {
    let mut packages = names::package_of(class.as_str()).split('/');
    match packages.next()? {
        "java" | "javax" | "jdk" | "sun" | "hb" => None,
        "com" | "io" | "net" | "org" => packages.next().filter(|&owner| owner != "sun"),
        root => Some(root),
    }
}

/// The real class, cut down to what can run beside `model`. The model's objects have none of the real state, so a method
/// keeps its code only if the model allows it and the code names no field of the class.
pub fn beside_model(mut real: ClassFile, model: &ClassFile) -> ClassFile {
    let is_allowed = model.annotations.iter().any(|it| it.class == "hb/KeepsRealCode");
    let keeps_code: Vec<bool> = (0..real.methods.len()).map(|index| is_allowed && is_stateless(&real, index)).collect();
    for (method, _) in real.methods.iter_mut().zip(keeps_code).filter(|&(_, keeps)| !keeps) {
        method.code = None;
        method.flags = Flags(method.flags.0 & !Flags::SYNCHRONIZED.0);
    }
    real.methods.retain(|method| method.name != names::INITIALIZER);
    real.fields.retain(|field| !field.flags.contains(Flags::PRIVATE));
    real
}

fn is_stateless(class: &ClassFile, index: usize) -> bool {
    let Method { name, code, .. } = &class.methods[index];
    let is_own = |field: &FieldRef| field.class == class.name;
    let uses_state = |op: &Op| match op {
        Op::GetField { field, .. } | Op::PutField { field, .. } => is_own(field),
        Op::GetStatic { field } | Op::PutStatic { field, .. } => is_own(field),
        _ => false,
    };
    *name != names::CONSTRUCTOR
        && code.is_some()
        && ir::lower(class, index).is_ok_and(|it| !it.body.instrs.iter().any(|instr| uses_state(&instr.op)))
}
