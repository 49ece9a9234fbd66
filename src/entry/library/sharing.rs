//! Whether a class shows that its instances are meant to be used by many threads.

use ustr::Ustr;

use crate::classfile::{Flags, InvokeKind, Type};
use crate::ir::{Body, Flow, Op, Var};
use crate::models::THIS;
use crate::program::{Class, ClassId, Field, Intent, Method, MethodId, Program, annotations, names};

const SYNCHRONIZERS: [&str; 2] = ["java/util/concurrent/atomic/", "java/util/concurrent/locks/"];
const CONCURRENT_PACKAGE: &str = "java/util/concurrent/";
/// The methods by which the JDK's cursors, and those that imitate them, go on.
const CURSOR_STEPS: [&str; 4] = ["hasNext", "hasMoreElements", "tryAdvance", "moveToNext"];
/// The JDK's cursors that have none of these.
const CURSORS: [&str; 3] = ["java/sql/ResultSet", "java/text/CharacterIterator", "java/util/stream/BaseStream"];
const COORDINATORS: [&str; 5] = ["Semaphore", "CountDownLatch", "CyclicBarrier", "Phaser", "Exchanger"];

pub fn intent_of(program: &Program, class: ClassId) -> Option<Intent> {
    intent_of_whole(program, class).or_else(|| {
        let mut methods = program[class].supertypes.iter().flat_map(|&it| &program[it].methods).map(|&it| &program[it]);
        methods
            .find(|it| !it.is_static() && !it.is_constructor() && says_thread_safe(it))
            .map(|it| Intent::Method(it.name))
    })
}

/// Whether the method, or one that it overrides, is annotated `ThreadSafe`.
pub fn is_promised(program: &Program, id: MethodId) -> bool {
    let method = &program[id];
    let supertypes = program[method.class].supertypes.iter();
    let mut overridden = supertypes.filter_map(|&it| program.declared_method(it, method.name, method.descriptor));
    says_thread_safe(method) || !method.is_static() && overridden.any(|it| says_thread_safe(&program[it]))
}

fn says_thread_safe(method: &Method) -> bool {
    annotations::find(&method.annotations, &["ThreadSafe"]).is_some()
}

pub fn is_thread(program: &Program, class: ClassId) -> bool {
    program[class].lineage.iter().any(|&it| program[it].name == names::THREAD)
}

/// The nearest annotation decides. With none, the code of the class and of its superclasses does.
fn intent_of_whole(program: &Program, class: ClassId) -> Option<Intent> {
    let lineage = || program[class].lineage.iter().map(|&it| &program[it]).filter(|it| it.origin.is_user());
    let interfaces = program[class].supertypes.iter().rev().map(|&it| &program[it]).filter(|it| it.is_interface());
    let names = ["NotThreadSafe", "ThreadSafe", "Immutable", "Sharable"];
    let declared = lineage().chain(interfaces).find_map(|it| annotations::find(&it.annotations, &names));
    if let Some(name) = declared.map(annotations::simple_name) {
        return (name != "NotThreadSafe").then_some(Intent::Annotated(name));
    }
    // An exception overrides synchronized methods of `Throwable` with no thought of threads.
    if program.is_throwable(class) {
        return None;
    }
    if is_cursor(program, class) {
        return lineage().find_map(|holder| intent_of_cursor(program, holder));
    }
    let of_members = lineage().find_map(|holder| {
        let methods = || holder.methods.iter().map(|&it| &program[it]).filter(|it| !it.is_static());
        let mut fields = holder.fields.iter().map(|&it| &program[it]).filter(|it| !it.is_static());
        (methods().find_map(intent_of_method).or_else(|| fields.find_map(intent_of_field)))
            .or_else(|| methods().filter_map(Method::body).find_map(concurrent_part).map(Intent::BuiltOn))
            .or_else(|| polled_flag(&methods().collect::<Vec<_>>()).map(Intent::Polls))
    });
    let base = program[class].lineage.iter().map(|&it| &program[it]).find(|it| is_concurrent(&it.name));
    let is_thread = is_thread(program, class);
    of_members.or(base.map(|it| Intent::Extends(it.display_name))).or(is_thread.then_some(Intent::Thread))
}

/// Whether an instance is a position in a traversal, and no more. Its `hasNext` and `next` are two calls, between which
/// no lock is held, so each thread asks for one of its own.
fn is_cursor(program: &Program, class: ClassId) -> bool {
    let supertypes = || program[class].supertypes.iter().map(|&it| &program[it]);
    let is_step = |method: &Method| !method.is_static() && CURSOR_STEPS.contains(&method.name.as_str());
    let has_steps = supertypes().flat_map(|it| &it.methods).any(|&it| is_step(&program[it]));
    let is_any_of = |names: &[&str]| supertypes().any(|it| names.contains(&it.name.as_str()));
    (has_steps || is_any_of(&CURSORS)) && !is_any_of(&["java/lang/Runnable", "java/util/Collection", "java/util/Map"])
}

