//! What a method with no code may do with one argument, going by the parameter's type. If it keeps the argument, any
//! later call of the host may do the same again: that is how a wrapper shares what it wraps.

use ustr::Ustr;

use super::behaviour;
use super::behaviour::Inspection;
use super::default::{CALLBACKS, KEPT, kept_or_any};
use crate::classfile::{FieldRef, Flags, InvokeKind, Type};
use crate::ir::{Kind, Op, Var};
use crate::models::convert::object;
use crate::models::emitter::{Emitter, THIS};
use crate::program::{ClassId, Method, Origin, load, names};

const STATE: &str = "hb$state";
const FORMATTER: &str = "java/util/Formatter";

/// The types for which `Arguments.java` has methods, and whether those serve subtypes too. They do not where the
/// subtypes are often passed for another purpose, as a `Path` is an `Iterable` and a `StringBuilder` an `Appendable`.
const PROTOCOLS: [(&str, bool); 13] = [
    (names::PRINT_STREAM, true),
    ("java/io/PrintWriter", true),
    ("java/io/OutputStream", true),
    ("java/io/InputStream", true),
    ("java/io/Writer", true),
    ("java/io/Reader", true),
    (names::APPENDABLE, false),
    ("java/lang/Readable", false),
    ("java/lang/Iterable", false),
    ("java/util/Collection", true),
    ("java/util/Map", true),
    ("java/util/Iterator", true),
    ("java/util/Enumeration", true),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Writing {
    None,
    /// The state of an object, such as the position of a buffer, but no contents and no array.
    State,
    All,
}

#[derive(Clone, Copy)]
pub struct Use {
    pub keeps: bool,
    pub writing: Writing,
    pub inspection: Inspection,
    /// Of a method with no traits. Most of a large program's objects reach one, so it stops at a collection's elements
    /// and only calls back what it keeps.
    pub is_conservative: bool,
}

impl Use {
    pub const READ: Self =
        Self { keeps: false, writing: Writing::None, inspection: Inspection::None, is_conservative: false };
}

pub fn needs_host(e: &mut Emitter, usage: Use, ty: Type) -> bool {
    let Type::Ref(name) = ty else { return false };
    let in_elements = |e: &mut Emitter| Type::element_of(&name).is_some_and(|it| needs_host(e, usage, it));
    usage.keeps && name != names::STRING || may_be_called_back(e, name) || in_elements(e)
}

/// Whether a parameter's type announces methods for the callee to call.
fn may_be_called_back(e: &mut Emitter, ty: Ustr) -> bool {
    let class = load::class_named(e.program, ty);
    !(class == ClassId::OBJECT
        || ty == names::CHAR_SEQUENCE
        || e.program[class].flags.contains(Flags::FINAL)
        || behaviour::has_contents(e.program, class)
        || e.program.is_throwable(class))
}

/// A missing framework makes instances of the classes that it is given.
fn may_serve_classes(method: &Method) -> bool {
    method.origin == Origin::Missing && !method.returns_logger()
}

pub fn apply(e: &mut Emitter, usage: Use, host: Option<Var>, value: Var, ty: Type) {
    let Type::Ref(name) = ty else { return };
    if name == names::STRING {
        return;
    }
    let class = load::class_named(e.program, name);
    let keeper = host.filter(|_| usage.keeps);
    e.when_not_null(value, |e| {
        if let Some(keeper) = keeper {
            e.put(e.object_field(KEPT), keeper, value);
            // A buffer's own methods reach what it keeps, through its contents.
            if !usage.is_conservative && !behaviour::has_contents(e.program, e.method().class) {
                keep_for_later(e, usage.writing, keeper, value, ty);
            }
        }
        if let Some(element) = e.program[class].element() {
            return use_array(e, usage, host, value, element);
        }
        if let Some(host) = host.filter(|_| name == names::CLASS && may_serve_classes(e.method())) {
            e.call(
                InvokeKind::Static,
                names::MIRROR,
                "serve",
                "(Ljava/lang/Class;Ljava/lang/Object;)V",
                &[value, host],
            );
        }
        if let Some(protocol) = protocol_of(e, class) {
            follow_protocol(e, usage, value, protocol);
        } else if behaviour::has_state(e.program, class) && name != names::CHAR_SEQUENCE {
            access_state(e, value, usage.writing != Writing::None);
        }
        if behaviour::has_contents(e.program, class) {
            access_contents(e, value, usage.writing == Writing::All);
        }
        if name == names::CHAR_SEQUENCE {
            e.maybe(|e| inspect(e, Inspection::Print, value));
            e.call_on_object("hb$callBackSelf", "()V", &[value]);
        } else if name == names::THROWABLE && usage.inspection == Inspection::Print {
            inspect(e, Inspection::Print, value);
        } else if class == ClassId::OBJECT {
            inspect(e, usage.inspection, value);
        } else if let Some(host) = host.filter(|_| may_be_called_back(e, name)) {
            if let Some(keeper) = keeper {
                e.put(e.object_field(CALLBACKS), keeper, value);
            }
            e.call_on_object("hb$callBack", "(Ljava/lang/Object;)V", &[value, host]);
        }
    });
}

/// Makes later calls of the keeper use the value.
pub fn keep_for_later(e: &mut Emitter, writing: Writing, keeper: Var, value: Var, ty: Type) {
    let Type::Ref(name) = ty else { return };
    let class = load::class_named(e.program, name);
    let (method, parameter) = match (protocol_of(e, class), e.program[class].element()) {
        (Some(protocol), _) => ("later", protocol),
        _ if name == names::CHAR_SEQUENCE => ("later", names::CHAR_SEQUENCE),
        (_, Some(Type::Ref(_))) => return,
        (_, Some(_)) if writing == Writing::All => ("writeElementsLater", names::OBJECT),
        (_, Some(_)) => ("readElementsLater", names::OBJECT),
        _ if !behaviour::has_state(e.program, class) => return,
        _ if writing == Writing::None => ("readStateLater", names::OBJECT),
        _ => ("writeStateLater", names::OBJECT),
    };
    let later = e.call_static(names::ARGUMENTS, method, &format!("(L{parameter};)L{};", names::LATER), &[value]);
    e.put(e.object_field(CALLBACKS), keeper, later);
}

fn protocol_of(e: &mut Emitter, class: ClassId) -> Option<&'static str> {
    let fits = |&(name, serves_subtypes): &(&str, bool)| {
        let protocol = e.program.find_class(name);
        protocol.is_some_and(|protocol| class == protocol || serves_subtypes && e.program.is_subtype(class, protocol))
    };
    PROTOCOLS.into_iter().find(fits).map(|(name, _)| name)
}

