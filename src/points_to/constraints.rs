//! What each instruction means for the points-to analysis.

use ustr::Ustr;

use super::calls::is_dispatched;
use super::contexts::Context;
use super::graph::{CallKind, HeapOp, NodeId, ObjectId, Site, Source};
use super::open_casts::Cast;
use super::pointers::Pointer;
use super::solver::{Solver, Watcher};
use super::unknowns::Unknowns;
use super::{contexts, reflection, unknowns};
use crate::classfile::{Constant, InvokeKind};
use crate::ir::{Exit, Instr, Op, Var};
use crate::program::{ClassId, Code, Intrinsic, Link, MethodId, load};

pub fn constrain(solver: &mut Solver, node: NodeId) {
    let code = solver.graph.nodes[node].code.clone();
    for (instr, each) in (0..).zip(&code.body.instrs) {
        constrain_instr(solver, Site { node, instr }, each, &code);
    }
    for (block, catches) in code.body.blocks.iter().zip(&code.catches) {
        for edge in block.edges() {
            for (&arg, &param) in edge.args.iter().zip(&code.body[edge.target].params) {
                solver.graph.connect(solver.graph.var(node, arg), solver.graph.var(node, param));
            }
        }
        for (handler, class) in block.handlers.iter().zip(catches) {
            let caught = solver.filtered(solver.thrown, class.unwrap_or(ClassId::OBJECT), Unknowns::Keep);
            let variable = code.body.instrs_of(handler.edge.target).first().and_then(|catch| catch.result);
            solver.graph.connect(Some(caught), variable.and_then(|variable| solver.graph.var(node, variable)));
        }
        match block.exit {
            Exit::Return(Some(value)) => {
                solver.graph.connect(solver.graph.var(node, value), Some(solver.graph.returned(node)))
            }
            Exit::Throw(value) => solver.graph.connect(solver.graph.var(node, value), Some(solver.thrown)),
            _ => {}
        }
    }
    let method = &solver.graph.program[solver.graph.nodes[node].method];
    if method.name == "mainThread" && solver.graph.program[method.class].name == "hb/Boot" {
        solver.graph.pointers.connect(solver.graph.returned(node), solver.main_thread);
    } else if method.is_static() && method.is_synchronized() {
        solver.graph.class_object(method.class);
    }
}

fn constrain_instr(solver: &mut Solver, site: Site, instr: &Instr, code: &Code) {
    let result = instr.result.and_then(|result| solver.graph.var(site.node, result));
    if let Some(op) = HeapOp::of(code, site.instr) {
        return constrain_heap_op(solver, site, op, result);
    }
    let made = match (&instr.op, code.links[site.instr as usize]) {
        (Op::New(_) | Op::NewArray { .. }, Link::Class(class)) => {
            initialize(solver, site, class);
            if let Some(instances) = unknowns::instances_behind(solver, class, unknowns::unknowns_in(solver, site.node))
            {
                return solver.graph.connect(Some(instances), result);
            }
            let object = contexts::allocate(&mut solver.graph, site, class);
            if solver.graph.program[class].origin.is_user()
                || solver.graph.models.generated.contains(solver.graph.program, class)
            {
                solver.graph.pointers.insert(solver.instances, object);
            }
            object
        }
        (Op::Const(Constant::Class(_)), Link::Class(class)) => solver.graph.class_object(class),
        (&Op::Const(Constant::String(text)), _) => string_constant(solver, site, text),
        (&Op::CheckCast { value, .. }, Link::Class(class)) => {
            if let (Some(operand), Some(result)) = (solver.graph.var(site.node, value), result) {
                solver.watch(
                    operand,
                    Watcher::Cast(Cast { operand, class, result }, unknowns::unknowns_in(solver, site.node)),
                );
            }
            return;
        }
        (Op::Invoke { kind, args, .. }, Link::Method(method)) => {
            return match solver.graph.program[method].intrinsic {
                Some(intrinsic) => constrain_intrinsic(solver, site, intrinsic, args, result),
                None => constrain_call(solver, site, *kind, method, args),
            };
        }
        _ => return,
    };
    solver.graph.nodes[site.node].made.push((site.instr, made));
    result.into_iter().for_each(|result| solver.graph.pointers.insert(result, made));
}

