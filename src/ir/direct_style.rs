//! Undoes the continuation-passing style of Kotlin's compiler, so that a suspending call is an ordinary blocking call.
//!
//! ```kotlin
//! suspend fun add(n: Int) { delay(1); total += n }    // compiled to a `switch (label)` that spills `n` to a field
//! ```
//!
//! A state machine already holds the source's control flow: the path on which no call suspends. Only that path stays. Each
//! call gets the caller's own continuation, and a result that says "suspended" goes to a model that waits for the real one.

use ustr::Ustr;

use super::normalize::{DraftBlock, normalize};
use super::{BlockId, Body, Cmp, Definition, Exit, Flow, Instr, Kind, Op, Var};
use crate::classfile::{Constant, FieldRef, InvokeKind, MethodRef, Signature, Type};

pub const SUSPEND_LAMBDA: &str = "kotlin/coroutines/jvm/internal/SuspendLambda";
pub const CONTINUATION: &str = "kotlin/coroutines/Continuation";
const MODEL: &str = "hb/kotlin/Frame";
const BODY: &str = "invokeSuspend";

/// `is_lambda` tells whether the method's class extends [`SUSPEND_LAMBDA`]. Any other code is returned as it is.
pub fn direct_style(mut body: Body, name: &str, is_lambda: bool) -> Body {
    if is_lambda && name == "invoke" {
        pass_completion(&mut body);
    }
    let is_lambda = is_lambda && name == BODY && body.param_count == 2;
    let Some((dispatch, class)) = dispatch(&body) else { return body };
    let entry_test = body.instrs.iter().position(|it| matches!(it.op, Op::InstanceOf { class: of, .. } if of == class));
    let completion = match entry_test.filter(|_| !is_lambda) {
        Some(test) => match enter_afresh(&mut body, test, class) {
            Some(completion) => Some(completion),
            None => return body,
        },
        None if is_lambda => None,
        None => return body,
    };
    if let Exit::Switch { cases, .. } = &body[dispatch].exit {
        body.blocks[dispatch.index()].exit = Exit::Goto(cases[0].1.clone());
    }
    let drafts = drafts(&body);
    let body = rebuilt(body, drafts);
    let made = body.instrs.iter().find(|it| it.op == Op::New(class)).and_then(|it| it.result);
    match (completion, made) {
        (Some(completion), Some(machine)) => Rewriter::new(body, machine, completion).finish(),
        (None, _) => Rewriter::of_lambda(body).finish(),
        _ => body,
    }
}

/// A lambda that starts has no result to resume with, so that parameter can carry the caller's continuation.
fn pass_completion(body: &mut Body) {
    let Some(completion) = body.params().last().filter(|&it| body.kind(it) == Kind::Ref) else { return };
    for instr in &mut body.instrs {
        if let Op::Invoke { method, args, .. } = &mut instr.op
            && let [_, result] = &mut args[..]
            && method.name == BODY
        {
            *result = completion;
        }
    }
}

fn is_marker(op: &Op) -> bool {
    matches!(op, Op::Invoke { method, .. } if method.name == "getCOROUTINE_SUSPENDED")
}

/// The block that switches on the label, and the class of the state machine.
fn dispatch(body: &Body) -> Option<(BlockId, Ustr)> {
    body.block_ids().find_map(|block| {
        let Exit::Switch { value, cases, .. } = &body[block].exit else { return None };
        let Op::GetField { field, .. } = body.defining_op(*value)? else { return None };
        (field.name == "label" && cases.first()?.0 == 0).then_some((block, field.class))
    })
}

/// A function tests whether its continuation is its own state machine, which only a resumption passes. Gives the continuation.
fn enter_afresh(body: &mut Body, test: usize, class: Ustr) -> Option<Var> {
    let (block, completion) = (body.block_of(test), body.instrs[test].op.operands().next()?);
    let Exit::If { cmp: Cmp::Eq, lhs, then, .. } = &body[block].exit else { return None };
    let is_machine = body.instrs[test].result == Some(*lhs)
        && body.definition(completion) == Definition::Param
        && body.instrs_of(then.target).iter().any(|it| it.op == Op::New(class))
        && body.instrs.iter().any(|it| is_marker(&it.op));
    let fresh = is_machine.then(|| Exit::Goto(then.clone()))?;
    body.blocks[block.index()].exit = fresh;
    body.instrs[test].op = Op::Const(Constant::Int(0));
    Some(completion)
}

