//! Calls and spawns, which the solver adds as receivers and handles arrive.

use rustc_hash::FxHashMap;

use super::contexts;
use super::contexts::THIS;
use super::graph::{CallKind, NodeId, ObjectId, Objects, Site};
use super::solver::Solver;
use crate::classfile::InvokeKind;
use crate::ir::Op;
use crate::models;
use crate::program::{ClassId, Link, load};

pub fn dispatch(solver: &mut Solver, site: Site, receivers: &Objects) {
    let code = solver.graph.nodes[site.node].code.clone();
    let (Op::Invoke { kind, .. }, Link::Method(named)) =
        (&code.body.instrs[site.instr as usize].op, code.links[site.instr as usize])
    else {
        return;
    };
    // Most receivers of a class share a callee, so they are handed over together.
    let mut shared: FxHashMap<ClassId, (Option<NodeId>, Objects)> = FxHashMap::default();
    let fanout = solver.contexts.count_receivers(site, receivers.len());
    for receiver in receivers.iter() {
        let class = solver.graph.objects[receiver].class;
        if let Some((_, objects)) = shared.get_mut(&class) {
            objects.extend([receiver]);
            continue;
        }
        let dispatcher =
            is_dispatched(*kind).then(|| contexts::dispatcher_node(&mut solver.graph, site, named, fanout)).flatten();
        let callee = dispatcher.or_else(|| {
            let target = if is_dispatched(*kind) {
                models::target_of(solver.graph.program, solver.graph.models, class, named)?
            } else {
                named
            };
            solver.contexts.callee_node(&mut solver.graph, site, target, Some(receiver), fanout)
        });
        callee.into_iter().for_each(|callee| solver.graph.invoke(site, callee, 1));
        match callee.filter(|&callee| solver.graph.nodes[callee].context.receiver.is_some()) {
            Some(callee) => pass_receivers(solver, callee, &Objects::single(receiver)),
            None => _ = shared.insert(class, (callee, Objects::single(receiver))),
        }
    }
    for (callee, objects) in shared.into_values() {
        callee.into_iter().for_each(|callee| pass_receivers(solver, callee, &objects));
    }
}

fn pass_receivers(solver: &mut Solver, callee: NodeId, receivers: &Objects) {
    if let Some(this) = solver.graph.var(callee, THIS) {
        solver.graph.pointers.insert_all(this, receivers);
    }
}

pub fn spawn(solver: &mut Solver, site: Site, handle: ObjectId) {
    let activity = load::class_named(solver.graph.program, "hb/Activity");
    let run = solver.graph.program.declared_method(activity, "hb$run".into(), "()V".into());
    let run = run.and_then(|run| {
        models::target_of(solver.graph.program, solver.graph.models, solver.graph.objects[handle].class, run)
    });
    let Some(root) = run.and_then(|run| solver.contexts.thread_root(&mut solver.graph, site, run, handle)) else {
        return;
    };
    solver.graph.add_call(site, CallKind::Spawn, root);
    if let Some(this) = solver.graph.var(root, THIS) {
        solver.graph.pointers.insert(this, handle);
    }
}

pub fn is_dispatched(kind: InvokeKind) -> bool {
    matches!(kind, InvokeKind::Virtual | InvokeKind::Interface)
}
