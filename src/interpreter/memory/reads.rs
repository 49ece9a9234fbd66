//! Reads: what the published writes allow, narrowed by the *available loads* of the thread, as in redundant load
//! elimination (Bodík, Gupta and Soffa 1999).
//!
//! ```java
//! if (next != null) next.run();    // with no race on `next`, the second read gives what the first did
//! ```

use super::accesses;
use super::arrays;
use super::counters;
use crate::domains::{Events, History, IntSet, Route, Stage, Value};
use crate::fixpoint::{Source, Sources};
use crate::happens_before::{Access, Read};
use crate::heap::Path;
use crate::interpreter::frame::{Frame, States};
use crate::interpreter::observe;
use crate::interpreter::relations::fields;
use crate::interpreter::state::{AvailableLoad, State};
use crate::interpreter::sync::write_once;
use crate::ir::Var;

pub fn read(frame: &mut Frame, state: State, access: Access, base: Option<Var>, out: &mut States) {
    let is_early = base.is_none() && frame.aliases.initializers.is_early(frame.site());
    let bit = access.slot.field().map_or(0, |field| frame.program[field].bit);
    let follows_write = base.is_some_and(|base| frame.provenance(&state, base).written & bit != 0)
        || access.slot.field().is_none() && frame.aliases.arrays.filled_loads.contains(&frame.site());
    let read = Read { is_early, follows_write, ..Read::of(access) };
    let query = frame.query(&state, read.clone());
    let mut sources = frame.engine.memory.queries[query].sources.clone();
    if frame.engine.budget.objects == 0 {
        sources.iter_mut().for_each(|source| source.value.forget_objects());
    }
    if access.slot.field().is_some_and(|field| frame.program[field].is_witness) && !frame.method.origin.is_user() {
        observe::read(frame, query, &sources, None);
        let is_racy = sources.iter().any(|source| source.is_concurrent);
        return frame.proceed(state, Value::Int(IntSet::range(0, is_racy.into())), out);
    }
    counters::note_large_read(frame, &sources);
    let is_racy = sources.iter().any(|source| source.is_concurrent);
    let can_remember = accesses::can_remember(frame, access.slot);
    let base = base.filter(|_| can_remember).map(|base| frame.aliases.describe(frame.node_id, base));
    let index = arrays::index(frame);
    let load = state.load_at(&base, access.slot, index).filter(|_| can_remember);
    let load = load.filter(|load| load.is_racy || frame.engine.memory.repeats.trust(query));
    let remembered =
        |load: &AvailableLoad| Source { seen: Events::default(), is_concurrent: false, value: load.value.clone() };
    let calm = (is_racy && frame.is_observed()).then(|| match load {
        Some(load) => Sources::from_buf([remembered(load)]),
        None => sources.iter().filter(|source| !source.is_concurrent).cloned().collect(),
    });
    // A repeated read is spared the writes that cannot preempt it, so it must keep what it saw of them.
    if let Some(load) = load.filter(|it| !it.is_racy || it.is_of_this_run && frame.interpreter.realtime.is_some()) {
        sources.retain(|source| source.is_concurrent);
        sources.insert(0, remembered(load));
    }
    observe::read(frame, query, &sources, calm.as_ref());
    // What the thread has written stays available after a racy read, which need not have returned it.
    let keeps_load = is_racy && load.is_some_and(|load| !load.is_racy && load.is_of_this_run);
    // Through a reference that has leaked or raced, a read may come before the constructor's write.
    let may_be_too_soon = frame.engine.memory.queries[query].sees_default
        && access.slot.field().is_some_and(|field| !frame.program[field].is_static())
        && (access.approach.route == Route::Any || access.approach.stage != Stage::Built);
    let is_lasting = !is_racy && !is_early && !may_be_too_soon && is_settled(frame, access, base.as_ref());
    let may_differ = is_racy || !fields::may_relate_read(frame, query, may_be_too_soon);
    let mut results = States::new();
    let twin = frame.node.instr(frame.instr).result;
    let sources = distinct_sources(frame, sources);
    let states = std::iter::repeat_n(state, sources.len());
    for (Source { seen, value, .. }, mut state) in sources.into_iter().zip(states) {
        if !seen.is_empty() {
            state.forget_shared();
            frame.extend_history(&mut state, History::seeing(seen));
        }
        if can_remember && !keeps_load {
            let load = AvailableLoad::new(base.clone(), access.slot, access.objects, value.clone(), twin);
            state.remember(AvailableLoad { index, is_racy: may_differ, is_lasting, ..load });
        }
        frame.proceed(state, value, &mut results);
    }
    write_once::split(frame, &read, is_racy, &mut results);
    out.extend(results);
}

/// Whether only construction writes the slot, and a variable holds the finished object.
fn is_settled(frame: &Frame, access: Access, base: Option<&Path>) -> bool {
    base.is_none_or(|base| base.as_var().is_some() && access.approach.stage == Stage::Built)
        && access.slot.field().is_some_and(|field| frame.aliases.paths.is_stable(field))
}

/// One source for each thing that the reader may learn, without those that another makes pointless.
fn distinct_sources(frame: &mut Frame, sources: Sources) -> Sources {
    if sources.len() <= 1 {
        return sources;
    }
    let mut distinct = Sources::new();
    for source in sources {
        match distinct.iter_mut().find(|other| other.seen == source.seen) {
            Some(other) => _ = frame.engine.absorb(&mut other.value, &source.value, None),
            None => distinct.push(source),
        }
    }
    if distinct.len() > 1 {
        let (all, sets) = (distinct.clone(), &frame.engine.order.sets);
        distinct.retain(|source| {
            let is_weaker = |other: &&Source| other.seen != source.seen && other.seen.is_subset(&source.seen);
            !all.iter().filter(is_weaker).any(|other| source.value.is_within(&other.value, sets))
        });
    }
    distinct
}