fn drafts(body: &Body) -> Vec<DraftBlock> {
    let draft = |block: BlockId| {
        let instrs = body.instrs_of(block).to_vec();
        DraftBlock { block: body[block].clone(), instrs, may_throw: false, is_complete: true }
    };
    body.block_ids().map(draft).collect()
}

fn rebuilt(body: Body, mut drafts: Vec<DraftBlock>) -> Body {
    for draft in &mut drafts {
        draft.may_throw = draft.instrs.iter().any(|it| it.op.may_throw(&body.kinds));
        if !draft.may_throw && !matches!(draft.block.exit, Exit::Throw(_)) {
            draft.block.handlers.clear();
        }
    }
    normalize(Body { param_count: body.param_count, kinds: body.kinds, names: body.names, ..Body::default() }, drafts)
}

/// Takes the state machine out of a body that has no way to resume any more.
struct Rewriter {
    body: Body,
    drafts: Vec<DraftBlock>,
    machine: Var,
    continuation: Var,
    /// What the method would be resumed with.
    result: Option<Var>,
}

impl Rewriter {
    fn new(body: Body, machine: Var, continuation: Var) -> Self {
        let reads_result = |it: &&Instr| matches!(it.op, Op::GetField { field, object } if object == machine && field.name == "result");
        let result = body.instrs.iter().find(reads_result).and_then(|it| it.result);
        Self { drafts: drafts(&body), body, machine, continuation, result }
    }

    fn of_lambda(mut body: Body) -> Self {
        let (passed, result, continuation) = (Var(1), new_var(&mut body), new_var(&mut body));
        body.replace_uses(|var| if var == passed { result } else { var });
        let mut this = Self { drafts: drafts(&body), body, machine: Var(0), continuation, result: Some(result) };
        let line = this.body.instrs.iter().find_map(|it| it.line);
        let prologue = [(result, Op::Const(Constant::Null)), (continuation, model_call("of", &[passed]))];
        let mut entry = DraftBlock { is_complete: true, ..DraftBlock::new(Vec::new()) };
        entry.instrs = prologue.map(|(result, op)| Instr { result: Some(result), op, offset: 0, line }).into();
        entry.block.exit = Exit::Goto(BlockId(this.drafts.len() as u32).into());
        let first = std::mem::replace(&mut this.drafts[0], entry);
        this.drafts.push(first);
        this
    }

    fn finish(mut self) -> Body {
        let (reloaded, marker) = (self.reloaded(), self.body.instrs.iter().find(|it| is_marker(&it.op)));
        let marker = marker.and_then(|it| it.result);
        for block in 0..self.drafts.len() {
            let instrs = std::mem::take(&mut self.drafts[block].instrs);
            self.drafts[block].instrs = instrs.into_iter().filter_map(|it| self.rewritten(it, &reloaded)).collect();
        }
        for block in 0..self.drafts.len() {
            if let Exit::If { cmp, lhs, rhs, then, otherwise } = self.drafts[block].block.exit.clone()
                && Some(rhs) == marker
            {
                self.drafts[block].block.exit = Exit::Goto(if cmp == Cmp::Ne { then } else { otherwise });
                self.await_result(lhs);
            }
        }
        rebuilt(self.body, self.drafts)
    }

    /// The fields of the machine that may be read after this method has written them, so that the writes must stay.
    fn reloaded(&self) -> Vec<FieldRef> {
        let (flow, mut written, mut reloaded) = (Flow::new(&self.body), Vec::new(), Vec::new());
        for (index, instr) in self.body.instrs.iter().enumerate() {
            match instr.op {
                Op::PutField { field, object, .. } if object == self.machine => written.push(field),
                Op::GetField { field, object } if object == self.machine => {
                    let is_late = written.contains(&field) || flow.is_in_cycle(self.body.block_of(index));
                    reloaded.extend((is_late && is_spill(field)).then_some(field));
                }
                _ => {}
            }
        }
        reloaded
    }

