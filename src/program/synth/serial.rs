//! What serialization does to the fields of one class, and which of its methods it calls.

use super::accessor::enum_constants;
use super::convert::object;
use super::emit::{Emitter, THIS};
use crate::classfile::{Constant, Flags, InvokeKind, Type};
use crate::ir::Var;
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
    if !e.program[class].is_concrete() || !e.program.implements(class, names::SERIALIZABLE) {
        return e.unreachable();
    }
    let mut result = if e.program.implements(class, EXTERNALIZABLE) {
        let instance = e.construct(&name, "()V", &[]);
        e.call(InvokeKind::Interface, EXTERNALIZABLE, "readExternal", "(Ljava/io/ObjectInput;)V", &[instance, stream]);
        instance
    } else {
        read_fields(e, class, stream)
    };
    if let Some(resolve) = e.program.hook(class, "readResolve", REPLACEMENT) {
        result = e.call_method(InvokeKind::Virtual, resolve, &[result]).expect("it has a result");
    }
    e.ret(Some(result));
}

fn read_fields(e: &mut Emitter, class: ClassId, stream: Var) -> Var {
    let instance = e.allocate(class);
    let serialized = e.program.serialized_classes(class);
    // The first superclass that is not serializable runs its constructor. So does a model, to be usable.
    let mut constructed = e.program[class].lineage.iter().skip(serialized.len());
    let constructor =
        constructed.next().and_then(|&it| e.program.declared_method(it, names::CONSTRUCTOR.into(), "()V".into()));
    if let Some(constructor) = constructor {
        e.call_method(InvokeKind::Special, constructor, &[instance]);
    }
    for holder in serialized.into_iter().rev() {
        for field in e.program.serialized_fields(holder) {
            let value = read(e, stream, e.program[field].ty);
            e.put(field, instance, value);
        }
        if let Some(hook) = e.program.declared_hook(holder, "readObject", "(Ljava/io/ObjectInputStream;)V") {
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
    } else if !e.program.implements(class, names::SERIALIZABLE) && e.program[class].origin.is_user() {
        return e.ret(None);
    } else if e.program.is_modelled_container(class) {
        let descriptor = "(Ljava/lang/Object;Ljava/io/ObjectOutputStream;)V";
        e.call(InvokeKind::Static, names::SERIAL, "writeContents", descriptor, &[THIS, stream]);
    }
    if let Some(replace) = e.program.hook(class, "writeReplace", REPLACEMENT) {
        let replacement = e.call_method(InvokeKind::Virtual, replace, &[THIS]).expect("it has a result");
        e.maybe(|e| {
            write(e, stream, replacement, object());
            e.ret(None);
        });
    }
    if e.program.implements(class, EXTERNALIZABLE) {
        e.call(InvokeKind::Interface, EXTERNALIZABLE, "writeExternal", "(Ljava/io/ObjectOutput;)V", &[THIS, stream]);
        return e.ret(None);
    }
    for holder in e.program.serialized_classes(class) {
        match e.program.declared_hook(holder, "writeObject", "(Ljava/io/ObjectOutputStream;)V") {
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
    for holder in e.program.serialized_classes(class) {
        write_fields(e, holder, e.params()[1]);
    }
    e.ret(None);
}

fn write_fields(e: &mut Emitter, holder: ClassId, stream: Var) {
    for field in e.program.serialized_fields(holder) {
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

impl Program {
    fn implements(&self, class: ClassId, interface: &str) -> bool {
        self.find_class(interface).is_some_and(|interface| self.is_subtype(class, interface))
    }

    fn is_modelled_container(&self, class: ClassId) -> bool {
        let is_container = self.implements(class, "java/util/Collection") || self.implements(class, "java/util/Map");
        is_container && self.extends_library_class(class) && !self[class].is_unknown()
    }

    /// The class and those of its superclasses whose fields are in the stream and in the program.
    fn serialized_classes(&self, class: ClassId) -> Vec<ClassId> {
        let is_serialized = |&it: &ClassId| self[it].origin.is_user() && self.implements(it, names::SERIALIZABLE);
        self[class].lineage.iter().copied().take_while(is_serialized).collect()
    }

    fn serialized_fields(&self, class: ClassId) -> Vec<FieldId> {
        let is_serialized =
            |&field: &FieldId| !self[field].is_static() && !self[field].flags.contains(Flags::TRANSIENT);
        self[class].fields.iter().copied().filter(is_serialized).collect()
    }

    fn declared_hook(&self, class: ClassId, name: &str, descriptor: &str) -> Option<MethodId> {
        let is_hook = |&method: &MethodId| self[method].origin.is_user() && !self[method].is_static();
        self.declared_method(class, name.into(), descriptor.into()).filter(is_hook)
    }

    fn hook(&self, class: ClassId, name: &str, descriptor: &str) -> Option<MethodId> {
        self[class].lineage.iter().find_map(|&holder| self.declared_hook(holder, name, descriptor))
    }
}