fn follow_protocol(e: &mut Emitter, usage: Use, value: Var, protocol: &str) {
    let has_elements = ["java/lang/Iterable", "java/util/Collection"].contains(&protocol);
    if has_elements && !usage.is_conservative && usage.inspection != Inspection::None {
        let element = e.call_static(names::ARGUMENTS, "element", "(Ljava/lang/Iterable;)Ljava/lang/Object;", &[value]);
        apply(e, usage, None, element, object());
    } else {
        e.call(InvokeKind::Static, names::ARGUMENTS, "use", &format!("(L{protocol};)V"), &[value]);
    }
}

fn use_array(e: &mut Emitter, usage: Use, host: Option<Var>, array: Var, element: Type) {
    e.repeat(|e| {
        e.at_any_index(array, |e, index| {
            let value = e.load(element, array, index);
            apply(e, usage, host, value, element);
            // A scattering read fills each buffer of its array, and leaves the array alone.
            let holds_buffers = matches!(element, Type::Ref(name) if name == "java/nio/ByteBuffer");
            if usage.writing == Writing::All && !holds_buffers {
                let value = kept_or_any(e, host, element);
                e.store(element, array, index, value);
            }
        });
    });
}

fn inspect(e: &mut Emitter, inspection: Inspection, value: Var) {
    let print = |e: &mut Emitter| e.call_on_object("toString", "()Ljava/lang/String;", &[value]);
    match inspection {
        Inspection::None => {}
        Inspection::Any => e.call_on_object("hb$inspect", "()V", &[value]),
        Inspection::Print => print(e),
        Inspection::Format => {
            e.maybe(print);
            e.maybe(|e| e.call_on_object("hashCode", "()I", &[value]));
            e.when_instance(value, "java/lang/Number".into(), |e, number| {
                e.call_on_object("hb$callBackSelf", "()V", &[number]);
            });
            e.when_instance(value, "java/util/Formattable".into(), |e, formattable| {
                let is_own = e.program[e.method().class].name == FORMATTER;
                let formatter = if is_own { THIS } else { e.any_value(Type::Ref(FORMATTER.into())) };
                let [flags, width, precision] = [(); 3].map(|()| e.any_value(Type::Int));
                let args = [formattable, formatter, flags, width, precision];
                e.call(
                    InvokeKind::Interface,
                    "java/util/Formattable",
                    "formatTo",
                    "(Ljava/util/Formatter;III)V",
                    &args,
                );
            });
        }
    }
}

pub fn access_state(e: &mut Emitter, object: Var, writes: bool) {
    let state = e.object_field(STATE);
    if writes {
        let zero = e.int(0);
        e.put(state, object, zero);
    } else {
        e.get(state, object);
    }
}

/// The buffer's own contents are accessed here, where the way to the buffer is still known.
pub fn access_contents(e: &mut Emitter, buffer: Var, writes: bool) {
    let field = FieldRef { class: "java/nio/Buffer".into(), name: "hb$contents".into(), descriptor: "I".into() };
    if writes {
        let value = e.int(0);
        e.effect(Op::PutField { field, object: buffer, value });
    } else {
        e.value(Kind::Int, Op::GetField { field, object: buffer });
    }
    let method = if writes { "writeShared" } else { "readShared" };
    e.call(InvokeKind::Static, names::CONTENTS, method, "(Ljava/lang/Object;)V", &[buffer]);
}
