//! The body of a method of which only the signature, and perhaps the traits, are known.
//!
//! With no traits it is conservative. It may keep its arguments, write its arrays, call back what its arguments and
//! its receiver override, throw, and return null, a kept value or an unknown object. Values are kept by one object,
//! the *host*: one pool for the whole program would make everything alias everything.

use ustr::Ustr;

use super::control::Choice;
use super::emit::{Emitter, THIS};
use crate::classfile::{Flags, InvokeKind, Signature, Type};
use crate::ir::{Exit, Kind, Op, Var};
use crate::program::traits::{Traits, TraitsId};
use crate::program::{ClassId, Method, Origin, names};

// `Object.java` documents these fields.
pub const KEPT: &str = "hb$kept";
const CALLBACKS: &str = "hb$callbacks";
const STATE: &str = "hb$state";

/// What one method may do.
#[derive(Clone, Copy)]
struct Behaviour {
    is_conservative: bool,
    /// Whether it writes the state of its receiver, or only reads it; `None` if the class is thread-safe.
    writes_state: Option<bool>,
    keeps_arguments: bool,
    /// Whether an earlier call may have left something in the receiver.
    uses_kept: bool,
    writes_arguments: bool,
    prints: bool,
    blocks: bool,
    throws_unchecked: bool,
    is_fluent: bool,
    is_nullable: bool,
    range: Option<(i32, i32)>,
}

impl Behaviour {
    const CONSERVATIVE: Self = Self {
        is_conservative: true,
        writes_state: None,
        keeps_arguments: true,
        uses_kept: true,
        writes_arguments: true,
        prints: false,
        blocks: false,
        throws_unchecked: true,
        is_fluent: false,
        is_nullable: true,
        range: None,
    };

    fn of(e: &Emitter, traits: TraitsId) -> Self {
        let (traits, method) = (&e.program.traits[traits], e.method());
        Self {
            is_conservative: false,
            writes_state: (!traits.is_thread_safe() && !method.is_static()).then(|| !traits.readers.contains(method)),
            keeps_arguments: traits.keep.contains(method),
            uses_kept: !traits.keep.is_empty(),
            writes_arguments: traits.write_arguments.contains(method),
            prints: traits.print.contains(method),
            blocks: traits.block.contains(method),
            throws_unchecked: !traits.never_throw.contains(method),
            is_fluent: traits.fluent.contains(method) && !method.is_static(),
            is_nullable: traits.nullable.contains(method),
            range: traits.range(method),
        }
    }
}

/// Whether it does something with the objects of one call that must not be mixed up with another call's.
pub fn is_per_call(method: &Method, traits: Option<&Traits>) -> bool {
    let is_object = |ty: &Type| matches!(ty, Type::Ref(name) if *name != names::STRING);
    let is_array = |ty: &Type| matches!(ty, Type::Ref(name) if name.starts_with('['));
    let Signature { params, result } = &method.signature;
    let Some(traits) = traits else { return params.iter().chain(result).any(is_object) };
    let takes_text = params.contains(&Type::Ref(names::CHAR_SEQUENCE.into()));
    let makes_object = result.as_ref().is_some_and(is_object) && !traits.fluent.contains(method);
    makes_object
        || takes_text
        || params.iter().any(is_array)
        || traits.print.contains(method) && params.iter().any(is_object)
}

pub fn emit(e: &mut Emitter, traits: Option<TraitsId>) {
    let behaviour = traits.map_or(Behaviour::CONSERVATIVE, |traits| Behaviour::of(e, traits));
    let arguments = e.arguments();
    let host = if !e.method().is_static() {
        Some(THIS)
    } else if arguments.iter().any(|&(_, ty)| needs_host(e, behaviour, ty)) {
        Some(e.allocate(ClassId::OBJECT))
    } else {
        None
    };

    if e.method().is_constructor() {
        construct_model(e);
    }
    if let Some(writes) = behaviour.writes_state {
        access_state(e, THIS, writes);
    }
    for (index, &(value, ty)) in arguments.iter().enumerate() {
        let is_varargs = index + 1 == arguments.len() && e.method().flags.contains(Flags::VARARGS);
        let writes_arguments = behaviour.writes_arguments && !is_varargs;
        use_argument(e, Behaviour { writes_arguments, ..behaviour }, host, value, ty);
    }
    if !e.method().is_static() && !e.method().is_constructor() {
        call_back_receiver(e, behaviour);
    }
    if behaviour.blocks {
        e.call(InvokeKind::Static, names::ENGINE, "pause", "()V", &[]);
    }
    may_throw(e, e.method().exceptions.clone(), behaviour.throws_unchecked);
    let host = host.filter(|_| behaviour.uses_kept);
    let result = e.method().signature.result.map(|ty| result(e, behaviour, host, ty));
    e.ret(result);
}

