//! Resolves the fields and methods that instructions name (JVMS 5.4.3). Resolution never fails: what cannot be found
//! gets a phantom that behaves like code outside the analysis.

use ustr::Ustr;

use super::model::Implementation;
use super::{ClassId, FieldId, MethodId, Origin, Program, names};
use crate::classfile::{self, FieldRef, Flags, MethodRef};
use crate::results::AssumptionKind;

impl Program {
    pub fn declared_method(&self, class: ClassId, name: Ustr, descriptor: Ustr) -> Option<MethodId> {
        self.declared_methods.get(&(class, name, descriptor)).copied()
    }

    pub fn resolve_field(&mut self, reference: FieldRef, is_static: bool) -> FieldId {
        let FieldRef { class, name, descriptor } = reference;
        let class = self.class_named(class);
        if let Some(field) = self.find_field(class, name, descriptor).filter(|&it| self[it].is_static() == is_static) {
            return field;
        }
        let holder = self[class].missing_supertype.unwrap_or(class);
        let key = ((holder, name, descriptor), is_static);
        if let Some(&phantom) = self.phantom_fields.get(&key) {
            return phantom;
        }
        let declared = classfile::Field { name, descriptor, flags: phantom_flags(is_static), ..Default::default() };
        let phantom = self.add_field(holder, &declared, true);
        self.phantom_fields.insert(key, phantom);
        phantom
    }

    /// Each class is searched before its interfaces, and those before its superclass.
    fn find_field(&self, class: ClassId, name: Ustr, descriptor: Ustr) -> Option<FieldId> {
        let declared = |holder: ClassId| self.declared_fields.get(&(holder, name, descriptor)).copied();
        self[class].lineage.iter().find_map(|&ancestor| {
            let inherited = self[ancestor].interfaces.iter().flat_map(|&it| self[it].supertypes.iter().rev());
            declared(ancestor).or_else(|| inherited.copied().filter(|&it| it != ClassId::OBJECT).find_map(declared))
        })
    }

    pub fn resolve_method(&mut self, reference: MethodRef, is_static: bool) -> MethodId {
        let MethodRef { class, name, descriptor } = reference;
        let class = self.class_named(class);
        let found = if name == names::CONSTRUCTOR {
            self.declared_method(class, name, descriptor)
        } else {
            self.find_method(class, name, descriptor, |_| true).or_else(|| {
                // An abstract method is a worse answer than one that a missing superclass may have.
                let may_inherit = !self[class].is_interface() && self[class].missing_supertype.is_some();
                self.interface_methods(class, name, descriptor).next().filter(|_| !may_inherit)
            })
        };
        match found.filter(|&method| self[method].is_static() == is_static) {
            Some(method) => method,
            None => self.phantom_method(class, name, descriptor, is_static),
        }
    }

    /// The first method that `accepts` in the class's lineage, else the most specific default of an interface.
    ///
    /// A model need not repeat what it inherits from another model, even where the real class overrides it.
    pub(super) fn find_method(
        &self,
        class: ClassId,
        name: Ustr,
        descriptor: Ustr,
        accepts: impl Fn(MethodId) -> bool,
    ) -> Option<MethodId> {
        let declared = |&holder: &ClassId| self.declared_method(holder, name, descriptor);
        let mut candidates = self[class].lineage.iter().filter_map(declared).filter(|&method| accepts(method));
        let interface_default = || self.interface_methods(class, name, descriptor).find(|&it| !self[it].is_abstract());
        let Some(first) = candidates.next() else { return interface_default() };

        let is_unmodelled = self[first].is_default() && !self[first].is_static();
        let is_model = |&method: &MethodId| self[method].has_bytecode() && self[method].class != ClassId::OBJECT;
        let mut passed = self[class].lineage.iter().take_while(|&&holder| holder != self[first].class);
        let is_stub = |holder: ClassId| self[holder].origin == Origin::Stub && !self[holder].is_unknown();
        if is_unmodelled && (is_stub(self[first].class) || passed.any(|&holder| is_stub(holder))) {
            let from_interface = || interface_default().filter(is_model).filter(|&it| self[it].origin == Origin::Stub);
            return candidates.find(is_model).or_else(from_interface).or(Some(first));
        }
        Some(first)
    }

    /// The maximally specific methods of the class's superinterfaces.
    fn interface_methods(&self, class: ClassId, name: Ustr, descriptor: Ustr) -> impl Iterator<Item = MethodId> {
        let all: Vec<MethodId> = (self[class].supertypes.iter())
            .filter(|&&supertype| self[supertype].is_interface())
            .filter_map(|&interface| self.declared_method(interface, name, descriptor))
            .filter(|&method| !self[method].is_static() && !self[method].flags.contains(Flags::PRIVATE))
            .collect();
        let is_overridden = |method: MethodId| {
            all.iter().any(|&other| other != method && self.is_subtype(self[other].class, self[method].class))
        };
        all.iter().copied().filter(|&method| !is_overridden(method)).collect::<Vec<_>>().into_iter()
    }

    pub(super) fn phantom_method(&mut self, class: ClassId, name: Ustr, descriptor: Ustr, is_static: bool) -> MethodId {
        let holder = self[class].missing_supertype.unwrap_or(class);
        let key = ((holder, name, descriptor), is_static);
        if let Some(&phantom) = self.phantom_methods.get(&key) {
            return phantom;
        }
        let exceptions = vec![names::EXCEPTION.into()];
        let flags = phantom_flags(is_static);
        let declared = classfile::Method { name, descriptor, flags, exceptions, ..Default::default() };
        let phantom = self.add_method(holder, &declared, Implementation::Abstract);
        let assumption = match &self[holder] {
            class if class.damage.is_some() => AssumptionKind::DamagedClass,
            class if class.name == names::DYNAMIC => AssumptionKind::UnknownBootstrap,
            class if class.origin == Origin::Missing => AssumptionKind::MissingClass,
            class if class.origin.is_user() => AssumptionKind::MissingMember,
            _ => AssumptionKind::UnmodelledMethod,
        };
        self.give_default(phantom, self[holder].traits, assumption);
        self.phantom_methods.insert(key, phantom);
        phantom
    }
}

fn phantom_flags(is_static: bool) -> Flags {
    if is_static { Flags::PUBLIC | Flags::STATIC } else { Flags::PUBLIC }
}
