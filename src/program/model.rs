//! What is known of a class, a method and a field.

use std::sync::Arc;

use ustr::Ustr;

use super::traits::TraitsId;
use super::{AccessMode, Code, Intrinsic, names};
use crate::classfile::{Annotation, ClassFile, Constant, Flags, Signature, Type};
use crate::dense::dense_id;
use crate::ir::{Body, Lowered};
use crate::results::AssumptionKind;

dense_id!(ClassId);
dense_id!(MethodId);
dense_id!(FieldId);

impl ClassId {
    pub const OBJECT: Self = Self(0);
}

/// Where a class, or a method's code, comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Origin {
    Input,
    Dependency,
    /// A model, written in Java or synthesized.
    Stub,
    /// Part of the JDK, of which only the signatures are known.
    Jdk,
    Missing,
}

impl Origin {
    /// Whether this is the program's own bytecode, not a model of something else.
    pub fn is_user(self) -> bool {
        matches!(self, Self::Input | Self::Dependency)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ClassKind {
    /// A class or an interface.
    Plain,
    Array {
        element: Type,
    },
    /// Stands for objects of any subtype of `of` that code outside the analysis made. One abstract object of such a
    /// class may be many objects, and gains nothing from a heap context.
    Unknown {
        of: ClassId,
    },
}

#[derive(Debug)]
pub struct Class {
    /// The internal name, or an array's descriptor.
    pub name: Ustr,
    /// `a.Outer$Inner` or `int[]`. An unknown class goes by the type that it stands for.
    pub display_name: Ustr,
    pub origin: Origin,
    pub kind: ClassKind,
    pub flags: Flags,
    /// No class file declares it. A lambda's class has the origin of the class that it is written in.
    pub is_synthetic: bool,
    /// It is or extends a model of a library's class, which may lack members that the real class has.
    pub is_partial: bool,
    /// `bank/Account.java`, if the class file says.
    pub source_path: Option<Ustr>,
    pub enclosing_class: Option<Ustr>,
    pub annotations: Vec<Annotation>,
    pub superclass: Option<ClassId>,
    pub interfaces: Vec<ClassId>,
    /// The class of an array's elements, unless they are primitive.
    pub element_class: Option<ClassId>,
    pub fields: Vec<FieldId>,
    pub methods: Vec<MethodId>,
    /// The instance fields, inherited ones first, indexed by [`Field::slot`].
    pub layout: Vec<FieldId>,
    /// This class's own `<clinit>`.
    pub initializer: Option<MethodId>,
    /// Why the class file could not be used. Such a class counts as missing.
    pub damage: Option<String>,
    /// The class and its superclasses, in the order in which methods are looked up.
    pub lineage: Vec<ClassId>,
    /// Sorted; the class itself is among them.
    pub supertypes: Vec<ClassId>,
    /// The types that a model inherits code from, and that the real class may lack.
    pub borrowed: Vec<ClassId>,
    /// The interface of which this model stands for every implementation in a library.
    pub stands_for: Option<ClassId>,
    /// How the names of a library's types start, if this is the class of a facade's objects, which have no real type.
    pub passes_for: Vec<&'static str>,
    /// The first missing supertype; a superclass if there is one.
    pub missing_supertype: Option<ClassId>,
    pub traits: Option<TraitsId>,
}

impl Class {
    pub fn is_interface(&self) -> bool {
        self.flags.contains(Flags::INTERFACE)
    }

    /// Whether it can have instances of its own.
    pub fn is_concrete(&self) -> bool {
        !self.is_interface() && !self.flags.contains(Flags::ABSTRACT)
    }

    pub fn is_array(&self) -> bool {
        self.element().is_some()
    }

    pub fn element(&self) -> Option<Type> {
        match self.kind {
            ClassKind::Array { element } => Some(element),
            _ => None,
        }
    }

    pub fn is_unknown(&self) -> bool {
        matches!(self.kind, ClassKind::Unknown { .. })
    }

    /// Whether it exists only for the models' sake.
    pub fn is_model_helper(&self) -> bool {
        self.origin == Origin::Stub && self.name.starts_with("hb/")
    }

    /// Whether two allocations in a model may be one object on a JVM, which interns strings and caches boxes.
    pub fn may_share_instances(&self) -> bool {
        const CACHED: [&str; 7] = ["String", "Boolean", "Byte", "Character", "Short", "Integer", "Long"];
        self.is_unknown() || self.name.strip_prefix("java/lang/").is_some_and(|simple| CACHED.contains(&simple))
    }
}

/// What a method of the models is for, where that decides its contexts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Plain,
    /// It makes the calls of one method for all the sites that have too many callees.
    Dispatcher,
    /// It calls what one class overrides, as code with no model may.
    Callback,
    /// It may call much of the program: all that its receiver has kept, or all that generated code can name.
    Hub,
    /// It calls one method, or makes an object of one class, for reflection.
    Reflection,
}

#[derive(Debug)]
pub struct Method {
    pub class: ClassId,
    pub name: Ustr,
    pub descriptor: Ustr,
    pub signature: Signature,
    pub flags: Flags,
    /// Where its code comes from. A synthesized method of an input class, such as its `clone`, is not `Input`.
    pub origin: Origin,
    /// The `throws` clause.
    pub exceptions: Vec<Ustr>,
    pub annotations: Vec<Annotation>,
    pub intrinsic: Option<Intrinsic>,
    /// Final once the method is linked.
    pub assumption: Option<AssumptionKind>,
    /// To be analysed for each call site, not only for each receiver.
    pub is_per_call: bool,
    /// Not to be analysed for each receiver.
    pub merges_receivers: bool,
    pub role: Role,
    /// Its read and its write of one location are one read-modify-write.
    pub is_atomic: bool,
    /// The strengths of its reads and of its writes, where they override the fields' own.
    pub modes: Option<(AccessMode, AccessMode)>,
    pub implementation: Implementation,
    pub(super) code: Option<Arc<Code>>,
}

impl Method {
    pub fn is_static(&self) -> bool {
        self.flags.contains(Flags::STATIC)
    }

