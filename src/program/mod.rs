//! The program under analysis: its classes and their hierarchy, and the resolution of names (JVMS 5.4).
//!
//! Classes and methods appear as they are asked for, so the points-to analysis works on `&mut Program`. What it has
//! asked for stays available through `&Program`, from any thread.
//!
//! [`Program`]'s methods only answer questions. The functions of [`load`], [`define`], [`resolve`] and [`link`] add to it.

pub mod annotations;
mod callers;
pub mod define;
mod guard;
mod index;
mod intrinsic;
pub mod link;
pub mod load;
mod model;
pub mod names;
pub mod operations;
pub mod resolve;
pub mod subtyping;
#[cfg(test)]
mod tests;
pub mod traits;

use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};
use std::sync::Arc;

use rustc_hash::FxHashMap;
use ustr::Ustr;

pub use callers::{Callers, Intent};
pub use guard::{Guard, GuardPath};
pub use intrinsic::{Hint, Intrinsic, Reflect};
pub use link::{AccessMode, Code, Link};
pub use model::*;

use crate::classfile::{Annotation, Flags};
use crate::classpath;
use crate::classpath::ClassPath;
use crate::dense::Id;
use crate::ir::Op;
use crate::results::AssumptionKind;
use traits::TraitsId;

/// The numbers that stand for the offsets of fields in `Unsafe`. A JVM has others, so no report may show these.
pub const FIELD_OFFSETS: std::ops::Range<i64> = 0x6842_0000..0x6942_0000;

/// Why a program cannot be analysed.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    ClassPath(#[from] classpath::Error),
    #[error("{file}: class {class} is damaged: {cause}")]
    Damaged { file: String, class: String, cause: String },
}

/// How many enclosing classes are searched. A damaged class file may claim to enclose itself.
const MOST_NESTING: usize = 16;

/// Decides what a method with no bytecode does, at the moment when it is declared.
pub trait Modeller: Sync {
    /// A native method, or one of the JDK of which only the signature is known.
    fn model_native(&self, program: &mut Program, method: MethodId);

    /// A method that is not there, or cannot be read. The assumption applies unless the traits cover the method.
    fn model_missing(
        &self,
        program: &mut Program,
        method: MethodId,
        traits: Option<TraitsId>,
        assumption: AssumptionKind,
    );
}

/// A class, a member's name and its descriptor.
type MemberKey = (ClassId, Ustr, Ustr);

pub struct Program {
    sources: load::Sources,
    modeller: &'static dyn Modeller,
    pub traits: traits::TraitsTable,
    classes: Vec<Class>,
    methods: Vec<Method>,
    fields: Vec<Field>,
    inputs: Vec<ClassId>,
    class_by_name: FxHashMap<Ustr, ClassId>,
    declared_methods: FxHashMap<MemberKey, MethodId>,
    declared_fields: FxHashMap<MemberKey, FieldId>,
    /// Stand-ins for members that do not resolve, by whether they are static.
    phantom_methods: FxHashMap<(MemberKey, bool), MethodId>,
    phantom_fields: FxHashMap<(MemberKey, bool), FieldId>,
    pub callers: Callers,
    warnings: Vec<String>,
}

impl Program {
    pub fn class(&self, class: ClassId) -> &Class {
        &self.classes[class.index()]
    }

    pub fn method(&self, method: MethodId) -> &Method {
        &self.methods[method.index()]
    }

    pub fn field(&self, field: FieldId) -> &Field {
        &self.fields[field.index()]
    }

