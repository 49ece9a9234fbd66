//! Calls and class initializers, through the summaries of their contexts.

use smallvec::{SmallVec, smallvec};

use super::contexts::{Entry, Outcome, Outcomes};
use super::frame::{Frame, States};
use super::state::State;
use super::sync::{Lock, SyncId};
use super::value::Value;
use crate::alias::{Call, CallKind, Changes, NodeId, Path, Root, THIS};
use crate::classfile::InvokeKind;
use crate::ir::Var;
use crate::order::{Change, HistoryId, Hold, Marks, Mode, Standing, Via};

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
                && self.engine.order.cells.uninitialized(call.callee).is_none_or(|it| self.marks(state).contains(it))
        })
    }

    /// Each initializer may run here, or may have run anywhere before.
    pub fn initialize(&mut self, state: State, initializers: &[Call]) -> States {
        let mut states: States = smallvec![state];
        for &Call { callee, .. } in initializers {
            for mut state in std::mem::take(&mut states) {
                if let Some(mark) = self.engine.order.cells.uninitialized(callee) {
                    if !self.marks(&state).contains(mark) {
                        states.push(state);
                        continue;
                    }
                    state.change_marks(&Change { removed: Marks::single(mark), added: Marks::default() });
                }
                let order = &mut self.engine.order;
                let holder = self.aliases.graph.statics_of(self.program[self.aliases.graph.nodes[callee].method].class);
                let hold = holder.map(|it| Hold {
                    mode: Mode::Initializing,
                    via: Via::Objects,
                    objects: order.sets.single(it),
                });
                let holds = order.holds.intern(hold.into_iter().collect());
                let standing = Standing { holds, history: self.history(&state), ..self.entry.standing };
                let mut outcomes = Outcomes::new();
                self.call(
                    &state,
                    callee,
                    Entry { standing, marks: self.marks(&state), args: SmallVec::new() },
                    &mut outcomes,
                );
                // An initializer that fails causes a linkage error, which is assumed not to happen.
                outcomes.retain(|outcome| !outcome.is_throw);
                let sync = self.lasting_effect(callee, &outcomes);
                let skipped = Outcome { is_throw: false, sync, marks: None, value: Value::Absent };
                self.engine.add_outcome(&mut outcomes, &skipped, None);
                state.forget(|slot| self.aliases.changes[callee].may_include(slot));
                for (outcome, mut state) in outcomes.iter().zip(std::iter::repeat_n(state, outcomes.len())) {
                    self.apply(&mut state, outcome, &[]);
                    self.add_partition(&mut states, state);
                }
            }
        }
        states
    }

    pub fn invoke(&mut self, mut state: State, kind: InvokeKind, args: &[Var], out: &mut States) {
        let receivers = match args.first().filter(|_| kind != InvokeKind::Static) {
            Some(&receiver) => match self.dereference(&mut state, receiver) {
                None => return,
                Some(_) => Some(self.value(&state, receiver).reference().objects),
            },
            None => None,
        };
        let holds = self.holds_at_call(&state, args);
        let leaves_owner = receivers.is_some() && !self.is_this(args[0]);
        let standing = Standing { holds, history: self.history(&state), ..self.entry.standing };
        let values = args.iter().map(|&arg| self.value(&state, arg).clone()).collect();
        let mut entry = Entry { standing, marks: self.marks(&state), args: values };
        let (mut outcomes, mut changes) = (Outcomes::new(), Changes::default());
        for callee in self.node.callees_at(self.instr) {
            if let Some(receivers) = receivers {
                let accepted = self.aliases.graph.set_of(callee, THIS);
                let passed = receivers.map(|known| self.engine.order.sets.intersection(known, accepted));
                if passed.is_some_and(|passed| passed.is_empty()) {
                    continue;
                }
                entry.args[0] = Value::object(passed.filter(|_| self.engine.budget.objects > 0));
                entry.standing.holds = if leaves_owner { self.engine.holds_outside(holds, accepted) } else { holds };
            }
            self.call(&state, callee, entry.clone(), &mut outcomes);
            changes.add(self.aliases.changes[callee]);
        }
        state.forget(|slot| changes.may_include(slot));
        let count = outcomes.len();
        // Throws come last, and are handled first so that a lone return can take the state itself.
        for outcome in outcomes.iter().filter(|it| it.is_throw) {
            let exceptions = self.engine.exceptions_in(&outcome.value);
            if outcome.sync == SyncId::default() && outcome.marks.is_none() {
                self.throw(&state, exceptions);
            } else {
                let mut state = state.clone();
                self.apply(&mut state, outcome, args);
                self.throw(&state, exceptions);
            }
        }
        let returns = outcomes.iter().take_while(|it| !it.is_throw).count().min(count);
        for (outcome, mut state) in outcomes.into_iter().zip(std::iter::repeat_n(state, returns)) {
            self.apply(&mut state, &outcome, args);
            self.proceed(state, outcome.value, out);
        }
    }

    fn call(&mut self, state: &State, callee: NodeId, entry: Entry, outcomes: &mut Outcomes) {
        self.steps += 1;
        let context = self.engine.enter(callee, entry);
        let has_merged = self.engine.has_merged_partitions;
        self.engine.prepare(context);
        self.engine.has_merged_partitions = has_merged;
        self.engine.contexts.all[context].add_caller(self.context);
        self.observe_call(context, state.sync);
        for index in 0..self.engine.contexts.all[context].outcomes.len() {
            let outcome = self.engine.contexts.all[context].outcomes[index].clone();
            self.engine.add_outcome(outcomes, &outcome, None);
        }
    }

    /// Continues the state with what a callee has done.
    fn apply(&mut self, state: &mut State, outcome: &Outcome, args: &[Var]) {
        if let Some(change) = &outcome.marks {
            state.change_marks(change);
            self.schedule_return(state, &outcome.marks);
        }
        if outcome.sync == SyncId::default() {
            return;
        }
        state.forget_shared();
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
        }
    }
}
