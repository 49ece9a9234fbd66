//! The classes that a program may load by name: a constant one, one that stands in a resource, or one that is built
//! from a prefix.

use rustc_hash::FxHashMap;
use ustr::Ustr;

use crate::classfile::{Constant, Type};
use crate::ir::Op;
use crate::program::{ClassId, MethodId, Origin, Program, load, names};

/// A prefix of more classes than this, such as `org.`, is not meant as one.
const MOST_COMPLETIONS: usize = 256;

#[derive(Default)]
pub struct NamedClasses {
    /// Those that can have instances.
    concrete: Option<Vec<ClassId>>,
    below: FxHashMap<ClassId, Vec<ClassId>>,
}

impl NamedClasses {
    /// The subtypes of `class` that a resource names, and the `generated` ones.
    pub fn subtypes(
        &mut self,
        program: &mut Program,
        class: ClassId,
        generated: impl FnOnce(&mut Program) -> Vec<ClassId>,
    ) -> Vec<ClassId> {
        if let Some(known) = self.below.get(&class) {
            return known.clone();
        }
        let mut found = self.named_classes(program);
        found.retain(|&it| program.is_subtype(it, class) && is_telling(program, class));
        if program[class].origin.is_user() {
            found.extend(generated(program));
        }
        self.below.insert(class, found.clone());
        found
    }

    fn named_classes(&mut self, program: &mut Program) -> Vec<ClassId> {
        if self.concrete.is_none() {
            let mut names: Vec<_> = load::mentions(program).iter().map(|it| it.class).collect();
            names.dedup();
            let mut classes: Vec<ClassId> = names.into_iter().map(|name| load::class_named(program, name)).collect();
            classes.retain(|&it| program[it].origin.is_user() && program[it].is_concrete());
            self.concrete = Some(classes);
        }
        self.concrete.clone().unwrap_or_default()
    }
}

/// The classes whose names go on from a string constant of the method.
pub fn completions_in(program: &mut Program, method: MethodId) -> Vec<ClassId> {
    let prefix = |operation: &Op| match operation {
        Op::Const(Constant::String(text)) if text.contains(['.', '$']) => {
            Some(text.split(['%', '{']).next()?.replace('.', "/"))
        }
        _ => None,
    };
    let class_path = program.class_path();
    let mut names = Vec::new();
    for prefix in program.operations(method).filter_map(prefix).filter(|it| it.len() > 1) {
        let completions = [class_path.input_classes(), class_path.dependency_classes()].map(|sorted| {
            let rest = &sorted[sorted.partition_point(|name| name.as_str() < prefix.as_str())..];
            &rest[..rest.partition_point(|name| name.starts_with(&prefix))]
        });
        let is_whole = completions.iter().any(|it| it.first().is_some_and(|name| *name == prefix));
        if !is_whole && completions.iter().map(|it| it.len()).sum::<usize>() <= MOST_COMPLETIONS {
            names.extend(completions.concat().into_iter().filter(|name| !name[prefix.len()..].contains('$')));
        }
    }
    names.into_iter().map(|name| load::class_named(program, name)).collect()
}

/// The class that `Class.forName` finds, if there is one.
pub fn class_for_name(program: &mut Program, binary_name: &str) -> Option<ClassId> {
    let name = Ustr::from(&binary_name.replace('.', "/"));
    let exists = Type::element_of(&name).is_some() || program.has_class(name);
    exists.then(|| load::class_named(program, name)).filter(|&class| program[class].origin != Origin::Missing)
}

/// The program's classes that an object cast to `class` may have.
pub fn candidates_for_cast(program: &mut Program, class: ClassId) -> Vec<ClassId> {
    if is_telling(program, class) { load::concrete_subtypes(program, class) } else { Vec::new() }
}

/// A cast to a type that most classes have says nothing.
fn is_telling(program: &Program, class: ClassId) -> bool {
    ![names::OBJECT, names::SERIALIZABLE, names::CLONEABLE, "java/lang/Comparable"].contains(&&*program[class].name)
}

/// What `META-INF/services` declares. A module may declare providers elsewhere, so failing that any subtype counts.
pub fn providers(program: &mut Program, service: ClassId) -> Vec<ClassId> {
    match program.class_path().services().iter().find(|(name, _)| *name == program[service].name) {
        Some((_, declared)) => declared.clone().into_iter().map(|name| load::class_named(program, name)).collect(),
        None => candidates_for_cast(program, service),
    }
}
