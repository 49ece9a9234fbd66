//! Checks, along each path, that every thread of a group is stored and joined.
//!
//! An obligation is *owed* from when a handle is made or an element's turn begins, until it is stored or joined. The group is
//! *spoiled* if the next obligation comes while one is owed. Both are may-facts, kept in the partition key.

use super::frame::Frame;
use super::state::State;
use crate::happens_before::{Event, EventKind, Events, History};
use crate::ir::{BlockId, Var};
use crate::threads::Group;

/// One bit for each obligation, and one for each group that is spoiled.
pub type Obligations = u64;

/// The bits of one group.
#[derive(Clone, Copy)]
struct Bits {
    spoiled: Obligations,
    turn: Obligations,
    /// The members follow.
    first_member: Obligations,
    all: Obligations,
}

impl<'a> Frame<'_, 'a> {
    /// The groups whose obligations fit in the bits.
    fn groups(&self) -> impl Iterator<Item = (&'a Group, Bits)> + use<'a> {
        self.groups.iter().scan(0, |used, group| {
            let (first, count) = (*used, 2 + group.members.len() as u32);
            *used += count;
            (*used < Obligations::BITS).then(|| {
                (
                    group,
                    Bits {
                        spoiled: 1 << first,
                        turn: 2 << first,
                        first_member: 4 << first,
                        all: ((1 << count) - 1) << first,
                    },
                )
            })
        })
    }

    fn change_obligations(&mut self, state: &mut State, change: impl FnOnce(Obligations) -> Obligations) {
        state.sync = self.engine.syncs.changed(state.sync, |sync| sync.obligations = change(sync.obligations));
    }

    fn owe(&mut self, state: &mut State, obligation: Obligations, bits: Bits) {
        self.change_obligations(state, |obligations| {
            obligations | obligation | if obligations & obligation == 0 { 0 } else { bits.spoiled }
        });
    }

    /// Before the instruction, because it may start a thread and then throw.
    pub fn incur_obligations(&mut self, state: &mut State) {
        for (group, bits) in self.groups() {
            if group.begins_at == Some(self.instr) {
                let history = &self.engine.order.histories[self.engine.syncs.all[state.sync].history];
                let spoiled = if history.running.added.intersects(&group.threads) { bits.spoiled } else { 0 };
                self.change_obligations(state, |obligations| obligations & !bits.all | spoiled);
            }
            if let Some(member) = group.members.iter().position(|member| member.made_at == self.instr) {
                self.owe(state, bits.first_member << member, bits);
            }
        }
    }

    /// After the instruction has completed.
    pub fn settle_store(&mut self, state: &mut State) {
        for (group, bits) in self.groups() {
            if let Some(member) = group.members.iter().position(|member| member.stored_at == Some(self.instr)) {
                self.change_obligations(state, |obligations| obligations & !(bits.first_member << member));
            }
            if group.joined_at.contains(&self.instr) {
                self.conclude(state, group, bits);
            }
        }
    }

    /// The thread of this handle has ended, or has not started.
    pub fn settle_join(&mut self, state: &mut State, handle: Var) {
        let handle = self.origin(handle);
        state.joined = Some(handle);
        if handle.index() < self.body.param_count {
            state.sync = self.engine.syncs.changed(state.sync, |sync| sync.joined = Some(handle));
        }
        for (group, bits) in self.groups() {
            if group.sweeps.iter().any(|sweep| sweep.elements.contains(&handle)) {
                self.change_obligations(state, |obligations| obligations & !bits.turn);
            } else if group.totals.contains(&handle) {
                self.conclude(state, group, bits);
            } else if group.is_single() && group.members[0].handle == handle {
                self.change_obligations(state, |obligations| obligations & !bits.first_member);
                self.conclude(state, group, bits);
            }
        }
    }

    /// The branch at the end of the current block is taken.
    pub fn follow_sweeps(&mut self, state: &mut State, target: BlockId) {
        for (group, bits) in self.groups() {
            match group.sweeps.iter().find(|sweep| sweep.test.block == self.block) {
                Some(sweep) if sweep.test.done == target => self.conclude(state, group, bits),
                Some(_) => self.owe(state, bits.turn, bits),
                None => {}
            }
        }
    }

    fn conclude(&mut self, state: &mut State, group: &Group, bits: Bits) {
        if self.engine.syncs.all[state.sync].obligations & bits.all != 0 {
            return;
        }
        if group.begins_at.is_some() {
            return self.forget_started(state, &group.threads);
        }
        let history = self.history(state);
        let order = &self.engine.order;
        let done = order.histories[history].done.iter().map(|event| order.events[event]);
        let mut joined = History::default();
        joined.running.removed =
            group.threads.difference(&done.filter(|it| it.kind == EventKind::Strayed).map(|it| it.thread).collect());
        self.extend_history(state, joined);
        state.forget_shared();
    }

    /// That the members of registries which are not stored yet have strayed, if there are any.
    pub fn strays(&mut self, state: &State) -> Option<History> {
        if self.groups.is_empty() {
            return None;
        }
        let obligations = self.engine.syncs.all[state.sync].obligations;
        let registries = self.groups.iter().filter(|group| group.begins_at.is_none() && !group.members.is_empty());
        let is_settled = |registry: &Group| {
            self.groups().any(|(it, bits)| std::ptr::eq(it, registry) && obligations & bits.all == 0)
        };
        let threads: Vec<_> =
            registries.filter(|it| !is_settled(it)).flat_map(|registry| registry.threads.iter()).collect();
        let done: Events = threads
            .into_iter()
            .map(|thread| self.engine.order.events.intern(Event { thread, kind: EventKind::Strayed }))
            .collect();
        (!done.is_empty()).then(|| History { done, ..History::default() })
    }
}
