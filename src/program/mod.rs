//! The program under analysis: hierarchy, resolution and dispatch (JVMS 5.4), and the models of the JDK.
//!
//! Classes and methods appear as they are asked for, so the points-to analysis works on `&mut Program`. What it has
//! asked for stays available through `&Program`, from any thread.
//!
//! Later layers know only IR and [`Intrinsic`]s. Whatever has no bytecode, such as a native method, `clone` or a
//! reflective call, gets a body from `synth`.

pub mod annotations;
mod define;
mod dispatch;
mod driver;
mod entry;
mod generated;
mod guard;
mod index;
mod intrinsic;
mod link;
mod load;
mod model;
mod named;
mod names;
mod reflection;
mod resolve;
mod stand_in;
mod subtyping;
mod synth;
#[cfg(test)]
pub(crate) mod tests;
mod traits;
mod varargs;

use std::ops::Index;

use rustc_hash::FxHashMap;
use ustr::Ustr;

pub use driver::Entrances;
pub use guard::{Guard, GuardPath};
pub use intrinsic::{Intrinsic, Reflect};
pub use link::{AccessMode, Code, Link};
pub use model::*;
pub use reflection::Wanted;

use crate::classfile::Flags;
use crate::classpath::{self, ClassPath};
use crate::dense::Id;
use crate::results::AssumptionKind;

/// The numbers that stand for the offsets of fields in `Unsafe`. A JVM has others, so no report may show these.
pub const FIELD_OFFSETS: std::ops::Range<i64> = 0x6842_0000..0x6942_0000;

/// Why a program cannot be analysed.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    ClassPath(#[from] classpath::Error),
    #[error("{file}: class {class} is damaged: {cause}")]
    Damaged { file: String, class: String, cause: String },
    #[error("{0}")]
    MainClass(String),
}

/// A class, a member's name and its descriptor.
type MemberKey = (ClassId, Ustr, Ustr);

pub struct Program {
    sources: load::Sources,
    traits: traits::TraitsTable,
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
    /// Methods made for one receiver class. Resolution never finds them.
    specialized_methods: FxHashMap<(ClassId, MethodId), MethodId>,
    dispatchers: FxHashMap<MethodId, MethodId>,
    /// What each synthetic class of `reflection` gives access to.
    accessors: FxHashMap<ClassId, reflection::Accessor>,
    dispatched: FxHashMap<(ClassId, MethodId), Option<MethodId>>,
    named: named::Named,
    generated: generated::Generated,
    driver: driver::Driver,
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
    /// [`may_be_subtype`](Self::may_be_subtype) had to guess; a read then gives any value.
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