fn constrain_heap_op(solver: &mut Solver, site: Site, op: HeapOp, result: Option<Pointer>) {
    let stored = op.stored.and_then(|value| solver.graph.var(site.node, value));
    if let Some(base) = op.base.and_then(|base| solver.graph.var(site.node, base)) {
        let load = result.map(|result| Watcher::Load(op.slot, result));
        let store = stored.map(|stored| Watcher::Store(op.slot, stored, unknowns::unknowns_in(solver, site.node)));
        load.or(store).into_iter().for_each(|watcher| solver.watch(base, watcher));
    } else if let Some(field) = op.slot.field() {
        let class = solver.graph.program[field].class;
        initialize(solver, site, class);
        let holder = solver.graph.singleton(class, Source::Statics);
        if stored.or(result).is_some() {
            let slot = solver.slot(holder, op.slot);
            solver.graph.connect(stored, Some(slot));
            solver.graph.connect(Some(slot), result);
            if let Some(Constant::String(text)) = solver.graph.program[field].constant_value {
                let constant = string_constant(solver, site, text);
                solver.graph.pointers.insert(slot, constant);
            }
        }
    }
}

fn constrain_call(solver: &mut Solver, site: Site, kind: InvokeKind, method: MethodId, args: &[Var]) {
    if kind == InvokeKind::Static {
        initialize(solver, site, solver.graph.program[method].class);
    }
    if is_dispatched(kind) || solver.contexts.waits_for_receiver(&mut solver.graph, site, method) {
        let receiver = args.first().and_then(|&receiver| solver.graph.var(site.node, receiver));
        receiver.into_iter().for_each(|receiver| solver.watch(receiver, Watcher::Receiver(site)));
    } else if let Some(callee) = solver.contexts.callee_node(&mut solver.graph, site, method, None, 0) {
        solver.graph.invoke(site, callee, 0);
    }
}

fn constrain_intrinsic(solver: &mut Solver, site: Site, intrinsic: Intrinsic, args: &[Var], result: Option<Pointer>) {
    match intrinsic {
        Intrinsic::AnyString => {
            let any = string(solver, Source::Merged);
            result.into_iter().for_each(|result| solver.graph.pointers.insert(result, any));
        }
        Intrinsic::Current => {
            let current = solver.graph.current_thread(site.node);
            solver.graph.connect(Some(current), result);
        }
        Intrinsic::Ever => {
            let value = solver.graph.var(site.node, args[0]);
            solver.graph.connect(value, result);
        }
        Intrinsic::Spawn => {
            solver
                .graph
                .var(site.node, args[0])
                .into_iter()
                .for_each(|handle| solver.watch(handle, Watcher::Handle(site)));
        }
        Intrinsic::Reflect(intrinsic) => reflection::constrain_reflection(solver, site, intrinsic),
        _ => {}
    }
}

fn string(solver: &mut Solver, source: Source) -> ObjectId {
    let class = load::class_named(solver.graph.program, "java/lang/String");
    let string = solver.graph.singleton(class, source);
    if source == Source::Merged {
        solver.saturation.any_string = Some(string);
    }
    string
}

/// Merged code has too many constants to tell apart, so it keeps those that reflection may use.
fn string_constant(solver: &mut Solver, site: Site, text: Ustr) -> ObjectId {
    let is_kept = solver.graph.is_clone(site.node) || reflection::may_be_looked_up(solver, site, text);
    string(solver, if is_kept { Source::String(text) } else { Source::Merged })
}

/// The instruction may be the first use of the class.
pub fn initialize(solver: &mut Solver, site: Site, class: ClassId) {
    let user = solver.graph.program[solver.graph.nodes[site.node].method].class;
    let is_entry = site.node == NodeId::default();
    if user == class && !is_entry {
        return;
    }
    for initializer in solver.graph.program.initializers(class) {
        // The JDK's own classes are as good as initialized before `main`.
        let is_model = !solver.graph.program[initializer].origin.is_user();
        let is_done = if is_entry || is_model {
            !solver.early_initializers.insert(initializer)
        } else {
            solver.early_initializers.contains(&initializer)
                || solver.graph.program.initializers(user).contains(&initializer)
        };
        let context = Context::root(solver.contexts.selector.clones(solver.graph.program, initializer));
        if !is_done && let Some(callee) = solver.graph.node(initializer, context, None, 0) {
            let trigger = if is_model { Site { node: NodeId::default(), instr: 0 } } else { site };
            solver.graph.add_call(trigger, CallKind::Initialize, callee);
        }
    }
}
