//! Enters a class and its members into the program's tables.

use std::sync::Arc;

use ustr::Ustr;

use super::{
    AccessMode, Class, ClassId, ClassKind, FINAL_FIELDS, Field, FieldId, Implementation, Intrinsic, Method, MethodId,
    Origin, Program, Role, names,
};
use crate::classfile;
use crate::classfile::{Annotation, AnnotationValue, ClassFile, Constant, Flags, Signature, Type};
use crate::dense::Id;
use crate::ir::Lowered;

/// A class that has been found and is not defined yet.
pub struct Definition {
    pub file: ClassFile,
    pub origin: Origin,
    pub kind: ClassKind,
    pub is_synthetic: bool,
    /// By method, where they have been lowered ahead.
    pub bodies: Vec<Option<Lowered>>,
    /// The class that this one is a model of. Those of its methods that have code may run it.
    pub real: Option<ClassFile>,
    /// See [`Class::is_partial`].
    pub is_partial: bool,
    pub damage: Option<String>,
}

impl Definition {
    pub fn new(file: ClassFile, origin: Origin) -> Self {
        Self {
            file,
            origin,
            kind: ClassKind::Plain,
            is_synthetic: false,
            bodies: Vec::new(),
            real: None,
            is_partial: false,
            damage: None,
        }
    }

    /// A class with no members of its own that extends or implements `supertype`.
    pub fn synthetic(name: Ustr, supertype: &Class, kind: ClassKind) -> Self {
        let mut file = ClassFile { name, flags: Flags::PUBLIC, ..ClassFile::default() };
        if supertype.is_interface() {
            file.interfaces.push(supertype.name);
        } else {
            file.super_name = Some(supertype.name);
        }
        Self { kind, is_synthetic: true, ..Self::new(file, Origin::Stub) }
    }

    pub fn missing(name: Ustr) -> Self {
        Self::new(ClassFile { name, flags: Flags::PUBLIC, ..ClassFile::default() }, Origin::Missing)
    }

    pub fn damaged(name: Ustr, cause: String) -> Self {
        Self { damage: Some(cause), ..Self::missing(name) }
    }

    /// The classes that must be defined first.
    pub fn prerequisites(&self) -> impl Iterator<Item = Ustr> {
        self.superclass_names().chain(self.interface_names()).chain(self.element_name())
    }

    /// A model's own superclass, then the real class's.
    fn superclass_names(&self) -> impl Iterator<Item = Ustr> {
        let own = (self.file.name != names::OBJECT).then(|| self.file.super_name.unwrap_or(names::OBJECT.into()));
        own.into_iter().chain(self.real.as_ref().and_then(|real| real.super_name))
    }

    fn interface_names(&self) -> impl Iterator<Item = Ustr> {
        self.file.interfaces.iter().chain(self.real.iter().flat_map(|real| &real.interfaces)).copied()
    }

    fn element_name(&self) -> Option<Ustr> {
        match self.kind {
            ClassKind::Array { element: Type::Ref(name) } => Some(name),
            _ => None,
        }
    }
}

const BITS_KEPT_FOR_REFERENCES: u32 = 20;

/// The definition's prerequisites must be defined.
pub fn class(program: &mut Program, definition: Definition) -> ClassId {
    let class = define_header(program, &definition);
    let Definition { file, origin, bodies, real, .. } = definition;
    let file = Arc::new(file);
    for field in &file.fields {
        declare_field(program, class, field, origin == Origin::Jdk);
    }
    let mut bodies = bodies.into_iter();
    for (index, method) in file.methods.iter().enumerate() {
        let bytecode = match bodies.next().flatten() {
            Some(lowered) => Some(Implementation::Lowered(Box::new(lowered))),
            None => method.code.as_ref().map(|_| Implementation::Bytecode { file: Arc::clone(&file), index }),
        };
        declare_method(program, class, method, bytecode);
    }
    if let Some(real) = real {
        real.fields.iter().for_each(|field| declare_field(program, class, field, true));
        declare_real_methods(program, class, &Arc::new(real));
    }
    class
}

