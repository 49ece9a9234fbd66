//! Answers the look-ups of reflection.
//!
//! A reflected member becomes a synthetic subclass of `Field`, `VarHandle`, `Method` or their like, its *accessor*.
//! The accessor's methods are plain IR, so later layers see ordinary field accesses and calls.

use ustr::Ustr;

use super::define::Definition;
use super::{ClassId, ClassKind, FieldId, Method, MethodId, Origin, Program, names};
use crate::classfile::{Annotation, Flags, Type};
use crate::dense::Id;

/// What an accessor gives access to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    Class(ClassId),
    Field(FieldId),
    /// The elements of arrays of this class.
    Elements(ClassId),
    Method(MethodId),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Accessor {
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

impl Program {
    /// The class that `Class.forName` finds, if there is one.
    pub fn class_for_name(&mut self, binary_name: &str) -> Option<ClassId> {
        let name = Ustr::from(&binary_name.replace('.', "/"));
        let exists =
            self.class_by_name.contains_key(&name) || Type::element_of(&name).is_some() || self.sources.has(name);
        exists.then(|| self.class_named(name)).filter(|&class| self[class].origin != Origin::Missing)
    }

    /// The program's classes that an object cast to `class` may have.
    pub fn candidates_for_cast(&mut self, class: ClassId) -> Vec<ClassId> {
        if self.is_telling(class) { self.concrete_subtypes(class) } else { Vec::new() }
    }

    /// A cast to a type that most classes have says nothing.
    pub(super) fn is_telling(&self, class: ClassId) -> bool {
        ![names::OBJECT, names::SERIALIZABLE, names::CLONEABLE, "java/lang/Comparable"].contains(&&*self[class].name)
    }

    /// What `META-INF/services` declares. A module may declare providers elsewhere, so failing that any subtype counts.
    pub fn providers(&mut self, service: ClassId) -> Vec<ClassId> {
        match self.class_path().services().iter().find(|(name, _)| *name == self[service].name) {
            Some((_, declared)) => declared.clone().into_iter().map(|name| self.class_named(name)).collect(),
            None => self.candidates_for_cast(service),
        }
    }

    /// The subclass of `hb.Mirror` for a class; that class itself if the class is not known.
    pub fn mirror(&mut self, class: Option<ClassId>) -> ClassId {
        match class {
            Some(class) => self.accessor(Target::Class(class), names::MIRROR),
            None => self.class_named(names::MIRROR),
        }
    }

    /// The accessors of class `kind` for the members of `owner`, which is `None` if it is not known.
    pub fn members(&mut self, owner: Option<ClassId>, wanted: Wanted, kind: ClassId) -> Vec<ClassId> {
        let (kind_name, name) = (self[kind].name, wanted.name);
        let Some(owner) = owner.filter(|&owner| self[owner].origin != Origin::Missing) else {
            return vec![self.unresolved_accessor(kind)];
        };
        let targets = match kind_name.as_str() {
            names::REFLECTED_METHOD | names::REFLECTED_CONSTRUCTOR | names::METHOD_HANDLE => {
                self.methods_named(owner, wanted)
            }
            names::VAR_HANDLE if self[owner].is_array() => vec![Target::Elements(owner)],
            _ => self.fields_named(owner, name),
        };
        // Of a library only the API is known.
        let may_be_hidden = self.extends_library_class(owner) && name.is_some() || !self[owner].origin.is_user();
        if targets.is_empty() && may_be_hidden {
            return vec![self.unresolved_accessor(kind)];
        }
        targets.into_iter().map(|target| self.accessor(target, &kind_name)).collect()
    }

    /// Such an object has no state: its class says all.
    pub fn is_accessor(&self, class: ClassId) -> bool {
        self.accessors.contains_key(&class)
    }

    /// The class of an accessor of the same kind whose member is not known.
    pub fn unresolved_like(&mut self, accessor: ClassId) -> ClassId {
        let kind = self.class_named(self.accessors[&accessor].kind);
        if self[kind].name == names::MIRROR { kind } else { self.unresolved_accessor(kind) }
    }

    fn unresolved_accessor(&mut self, kind: ClassId) -> ClassId {
        // The model of a constructor still has the cast that follows to go by.
        if self[kind].name == names::REFLECTED_CONSTRUCTOR { kind } else { self.unknown_of(kind) }
    }

    /// Nearest first. Without a name, the members of libraries would drown the program's own.
    fn searched_classes(&self, owner: ClassId, name: Option<Ustr>) -> impl Iterator<Item = ClassId> {
        self[owner]
            .supertypes
            .iter()
            .rev()
            .copied()
            .filter(move |&class| name.is_some() || self[class].origin.is_user())
    }

    fn fields_named(&self, owner: ClassId, name: Option<Ustr>) -> Vec<Target> {
        let fields = self.searched_classes(owner, name).flat_map(|class| &self[class].fields).copied();
        match name {
            Some(name) => fields.filter(|&field| self[field].name == name).take(1).map(Target::Field).collect(),
            None => fields.map(Target::Field).collect(),
        }
    }

    fn methods_named(&self, owner: ClassId, Wanted { name, arity, only_annotated }: Wanted) -> Vec<Target> {
        let mut found: Vec<MethodId> = Vec::new();
        for &id in self.searched_classes(owner, name).flat_map(|class| &self[class].methods) {
            let method = &self[id];
            let matches = match name {
                _ if method.is_initializer() || method.flags.contains(Flags::SYNTHETIC) => false,
                _ if arity.is_some_and(|arity| arity != method.signature.params.len()) => false,
                _ if only_annotated && !self.is_handler(method) => false,
                _ if method.is_constructor() => Some(method.name) == name && method.class == owner,
                Some(name) => method.name == name,
                None => true,
            };
            let is_overridden =
                |&nearer: &MethodId| (self[nearer].name, self[nearer].descriptor) == (method.name, method.descriptor);
            if matches && !found.iter().any(is_overridden) {
                found.push(id);
            }
        }
        found.into_iter().map(Target::Method).collect()
    }

    /// Whether it has the form of a method that a framework picks by an annotation and calls.
    fn is_handler(&self, method: &Method) -> bool {
        let is_own = |annotation: &Annotation| !annotation.class.starts_with("java/lang/");
        method.signature.result.is_none() && method.annotations.iter().any(is_own)
    }

    pub(super) fn accessor(&mut self, target: Target, kind: &str) -> ClassId {
        let name = match target {
            Target::Class(class) | Target::Elements(class) => format!("hb/accessor/{kind}/class{}", class.index()),
            Target::Field(field) => format!("hb/accessor/{kind}/field{}", field.index()),
            Target::Method(method) => format!("hb/accessor/{kind}/method{}", method.index()),
        };
        if let Some(known) = self.find_class(&name) {
            return known;
        }
        let superclass = self.class_named(kind);
        let mut definition = Definition::synthetic(name.into(), &self[superclass], ClassKind::Plain);
        if kind == names::REFLECTED_FIELD {
            definition.file.interfaces.push(names::FIELD_ACCESSOR.into());
        }
        let class = self.define_with_supertypes(definition);
        self.classes[class.index()].display_name = self[superclass].display_name;
        self.accessors.insert(class, Accessor { target, kind: kind.into() });
        class
    }
}
