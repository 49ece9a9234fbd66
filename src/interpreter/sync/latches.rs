//! Counting latches down, and what a thread knows once it has waited for one.
//!
//! ```java
//! CountDownLatch done = new CountDownLatch(2);    // with two count-downs in the program, `await` follows both
//! ```

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::{permits, threading};
use crate::domains::{EventId, Events, History};
use crate::fixpoint::ContextSet;
use crate::interpreter::frame::{Frame, States};
use crate::interpreter::observe;
use crate::interpreter::state::State;
use crate::ir::Var;
use crate::points_to::Site;
use crate::threads::ThreadId;

#[derive(Default)]
pub struct Latches {
    /// The event of each count-down that a thread has reached, and what the thread has always seen there.
    count_downs: BTreeMap<(Site, ThreadId), (Option<EventId>, Events)>,
    waiters: ContextSet,
}

pub fn count_down(frame: &mut Frame, state: &mut State, latch: Var) {
    observe::notification(frame, state, latch);
    permits::announce(frame, state, frame.objects(state, latch));
    let history = frame.history(state);
    let seen = frame.engine.order.histories[history].seen.clone();
    let site = frame.aliases.count_downs.representative(frame.site());
    let event = threading::signal(frame, state, site, (None, frame.objects(state, latch)));
    let key = (site, frame.thread());
    let latches = &mut frame.interpreter.latches;
    let is_new = !latches.count_downs.contains_key(&key);
    let (known, always_seen) = latches.count_downs.entry(key).or_insert_with(|| (event, seen.clone()));
    // An alternative that is no event leaves no trace in its thread, so none of them may count as one.
    let is_lost = known.take_if(|_| event.is_none()).is_some();
    if always_seen.keep_only(&seen) || is_new || is_lost {
        latches.waiters.clone().iter().for_each(|waiter| frame.engine.schedule(waiter));
    }
}

/// If the threads reach no more count-downs than the latch needs, all of them have happened; else one has.
pub fn await_count(frame: &mut Frame, state: State, latch: Var, count: Var, out: &mut States) {
    let awaited = frame.objects(&state, latch);
    let needed = frame.value(&state, count).ints().min().unwrap_or(0);
    frame.interpreter.latches.waiters.insert(frame.context);
    let (latches, order) = (&frame.interpreter.latches, &frame.engine.order);
    let sites = frame.aliases.count_downs.distinct.iter().filter(|(_, it)| order.sets.overlap(*it, awaited));
    let mut sites: Vec<Site> = sites.map(|&(site, _)| site).collect();
    let in_turns = match sites[..] {
        [site] => frame.aliases.count_downs.once_a_turn.get(&site).filter(|_| order.sole(awaited).is_some()),
        _ => None,
    };
    // A latch that no known code counts may be counted by code outside the analysis.
    if needed <= 0 && in_turns.is_none() || sites.is_empty() {
        return threading::continue_as(frame, state, vec![History::default()], out);
    }
    let reached: Vec<_> = latches.count_downs.iter().filter(|((site, _), _)| sites.contains(site)).collect();
    sites.retain(|site| reached.iter().any(|((reached, _), _)| reached == site));
    let untraced: Vec<Site> = reached.iter().filter(|(_, it)| it.0.is_none()).map(|(key, _)| key.0).collect();
    let reached: Vec<_> = (reached.into_iter())
        .map(|(&(site, thread), (event, seen))| (thread, event.filter(|_| !untraced.contains(&site)), seen))
        .collect();
    let seen_through = |&(thread, event, seen): &(ThreadId, Option<EventId>, &Events)| {
        History::seeing(seen.iter().chain(event.filter(|_| frame.aliases.is_unique(thread))).collect())
    };
    let total = i64::from(frame.aliases.counts.total(&frame.aliases.graph, &sites));
    let mut ways = match in_turns
        .map_or(total.cmp(&needed), |_| if reached.is_empty() { Ordering::Less } else { Ordering::Equal })
    {
        Ordering::Less => Vec::new(),
        Ordering::Equal => {
            let seen = reached.iter().flat_map(|&(_, event, seen)| seen.iter().chain(event));
            vec![History::seeing(seen.collect())]
        }
        Ordering::Greater => reached.iter().map(seen_through).collect(),
    };
    // With a count of zero the loop has taken no turn, so it has started nothing.
    if let Some(handles) = in_turns.filter(|_| needed <= 0) {
        let threads = handles.iter().filter_map(|handle| frame.aliases.threads.of_handle(handle));
        let mut way = History::default();
        way.running.removed = threads.collect();
        ways.push(way);
    }
    threading::continue_as(frame, state, ways, out);
}