    pub fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.classes.len()).map(ClassId::at)
    }

    pub fn field_count(&self) -> usize {
        self.fields.len()
    }

    /// The classes of the inputs, sorted by name. Lambdas are not among them.
    pub fn input_classes(&self) -> &[ClassId] {
        &self.inputs
    }

    /// The methods of those classes that have bytecode, without bridges.
    pub fn own_methods(&self) -> impl Iterator<Item = MethodId> {
        let is_bridge = |method: &Method| method.flags.contains(Flags::BRIDGE);
        let methods = self.inputs.iter().flat_map(|&class| &self[class].methods).copied();
        methods.filter(move |&it| self[it].has_bytecode() && !is_bridge(&self[it]))
    }

    /// Whether there is a class of this name, loaded or not.
    pub fn has_class(&mut self, name: Ustr) -> bool {
        self.class_by_name.contains_key(&name) || self.sources.has(name)
    }

    /// Whether a class of this name is loaded, or is a model that can be.
    pub fn may_have_model(&self, name: Ustr) -> bool {
        self.class_by_name.contains_key(&name) || self.sources.has_model(name)
    }

    pub fn class_path(&self) -> &ClassPath {
        &self.sources.class_path
    }

    /// What the user should hear about the inputs, beyond the class path's own warnings.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// A class that has been loaded already, by internal name or array descriptor.
    pub fn find_class(&self, name: &str) -> Option<ClassId> {
        self.class_by_name.get(&Ustr::from(name)).copied()
    }

    /// Where objects of `class` keep `field`. `None` if they have no such field, which happens only where
    /// [`may_be_subtype`](subtyping::may_be_subtype) had to guess; a read then gives any value.
    pub fn slot_in(&self, class: ClassId, field: FieldId) -> Option<u32> {
        self[field].slot.filter(|&slot| self[class].layout.get(slot as usize) == Some(&field))
    }

    /// `bank.Account.balance`
    pub fn field_name(&self, field: FieldId) -> String {
        format!("{}.{}", self[self[field].class].display_name, self[field].name)
    }

    /// `bank.Account.get`
    pub fn method_name(&self, method: MethodId) -> String {
        format!("{}.{}", self[self[method].class].display_name, self[method].name)
    }

    /// What the report must admit if `method` is reached, and about which class or method.
    pub fn assumption(&self, method: MethodId) -> Option<(AssumptionKind, String)> {
        let assumption = self[method].assumption?;
        let subject = match assumption {
            AssumptionKind::MissingClass | AssumptionKind::DamagedClass => {
                self[self[method].class].display_name.to_string()
            }
            AssumptionKind::UnknownBootstrap => self[method].name.to_string(),
            _ => self.method_name(method),
        };
        Some((assumption, subject))
    }

    /// What [`link::install`] has stored; `None` also if nothing has needed the method.
    pub fn linked_code(&self, method: MethodId) -> Option<&Arc<Code>> {
        self[method].code.as_ref()
    }

    /// Those of a method of the inputs and of its lambdas' classes, whether it is linked or not.
    pub fn operations(&self, method: MethodId) -> impl Iterator<Item = &Op> {
        let lowered = match &self[method].implementation {
            Implementation::Lowered(lowered) => Some(&**lowered),
            _ => None,
        };
        let lambdas = lowered.into_iter().flat_map(|it| &it.classes).flat_map(|class| &class.bodies);
        let own = lowered.map(|it| &it.body).or(self.linked_code(method).map(|code| &code.body));
        own.into_iter().chain(lambdas).flat_map(|body| &body.instrs).map(|instr| &instr.op)
    }

    pub fn declared_method(&self, class: ClassId, name: Ustr, descriptor: Ustr) -> Option<MethodId> {
        self.declared_methods.get(&(class, name, descriptor)).copied()
    }

    /// Whether every object of class `sub` is an instance of `sup`.
    pub fn is_subtype(&self, sub: ClassId, sup: ClassId) -> bool {
        let (sub, sup) = subtyping::strip_dimensions(self, sub, sup);
        self[sub].supertypes.binary_search(&sup).is_ok()
    }

    pub fn is_throwable(&self, class: ClassId) -> bool {
        self[class].lineage.iter().rev().nth(1).is_some_and(|&root| self[root].name == names::THROWABLE)
    }

    /// Whether the class is, or inherits from, a class other than `Object` whose code the analysis lacks.
    pub fn extends_library_class(&self, class: ClassId) -> bool {
        self[class].lineage.iter().any(|&ancestor| ancestor != ClassId::OBJECT && !self[ancestor].origin.is_user())
    }

    /// The class, then those that it is written in.
    pub fn nesting(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        std::iter::successors(Some(class), |&inner| self.find_class(&self[inner].enclosing_class?)).take(MOST_NESTING)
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

    /// The classes whose instances the driver shares between threads.
    pub fn shared_classes(&self) -> &BTreeMap<ClassId, Intent> {
        &self.callers.shared
    }

    /// The class whose methods call the public API, in a run with `--library`.
    pub fn library_users(&self) -> Option<ClassId> {
        self.callers.users
    }

    /// Whether this is the method that sets a library's public static fields and then starts its users.
    pub fn starts_library_users(&self, method: MethodId) -> bool {
        self.callers.users_start == Some(method)
    }

    /// Whether this is the method that makes the beans, and then lets requests in.
    pub fn starts_container(&self, method: MethodId) -> bool {
        self.callers.container_start == Some(method)
    }

    /// A phrase for the threads whose handles are of this class, if the driver starts them.
    pub fn thread_role(&self, handle: ClassId) -> Option<&str> {
        self.callers.roles.get(&handle).map(String::as_str)
    }

    /// The locks that `GuardedBy` names for a field.
    pub fn field_guards(&self, field: FieldId) -> Vec<Guard> {
        guard::of_field(self, field)
    }

    /// The guards among the annotations of a member of `class`.
    pub fn guards(&self, class: ClassId, annotations: &[Annotation]) -> Vec<Guard> {
        guard::of_member(self, class, annotations)
    }
}

impl Index<ClassId> for Program {
    type Output = Class;

    fn index(&self, class: ClassId) -> &Class {
        self.class(class)
    }
}

impl Index<MethodId> for Program {
    type Output = Method;

    fn index(&self, method: MethodId) -> &Method {
        self.method(method)
    }
}

impl Index<FieldId> for Program {
    type Output = Field;

    fn index(&self, field: FieldId) -> &Field {
        self.field(field)
    }
}

impl IndexMut<ClassId> for Program {
    fn index_mut(&mut self, class: ClassId) -> &mut Class {
        &mut self.classes[class.index()]
    }
}

impl IndexMut<MethodId> for Program {
    fn index_mut(&mut self, method: MethodId) -> &mut Method {
        &mut self.methods[method.index()]
    }
}

impl IndexMut<FieldId> for Program {
    fn index_mut(&mut self, field: FieldId) -> &mut Field {
        &mut self.fields[field.index()]
    }
}
