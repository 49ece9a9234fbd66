//! Calls and class initializers, through the summaries of their contexts.

use smallvec::{SmallVec, smallvec};

use super::frame::{Frame, States};
use super::state::State;
use super::sync::{Lock, SyncId};
use super::value::Value;
use crate::classfile::{InvokeKind, Type};
use crate::fixpoint::{Callees, Entry, Invocation, Outcome, Outcomes, Receiver};
use crate::happens_before::{Change, HistoryId, Mode, Permission, ReachingWrites, Stage, SyncContext, Via};
use crate::heap::{Path, Root};
use crate::ir::{Op, Var};
use crate::points_to::{Call, CallKind, Fault, NodeId};
use crate::program::{FINAL_FIELDS, FieldMask, Link, Origin};
use crate::summaries::ArgumentChecks;

impl<'a> Frame<'_, 'a> {
    /// The initializers that the current instruction may run.
    pub fn initializers(&self) -> &'a [Call] {
        let may_initialize = self.layout.initializes.contains(self.instr as usize);
        let calls = if may_initialize { self.node.calls_at(self.instr) } else { &[] };
        &calls[..calls.partition_point(|call| call.kind == CallKind::Initialize)]
    }

    pub fn may_run_user_initializer(&self, state: &State) -> bool {
        self.initializers().iter().any(|call| {
            let initializer = &self.program[self.aliases.graph.nodes[call.callee].method];
            initializer.origin.is_user()
                && initializer.class != self.method.class
                && self
                    .engine
                    .order
                    .singletons
                    .uninitialized(call.callee)
                    .is_none_or(|it| self.reaching_writes(state).contains(it))
        })
    }

    /// Each initializer may run here, or may have run anywhere before.
    pub fn initialize(&mut self, state: State, initializers: &[Call]) -> States {
        let mut states: States = smallvec![state];
        for &Call { callee, .. } in initializers {
            for mut state in std::mem::take(&mut states) {
                if let Some(reaching_write) = self.engine.order.singletons.uninitialized(callee) {
                    if !self.reaching_writes(&state).contains(reaching_write) {
                        states.push(state);
                        continue;
                    }
                    state.change_reaching_writes(&Change {
                        removed: ReachingWrites::single(reaching_write),
                        added: ReachingWrites::default(),
                    });
                }
                let order = &mut self.engine.order;
                let holder = self.aliases.graph.statics_of(self.program[self.aliases.graph.nodes[callee].method].class);
                let permission = holder.map(|it| Permission {
                    mode: Mode::Initializing,
                    via: Via::Objects,
                    objects: order.sets.single(it),
                });
                let permissions = order.permissions.intern(permission.into_iter().collect());
                let sync_context =
                    SyncContext { permissions, history: self.history(&state), ..self.entry.sync_context };
                let entry = Entry {
                    sync_context,
                    reaching_writes: self.tracked_writes(&state).unwrap_or_default(),
                    args: SmallVec::new(),
                };
                let mut outcomes = self.call(&state, callee, entry);
                // An initializer that fails causes a linkage error, which is assumed not to happen.
                outcomes.retain(|outcome| !outcome.is_throw);
                let sync = self.lasting_effect(callee, &outcomes);
                let skipped =
                    Outcome { is_throw: false, sync, reaching_writes: None, written: 0, value: Value::Absent };
                self.engine.add_outcome(&mut outcomes, &skipped, None);
                state.forget(|slot| self.aliases.mod_sets[callee].may_include(slot));
                self.allow_for_summaries(&mut state, initializers);
                for (outcome, mut state) in outcomes.iter().zip(std::iter::repeat_n(state, outcomes.len())) {
                    self.apply(&mut state, outcome, &[]);
                    self.add_partition(&mut states, state);
                }
            }
        }
        states
    }

    pub fn invoke(&mut self, mut state: State, kind: InvokeKind, args: &[Var], out: &mut States) {
        let receiver = match args.first().filter(|_| kind != InvokeKind::Static) {
            None => Receiver::None,
            Some(&receiver) if self.dereference(&mut state, receiver).is_none() => return,
            Some(&receiver) if self.is_this(receiver) => Receiver::This,
            Some(_) => Receiver::Other,
        };
        self.reject_nulls(&state, args);
        let permissions = self.permissions_at_call(&state, args);
        let sync_context = SyncContext { permissions, history: self.history(&state), ..self.entry.sync_context };
        let values = args.iter().map(|&arg| self.value(&state, arg).clone()).collect();
        let entry =
            Entry { sync_context, reaching_writes: self.tracked_writes(&state).unwrap_or_default(), args: values };
        let (outcomes, mod_set, checks) = match self.node.invocations_at(self.instr) {
            [] => return,
            &[Call { callee, .. }] => {
                let Some(entry) = self.engine.entry_of(callee, receiver, entry) else { return };
                (self.call(&state, callee, entry), &self.aliases.mod_sets[callee], self.aliases.argument_checks[callee])
            }
            callees => {
                let id = self.engine.dispatch(Invocation {
                    callees: Callees(callees),
                    receiver,
                    entry,
                    is_refined: self.engine.budget.is_refined,
                });
                self.observe_dispatch(id, state.sync);
                let dispatch = &mut self.engine.dispatches.all[id];
                self.engine.has_merged_partitions |= dispatch.has_merged_partitions;
                (dispatch.summary.used_by(self.context).clone(), &dispatch.mod_set, dispatch.checks)
            }
        };
        state.forget(|slot| mod_set.may_include(slot));
        self.allow_for_summaries(&mut state, self.node.invocations_at(self.instr));
        // Throws come last, and are handled first so that a lone return can take the state itself.
        for outcome in outcomes.iter().filter(|it| it.is_throw) {
            let exceptions = self.engine.exceptions_in(&outcome.value);
            if outcome.sync == SyncId::default() && outcome.reaching_writes.is_none() {
                self.throw(&state, exceptions);
            } else {
                let mut state = state.clone();
                self.apply(&mut state, outcome, args);
                self.throw(&state, exceptions);
            }
        }
        let returns = outcomes.iter().take_while(|it| !it.is_throw).count();
        for (outcome, mut state) in outcomes.into_iter().zip(std::iter::repeat_n(state, returns)) {
            self.apply(&mut state, &outcome, args);
            if receiver != Receiver::None {
                self.learn_of_receiver(&mut state, args[0], outcome.written);
            }
            if self.assume_checks(&mut state, checks, args) {
                self.proceed(state, outcome.value, out);
            }
        }
    }

    /// Models leave out the checks that the JDK makes of its arguments, so any null from the program may be refused.
    /// Where the parameter is an `Object`, null is usually welcome, and the model says if it is not.
    fn reject_nulls(&mut self, state: &State, args: &[Var]) {
        let Link::Method(called) = self.node.code.links[self.instr as usize] else { return };
        let is_model = |call: &Call| self.program[self.aliases.graph.nodes[call.callee].method].origin == Origin::Stub;
        let is_suspect = |(ty, &arg): (&Type, &Var)| {
            matches!(ty, Type::Ref(name) if *name != "java/lang/Object")
                && self.value(state, arg).reference().may_be_null
        };
        if self.method.origin.is_user()
            && self.program[called].signature.params.iter().rev().zip(args.iter().rev()).any(is_suspect)
            && self.node.invocations_at(self.instr).iter().any(is_model)
        {
            self.throw_fault(state, Fault::NullPointer);
        }
    }

    /// A summary does not say whether its code takes a lock, which would expose the caller's singleton locations.
    fn allow_for_summaries(&self, state: &mut State, calls: &[Call]) {
        if self.engine.budget.is_refined && calls.iter().any(|call| !self.engine.refined.contains(call.callee)) {
            self.expose_singletons(state);
        }
    }

    /// What a call that has returned says of its receiver.
    fn learn_of_receiver(&self, state: &mut State, receiver: Var, written: FieldMask) {
        let constructor = match self.node.code.links[self.instr as usize] {
            Link::Method(callee) => Some(&self.program[callee]).filter(|callee| callee.is_constructor()),
            _ => None,
        };
        let is_outermost = constructor.is_some() && matches!(self.body.defining_op(receiver), Some(Op::New(_)));
        if is_outermost {
            self.refine(
                state,
                receiver,
                self.value(state, receiver).clone().with_provenance(|it| it.approach.stage = Stage::Built),
            );
        }
        // Another constructor of the class may blank what has been written before it.
        let may_blank = !is_outermost && constructor.is_some_and(|it| it.class == self.method.class);
        self.note_written(state, receiver, written, if may_blank { !FINAL_FIELDS } else { 0 });
    }

    /// Returns whether the arguments can have passed the callee's checks.
    fn assume_checks(&self, state: &mut State, checks: ArgumentChecks, args: &[Var]) -> bool {
        let mut checked = (0..).map(|param| checks.of(Var(param))).zip(args).filter(|(checks, _)| !checks.is_empty());
        checked.all(|(checks, &arg)| {
            let passing = self.value(state, arg).clone().passing(checks);
            passing == *self.value(state, arg) || self.refine(state, arg, passing)
        })
    }

    fn call(&mut self, state: &State, callee: NodeId, entry: Entry) -> Outcomes {
        self.steps += 1;
        let context = self.engine.enter(callee, entry);
        self.engine.prepare(context);
        self.observe_call(context, state.sync);
        self.engine.contexts.all[context].summary.used_by(self.context).clone()
    }

    /// Continues the state with what a callee has done.
    fn apply(&mut self, state: &mut State, outcome: &Outcome, args: &[Var]) {
        if let Some(change) = &outcome.reaching_writes {
            state.change_reaching_writes(change);
            self.schedule_return(state, &outcome.reaching_writes);
        }
        if outcome.sync == SyncId::default() {
            return;
        }
        state.forget_shared();
        let may_start = self.engine.may_start_thread(outcome.sync);
        state.joined.take_if(|_| may_start);
        let key = (state.sync, outcome.sync);
        if let Some(&known) = self.engine.syncs.continuations.get(&key) {
            state.sync = known;
            return;
        }
        let effect = self.engine.syncs.all[outcome.sync].clone();
        let is_placeless = effect.is_placeless();
        let in_caller = |lock: Lock| {
            let path = lock.path.and_then(|Path { root, fields }| match root {
                Root::Var(param) => self.lock_path(*args.get(param.index())?).extended(&fields),
                Root::Static(_) => Some(Path { root, fields }),
            });
            Lock { path, at: if lock.is_certain { self.instr } else { 0 }, ..lock }
        };
        let [released, held] =
            [effect.released, effect.held].map(|it| it.into_iter().map(in_caller).collect::<Vec<_>>());
        let engine = &mut *self.engine;
        let history: HistoryId =
            engine.syncs.then(engine.syncs.all[state.sync].history, effect.history, &mut engine.order);
        state.sync = engine.syncs.changed(state.sync, |sync| {
            sync.history = history;
            released.into_iter().for_each(|lock| sync.release(lock, &engine.order));
            held.into_iter().for_each(|lock| sync.acquire(lock));
            sync.condense(usize::MAX, &mut engine.order);
        });
        if is_placeless {
            engine.syncs.continuations.insert(key, state.sync);
        }
        if let Some(&handle) = effect.joined.and_then(|param| args.get(param.index())) {
            self.settle_join(state, handle);
            state.joined.take_if(|_| may_start);
        }
    }
}