pub fn emit_opaque(e: &mut Emitter) {
    may_throw(e, e.method().exceptions.clone(), true);
    if matches!(e.method().signature.result, Some(Type::Ref(_))) {
        e.maybe(|e| e.return_converted(None));
    }
    e.return_any();
}

fn needs_host(e: &mut Emitter, behaviour: Behaviour, ty: Type) -> bool {
    let Type::Ref(name) = ty else { return false };
    let in_elements = |e: &mut Emitter| Type::element_of(&name).is_some_and(|it| needs_host(e, behaviour, it));
    behaviour.keeps_arguments && name != names::STRING || may_be_called_back(e, name) || in_elements(e)
}

/// Whether a parameter's type announces methods for the callee to call.
fn may_be_called_back(e: &mut Emitter, ty: Ustr) -> bool {
    let class = e.program.class_named(ty);
    !(class == ClassId::OBJECT
        || ty == names::CHAR_SEQUENCE
        || e.program[class].flags.contains(Flags::FINAL)
        || e.program.is_throwable(class))
}

/// A model's methods rely on its constructor, so an unmodelled constructor runs the nearest one without parameters.
fn construct_model(e: &mut Emitter) {
    let program = &*e.program;
    let modelled = (program[e.method().class].lineage.iter())
        .filter(|&&class| class != ClassId::OBJECT && program[class].origin == Origin::Stub)
        .filter_map(|&class| program.declared_method(class, names::CONSTRUCTOR.into(), "()V".into()))
        .find(|&constructor| program[constructor].has_bytecode());
    if let Some(constructor) = modelled {
        e.call_method(InvokeKind::Special, constructor, &[THIS]);
    }
}

fn access_state(e: &mut Emitter, object: Var, writes: bool) {
    let state = e.object_field(STATE);
    if writes {
        let zero = e.int(0);
        e.put(state, object, zero);
    } else {
        e.get(state, object);
    }
}

fn use_argument(e: &mut Emitter, behaviour: Behaviour, host: Option<Var>, value: Var, ty: Type) {
    let Type::Ref(name) = ty else { return };
    if name == names::STRING {
        return;
    }
    let class = e.program.class_named(name);
    let keeper = host.filter(|_| behaviour.keeps_arguments);
    e.when_not_null(value, |e| {
        if let Some(keeper) = keeper {
            e.put(e.object_field(KEPT), keeper, value);
        }
        if let Some(element) = e.program[class].element() {
            return use_array(e, behaviour, host, value, element);
        }
        if e.program[class].traits.is_some_and(|traits| !e.program.traits[traits].is_thread_safe()) {
            access_state(e, value, behaviour.writes_arguments);
        }
        if name == names::CHAR_SEQUENCE || behaviour.prints && class == ClassId::OBJECT {
            e.call_on_object("toString", "()Ljava/lang/String;", &[value]);
        } else if behaviour.is_conservative && class == ClassId::OBJECT {
            e.call_on_object("hb$inspect", "()V", &[value]);
        } else if let Some(host) = host.filter(|_| may_be_called_back(e, name)) {
            if let Some(keeper) = keeper {
                e.put(e.object_field(CALLBACKS), keeper, value);
            }
            e.call_on_object("hb$callBack", "(Ljava/lang/Object;)V", &[value, host]);
        }
    });
}

