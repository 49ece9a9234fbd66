//! What serialization does to the fields of one class, and which of its methods it calls.

use super::accessor::enum_constants;
use crate::classfile::{Constant, Flags, InvokeKind, Type};
use crate::ir::Var;
use crate::models::convert::object;
use crate::models::emitter::{Emitter, THIS};
use crate::program::{ClassId, FieldId, MethodId, Program, names};

const EXTERNALIZABLE: &str = "java/io/Externalizable";
const OUTPUT_STREAM: &str = "java/io/ObjectOutputStream";
const REPLACEMENT: &str = "()Ljava/lang/Object;";

/// `Mirror.deserialize(stream)`
pub fn deserialize(e: &mut Emitter, class: ClassId) {
    let (stream, name) = (e.params()[1], e.program[class].name);
    if let Some(element) = e.program[class].element() {
        let array = e.any_array(element, |e| read(e, stream, element));
        return e.ret(Some(array));
    }
    if let Some(constants) = enum_constants(e, class) {
        e.at_any_index(constants, |e, index| {
            let constant = e.load(object(), constants, index);
            e.ret(Some(constant));
        });
        return e.unreachable();
    }
    if class == ClassId::OBJECT {
        let anything = e.constant(Constant::Class(name));
        let unknown = e.call_static(names::MIRROR, "unresolved", "(Ljava/lang/Class;)Ljava/lang/Object;", &[anything]);
        return e.ret(Some(unknown));
    }
    if !e.program[class].origin.is_user() {
        let unknown = e.any_value(Type::Ref(name));
        return e.ret(Some(unknown));
    }
    if !e.program[class].is_concrete() || !implements(e.program, class, names::SERIALIZABLE) {
        return e.unreachable();
    }
    let mut result = if implements(e.program, class, EXTERNALIZABLE) {
        let instance = e.construct(&name, "()V", &[]);
        e.call(InvokeKind::Interface, EXTERNALIZABLE, "readExternal", "(Ljava/io/ObjectInput;)V", &[instance, stream]);
        instance
    } else {
        read_fields(e, class, stream)
    };
    if let Some(resolve) = hook(e.program, class, "readResolve", REPLACEMENT) {
        result = e.call_method(InvokeKind::Virtual, resolve, &[result]).expect("it has a result");
    }
    e.ret(Some(result));
}

fn read_fields(e: &mut Emitter, class: ClassId, stream: Var) -> Var {
    let instance = e.allocate(class);
    let serialized = serialized_classes(e.program, class);
    // The first superclass that is not serializable runs its constructor. So does a model, to be usable.
    let mut constructed = e.program[class].lineage.iter().skip(serialized.len());
    let constructor =
        constructed.next().and_then(|&it| e.program.declared_method(it, names::CONSTRUCTOR.into(), "()V".into()));
    if let Some(constructor) = constructor {
        e.call_method(InvokeKind::Special, constructor, &[instance]);
    }
    for holder in serialized.into_iter().rev() {
        for field in serialized_fields(e.program, holder) {
            let value = read(e, stream, e.program[field].ty);
            e.put(field, instance, value);
        }
        if let Some(hook) = declared_hook(e.program, holder, "readObject", "(Ljava/io/ObjectInputStream;)V") {
            e.call_method(InvokeKind::Virtual, hook, &[instance, stream]);
        }
    }
    instance
}

fn read(e: &mut Emitter, stream: Var, ty: Type) -> Var {
    match ty {
        Type::Ref(class) => {
            let value =
                e.call_static(names::SERIAL, "read", "(Ljava/io/ObjectInputStream;)Ljava/lang/Object;", &[stream]);
            e.cast(value, class)
        }
        _ => e.any_value(ty),
    }
}

