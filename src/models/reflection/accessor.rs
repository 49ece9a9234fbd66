//! Which methods an accessor implements, and the small ones among them. `Mirror.java` documents a mirror's.

use super::operation::Operation;
use super::{Accessor, Target, access, invoke, serial};
use crate::classfile::{Constant, Flags, InvokeKind, Type};
use crate::ir::{Kind, Op, Var};
use crate::models::emitter::Emitter;
use crate::models::{convert, generated};
use crate::program::{ClassId, FieldId, MethodId, Origin, Program, names};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum AccessorMethod {
    Access(Accessor, Operation),
    InvokeWithArray(MethodId),
    InvokeWithArguments(MethodId),
    Offset(FieldId),
    Constant(Constant),
    Initialize(ClassId),
    UnknownInstance(ClassId),
    Mock(ClassId),
    Allocate(ClassId),
    Instantiate(ClassId),
    Deserialize(ClassId),
    /// With elements of this type.
    NewArray(Type),
    EnumConstants(ClassId),
}

impl AccessorMethod {
    pub fn named(program: &Program, accessor: Accessor, name: &str) -> Option<Self> {
        let literal = |class: ClassId| Self::Constant(Constant::Class(program[class].name));
        Some(match (accessor.target, name) {
            (Target::Class(class), _) => return Self::of_mirror(program, class, name),
            (Target::Field(field), "offset") => Self::Offset(field),
            (Target::Field(field), "getName") => Self::Constant(Constant::String(program[field].name)),
            (Target::Field(field), "getDeclaringClass") => literal(program[field].class),
            (Target::Field(field), "getType") => match program[field].ty {
                Type::Ref(class) => Self::Constant(Constant::Class(class)),
                _ => return None,
            },
            (Target::Field(_) | Target::Elements(_), _) => {
                Self::Access(accessor, Operation::named(&accessor.kind, name)?)
            }
            (Target::Method(method), "getName") if !program[method].is_constructor() => {
                Self::Constant(Constant::String(program[method].name))
            }
            (Target::Method(method), "getDeclaringClass") => literal(program[method].class),
            (Target::Method(method), "invoke" | "invokeExact") if accessor.kind == names::METHOD_HANDLE => {
                Self::InvokeWithArguments(method)
            }
            (Target::Method(method), "invoke" | "newInstance" | "hb$newInstanceAs") => Self::InvokeWithArray(method),
            (Target::Method(_), _) => return None,
        })
    }

    fn of_mirror(program: &Program, id: ClassId, name: &str) -> Option<Self> {
        let class = &program[id];
        let literal_or_null = |class: Option<ClassId>| {
            Self::Constant(class.map_or(Constant::Null, |it| Constant::Class(program[it].name)))
        };
        Some(match name {
            "initialize" | "initializeAs" => Self::Initialize(id),
            "unknownInstance" => Self::UnknownInstance(id),
            "handler" if class.origin.is_user() && class.missing_supertype.is_some() => Self::Instantiate(id),
            "mock" if !class.is_array() => Self::Mock(id),
            "allocate" | "allocateAs" => Self::Allocate(id),
            "instantiate" | "instantiateAs" => Self::Instantiate(id),
            "deserialize" => Self::Deserialize(id),
            // Arrays of arrays would have no end, so deeper ones are guessed from their cast.
            "newArray" if !class.name.starts_with("[[") => Self::NewArray(Type::Ref(class.name)),
            "blankInstance" if class.element_class != Some(ClassId::OBJECT) => Self::NewArray(class.element()?),
            "enumConstants" => Self::EnumConstants(id),
            "superclass" if class.is_interface() => literal_or_null(None),
            // A model's superclass need not be the real one, and a missing class's is not known.
            "superclass" if class.origin.is_user() || id == ClassId::OBJECT => literal_or_null(class.superclass),
            "componentType" if class.is_array() == class.element_class.is_some() => {
                literal_or_null(class.element_class)
            }
            _ => return None,
        })
    }

    pub fn emit(self, e: &mut Emitter) {
        let result = match self {
            Self::Access(accessor, operation) => return access::emit(e, accessor, operation.action),
            Self::InvokeWithArray(target) => return invoke::with_array(e, target),
            Self::InvokeWithArguments(target) => return invoke::with_arguments(e, target),
            Self::Deserialize(class) => return serial::deserialize(e, class),
            Self::Initialize(class) => {
                e.initialize(class);
                return convert::return_converted(e, None);
            }
            Self::Allocate(class) | Self::Instantiate(class) if !e.program[class].is_concrete() => {
                return e.unreachable();
            }
            Self::Offset(field) => access::offset(e, field),
            Self::Constant(constant) => e.constant(constant),
            Self::UnknownInstance(class) => e.any_value(Type::Ref(e.program[class].name)),
            Self::Mock(class) => {
                let mock = generated::mock_of(e.program, class);
                e.allocate(mock)
            }
            Self::Allocate(class) => e.allocate(class),
            Self::Instantiate(class) => {
                let constructor = e.program.declared_method(class, names::CONSTRUCTOR.into(), "()V".into());
                if constructor.is_none() && e.program[class].origin != Origin::Missing {
                    return e.unreachable();
                }
                let name = e.program[class].name;
                e.construct(&name, "()V", &[])
            }
            Self::NewArray(element) => {
                e.value(Kind::Ref, Op::NewArray { class: element.array(), length: e.params()[1] })
            }
            Self::EnumConstants(class) => enum_constants(e, class).unwrap_or_else(|| e.null()),
        };
        e.ret(Some(result));
    }
}

/// Calls `values()`, if the class is an enum.
pub fn enum_constants(e: &mut Emitter, class: ClassId) -> Option<Var> {
    let descriptor = format!("(){}", Type::Ref(e.program[class].name).array());
    let values = e.program.declared_method(class, "values".into(), descriptor.into())?;
    let is_enum = e.program[class].flags.contains(Flags::ENUM) && e.program[values].is_static();
    if is_enum { e.call_method(InvokeKind::Static, values, &[]) } else { None }
}