    pub fn is_synchronized(&self) -> bool {
        self.flags.contains(Flags::SYNCHRONIZED)
    }

    pub fn is_constructor(&self) -> bool {
        self.name == names::CONSTRUCTOR
    }

    pub fn is_initializer(&self) -> bool {
        self.name == names::INITIALIZER
    }

    pub fn is_abstract(&self) -> bool {
        matches!(self.implementation, Implementation::Abstract)
    }

    /// Such a method takes a class only to name the logger after it.
    pub fn returns_logger(&self) -> bool {
        matches!(self.signature.result, Some(Type::Ref(name)) if name.ends_with("Logger") || name.ends_with("/Log"))
    }

    /// Whether it has bytecode, as a model or as part of the program.
    pub fn has_bytecode(&self) -> bool {
        use Implementation::{Bytecode, Linked, Lowered};
        matches!(self.implementation, Bytecode { .. } | Lowered(_) | Linked)
    }

    /// Whether its body follows from its signature and its class's traits alone.
    pub fn is_default(&self) -> bool {
        matches!(self.implementation, Implementation::Default(_))
    }

    /// That of a method of the inputs, or of any that is linked.
    pub fn body(&self) -> Option<&Body> {
        match &self.implementation {
            Implementation::Lowered(lowered) => Some(&lowered.body),
            _ => self.code.as_ref().map(|code| &code.body),
        }
    }
}

/// Where a method's body will come from.
#[derive(Debug)]
pub enum Implementation {
    Abstract,
    Intrinsic,
    Bytecode {
        file: Arc<ClassFile>,
        index: usize,
    },
    Lowered(Box<Lowered>),
    /// It had bytecode, which is in [`Method::code`] now.
    Linked,
    /// It follows from the signature and the traits; with no traits, it is the worst case.
    Default(Option<TraitsId>),
    /// The models have a recipe for it.
    Synthesized,
}

#[derive(Debug)]
pub struct Field {
    pub class: ClassId,
    pub name: Ustr,
    pub descriptor: Ustr,
    pub ty: Type,
    pub flags: Flags,
    /// What a static field holds before its class's initializer runs.
    pub constant_value: Option<Constant>,
    pub annotations: Vec<Annotation>,
    /// Its position in [`Class::layout`]. Static fields and those that do not resolve have none.
    pub slot: Option<u32>,
    /// Zero if it has no slot, or if its objects have too many fields.
    pub bit: FieldMask,
    /// Code outside the analysis sets it, so a read gives any value: for a reference, an object of
    /// [`unknown_of`](super::subtyping::unknown_of), or null unless the field is final.
    pub is_opaque: bool,
    /// It stands for many slots: writes accumulate, and a read never gives the default.
    pub is_summary: bool,
    /// No race is reported on it, and it orders nothing.
    pub is_quiet: bool,
    /// A race on it has its effects, but is no finding.
    pub is_unreported: bool,
    /// A summary of which each thread has its own. Such a field is a summary and quiet too.
    pub is_per_thread: bool,
    /// What a thread reads from it is an object that no other instance of that thread reads from it.
    pub is_own: bool,
    /// No two reads of it on one object give the same number.
    pub is_distinct: bool,
    /// A model that reads it learns only whether that read races.
    pub is_witness: bool,
    /// It leads from a view to its lock, or back.
    pub is_same_lock: bool,
}

/// One bit for each of an object's first fields.
pub type FieldMask = u64;

/// The bits that final fields get.
pub const FINAL_FIELDS: FieldMask = (1 << 28) - 1;

impl Field {
    pub fn is_static(&self) -> bool {
        self.flags.contains(Flags::STATIC)
    }

    pub fn is_final(&self) -> bool {
        self.flags.contains(Flags::FINAL)
    }

    /// Whether a compiler has made it, for an outer instance or a captured variable.
    pub fn is_capture(&self) -> bool {
        self.is_final() && self.flags.contains(Flags::SYNTHETIC) && matches!(self.ty, Type::Ref(_))
    }

    pub fn is_volatile(&self) -> bool {
        self.flags.contains(Flags::VOLATILE)
    }
}
