//! Answers the look-ups of reflection.
//!
//! A reflected member becomes a synthetic subclass of `Field`, `VarHandle`, `Method` or their like, its *accessor*.
//! The accessor's methods are plain IR, so later layers see ordinary field accesses and calls.

pub mod access;
pub mod accessor;
pub mod invoke;
pub mod named;
pub mod operation;
pub mod serial;

use rustc_hash::FxHashMap;
use ustr::Ustr;

use crate::classfile::{Annotation, Flags};
use crate::dense::Id;
use crate::program::define::Definition;
use crate::program::{ClassId, ClassKind, FieldId, Method, MethodId, Origin, Program, load, names, subtyping};

/// What an accessor gives access to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Class(ClassId),
    Field(FieldId),
    /// The elements of arrays of this class.
    Elements(ClassId),
    Method(MethodId),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Accessor {
    pub target: Target,
    /// The class that it extends.
    pub kind: Ustr,
}

/// What a look-up says of its members. `None` stands for what is not known.
#[derive(Debug, Clone, Copy)]
pub struct Wanted {
    pub name: Option<Ustr>,
    /// The number of parameters.
    pub arity: Option<usize>,
    pub only_annotated: bool,
}

/// What each synthetic class gives access to.
#[derive(Default)]
pub struct Accessors(FxHashMap<ClassId, Accessor>);

impl Accessors {
    pub fn get(&self, class: ClassId) -> Option<Accessor> {
        self.0.get(&class).copied()
    }

    /// The subclass of `hb.Mirror` for a class; that class itself if the class is not known.
    pub fn mirror(&mut self, program: &mut Program, class: Option<ClassId>) -> ClassId {
        match class {
            Some(class) => self.class_for(program, Target::Class(class), names::MIRROR),
            None => load::class_named(program, names::MIRROR),
        }
    }

    /// The accessors of class `kind` for the members of `owner`, which is `None` if it is not known.
    pub fn members(
        &mut self,
        program: &mut Program,
        owner: Option<ClassId>,
        wanted: Wanted,
        kind: ClassId,
    ) -> Vec<ClassId> {
        let (kind_name, name) = (program[kind].name, wanted.name);
        let Some(owner) = owner.filter(|&owner| program[owner].origin != Origin::Missing) else {
            return vec![unresolved_accessor(program, kind)];
        };
        let targets = match kind_name.as_str() {
            names::REFLECTED_METHOD | names::REFLECTED_CONSTRUCTOR | names::METHOD_HANDLE => {
                methods_named(program, owner, wanted)
            }
            names::VAR_HANDLE if program[owner].is_array() => vec![Target::Elements(owner)],
            _ => fields_named(program, owner, name),
        };
        // Of a library only the API is known.
        let may_be_hidden = program.extends_library_class(owner) && name.is_some() || !program[owner].origin.is_user();
        if targets.is_empty() && may_be_hidden {
            return vec![unresolved_accessor(program, kind)];
        }
        targets.into_iter().map(|target| self.class_for(program, target, &kind_name)).collect()
    }

    /// Such an object has no state: its class says all.
    pub fn contains(&self, class: ClassId) -> bool {
        self.0.contains_key(&class)
    }

    /// The class of an accessor of the same kind whose member is not known.
    pub fn unresolved_like(&self, program: &mut Program, accessor: ClassId) -> ClassId {
        let kind = load::class_named(program, self.0[&accessor].kind);
        if program[kind].name == names::MIRROR { kind } else { unresolved_accessor(program, kind) }
    }

    pub fn class_for(&mut self, program: &mut Program, target: Target, kind: &str) -> ClassId {
        let name = match target {
            Target::Class(class) | Target::Elements(class) => format!("hb/accessor/{kind}/class{}", class.index()),
            Target::Field(field) => format!("hb/accessor/{kind}/field{}", field.index()),
            Target::Method(method) => format!("hb/accessor/{kind}/method{}", method.index()),
        };
        if let Some(known) = program.find_class(&name) {
            return known;
        }
        let superclass = load::class_named(program, kind);
        let mut definition = Definition::synthetic(name.into(), &program[superclass], ClassKind::Plain);
        if kind == names::REFLECTED_FIELD {
            definition.file.interfaces.push(names::FIELD_ACCESSOR.into());
        }
        let class = load::with_supertypes(program, definition);
        program[class].display_name = program[superclass].display_name;
        self.0.insert(class, Accessor { target, kind: kind.into() });
        class
    }
}

fn unresolved_accessor(program: &mut Program, kind: ClassId) -> ClassId {
    // The model of a constructor still has the cast that follows to go by.
    if program[kind].name == names::REFLECTED_CONSTRUCTOR { kind } else { subtyping::unknown_of(program, kind) }
}

/// Nearest first. Without a name, the members of libraries would drown the program's own.
fn searched_classes(program: &Program, owner: ClassId, name: Option<Ustr>) -> impl Iterator<Item = ClassId> {
    program[owner]
        .supertypes
        .iter()
        .rev()
        .copied()
        .filter(move |&class| name.is_some() || program[class].origin.is_user())
}

fn fields_named(program: &Program, owner: ClassId, name: Option<Ustr>) -> Vec<Target> {
    let fields = searched_classes(program, owner, name).flat_map(|class| &program[class].fields).copied();
    match name {
        Some(name) => fields.filter(|&field| program[field].name == name).take(1).map(Target::Field).collect(),
        None => fields.map(Target::Field).collect(),
    }
}

fn methods_named(program: &Program, owner: ClassId, Wanted { name, arity, only_annotated }: Wanted) -> Vec<Target> {
    let mut found: Vec<MethodId> = Vec::new();
    for &id in searched_classes(program, owner, name).flat_map(|class| &program[class].methods) {
        let method = &program[id];
        let matches = match name {
            _ if method.is_initializer() || method.flags.contains(Flags::SYNTHETIC) => false,
            _ if arity.is_some_and(|arity| arity != method.signature.params.len()) => false,
            _ if only_annotated && !is_handler(method) => false,
            _ if method.is_constructor() => Some(method.name) == name && method.class == owner,
            Some(name) => method.name == name,
            None => true,
        };
        let is_overridden =
            |&nearer: &MethodId| (program[nearer].name, program[nearer].descriptor) == (method.name, method.descriptor);
        if matches && !found.iter().any(is_overridden) {
            found.push(id);
        }
    }
    found.into_iter().map(Target::Method).collect()
}

/// Whether it has the form of a method that a framework picks by an annotation and calls.
fn is_handler(method: &Method) -> bool {
    let is_own = |annotation: &Annotation| !annotation.class.starts_with("java/lang/");
    method.signature.result.is_none() && method.annotations.iter().any(is_own)
}
