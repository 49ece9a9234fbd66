//! Subtyping, where parts of the hierarchy may be unknown, and the order of class initialization.

use super::define::Definition;
use super::{ClassId, ClassKind, FieldId, Method, MethodId, Origin, Program, names};
use crate::classfile::Flags;

/// What a class of any library may implement without its declared type saying so.
const COMMON_INTERFACES: [&str; 6] = [
    names::SERIALIZABLE,
    names::CLONEABLE,
    "java/lang/Comparable",
    "java/lang/Iterable",
    "java/lang/AutoCloseable",
    "java/io/Closeable",
];

impl Program {
    /// Whether every object of class `sub` is an instance of `sup`.
    pub fn is_subtype(&self, sub: ClassId, sup: ClassId) -> bool {
        let (sub, sup) = self.strip_dimensions(sub, sup);
        self[sub].supertypes.binary_search(&sup).is_ok()
    }

    /// Whether an object of class `sub` may be an instance of `sup`. It differs from [`Self::is_subtype`] only for
    /// unknown objects, proxies and classes with a missing supertype.
    pub fn may_be_subtype(&self, sub: ClassId, sup: ClassId) -> bool {
        let (sub, sup) = self.strip_dimensions(sub, sup);
        if self[sub].supertypes.binary_search(&sup).is_ok() {
            return true;
        }
        let (class, target) = (&self[sub], &self[sup]);
        match (class.kind, class.missing_supertype) {
            (ClassKind::Unknown { of }, _) => self.is_nameable(sup) && self.may_have_common_subtype(of, sup),
            // A library knows nothing of the program that uses it.
            _ if class.origin == Origin::Missing && target.origin == Origin::Input => false,
            (ClassKind::Plain, Some(missing)) if self.is_nameable(sup) => {
                let may_inherit = self[sub].lineage.contains(&missing) && !target.flags.contains(Flags::FINAL);
                target.is_interface() || target.origin == Origin::Missing || may_inherit
            }
            _ => target.is_interface() && class.name == names::ANY_PROXY && self.is_nameable(sup),
        }
    }

    /// Whether the program's own code in `class` has a method of the interface, as it would if it implemented that.
    pub fn declares_method_of(&self, class: ClassId, interface: ClassId) -> bool {
        let own = || self[class].lineage.iter().filter(|&&holder| self[holder].origin.is_user());
        let is_declared = |method: &Method| {
            let by = |holder: ClassId| self.declared_method(holder, method.name, method.descriptor).is_some();
            !method.is_static() && !by(ClassId::OBJECT) && own().any(|&holder| by(holder))
        };
        let mut methods = self[interface].supertypes.iter().flat_map(|&holder| &self[holder].methods);
        self[interface].is_interface() && methods.any(|&method| is_declared(&self[method]))
    }

    /// For the class of proxies, the field that holds their interfaces.
    pub fn proxy_interfaces(&self, class: ClassId) -> Option<FieldId> {
        let mut fields = self[class].fields.iter().copied().filter(|_| self[class].name == names::ANY_PROXY);
        fields.find(|&field| self[field].name == "hb$interface")
    }

    /// Compares arrays of references by their elements.
    fn strip_dimensions(&self, mut sub: ClassId, mut sup: ClassId) -> (ClassId, ClassId) {
        while let (Some(sub_element), Some(sup_element)) = (self[sub].element_class, self[sup].element_class) {
            (sub, sup) = (sub_element, sup_element);
        }
        (sub, sup)
    }

    /// Whether code outside the analysis can know of the class.
    fn is_nameable(&self, class: ClassId) -> bool {
        let class = &self[class];
        !(class.is_synthetic || class.is_array() || class.is_model_helper())
    }

    fn may_have_common_subtype(&self, known: ClassId, other: ClassId) -> bool {
        // Or one unknown object would stand for all of the program's. `Reflect.unknownOfCast` makes up for it.
        if self[other].origin.is_user() && !self[known].origin.is_user() {
            return false;
        }
        let is_open = |class: ClassId| !self[class].flags.contains(Flags::FINAL);
        let is_library_interface = self[other].is_interface() && !self[other].origin.is_user();
        // Any two interfaces might share an implementation, but then every unknown object would fit everywhere.
        let is_related = || {
            let family = |class: ClassId| self[class].name.as_str().split('/').take(2);
            is_library_interface
                && (family(known).eq(family(other)) || COMMON_INTERFACES.contains(&self[other].name.as_str()))
        };
        let is_missing = |class: ClassId| self[class].origin == Origin::Missing;
        is_open(known)
            && (self.may_be_subtype(other, known)
                || self.is_cross_cast(known, other)
                || is_missing(other)
                || is_missing(known) && is_library_interface
                || is_related())
    }

    /// Whether the two are types of the program of which neither is below the other, and that a third class may both have.
    pub fn is_cross_cast(&self, known: ClassId, other: ClassId) -> bool {
        let types = [known, other].map(|it| &self[it]);
        types.iter().all(|it| it.origin.is_user() && !it.flags.contains(Flags::FINAL))
            && types.iter().any(|it| it.is_interface())
            && !self.is_subtype(other, known)
    }

    pub fn is_throwable(&self, class: ClassId) -> bool {
        self[class].lineage.iter().rev().nth(1).is_some_and(|&root| self[root].name == names::THROWABLE)
    }

    /// The class of an object of type `class` that code outside the analysis made. Strings and arrays have no
    /// subclasses to stand for, so they give themselves.
    pub fn unknown_of(&mut self, class: ClassId) -> ClassId {
        if self[class].is_array() || self[class].is_unknown() || self[class].name == names::STRING {
            return class;
        }
        let name = format!("hb/unknown/{}", self[class].name).into();
        match self.class_by_name.get(&name) {
            Some(&unknown) => unknown,
            None => self.define(Definition::synthetic(name, &self[class], ClassKind::Unknown { of: class })),
        }
    }

    /// The `<clinit>` methods that have run once `class` is initialized, in their order (JVMS 5.5).
    pub fn initializers(&self, class: ClassId) -> Vec<MethodId> {
        if self[class].is_interface() {
            return self[class].initializer.into_iter().collect();
        }
        let has_default_method = |interface: ClassId| {
            self[interface].methods.iter().any(|&method| !self[method].is_abstract() && !self[method].is_static())
        };
        let mut order = Vec::new();
        for &ancestor in self[class].lineage.iter().rev() {
            // A supertype is defined before its subtypes, so ids put superinterfaces first.
            for &supertype in &self[ancestor].supertypes {
                let Some(initializer) = self[supertype].initializer else { continue };
                let runs = supertype == ancestor || self[supertype].is_interface() && has_default_method(supertype);
                if runs && !order.contains(&initializer) {
                    order.push(initializer);
                }
            }
        }
        order
    }
}
