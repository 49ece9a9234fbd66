//! The JDK's hundreds of methods that take a listener, and the calls that its own threads then make.
//!
//! ```java
//! panel.addMouseListener(listener);
//! ```
//!
//! The method's package and the listener's type decide the thread. `hb.Listeners` does the rest.

use super::default::kept_or_any;
use crate::classfile::{InvokeKind, Type};
use crate::ir::Var;
use crate::models::convert;
use crate::models::emitter::{Emitter, THIS};
use crate::program::{ClassId, MethodId, Origin, Program, load, resolve};

const LISTENERS: &str = "hb/Listeners";
const EVENT_LISTENER: &str = "java/util/EventListener";

/// The method of `hb.Listeners` for each family of packages. Elsewhere, as in `java.beans`, the caller runs listeners.
const DELIVERIES: [(&str, &str); 8] = [
    ("java.awt.", "onEventThread"),
    ("javax.swing.", "onEventThread"),
    ("java.util.prefs.", "onOneThread"),
    ("javax.naming.", "onOneThread"),
    ("javax.print.", "onOneThread"),
    ("javax.sound.", "onOneThread"),
    ("javax.management.", "onManyThreads"),
    ("javax.net.", "onManyThreads"),
];

/// The listeners in `java.awt.event` whose events only ever come through the event queue.
const QUEUED: [&str; 7] = ["Component", "Focus", "InputMethod", "Key", "Mouse", "Text", "Window"];

const CARRIERS: [&str; 2] = ["java/util/concurrent/Executor", "java/util/concurrent/Future"];

const PAINTERS: [&str; 5] = ["paint", "paintBorder", "paintChildren", "paintComponent", "update"];

/// Whose calls an object serves.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    Events,
    Screen,
    Management,
}

fn delivery(program: &Program, method: MethodId) -> Option<&'static str> {
    let holder = program[program[method].class].display_name;
    DELIVERIES.iter().find(|(family, _)| holder.starts_with(family)).map(|&(_, delivery)| delivery)
}

fn is_repaint(program: &Program, method: MethodId) -> bool {
    program[method].name == "repaint" && delivery(program, method) == Some("onEventThread")
}

/// Whether [`register`] says all that the method does.
pub fn only_registers(program: &Program, id: MethodId) -> bool {
    let method = &program[id];
    let is_listener = |ty: &Type| matches!(ty, Type::Ref(name) if name.ends_with("Listener"));
    let keeps_list = ["add", "remove"].iter().any(|it| method.name.starts_with(it))
        && method.name.ends_with("Listener")
        && method.signature.params.iter().any(is_listener);
    delivery(program, id).is_some()
        && !method.is_static()
        && method.signature.result.is_none()
        && (keeps_list || is_repaint(program, id))
}

/// A library has a model because it starts threads. So a method that the model lacks may run its callbacks on any, if it
/// has an executor or a future to do so with.
pub fn hand_over(e: &mut Emitter) {
    let holder = e.method().class;
    if !e.program[holder].is_partial || e.method().assumption.is_none() {
        return;
    }
    let carriers = CARRIERS.map(|name| load::class_named(e.program, name));
    let mut arguments = Vec::new();
    for (value, ty) in e.arguments() {
        if let Type::Ref(name) = ty {
            arguments.push((value, load::class_named(e.program, name)));
        }
    }
    let is_carrier = |program: &Program, class| carriers.iter().any(|&it| program.is_subtype(class, it));
    if e.method().is_static() && !arguments.iter().any(|&(_, class)| is_carrier(e.program, class)) {
        return;
    }
    for (callback, class) in arguments {
        let may_be_callback = e.program[class].is_interface() || e.program[class].origin == Origin::Missing;
        if may_be_callback && !is_carrier(e.program, class) {
            e.call(InvokeKind::Static, LISTENERS, "anywhere", "(Ljava/lang/Object;)V", &[callback]);
        }
    }
}

/// Hands the listeners among the arguments to the thread that calls them.
pub fn register(e: &mut Emitter) {
    let Some(delivery) = delivery(e.program, e.id()).filter(|_| !e.method().name.starts_with("remove")) else { return };
    if is_repaint(e.program, e.id()) {
        e.call(InvokeKind::Static, LISTENERS, "repaint", "(Ljava/lang/Object;)V", &[THIS]);
    }
    let (arguments, event_listener) = (e.arguments(), load::class_named(e.program, EVENT_LISTENER));
    for &(listener, ty) in &arguments {
        let Type::Ref(name) = ty else { continue };
        let class = load::class_named(e.program, name);
        // A class such as `JTable` listens to its own parts, and is not passed as a listener.
        if !e.program[class].is_interface() || !e.program.is_subtype(class, event_listener) {
            continue;
        }
        let is_queued = name.strip_prefix("java/awt/event/").is_some_and(|it| QUEUED.iter().any(|q| it.starts_with(q)));
        let source = if e.method().is_static() { e.null() } else { THIS };
        let handback = arguments.iter().find(|(_, ty)| *ty == convert::object()).map_or(source, |it| it.0);
        let descriptor = "(Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;)V";
        e.call(InvokeKind::Static, LISTENERS, delivery, descriptor, &[listener, source, handback]);
        if !is_queued && !e.method().is_static() {
            e.call(
                InvokeKind::Static,
                LISTENERS,
                "inCallers",
                "(Ljava/lang/Object;Ljava/lang/Object;)V",
                &[listener, THIS],
            );
        }
    }
}

/// `hb$hear(host)` and its like: one of the calls that the audience makes, with arguments that `host` may keep.
pub fn serve(e: &mut Emitter, class: ClassId, audience: Audience) {
    for method in served_methods(e.program, class, audience) {
        e.maybe(|e| {
            let mut args = vec![THIS];
            for param in e.program[method].signature.params.clone() {
                args.push(kept_or_any(e, Some(Var(1)), param));
            }
            e.call_method(InvokeKind::Virtual, method, &args);
            e.ret(None);
        });
    }
    e.ret(None);
}

/// The program's own methods of `class` that the audience knows of.
fn served_methods(program: &mut Program, class: ClassId, audience: Audience) -> Vec<MethodId> {
    let event_listener = load::class_named(program, EVENT_LISTENER);
    let is_known = |ty: ClassId| {
        let (is_own, is_interface) = (program[ty].origin.is_user(), program[ty].is_interface());
        match audience {
            Audience::Events => !is_own && is_interface && program.is_subtype(ty, event_listener),
            Audience::Screen => !is_own,
            Audience::Management => {
                let is_marked = program[ty].annotations.iter().any(|it| it.class == "javax/management/MXBean");
                is_interface && (is_marked || ["MBean", "MXBean"].iter().any(|it| program[ty].name.ends_with(it)))
            }
        }
    };
    let known = program[class].supertypes.iter().filter(|&&ty| is_known(ty));
    let types = known.flat_map(|&ty| &program[ty].supertypes).filter(|&&ty| ty != ClassId::OBJECT);
    let mut served: Vec<MethodId> = (types.flat_map(|&ty| &program[ty].methods).map(|&it| &program[it]))
        .filter(|it| !it.is_static() && (audience != Audience::Screen || PAINTERS.contains(&it.name.as_str())))
        .filter_map(|it| resolve::find_method(program, class, it.name, it.descriptor, |_| true))
        .filter(|&it| program[it].origin.is_user() && !program[it].is_abstract())
        .collect();
    served.sort();
    served.dedup();
    served
}