fn use_array(e: &mut Emitter, behaviour: Behaviour, host: Option<Var>, array: Var, element: Type) {
    e.repeat(|e| {
        e.at_any_index(array, |e, index| {
            let value = e.load(element, array, index);
            use_argument(e, behaviour, host, value, element);
            if behaviour.writes_arguments {
                let value = kept_or_any(e, host, element);
                e.store(element, array, index, value);
            }
        });
    });
}

/// A library class calls what its subclasses override; a model says for itself what it calls.
fn call_back_receiver(e: &mut Emitter, behaviour: Behaviour) {
    let holder = &e.program[e.method().class];
    if matches!(holder.origin, Origin::Jdk | Origin::Missing) && !holder.flags.contains(Flags::FINAL) {
        e.call_on_object("hb$callBackSelf", "()V", &[THIS]);
    } else if behaviour.uses_kept && !e.program.is_throwable(e.method().class) {
        e.call_on_object(names::CALL_BACK_KEPT, "()V", &[THIS]);
    }
}

/// May throw any of `thrown`, and any `RuntimeException` if `unchecked`.
pub fn may_throw(e: &mut Emitter, mut thrown: Vec<Ustr>, unchecked: bool) {
    if let Some(position) = thrown.iter().position(|&name| name == names::INTERRUPTED_EXCEPTION) {
        thrown.remove(position);
        e.call(InvokeKind::Static, names::THREAD, "hb$checkInterrupt", "()V", &[]);
    }
    thrown.extend(unchecked.then(|| Ustr::from(names::RUNTIME_EXCEPTION)));
    let classes: Vec<ClassId> = thrown.iter().map(|&name| e.program.class_named(name)).collect();
    for &class in &classes {
        // An unknown exception stands for its subclasses too.
        if !classes.iter().any(|&other| other != class && e.program.is_subtype(class, other)) {
            e.maybe(|e| {
                let exception = e.any_value(Type::Ref(e.program[class].name));
                e.exit(Exit::Throw(exception));
            });
        }
    }
}

fn result(e: &mut Emitter, behaviour: Behaviour, host: Option<Var>, ty: Type) -> Var {
    let Type::Ref(name) = ty else {
        return match behaviour.range.filter(|_| Kind::from(ty) == Kind::Int) {
            Some((lo, hi)) => e.any_int(lo, hi),
            None => e.value(ty.into(), Op::Any(ty)),
        };
    };
    let (holder, class) = (e.method().class, e.program.class_named(name));
    let receiver_fits = !e.method().is_static() && e.program.is_subtype(holder, class);
    if behaviour.is_fluent && receiver_fits {
        return THIS;
    }
    if behaviour.is_nullable {
        e.maybe(|e| {
            let null = e.null();
            e.ret(Some(null));
        });
    }
    if behaviour.is_conservative && receiver_fits && class != ClassId::OBJECT {
        e.maybe(|e| e.ret(Some(THIS)));
    }
    // Where traits say what is kept, the program's own objects can come only from there.
    if (behaviour.is_conservative || !behaviour.uses_kept) && name != names::STRING {
        e.maybe(|e| {
            let object = e.call_static(names::REFLECT, "unknownOfCast", "()Ljava/lang/Object;", &[]);
            e.ret(Some(object));
        });
    }
    kept_or_any(e, host, ty)
}

/// Any value of the type but null. A new object inherits what the host keeps, as an iterator does from its collection.
pub fn kept_or_any(e: &mut Emitter, host: Option<Var>, ty: Type) -> Var {
    let (Type::Ref(name), Some(keeper)) = (ty, host) else { return e.any_value(ty) };
    if name == names::STRING {
        return e.any_value(ty);
    }
    let offer_kept = |e: &mut Emitter, choice: Choice| {
        e.maybe(|e| {
            let kept = e.get(e.object_field(KEPT), keeper);
            e.when_instance(kept, name, |e, fitting| choice.take(e, fitting));
        });
    };
    e.choose(offer_kept, |e| {
        if let Some(element) = Type::element_of(&name) {
            return e.any_array(element, |e| kept_or_any(e, host, element));
        }
        let object = e.any_value(ty);
        for field in [KEPT, CALLBACKS].map(|name| e.object_field(name)) {
            e.maybe(|e| {
                let kept = e.get(field, keeper);
                e.put(field, object, kept);
            });
        }
        object
    })
}