/// `hb$serialize(stream)`
pub fn serialize(e: &mut Emitter, class: ClassId) {
    let stream = e.params()[1];
    if let Some(element) = e.program[class].element() {
        let length = e.length(THIS);
        e.count_to(length, |e, index| {
            let value = e.load(element, THIS, index);
            write(e, stream, value, element);
        });
    } else if !implements(e.program, class, names::SERIALIZABLE) && e.program[class].origin.is_user() {
        return e.ret(None);
    } else if is_modelled_container(e.program, class) {
        let descriptor = "(Ljava/lang/Object;Ljava/io/ObjectOutputStream;)V";
        e.call(InvokeKind::Static, names::SERIAL, "writeContents", descriptor, &[THIS, stream]);
    }
    if let Some(replace) = hook(e.program, class, "writeReplace", REPLACEMENT) {
        let replacement = e.call_method(InvokeKind::Virtual, replace, &[THIS]).expect("it has a result");
        e.maybe(|e| {
            write(e, stream, replacement, object());
            e.ret(None);
        });
    }
    if implements(e.program, class, EXTERNALIZABLE) {
        e.call(InvokeKind::Interface, EXTERNALIZABLE, "writeExternal", "(Ljava/io/ObjectOutput;)V", &[THIS, stream]);
        return e.ret(None);
    }
    for holder in serialized_classes(e.program, class) {
        match declared_hook(e.program, holder, "writeObject", "(Ljava/io/ObjectOutputStream;)V") {
            Some(hook) => {
                e.call(InvokeKind::Virtual, OUTPUT_STREAM, "hb$enterHook", "(Ljava/lang/Object;)V", &[stream, THIS]);
                e.call_method(InvokeKind::Virtual, hook, &[THIS, stream]);
            }
            None => write_fields(e, holder, stream),
        }
    }
    e.ret(None);
}

/// `hb$serializeFields(stream)`
pub fn serialize_fields(e: &mut Emitter, class: ClassId) {
    for holder in serialized_classes(e.program, class) {
        write_fields(e, holder, e.params()[1]);
    }
    e.ret(None);
}

fn write_fields(e: &mut Emitter, holder: ClassId, stream: Var) {
    for field in serialized_fields(e.program, holder) {
        let value = e.get(field, THIS);
        write(e, stream, value, e.program[field].ty);
    }
}

fn write(e: &mut Emitter, stream: Var, value: Var, ty: Type) {
    if let Type::Ref(_) = ty {
        e.when_not_null(value, |e| {
            e.call_on_object("hb$serialize", "(Ljava/io/ObjectOutputStream;)V", &[value, stream])
        });
    }
}

fn implements(program: &Program, class: ClassId, interface: &str) -> bool {
    program.find_class(interface).is_some_and(|interface| program.is_subtype(class, interface))
}

fn is_modelled_container(program: &Program, class: ClassId) -> bool {
    let is_container =
        implements(program, class, "java/util/Collection") || implements(program, class, "java/util/Map");
    is_container && program.extends_library_class(class) && !program[class].is_unknown()
}

/// The class and those of its superclasses whose fields are in the stream and in the program.
fn serialized_classes(program: &Program, class: ClassId) -> Vec<ClassId> {
    let is_serialized = |&it: &ClassId| program[it].origin.is_user() && implements(program, it, names::SERIALIZABLE);
    program[class].lineage.iter().copied().take_while(is_serialized).collect()
}

fn serialized_fields(program: &Program, class: ClassId) -> Vec<FieldId> {
    let is_serialized =
        |&field: &FieldId| !program[field].is_static() && !program[field].flags.contains(Flags::TRANSIENT);
    program[class].fields.iter().copied().filter(is_serialized).collect()
}

fn declared_hook(program: &Program, class: ClassId, name: &str, descriptor: &str) -> Option<MethodId> {
    let is_hook = |&method: &MethodId| program[method].origin.is_user() && !program[method].is_static();
    program.declared_method(class, name.into(), descriptor.into()).filter(is_hook)
}

fn hook(program: &Program, class: ClassId, name: &str, descriptor: &str) -> Option<MethodId> {
    program[class].lineage.iter().find_map(|&holder| declared_hook(program, holder, name, descriptor))
}