    fn rewritten(&self, mut instr: Instr, reloaded: &[FieldRef]) -> Option<Instr> {
        let (machine, continuation) = (self.machine, self.continuation);
        let is_unused = machine != Var(0) || self.body.definition(machine) != Definition::Param;
        let is_unused = is_unused && reloaded.is_empty();
        match &mut instr.op {
            Op::New(_) if is_unused && instr.result == Some(machine) => instr.op = Op::Const(Constant::Null),
            Op::GetField { field, object } if *object == machine && field.name == "label" => {
                instr.op = Op::Const(Constant::Int(0));
            }
            Op::GetField { .. } if instr.result == self.result => instr.op = Op::Const(Constant::Null),
            Op::PutField { field, object, .. } if *object == machine => {
                return (field.name != "label" && (!is_spill(*field) || reloaded.contains(field))).then_some(instr);
            }
            Op::CheckCast { class, value } if *value == machine && *class == CONTINUATION => *value = continuation,
            Op::Invoke { method, args, .. } => match (method.name.as_str(), args.first().copied()) {
                ("<init>", Some(made)) if made == machine => return (!is_unused).then_some(instr),
                ("throwOnFailure", Some(checked)) if Some(checked) == self.result => return None,
                ("nullOutSpilledVariable", _) if reloaded.is_empty() => instr.op = Op::Const(Constant::Null),
                ("getContext", Some(receiver)) if receiver == machine => {
                    let method = MethodRef { class: CONTINUATION.into(), ..*method };
                    instr.op = Op::Invoke { kind: InvokeKind::Interface, method, args: [continuation].into() };
                }
                _ => {
                    // A lambda is also the outer instance of the lambdas in it, under its own type.
                    let params = Signature::parse(&method.descriptor).map(|it| it.params).unwrap_or_default();
                    let is_general =
                        |ty| matches!(ty, Type::Ref(name) if name == CONTINUATION || name == "java/lang/Object");
                    let typed = args.iter_mut().rev().zip(params.iter().rev());
                    typed.filter(|(arg, ty)| **arg == machine && is_general(**ty)).for_each(|it| *it.0 = continuation);
                }
            },
            _ => {}
        }
        Some(instr)
    }

    /// Passes the variable through the model where it is defined, under the handlers of its definition.
    fn await_result(&mut self, result: Var) {
        let raw = new_var(&mut self.body);
        let op = model_call("awaited", &[raw, self.continuation]);
        let next = BlockId(self.drafts.len() as u32);
        let is_result = |it: &Instr| it.result == Some(result);
        let defines = |it: &&mut DraftBlock| it.block.params.contains(&result) || it.instrs.iter().any(is_result);
        let Some(draft) = self.drafts.iter_mut().find(defines) else { return };
        let Some(position) = draft.instrs.iter().position(is_result) else {
            draft.block.params.iter_mut().filter(|it| **it == result).for_each(|it| *it = raw);
            let (offset, line) = (draft.block.exit_offset, draft.block.exit_line);
            return draft.instrs.insert(0, Instr { result: Some(result), op, offset, line });
        };
        let awaited = Instr { op, ..draft.instrs[position].clone() };
        draft.instrs[position].result = Some(raw);
        let mut rest =
            DraftBlock { block: draft.block.clone(), instrs: vec![awaited], may_throw: true, is_complete: true };
        rest.block.params.clear();
        rest.instrs.extend(draft.instrs.drain(position + 1..));
        draft.block.exit = Exit::Goto(next.into());
        self.drafts.push(rest);
    }
}

/// `L$0`, `I$1` and their like.
fn is_spill(field: FieldRef) -> bool {
    matches!(field.name.as_bytes(), [kind, b'$', index @ ..] if kind.is_ascii_uppercase() && index.iter().all(u8::is_ascii_digit))
}

fn new_var(body: &mut Body) -> Var {
    body.kinds.push(Kind::Ref);
    body.definitions.push(Definition::Param);
    Var(body.kinds.len() as u32 - 1)
}

fn model_call(name: &str, args: &[Var]) -> Op {
    let descriptor = format!("({})Ljava/lang/Object;", "Ljava/lang/Object;".repeat(args.len()));
    Op::Invoke { kind: InvokeKind::Static, method: MethodRef::new(MODEL, name, &descriptor), args: args.into() }
}
