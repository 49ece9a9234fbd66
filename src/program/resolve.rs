//! Resolves the fields and methods that instructions name (JVMS 5.4.3). Resolution never fails: what cannot be found
//! gets a phantom that behaves like code outside the analysis.

use ustr::Ustr;

use super::{ClassId, FieldId, Implementation, MethodId, Origin, Program, define, load, names};
use crate::classfile;
use crate::classfile::{FieldRef, Flags, MethodRef};
use crate::results::AssumptionKind;

pub fn field(program: &mut Program, reference: FieldRef, is_static: bool) -> FieldId {
    let FieldRef { class, name, descriptor } = reference;
    let class = load::class_named(program, class);
    if let Some(field) = find_field(program, class, name, descriptor).filter(|&it| program[it].is_static() == is_static)
    {
        return field;
    }
    let holder = program[class].missing_supertype.unwrap_or(class);
    let key = ((holder, name, descriptor), is_static);
    if let Some(&phantom) = program.phantom_fields.get(&key) {
        return phantom;
    }
    let declared = classfile::Field { name, descriptor, flags: phantom_flags(is_static), ..Default::default() };
    let phantom = define::add_field(program, holder, &declared, true);
    program.phantom_fields.insert(key, phantom);
    phantom
}

/// Each class is searched before its interfaces, and those before its superclass.
pub fn find_field(program: &Program, class: ClassId, name: Ustr, descriptor: Ustr) -> Option<FieldId> {
    let declared = |holder: ClassId| program.declared_fields.get(&(holder, name, descriptor)).copied();
    program[class].lineage.iter().find_map(|&ancestor| {
        let inherited = program[ancestor].interfaces.iter().flat_map(|&it| program[it].supertypes.iter().rev());
        declared(ancestor).or_else(|| inherited.copied().filter(|&it| it != ClassId::OBJECT).find_map(declared))
    })
}

pub fn method(program: &mut Program, reference: MethodRef, is_static: bool) -> MethodId {
    let MethodRef { class, name, descriptor } = reference;
    let class = load::class_named(program, class);
    let found = if name == names::CONSTRUCTOR {
        program.declared_method(class, name, descriptor)
    } else {
        find_method(program, class, name, descriptor, |_| true).or_else(|| {
            // An abstract method is a worse answer than one that a missing superclass may have.
            let may_inherit = !program[class].is_interface() && program[class].missing_supertype.is_some();
            interface_methods(program, class, name, descriptor).next().filter(|_| !may_inherit)
        })
    };
    match found.filter(|&method| program[method].is_static() == is_static) {
        Some(method) => method,
        None => phantom_method(program, class, name, descriptor, is_static),
    }
}

/// The first method that `accepts` in the class's lineage, else the most specific default of an interface.
///
/// A model need not repeat what it inherits from another model, even where the real class overrides it.
pub fn find_method(
    program: &Program,
    class: ClassId,
    name: Ustr,
    descriptor: Ustr,
    accepts: impl Fn(MethodId) -> bool,
) -> Option<MethodId> {
    let declared = |&holder: &ClassId| program.declared_method(holder, name, descriptor);
    let mut candidates = program[class].lineage.iter().filter_map(declared).filter(|&method| accepts(method));
    let interface_default =
        || interface_methods(program, class, name, descriptor).find(|&it| !program[it].is_abstract());
    let Some(first) = candidates.next() else { return interface_default() };

    let is_unmodelled = program[first].is_default() && !program[first].is_static();
    let is_model = |&method: &MethodId| program[method].has_bytecode() && program[method].class != ClassId::OBJECT;
    let mut passed = program[class].lineage.iter().take_while(|&&holder| holder != program[first].class);
    let is_stub = |holder: ClassId| program[holder].origin == Origin::Stub && !program[holder].is_unknown();
    if is_unmodelled && (is_stub(program[first].class) || passed.any(|&holder| is_stub(holder))) {
        let from_interface = || interface_default().filter(is_model).filter(|&it| program[it].origin == Origin::Stub);
        return candidates.find(is_model).or_else(from_interface).or(Some(first));
    }
    Some(first)
}