/// A cursor's locks, atomics and concurrent collections are most often those of what it traverses. Only a lock on the cursor
/// itself says that it is shared.
fn intent_of_cursor(program: &Program, holder: &Class) -> Option<Intent> {
    let locks_this = |body: &Body| body.instrs.iter().any(|instr| instr.op == Op::MonitorEnter(THIS));
    let mut methods = holder.methods.iter().map(|&it| &program[it]).filter(|it| !it.is_static());
    let is_guarded = |field: &&Field| {
        let guard = annotations::find(&field.annotations, &["GuardedBy"]);
        guard.is_some_and(|it| annotations::texts(it, "value").contains(&"this"))
    };
    let locker = methods.find(|it| it.is_synchronized() || it.body().is_some_and(locks_this));
    let guarded = || holder.fields.iter().map(|&it| &program[it]).find(is_guarded);
    locker.map(|it| Intent::Locks(it.name)).or_else(|| guarded().map(|it| Intent::Guarded(it.name)))
}

/// Executors and futures are left out: a class that one thread uses may well hand work to others.
fn is_concurrent(class: &str) -> bool {
    class.strip_prefix(CONCURRENT_PACKAGE).is_some_and(|name| {
        ["Concurrent", "CopyOnWrite"].iter().any(|start| name.starts_with(start))
            || ["Queue", "Deque"].iter().any(|end| name.ends_with(end))
            || COORDINATORS.contains(&name)
    })
}

/// A field of `this`, of whichever type, in which the method stores a thread-safe collection that it has made.
fn concurrent_part(body: &Body) -> Option<Ustr> {
    let is_made_concurrent = |mut var: Var| loop {
        match body.defining_op(var) {
            Some(Op::New(class)) => return is_concurrent(class),
            Some(&Op::CheckCast { value, .. }) => var = value,
            Some(Op::Invoke { kind: InvokeKind::Static, method, args }) => match (method.class.as_str(), &args[..]) {
                ("java/util/Collections", &[wrapped]) if !method.name.starts_with("synchronized") => var = wrapped,
                ("java/util/Collections", _) => return method.name.starts_with("synchronized"),
                (class, _) => return is_concurrent(class),
            },
            _ => return false,
        }
    };
    body.instrs.iter().find_map(|instr| match instr.op {
        Op::PutField { field, object: THIS, value } if is_made_concurrent(value) => Some(field.name),
        _ => None,
    })
}

/// A `boolean` field that `run` reads in a loop, and that a public method sets.
fn polled_flag(methods: &[&Method]) -> Option<Ustr> {
    let is_run = |method: &Method| method.name == "run" && method.descriptor == "()V";
    let run = methods.iter().find(|it| is_run(it)).and_then(|it| it.body())?;
    let flow = Flow::new(run);
    let setters = methods.iter().filter(|it| it.flags.contains(Flags::PUBLIC) && !it.is_constructor() && !is_run(it));
    let is_set = |flag: Ustr| {
        let mut instrs = setters.clone().filter_map(|it| it.body()).flat_map(|body| &body.instrs);
        instrs.any(|it| matches!(it.op, Op::PutField { field, object: THIS, .. } if field.name == flag))
    };
    let mut repeated = run.block_ids().filter(|&it| flow.is_in_cycle(it)).flat_map(|it| run.instrs_of(it));
    repeated.find_map(|instr| match instr.op {
        Op::GetField { field, object: THIS } if field.descriptor == "Z" && is_set(field.name) => Some(field.name),
        _ => None,
    })
}

fn intent_of_field(field: &Field) -> Option<Intent> {
    let is_synchronizer = matches!(field.ty, Type::Ref(name) if SYNCHRONIZERS.iter().any(|it| name.starts_with(it)));
    (annotations::find(&field.annotations, &["GuardedBy"]).map(|_| Intent::Guarded(field.name)))
        .or(field.is_volatile().then_some(Intent::Volatile(field.name)))
        .or(is_synchronizer.then_some(Intent::Synchronizer(field.name)))
        .or(matches!(field.ty, Type::Ref(name) if is_concurrent(&name)).then_some(Intent::BuiltOn(field.name)))
}

fn intent_of_method(method: &Method) -> Option<Intent> {
    let locks = method.is_synchronized() || !method.is_constructor() && method.body().is_some_and(locks_own_state);
    let guarded = annotations::find(&method.annotations, &["GuardedBy"]).map(|_| Intent::Guarded(method.name));
    locks.then_some(Intent::Locks(method.name)).or(guarded)
}

/// A lock on an argument or on static state says nothing of the instance.
fn locks_own_state(body: &Body) -> bool {
    let is_own = |mut var: Var| loop {
        match body.defining_op(var) {
            Some(&(Op::GetField { object: source, .. } | Op::CheckCast { value: source, .. })) => var = source,
            Some(Op::Invoke { args, .. }) if !args.is_empty() => var = args[0],
            _ => return var == THIS,
        }
    };
    body.instrs.iter().any(|instr| match &instr.op {
        &Op::MonitorEnter(lock) => is_own(lock),
        Op::Invoke { method, args, .. } if method.name == "lock" && method.class.ends_with("Lock") => {
            args.first().is_some_and(|&lock| is_own(lock))
        }
        _ => false,
    })
}