/// Those that the model lacks. Real code yields to a model that the class inherits, as a default does.
fn declare_real_methods(program: &mut Program, class: ClassId, real: &Arc<ClassFile>) {
    for (index, method) in real.methods.iter().enumerate() {
        let is_modelled_in = |&holder: &ClassId| {
            let found = program.declared_method(holder, method.name, method.descriptor).map(|it| &program[it]);
            holder != ClassId::OBJECT && found.is_some_and(|it| it.origin == Origin::Stub && !it.is_abstract())
                || holder == class && found.is_some()
        };
        let keeps_code = method.code.is_some() && !program[class].supertypes.iter().any(is_modelled_in);
        let bytecode = keeps_code.then(|| Implementation::Bytecode { file: Arc::clone(real), index });
        declare_method(program, class, method, bytecode);
        if keeps_code {
            let method = program.declared_methods[&(class, method.name, method.descriptor)];
            program[method].origin = Origin::Dependency;
        }
    }
}

fn define_header(program: &mut Program, definition: &Definition) -> ClassId {
    let Definition { file, origin, kind, .. } = definition;
    let class = ClassId::at(program.classes.len());
    let superclasses: Vec<ClassId> = definition.superclass_names().map(|name| program.class_by_name[&name]).collect();
    let interfaces: Vec<ClassId> = definition.interface_names().map(|name| program.class_by_name[&name]).collect();
    let parents = || superclasses.iter().chain(&interfaces).map(|&parent| &program[parent]);

    let is_marked = |name: &str| *origin == Origin::Stub && file.annotations.iter().any(|it| it.class == name);
    let mut borrowed: Vec<ClassId> = parents().flat_map(|parent| &parent.borrowed).copied().collect();
    let mut supertypes: Vec<ClassId> = Vec::new();
    for (position, parent) in parents().enumerate() {
        let is_sure = |it: ClassId| {
            position > 0 || !is_marked("hb/Borrows") || it == ClassId::OBJECT || program[it].is_model_helper()
        };
        for &supertype in &parent.supertypes {
            if is_sure(supertype) { &mut supertypes } else { &mut borrowed }.push(supertype);
        }
    }
    supertypes.sort();
    supertypes.dedup();
    supertypes.push(class);

    let superclass = superclasses.first().copied();
    // The code of a library's real superclass would run on objects that lack its fields.
    let inherited_from = if definition.is_partial { &superclasses[..1] } else { &superclasses[..] };
    let (display_name, traits) = match (kind, origin) {
        (ClassKind::Unknown { of }, _) => {
            let shown = program[*of].superclass.filter(|_| program[*of].is_model_helper()).unwrap_or(*of);
            (program[shown].display_name, program[*of].traits)
        }
        (_, Origin::Stub | Origin::Jdk) => {
            let inherited = superclasses.last().and_then(|&real| program[real].traits);
            (Type::Ref(file.name).to_string().into(), program.traits.of_class(&file.name, inherited))
        }
        _ => (Type::Ref(file.name).to_string().into(), None),
    };
    let claim = file.annotations.iter().filter(|it| *origin == Origin::Stub && it.class == "hb/AnySubtype");
    let mut passes_for: Vec<_> = claim.flat_map(|it| super::annotations::texts(it, "value")).collect();
    passes_for.extend(parents().flat_map(|parent| &parent.passes_for));
    let is_helper = *origin == Origin::Stub && !definition.is_synthetic;
    let header = Class {
        name: file.name,
        display_name,
        origin: *origin,
        kind: *kind,
        flags: definition.real.as_ref().unwrap_or(file).flags,
        is_synthetic: definition.is_synthetic,
        is_partial: definition.is_partial
            || parents().any(|parent| parent.is_partial && (!parent.is_interface() || is_helper)),
        borrowed,
        stands_for: interfaces.first().copied().filter(|_| is_marked("hb/AnySubtype") && passes_for.is_empty()),
        passes_for,
        source_path: file.source_file.map(|source| match names::package_of(&file.name) {
            "" => source,
            package => format!("{package}/{source}").into(),
        }),
        enclosing_class: file.enclosing_class,
        annotations: file.annotations.clone(),
        superclass,
        element_class: definition.element_name().map(|name| program.class_by_name[&name]),
        fields: Vec::new(),
        methods: Vec::new(),
        layout: superclass.map(|superclass| program[superclass].layout.clone()).unwrap_or_default(),
        initializer: None,
        damage: definition.damage.clone(),
        lineage: lineage(program, class, inherited_from),
        supertypes,
        missing_supertype: (*origin == Origin::Missing)
            .then_some(class)
            .or_else(|| parents().find_map(|parent| parent.missing_supertype)),
        traits,
        interfaces,
    };
    program.class_by_name.insert(file.name, class);
    program.classes.push(header);
    class
}

