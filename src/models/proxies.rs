//! Sends calls through the proxy that a container puts around a bean. A bean's calls on itself do not pass it.

use rustc_hash::FxHashMap;
use ustr::Ustr;

use super::emitter::THIS;
use crate::classfile::{InvokeKind, MethodRef};
use crate::ir::{Body, Op, Var};
use crate::program::{MethodId, Program, names};

/// For a method's name and descriptor, the method of `Object` that each class implements as its proxy would.
#[derive(Default)]
pub struct Proxies(FxHashMap<(Ustr, Ustr), Ustr>);

impl Proxies {
    pub fn intercept(&mut self, name: Ustr, descriptor: Ustr, interceptor: Ustr) {
        self.0.insert((name, descriptor), interceptor);
    }

    pub(super) fn reroute(&self, program: &Program, caller: MethodId, body: &mut Body) {
        if self.0.is_empty() || !program[caller].origin.is_user() {
            return;
        }
        for call in 0..body.instrs.len() {
            if let Op::Invoke { kind: InvokeKind::Virtual | InvokeKind::Interface, method, ref args } =
                body.instrs[call].op
                && let Some(&name) = self.0.get(&(method.name, method.descriptor))
                && may_be_proxy(program, caller, body, args[0], method.class)
            {
                let method = MethodRef { class: names::OBJECT.into(), name, ..method };
                body.instrs[call].op = Op::Invoke { kind: InvokeKind::Virtual, method, args: args.clone() };
            }
        }
    }
}

/// False for `this`, also from an inner class or a method reference, and for an object that the caller has made.
pub fn may_be_proxy(program: &Program, caller: MethodId, body: &Body, receiver: Var, named: Ustr) -> bool {
    let holder = &program[program[caller].class];
    let is_own_reference = holder.is_synthetic && holder.enclosing_class == Some(named);
    match body.defining_op(receiver) {
        Some(Op::New(_)) => false,
        Some(Op::GetField { field, .. }) => !field.name.starts_with("this$") && !is_own_reference,
        _ => receiver != THIS || program[caller].is_static(),
    }
}
