//! Enters a class and its members into the program's tables.

use std::sync::Arc;

use ustr::Ustr;

use super::FINAL_FIELDS;
use super::model::Implementation;
use super::synth::Recipe;
use super::{
    AccessMode, Class, ClassId, ClassKind, Field, FieldId, Intrinsic, Method, MethodId, Origin, Program, Role, names,
};
use crate::classfile::{self, Annotation, AnnotationValue, ClassFile, Constant, Flags, Signature, Type};
use crate::dense::Id;
use crate::ir::Lowered;
use crate::results::AssumptionKind;

/// A class that has been found and is not defined yet.
pub(super) struct Definition {
    pub file: ClassFile,
    pub origin: Origin,
    pub kind: ClassKind,
    pub is_synthetic: bool,
    /// By method, where they have been lowered ahead.
    pub bodies: Vec<Option<Lowered>>,
    /// The JDK class that this one is a model of.
    pub real: Option<ClassFile>,
    pub damage: Option<String>,
}

impl Definition {
    pub fn new(file: ClassFile, origin: Origin) -> Self {
        Self { file, origin, kind: ClassKind::Plain, is_synthetic: false, bodies: Vec::new(), real: None, damage: None }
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

impl Program {
    /// The definition's prerequisites must be defined.
    pub(super) fn define(&mut self, definition: Definition) -> ClassId {
        let class = self.define_header(&definition);
        let Definition { file, origin, bodies, real, .. } = definition;
        let file = Arc::new(file);
        for field in &file.fields {
            self.declare_field(class, field, origin == Origin::Jdk);
        }
        let mut bodies = bodies.into_iter();
        for (index, method) in file.methods.iter().enumerate() {
            let bytecode = match bodies.next().flatten() {
                Some(lowered) => Some(Implementation::Lowered(Box::new(lowered))),
                None => method.code.as_ref().map(|_| Implementation::Bytecode { file: Arc::clone(&file), index }),
            };
            self.declare_method(class, method, bytecode);
        }
        if let Some(real) = real {
            real.fields.iter().for_each(|field| self.declare_field(class, field, true));
            real.methods.iter().for_each(|method| self.declare_method(class, method, None));
        }
        class
    }

    fn define_header(&mut self, definition: &Definition) -> ClassId {
        let Definition { file, origin, kind, .. } = definition;
        let class = ClassId::at(self.classes.len());
        let superclasses: Vec<ClassId> = definition.superclass_names().map(|name| self.class_by_name[&name]).collect();
        let interfaces: Vec<ClassId> = definition.interface_names().map(|name| self.class_by_name[&name]).collect();
        let parents = || superclasses.iter().chain(&interfaces).map(|&parent| &self[parent]);

        let mut supertypes: Vec<ClassId> = parents().flat_map(|parent| &parent.supertypes).copied().collect();
        supertypes.sort();
        supertypes.dedup();
        supertypes.push(class);

        let superclass = superclasses.first().copied();
        let (display_name, traits) = match (kind, origin) {
            (ClassKind::Unknown { of }, _) => {
                let shown = self[*of].superclass.filter(|_| self[*of].is_model_helper()).unwrap_or(*of);
                (self[shown].display_name, self[*of].traits)
            }
            (_, Origin::Stub | Origin::Jdk) => {
                let inherited = superclasses.last().and_then(|&real| self[real].traits);
                (Type::Ref(file.name).to_string().into(), self.traits.of_class(&file.name, inherited))
            }
            _ => (Type::Ref(file.name).to_string().into(), None),
        };
        let header = Class {
            name: file.name,
            display_name,
            origin: *origin,
            kind: *kind,
            flags: definition.real.as_ref().unwrap_or(file).flags,
            is_synthetic: definition.is_synthetic,
            source_path: file.source_file.map(|source| match names::package_of(&file.name) {
                "" => source,
                package => format!("{package}/{source}").into(),
            }),
            enclosing_class: file.enclosing_class,
            annotations: file.annotations.clone(),
            superclass,
            element_class: definition.element_name().map(|name| self.class_by_name[&name]),
            fields: Vec::new(),
            methods: Vec::new(),
            layout: superclass.map(|superclass| self[superclass].layout.clone()).unwrap_or_default(),
            initializer: None,
            damage: definition.damage.clone(),
            lineage: self.lineage(class, &superclasses),
            supertypes,
            missing_supertype: (*origin == Origin::Missing)
                .then_some(class)
                .or_else(|| parents().find_map(|parent| parent.missing_supertype)),
            traits,
            interfaces,
        };
        self.class_by_name.insert(file.name, class);
        self.classes.push(header);
        class
    }

    /// A model may extend another class than the real one does. It then inherits from its own superclasses first.
    fn lineage(&self, class: ClassId, superclasses: &[ClassId]) -> Vec<ClassId> {
        let mut lineage = vec![class];
        for &superclass in superclasses {
            let known = lineage.len();
            for &ancestor in &self[superclass].lineage {
                if ancestor != ClassId::OBJECT && !lineage[..known].contains(&ancestor) {
                    lineage.push(ancestor);
                }
            }
        }
        lineage.extend((class != ClassId::OBJECT).then_some(ClassId::OBJECT));
        lineage
    }

    /// Does nothing if the class has that field already.
    fn declare_field(&mut self, class: ClassId, declared: &classfile::Field, is_opaque: bool) {
        let key = (class, declared.name, declared.descriptor);
        if self.declared_fields.contains_key(&key) {
            return;
        }
        let field = self.add_field(class, declared, is_opaque);
        self.declared_fields.insert(key, field);
        let holder = &mut self.classes[class.index()];
        holder.fields.push(field);
        if !declared.flags.contains(Flags::STATIC) {
            self.fields[field.index()].slot = Some(holder.layout.len() as u32);
            let taken = holder.layout.iter().fold(0, |taken, other| taken | self.fields[other.index()].bit);
            let free = !taken & if declared.flags.contains(Flags::FINAL) { FINAL_FIELDS } else { !FINAL_FIELDS };
            // A null matters more than a zero, so numbers leave room for references.
            let is_number = !matches!(self.fields[field.index()].ty, Type::Ref(_));
            if !is_number || free.count_ones() > BITS_KEPT_FOR_REFERENCES {
                self.fields[field.index()].bit = free & free.wrapping_neg();
            }
            holder.layout.push(field);
        }
    }

    pub(super) fn add_field(&mut self, class: ClassId, declared: &classfile::Field, is_opaque: bool) -> FieldId {
        let marked = |name| self.model_annotation(class, &declared.annotations, name).is_some();
        let is_standard_stream = is_opaque && self[class].name == names::SYSTEM;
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
        self.fields.push(field);
        FieldId::at(self.fields.len() - 1)
    }

    /// Does nothing if the class has that method already.
    fn declare_method(&mut self, class: ClassId, declared: &classfile::Method, bytecode: Option<Implementation>) {
        let key = (class, declared.name, declared.descriptor);
        if self.declared_methods.contains_key(&key) {
            return;
        }
        let needs_default = bytecode.is_none() && !declared.flags.contains(Flags::ABSTRACT);
        let method = self.add_method(class, declared, bytecode.unwrap_or(Implementation::Abstract));
        if needs_default {
            self.implement_without_bytecode(method);
        }
        self.declared_methods.insert(key, method);
        let holder = &mut self.classes[class.index()];
        holder.methods.push(method);
        if declared.name == names::INITIALIZER {
            holder.initializer = Some(method);
        }
    }

    fn implement_without_bytecode(&mut self, id: MethodId) {
        let (method, holder) = (&self[id], &self[self[id].class]);
        if let Some(intrinsic) = Intrinsic::named(&holder.name, &method.name, method.signature.params.len()) {
            let method = &mut self.methods[id.index()];
            method.intrinsic = Some(intrinsic);
            method.implementation = Implementation::Intrinsic;
        } else if let Some(recipe) = Recipe::for_native(holder, method) {
            self.synthesize_as(id, recipe);
        } else {
            let assumption =
                if holder.origin.is_user() { AssumptionKind::NativeMethod } else { AssumptionKind::UnmodelledMethod };
            self.give_default(id, holder.traits, assumption);
        }
    }

    pub(super) fn add_method(
        &mut self,
        class: ClassId,
        declared: &classfile::Method,
        implementation: Implementation,
    ) -> MethodId {
        let annotation = |name| self.model_annotation(class, &declared.annotations, name);
        let method = Method {
            class,
            name: declared.name,
            descriptor: declared.descriptor,
            signature: Signature::parse(&declared.descriptor).expect("descriptors are checked when they are read"),
            flags: declared.flags,
            origin: self[class].origin,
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
        self.methods.push(method);
        MethodId::at(self.methods.len() - 1)
    }

    /// The annotations of package `hb` mean nothing outside models.
    fn model_annotation<'a>(
        &self,
        class: ClassId,
        annotations: &'a [Annotation],
        name: &str,
    ) -> Option<&'a Annotation> {
        annotations.iter().find(|annotation| self[class].origin == Origin::Stub && annotation.class == name)
    }
}

fn access_mode(annotation: &Annotation) -> Option<AccessMode> {
    use AccessMode::{Opaque, Plain, ReleaseAcquire, Volatile};
    let (_, AnnotationValue::Constant(Constant::Int(value))) = annotation.elements.first()? else { return None };
    [Plain, Opaque, ReleaseAcquire, Volatile].get(*value as usize).copied()
}