/// The maximally specific methods of the class's superinterfaces.
fn interface_methods(
    program: &Program,
    class: ClassId,
    name: Ustr,
    descriptor: Ustr,
) -> impl Iterator<Item = MethodId> {
    let all: Vec<MethodId> = (program[class].supertypes.iter())
        .filter(|&&supertype| program[supertype].is_interface())
        .filter_map(|&interface| program.declared_method(interface, name, descriptor))
        .filter(|&method| !program[method].is_static() && !program[method].flags.contains(Flags::PRIVATE))
        .collect();
    let is_overridden = |method: MethodId| {
        all.iter().any(|&other| other != method && program.is_subtype(program[other].class, program[method].class))
    };
    all.iter().copied().filter(|&method| !is_overridden(method)).collect::<Vec<_>>().into_iter()
}

pub fn phantom_method(
    program: &mut Program,
    class: ClassId,
    name: Ustr,
    descriptor: Ustr,
    is_static: bool,
) -> MethodId {
    let holder = program[class].missing_supertype.unwrap_or(class);
    let key = ((holder, name, descriptor), is_static);
    if let Some(&phantom) = program.phantom_methods.get(&key) {
        return phantom;
    }
    let exceptions = vec![names::EXCEPTION.into()];
    let flags = phantom_flags(is_static);
    let declared = classfile::Method { name, descriptor, flags, exceptions, ..Default::default() };
    let phantom = define::add_method(program, holder, &declared, Implementation::Abstract);
    let assumption = match &program[holder] {
        class if class.damage.is_some() => AssumptionKind::DamagedClass,
        class if class.name == names::DYNAMIC => AssumptionKind::UnknownBootstrap,
        class if class.origin == Origin::Missing => AssumptionKind::MissingClass,
        class if class.origin.is_user() && !class.is_partial => AssumptionKind::MissingMember,
        _ => AssumptionKind::UnmodelledMethod,
    };
    program.modeller.model_missing(program, phantom, program[holder].traits, assumption);
    program.phantom_methods.insert(key, phantom);
    phantom
}

/// The method of `class` that overrides `method`, or else the one that it inherits (JVMS 5.4.6).
pub fn overrider(program: &Program, class: ClassId, method: MethodId) -> Option<MethodId> {
    find_method(program, class, program[method].name, program[method].descriptor, |candidate| {
        overrides(program, class, candidate, method)
    })
}

/// JVMS 5.4.5: a method of package access is overridden only from its package, or by way of a method that is.
fn overrides(program: &Program, class: ClassId, candidate: MethodId, method: MethodId) -> bool {
    let is_virtual = |it: MethodId| !program[it].is_static() && !program[it].flags.contains(Flags::PRIVATE);
    let is_exported = |it: MethodId| program[it].flags.0 & (Flags::PUBLIC | Flags::PROTECTED).0 != 0;
    let in_package = |holder: ClassId| {
        names::package_of(&program[holder].name) == names::package_of(&program[program[method].class].name)
    };
    let is_exported_on_the_way = || {
        (program[class].lineage.iter())
            .skip_while(|&&holder| holder != program[candidate].class)
            .take_while(|&&holder| holder != program[method].class)
            .filter_map(|&holder| program.declared_method(holder, program[method].name, program[method].descriptor))
            .any(|between| in_package(program[between].class) && is_virtual(between) && is_exported(between))
    };
    is_virtual(candidate) && (is_exported(method) || in_package(program[candidate].class) || is_exported_on_the_way())
}

fn phantom_flags(is_static: bool) -> Flags {
    if is_static { Flags::PUBLIC | Flags::STATIC } else { Flags::PUBLIC }
}