/// A model may extend another class than the real one does. It then inherits from its own superclasses first.
fn lineage(program: &Program, class: ClassId, superclasses: &[ClassId]) -> Vec<ClassId> {
    let mut lineage = vec![class];
    for &superclass in superclasses {
        let known = lineage.len();
        for &ancestor in &program[superclass].lineage {
            if ancestor != ClassId::OBJECT && !lineage[..known].contains(&ancestor) {
                lineage.push(ancestor);
            }
        }
    }
    lineage.extend((class != ClassId::OBJECT).then_some(ClassId::OBJECT));
    lineage
}

/// Does nothing if the class has that field already.
fn declare_field(program: &mut Program, class: ClassId, declared: &classfile::Field, is_opaque: bool) {
    let key = (class, declared.name, declared.descriptor);
    if program.declared_fields.contains_key(&key) {
        return;
    }
    let field = add_field(program, class, declared, is_opaque);
    program.declared_fields.insert(key, field);
    let holder = &mut program.classes[class.index()];
    holder.fields.push(field);
    if !declared.flags.contains(Flags::STATIC) {
        program.fields[field.index()].slot = Some(holder.layout.len() as u32);
        let taken = holder.layout.iter().fold(0, |taken, other| taken | program.fields[other.index()].bit);
        let free = !taken & if declared.flags.contains(Flags::FINAL) { FINAL_FIELDS } else { !FINAL_FIELDS };
        // A null matters more than a zero, so numbers leave room for references.
        let is_number = !matches!(program.fields[field.index()].ty, Type::Ref(_));
        if !is_number || free.count_ones() > BITS_KEPT_FOR_REFERENCES {
            program.fields[field.index()].bit = free & free.wrapping_neg();
        }
        holder.layout.push(field);
    }
}

pub fn add_field(program: &mut Program, class: ClassId, declared: &classfile::Field, is_opaque: bool) -> FieldId {
    let marked = |name| model_annotation(program, class, &declared.annotations, name).is_some();
    let is_standard_stream = is_opaque && program[class].name == names::SYSTEM;
    let field = Field {
        class,
        name: declared.name,
        descriptor: declared.descriptor,
        ty: Type::parse(&declared.descriptor).expect("descriptors are checked when they are read"),
        flags: declared.flags,
        constant_value: declared.constant_value,
        annotations: declared.annotations.clone(),
        slot: None,
        bit: 0,
        is_opaque,
        is_summary: marked("hb/Summary") || marked("hb/PerThread"),
        is_quiet: marked("hb/Quiet") || marked("hb/PerThread") || marked("hb/SameLock") || is_standard_stream,
        is_unreported: marked("hb/Unreported"),
        is_per_thread: marked("hb/PerThread"),
        is_own: false,
        is_distinct: marked("hb/Distinct"),
        is_witness: marked("hb/Witness"),
        is_same_lock: marked("hb/SameLock"),
    };
    program.fields.push(field);
    FieldId::at(program.fields.len() - 1)
}

