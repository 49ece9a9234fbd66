//! Subtyping, where parts of the hierarchy may be unknown.

use super::define::Definition;
use super::{ClassId, ClassKind, FieldId, Method, Origin, Program, define, load, names};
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

/// Whether an object of class `sub` may be an instance of `sup`. It differs from [`Program::is_subtype`] only for
/// unknown objects, proxies, models of libraries and classes with a missing supertype.
pub fn may_be_subtype(program: &Program, sub: ClassId, sup: ClassId) -> bool {
    let (sub, sup) = strip_dimensions(program, sub, sup);
    if program[sub].supertypes.binary_search(&sup).is_ok() {
        return true;
    }
    let (class, target) = (&program[sub], &program[sup]);
    if class.borrowed.contains(&sup) || class.is_partial && may_be_in_library(program, sub, sup) {
        return true;
    }
    match (class.kind, class.missing_supertype) {
        (ClassKind::Unknown { of }, _) => is_nameable(program, sup) && may_have_common_subtype(program, of, sup),
        _ if !class.passes_for.is_empty() && passes_for(program, sub, sup) => true,
        // A library knows nothing of the program that uses it.
        _ if class.origin == Origin::Missing && target.origin == Origin::Input => false,
        (ClassKind::Plain, Some(missing)) if is_nameable(program, sup) => {
            let may_inherit = program[sub].lineage.contains(&missing) && !target.flags.contains(Flags::FINAL);
            target.is_interface() || target.origin == Origin::Missing || may_inherit
        }
        _ => target.is_interface() && class.name == names::ANY_PROXY && is_nameable(program, sup),
    }
}

/// Whether the objects of a model stand for those of a library, among whose types is `other`.
fn passes_for(program: &Program, model: ClassId, other: ClassId) -> bool {
    let mut starts = program[model].passes_for.iter();
    let name = program[other].name.as_str();
    starts.any(|start| name.starts_with(start) || COMMON_INTERFACES.contains(&name)) && !program.is_throwable(other)
}

/// Whether the real objects behind a library's model may have a type that the model does not declare.
fn may_be_in_library(program: &Program, model: ClassId, target: ClassId) -> bool {
    let is_akin =
        |&it: &ClassId| program[it].is_partial && load::are_of_one_library(program[it].name, program[target].name);
    let is_covered = program[model].stands_for.is_some_and(|it| program.is_subtype(target, it));
    (is_covered || program[target].origin == Origin::Missing) && program[model].supertypes.iter().any(is_akin)
}

/// Whether the program's own code in `class` has a method of the interface, as it would if it implemented that.
pub fn declares_method_of(program: &Program, class: ClassId, interface: ClassId) -> bool {
    let own = || program[class].lineage.iter().filter(|&&holder| program[holder].origin.is_user());
    let is_declared = |method: &Method| {
        let by = |holder: ClassId| program.declared_method(holder, method.name, method.descriptor).is_some();
        !method.is_static() && !by(ClassId::OBJECT) && own().any(|&holder| by(holder))
    };
    let mut methods = program[interface].supertypes.iter().flat_map(|&holder| &program[holder].methods);
    program[interface].is_interface() && methods.any(|&method| is_declared(&program[method]))
}

/// For the class of proxies, the field that holds their interfaces.
pub fn proxy_interfaces(program: &Program, class: ClassId) -> Option<FieldId> {
    let mut fields = program[class].fields.iter().copied().filter(|_| program[class].name == names::ANY_PROXY);
    fields.find(|&field| program[field].name == "hb$interface")
}

/// Compares arrays of references by their elements.
pub(super) fn strip_dimensions(program: &Program, mut sub: ClassId, mut sup: ClassId) -> (ClassId, ClassId) {
    while let (Some(sub_element), Some(sup_element)) = (program[sub].element_class, program[sup].element_class) {
        (sub, sup) = (sub_element, sup_element);
    }
    (sub, sup)
}

/// Whether code outside the analysis can know of the class.
fn is_nameable(program: &Program, class: ClassId) -> bool {
    let class = &program[class];
    !(class.is_synthetic || class.is_array() || class.is_model_helper())
}

fn may_have_common_subtype(program: &Program, known: ClassId, other: ClassId) -> bool {
    // Or one unknown object would stand for all of the program's. `Reflect.unknownOfCast` makes up for it.
    if program[other].origin.is_user() && !program[known].origin.is_user() {
        return false;
    }
    let is_open = |class: ClassId| !program[class].flags.contains(Flags::FINAL);
    let is_library_interface = program[other].is_interface() && !program[other].origin.is_user();
    // Any two interfaces might share an implementation, but then every unknown object would fit everywhere.
    let is_related = || {
        let family = |class: ClassId| program[class].name.as_str().split('/').take(2);
        is_library_interface
            && (family(known).eq(family(other)) || COMMON_INTERFACES.contains(&program[other].name.as_str()))
    };
    let is_missing = |class: ClassId| program[class].origin == Origin::Missing;
    is_open(known)
        && (may_be_subtype(program, other, known)
            || is_cross_cast(program, known, other)
            || is_missing(other)
            || is_missing(known) && is_library_interface
            || is_related())
}

/// Whether the two are types of the program of which neither is below the other, and that a third class may both have.
pub fn is_cross_cast(program: &Program, known: ClassId, other: ClassId) -> bool {
    let types = [known, other].map(|it| &program[it]);
    types.iter().all(|it| it.origin.is_user() && !it.flags.contains(Flags::FINAL))
        && types.iter().any(|it| it.is_interface())
        && !program.is_subtype(other, known)
}

/// The class of an object of type `class` that code outside the analysis made. Strings and arrays have no
/// subclasses to stand for, so they give themselves.
pub fn unknown_of(program: &mut Program, class: ClassId) -> ClassId {
    if program[class].is_array() || program[class].is_unknown() || program[class].name == names::STRING {
        return class;
    }
    let name = format!("hb/unknown/{}", program[class].name).into();
    match program.class_by_name.get(&name) {
        Some(&unknown) => unknown,
        None => define::class(program, Definition::synthetic(name, &program[class], ClassKind::Unknown { of: class })),
    }
}
