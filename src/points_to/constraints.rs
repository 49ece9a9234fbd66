//! What each instruction means for the points-to analysis.

use ustr::Ustr;

use super::calls::is_dispatched;
use super::context::Context;
use super::graph::{CallKind, HeapOp, NodeId, ObjectId, Site, Source};
use super::open_casts::Cast;
use super::pointers::Pointer;
use super::solver::{Solver, Watcher};
use super::unknowns::Unknowns;
use crate::classfile::{Constant, InvokeKind};
use crate::ir::{Exit, Instr, Op, Var};
use crate::program::{ClassId, Code, Intrinsic, Link, MethodId};

impl Solver<'_> {
    pub(super) fn constrain(&mut self, node: NodeId) {
        let code = self.nodes[node].code.clone();
        for (instr, each) in (0..).zip(&code.body.instrs) {
            self.constrain_instr(Site { node, instr }, each, &code);
        }
        for (block, catches) in code.body.blocks.iter().zip(&code.catches) {
            for edge in block.edges() {
                for (&arg, &param) in edge.args.iter().zip(&code.body[edge.target].params) {
                    self.connect(self.var(node, arg), self.var(node, param));
                }
            }
            for (handler, class) in block.handlers.iter().zip(catches) {
                let caught = self.filtered(self.thrown, class.unwrap_or(ClassId::OBJECT), Unknowns::Keep);
                let variable = code.body.instrs_of(handler.edge.target).first().and_then(|catch| catch.result);
                self.connect(Some(caught), variable.and_then(|variable| self.var(node, variable)));
            }
            match block.exit {
                Exit::Return(Some(value)) => self.connect(self.var(node, value), Some(self.returned(node))),
                Exit::Throw(value) => self.connect(self.var(node, value), Some(self.thrown)),
                _ => {}
            }
        }
        let method = &self.program[self.nodes[node].method];
        if method.name == "mainThread" && self.program[method.class].name == "hb/Boot" {
            self.pointers.connect(self.returned(node), self.main_thread);
        } else if method.is_static() && method.is_synchronized() {
            self.class_object(method.class);
        }
    }

    fn constrain_instr(&mut self, site: Site, instr: &Instr, code: &Code) {
        let result = instr.result.and_then(|result| self.var(site.node, result));
        if let Some(op) = HeapOp::of(code, site.instr) {
            return self.constrain_heap_op(site, op, result);
        }
        let made = match (&instr.op, code.links[site.instr as usize]) {
            (Op::New(_) | Op::NewArray { .. }, Link::Class(class)) => {
                self.initialize(site, class);
                if let Some(instances) = self.instances_behind(class, self.unknowns_in(site.node)) {
                    return self.connect(Some(instances), result);
                }
                let object = self.allocate(site, class);
                if self.program[class].origin.is_user() || self.program.is_generated(class) {
                    self.pointers.insert(self.instances, object);
                }
                object
            }
            (Op::Const(Constant::Class(_)), Link::Class(class)) => self.class_object(class),
            (&Op::Const(Constant::String(text)), _) => self.string_constant(site, text),
            (&Op::CheckCast { value, .. }, Link::Class(class)) => {
                if let (Some(operand), Some(result)) = (self.var(site.node, value), result) {
                    self.watch(operand, Watcher::Cast(Cast { operand, class, result }, self.unknowns_in(site.node)));
                }
                return;
            }
            (Op::Invoke { kind, args, .. }, Link::Method(method)) => {
                return match self.program[method].intrinsic {
                    Some(intrinsic) => self.constrain_intrinsic(site, intrinsic, args, result),
                    None => self.constrain_call(site, *kind, method, args),
                };
            }
            _ => return,
        };
        self.nodes[site.node].made.push((site.instr, made));
        result.into_iter().for_each(|result| self.pointers.insert(result, made));
    }

    fn constrain_heap_op(&mut self, site: Site, op: HeapOp, result: Option<Pointer>) {
        let stored = op.stored.and_then(|value| self.var(site.node, value));
        if let Some(base) = op.base.and_then(|base| self.var(site.node, base)) {
            let load = result.map(|result| Watcher::Load(op.slot, result));
            let store = stored.map(|stored| Watcher::Store(op.slot, stored, self.unknowns_in(site.node)));
            load.or(store).into_iter().for_each(|watcher| self.watch(base, watcher));
        } else if let Some(field) = op.slot.field() {
            let class = self.program[field].class;
            self.initialize(site, class);
            let holder = self.singleton(class, Source::Statics);
            if stored.or(result).is_some() {
                let slot = self.slot(holder, op.slot);
                self.connect(stored, Some(slot));
                self.connect(Some(slot), result);
                if let Some(Constant::String(text)) = self.program[field].constant_value {
                    let constant = self.string_constant(site, text);
                    self.pointers.insert(slot, constant);
                }
            }
        }
    }

    fn constrain_call(&mut self, site: Site, kind: InvokeKind, method: MethodId, args: &[Var]) {
        if kind == InvokeKind::Static {
            self.initialize(site, self.program[method].class);
        }
        if is_dispatched(kind) || self.waits_for_receiver(site, method) {
            let receiver = args.first().and_then(|&receiver| self.var(site.node, receiver));
            receiver.into_iter().for_each(|receiver| self.watch(receiver, Watcher::Receiver(site)));
        } else if let Some(callee) = self.callee_node(site, method, None, 0) {
            self.invoke(site, callee, 0);
        }
    }

    fn constrain_intrinsic(&mut self, site: Site, intrinsic: Intrinsic, args: &[Var], result: Option<Pointer>) {
        match intrinsic {
            Intrinsic::AnyString => {
                let any = self.string(Source::Merged);
                result.into_iter().for_each(|result| self.pointers.insert(result, any));
            }
            Intrinsic::Current => {
                let current = self.current_thread(site.node);
                self.connect(Some(current), result);
            }
            Intrinsic::Spawn => {
                self.var(site.node, args[0]).into_iter().for_each(|handle| self.watch(handle, Watcher::Handle(site)));
            }
            Intrinsic::Reflect(intrinsic) => self.constrain_reflection(site, intrinsic),
            _ => {}
        }
    }

    pub(super) fn class_object(&mut self, class: ClassId) -> ObjectId {
        let class_class = self.program.class_named("java/lang/Class");
        self.singleton(class_class, Source::Class(class))
    }

    fn string(&mut self, source: Source) -> ObjectId {
        let class = self.program.class_named("java/lang/String");
        let string = self.singleton(class, source);
        if source == Source::Merged {
            self.saturation.any_string = Some(string);
        }
        string
    }

    /// Merged code has too many constants to tell apart, so it keeps those that reflection may use.
    fn string_constant(&mut self, site: Site, text: Ustr) -> ObjectId {
        let is_kept = self.is_clone(site.node) || self.may_be_looked_up(site, text);
        self.string(if is_kept { Source::String(text) } else { Source::Merged })
    }

    /// The instruction may be the first use of the class.
    pub(super) fn initialize(&mut self, site: Site, class: ClassId) {
        let user = self.program[self.nodes[site.node].method].class;
        let is_entry = site.node == NodeId::default();
        if user == class && !is_entry {
            return;
        }
        for initializer in self.program.initializers(class) {
            // The JDK's own classes are as good as initialized before `main`.
            let is_model = !self.program[initializer].origin.is_user();
            let is_done = if is_entry || is_model {
                !self.early_initializers.insert(initializer)
            } else {
                self.early_initializers.contains(&initializer) || self.program.initializers(user).contains(&initializer)
            };
            let context = Context::root(self.selector.clones(self.program, initializer));
            if !is_done && let Some(callee) = self.node(initializer, context, None, 0) {
                let trigger = if is_model { Site { node: NodeId::default(), instr: 0 } } else { site };
                self.add_call(trigger, CallKind::Initialize, callee);
            }
        }
    }
}