/// Does nothing if the class has that method already.
fn declare_method(
    program: &mut Program,
    class: ClassId,
    declared: &classfile::Method,
    bytecode: Option<Implementation>,
) {
    let key = (class, declared.name, declared.descriptor);
    if program.declared_methods.contains_key(&key) {
        return;
    }
    let needs_default = bytecode.is_none() && !declared.flags.contains(Flags::ABSTRACT);
    let method = add_method(program, class, declared, bytecode.unwrap_or(Implementation::Abstract));
    if needs_default {
        implement_without_bytecode(program, method);
    }
    program.declared_methods.insert(key, method);
    let holder = &mut program.classes[class.index()];
    holder.methods.push(method);
    if declared.name == names::INITIALIZER {
        holder.initializer = Some(method);
    }
}

fn implement_without_bytecode(program: &mut Program, id: MethodId) {
    let (method, holder) = (&program[id], &program[program[id].class]);
    if let Some(intrinsic) = Intrinsic::named(&holder.name, &method.name, method.signature.params.len()) {
        let method = &mut program.methods[id.index()];
        method.intrinsic = Some(intrinsic);
        method.implementation = Implementation::Intrinsic;
    } else {
        program.modeller.model_native(program, id);
    }
}

pub fn add_method(
    program: &mut Program,
    class: ClassId,
    declared: &classfile::Method,
    implementation: Implementation,
) -> MethodId {
    let annotation = |name| model_annotation(program, class, &declared.annotations, name);
    let method = Method {
        class,
        name: declared.name,
        descriptor: declared.descriptor,
        signature: Signature::parse(&declared.descriptor).expect("descriptors are checked when they are read"),
        flags: declared.flags,
        origin: program[class].origin,
        exceptions: declared.exceptions.clone(),
        annotations: declared.annotations.clone(),
        intrinsic: None,
        assumption: None,
        is_per_call: annotation("hb/PerCall").is_some(),
        merges_receivers: annotation("hb/AnyReceiver").is_some(),
        role: if declared.name == names::CALL_BACK_KEPT { Role::Hub } else { Role::Plain },
        is_atomic: annotation("hb/Atomic").is_some(),
        modes: annotation("hb/Mode").and_then(access_mode).map(|mode| (mode, mode)),
        implementation,
        code: None,
    };
    program.methods.push(method);
    MethodId::at(program.methods.len() - 1)
}

/// The annotations of package `hb` mean nothing outside models.
fn model_annotation<'a>(
    program: &Program,
    class: ClassId,
    annotations: &'a [Annotation],
    name: &str,
) -> Option<&'a Annotation> {
    annotations.iter().find(|annotation| program[class].origin == Origin::Stub && annotation.class == name)
}

/// Adds a method that takes and returns nothing, and that calls can name. It has no body yet.
pub fn action(program: &mut Program, class: ClassId, name: &str, flags: Flags) -> MethodId {
    callable(program, class, name.into(), "()V".into(), flags)
}

/// Adds a method that calls can name. It has no body yet.
pub fn callable(program: &mut Program, class: ClassId, name: Ustr, descriptor: Ustr, flags: Flags) -> MethodId {
    let declared = classfile::Method { name, descriptor, flags, ..Default::default() };
    let method = add_method(program, class, &declared, Implementation::Abstract);
    program.declared_methods.insert((class, name, descriptor), method);
    method
}

/// Sets the name under which reports show the class.
pub fn show_as(program: &mut Program, class: ClassId, name: Ustr) {
    program.classes[class.index()].display_name = name;
}

/// A static summary field that holds objects.
pub fn summary_field(program: &mut Program, home: ClassId, flags: Flags) -> FieldId {
    let (name, descriptor) = (format!("pool{}", program.fields.len()).into(), "Ljava/lang/Object;".into());
    let declared = classfile::Field { name, descriptor, flags: flags | Flags::STATIC, ..Default::default() };
    let field = add_field(program, home, &declared, false);
    program.declared_fields.insert((home, name, descriptor), field);
    program.fields[field.index()].is_summary = true;
    field
}

fn access_mode(annotation: &Annotation) -> Option<AccessMode> {
    use AccessMode::{Opaque, Plain, ReleaseAcquire, Volatile};
    let (_, AnnotationValue::Constant(Constant::Int(value))) = annotation.elements.first()? else { return None };
    [Plain, Opaque, ReleaseAcquire, Volatile].get(*value as usize).copied()
}
