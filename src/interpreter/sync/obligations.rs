//! Join obligations: checks, along each path, that every thread of a [`Group`] is stored and joined.
//!
//! ```java
//! for (Thread worker : workers) try { worker.join(); } catch (InterruptedException e) { }    // may skip one
//! ```
//!
//! An obligation is *owed* from when a handle is made until it is stored, and from when a loop comes to an element until
//! that is joined. The group is *spoiled* if the next obligation comes while one is owed. Both are may-facts, which keep
//! states apart.

use super::threading;
use crate::domains::{Event, EventKind, Events, History};
use crate::fixpoint::Obligations;
use crate::interpreter::frame::Frame;
use crate::interpreter::state::State;
use crate::ir::{BlockId, Var};
use crate::threads::Group;

/// The bits of one group.
#[derive(Clone, Copy)]
struct Bits {
    spoiled: Obligations,
    element: Obligations,
    /// The members follow.
    first_member: Obligations,
    all: Obligations,
}

/// The groups whose obligations fit in the bits.
fn groups<'a>(frame: &Frame<'_, 'a>) -> impl Iterator<Item = (&'a Group, Bits)> + use<'a> {
    frame.groups.iter().scan(0, |used, group| {
        let (first, count) = (*used, 2 + group.members.len() as u32);
        *used += count;
        (*used < Obligations::BITS).then(|| {
            (
                group,
                Bits {
                    spoiled: 1 << first,
                    element: 2 << first,
                    first_member: 4 << first,
                    all: ((1 << count) - 1) << first,
                },
            )
        })
    })
}

fn change_obligations(frame: &mut Frame, state: &mut State, change: impl FnOnce(Obligations) -> Obligations) {
    state.sync = frame.engine.syncs.changed(state.sync, |sync| sync.obligations = change(sync.obligations));
}

fn owe(frame: &mut Frame, state: &mut State, obligation: Obligations, bits: Bits) {
    change_obligations(frame, state, |obligations| {
        obligations | obligation | if obligations & obligation == 0 { 0 } else { bits.spoiled }
    });
}

/// Before the instruction, because it may start a thread and then throw.
pub fn incur_obligations(frame: &mut Frame, state: &mut State) {
    for (group, bits) in groups(frame) {
        if group.begins_at == Some(frame.instr) {
            let history = &frame.engine.order.histories[frame.engine.syncs.all[state.sync].history];
            let spoiled = if history.running.added.intersects(&group.threads) { bits.spoiled } else { 0 };
            change_obligations(frame, state, |obligations| obligations & !bits.all | spoiled);
        }
        if let Some(member) = group.members.iter().position(|member| member.made_at == frame.instr) {
            owe(frame, state, bits.first_member << member, bits);
        }
        if group.sweeps.iter().any(|sweep| sweep.due_at == Some(frame.instr)) {
            owe(frame, state, bits.element, bits);
        }
    }
}

/// After the instruction has completed.
pub fn settle_store(frame: &mut Frame, state: &mut State) {
    for (group, bits) in groups(frame) {
        if let Some(member) = group.members.iter().position(|member| member.stored_at == Some(frame.instr)) {
            change_obligations(frame, state, |obligations| obligations & !(bits.first_member << member));
        }
        if group.joined_at.contains(&frame.instr) {
            conclude(frame, state, group, bits);
        }
    }
}

/// The thread of this handle has ended, or has not started.
pub fn settle_join(frame: &mut Frame, state: &mut State, handle: Var) {
    let handle = frame.origin(handle);
    state.joined = Some(handle);
    if handle.index() < frame.body.param_count {
        state.sync = frame.engine.syncs.changed(state.sync, |sync| sync.joined = Some(handle));
    }
    for (group, bits) in groups(frame) {
        if group.sweeps.iter().any(|sweep| sweep.elements.contains(&handle)) {
            change_obligations(frame, state, |obligations| obligations & !bits.element);
        } else if group.totals.contains(&handle) {
            conclude(frame, state, group, bits);
        } else if group.is_single() && group.members[0].handle == handle {
            change_obligations(frame, state, |obligations| obligations & !bits.first_member);
            conclude(frame, state, group, bits);
        }
    }
}

/// The branch at the end of the current block is taken.
pub fn follow_sweeps(frame: &mut Frame, state: &mut State, target: BlockId) {
    for (group, bits) in groups(frame) {
        if group.sweeps.iter().any(|sweep| sweep.skips.contains(&(frame.block, target))) {
            change_obligations(frame, state, |obligations| obligations & !bits.element);
        }
        match group.sweeps.iter().find(|sweep| sweep.test.block == frame.block) {
            Some(sweep) if sweep.test.done == target => conclude(frame, state, group, bits),
            Some(sweep) if sweep.due_at.is_none() => owe(frame, state, bits.element, bits),
            _ => {}
        }
    }
}

fn conclude(frame: &mut Frame, state: &mut State, group: &Group, bits: Bits) {
    if frame.engine.syncs.all[state.sync].obligations & bits.all != 0 {
        return;
    }
    if group.begins_at.is_some() {
        return threading::forget_started(frame, state, &group.threads);
    }
    let history = frame.history(state);
    let order = &frame.engine.order;
    let done = order.histories[history].done.iter().map(|event| order.events[event]);
    let mut joined = History::default();
    joined.running.removed =
        group.threads.difference(&done.filter(|it| it.kind == EventKind::Strayed).map(|it| it.thread).collect());
    frame.extend_history(state, joined);
    state.forget_shared();
}

/// That the members of registries which are not stored yet have strayed, if there are any.
pub fn strays(frame: &mut Frame, state: &State) -> Option<History> {
    if frame.groups.is_empty() {
        return None;
    }
    let obligations = frame.engine.syncs.all[state.sync].obligations;
    let registries = frame.groups.iter().filter(|group| group.begins_at.is_none() && !group.members.is_empty());
    let is_settled =
        |registry: &Group| groups(frame).any(|(it, bits)| std::ptr::eq(it, registry) && obligations & bits.all == 0);
    let threads: Vec<_> =
        registries.filter(|it| !is_settled(it)).flat_map(|registry| registry.threads.iter()).collect();
    let done: Events = threads
        .into_iter()
        .map(|thread| frame.engine.order.event(Event { thread, kind: EventKind::Strayed }))
        .collect();
    (!done.is_empty()).then(|| History { done, ..History::default() })
}
