//! Calls and spawns, which the solver adds as receivers and handles arrive.

use rustc_hash::FxHashMap;

use super::context::THIS;
use super::graph::{Call, CallKind, NodeId, ObjectId, Objects, Site};
use super::solver::Solver;
use crate::classfile::InvokeKind;
use crate::ir::Op;
use crate::program::{ClassId, Link};

impl Solver<'_> {
    /// Records the call, and returns whether it is new.
    pub fn add_call(&mut self, site: Site, kind: CallKind, callee: NodeId) -> bool {
        let is_new = self.calls.insert((site, callee));
        if is_new {
            self.nodes[site.node].calls.push(Call { instr: site.instr, kind, callee });
            let runner = match kind {
                CallKind::Spawn => {
                    self.nodes[site.node].instr(site.instr).op.operands().nth(1).and_then(|it| self.var(site.node, it))
                }
                CallKind::Initialize | CallKind::Invoke => Some(self.current_thread(site.node)),
            };
            let current = self.current_thread(callee);
            self.connect(runner, Some(current));
        }
        is_new
    }

    /// Passes the arguments after the first `skipped`, and takes the result.
    pub fn invoke(&mut self, site: Site, callee: NodeId, skipped: usize) {
        if !self.add_call(site, CallKind::Invoke, callee) {
            return;
        }
        let code = self.nodes[site.node].code.clone();
        let instr = &code.body.instrs[site.instr as usize];
        let params = self.nodes[callee].code.body.params();
        for (arg, param) in instr.op.operands().zip(params).skip(skipped) {
            self.connect(self.var(site.node, arg), self.var(callee, param));
        }
        self.connect(Some(self.returned(callee)), instr.result.and_then(|result| self.var(site.node, result)));
    }

    pub fn dispatch(&mut self, site: Site, receivers: &Objects) {
        let code = self.nodes[site.node].code.clone();
        let (Op::Invoke { kind, .. }, Link::Method(named)) =
            (&code.body.instrs[site.instr as usize].op, code.links[site.instr as usize])
        else {
            return;
        };
        // Most receivers of a class share a callee, so they are handed over together.
        let mut shared: FxHashMap<ClassId, (Option<NodeId>, Objects)> = FxHashMap::default();
        let fanout =
            *self.spent.receivers.entry(site).and_modify(|it| *it += receivers.len()).or_insert(receivers.len());
        for receiver in receivers.iter() {
            let class = self.objects[receiver].class;
            if let Some((_, objects)) = shared.get_mut(&class) {
                objects.extend([receiver]);
                continue;
            }
            let dispatcher = is_dispatched(*kind).then(|| self.dispatcher_node(site, named, fanout)).flatten();
            let callee = dispatcher.or_else(|| {
                let target = if is_dispatched(*kind) { self.program.dispatch(class, named)? } else { named };
                self.callee_node(site, target, Some(receiver), fanout)
            });
            callee.into_iter().for_each(|callee| self.invoke(site, callee, 1));
            match callee.filter(|&callee| self.nodes[callee].context.receiver.is_some()) {
                Some(callee) => self.pass_receivers(callee, &Objects::single(receiver)),
                None => _ = shared.insert(class, (callee, Objects::single(receiver))),
            }
        }
        for (callee, objects) in shared.into_values() {
            callee.into_iter().for_each(|callee| self.pass_receivers(callee, &objects));
        }
    }

    fn pass_receivers(&mut self, callee: NodeId, receivers: &Objects) {
        if let Some(this) = self.var(callee, THIS) {
            self.pointers.insert_all(this, receivers);
        }
    }

    pub fn spawn(&mut self, site: Site, handle: ObjectId) {
        let activity = self.program.class_named("hb/Activity");
        let run = self.program.declared_method(activity, "hb$run".into(), "()V".into());
        let run = run.and_then(|run| self.program.dispatch(self.objects[handle].class, run));
        let Some(root) = run.and_then(|run| self.thread_root(site, run, handle)) else { return };
        self.add_call(site, CallKind::Spawn, root);
        if let Some(this) = self.var(root, THIS) {
            self.pointers.insert(this, handle);
        }
    }
}

pub(super) fn is_dispatched(kind: InvokeKind) -> bool {
    matches!(kind, InvokeKind::Virtual | InvokeKind::Interface)
}
