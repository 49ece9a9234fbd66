//! Counting latches down, and what a thread knows once it has waited for one.
//!
//! ```java
//! CountDownLatch done = new CountDownLatch(2);    // with two count-downs in the program, `await` follows both
//! ```

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::{blocking, permits, threading};
use crate::domains::{EventId, Events, History};
use crate::fixpoint::{ContextSet, SignalKind};
use crate::heap::MANY;
use crate::interpreter::frame::{Frame, States};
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
    blocking::signal(frame, state, SignalKind::CountDown, latch);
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
    let is_bounded = frame.aliases.counts.total(&frame.aliases.graph, &sites) != MANY;
    let balance = frame.aliases.count_downs.balances.get(&frame.site()).filter(|_| !is_bounded);
    let needed = balance.map_or(needed, |balance| needed.max(balance.least_count));
    // A latch that no known code counts may be counted by code outside the analysis.
    if needed <= 0 && balance.is_none() || sites.is_empty() {
        return threading::continue_as(frame, state, vec![History::default()], out);
    }
    let reached: Vec<_> = latches.count_downs.iter().filter(|((site, _), _)| sites.contains(site)).collect();
    let site_count = sites.len();
    sites.retain(|site| reached.iter().any(|((reached, _), _)| reached == site));
    let untraced: Vec<Site> = reached.iter().filter(|(_, it)| it.0.is_none()).map(|(key, _)| key.0).collect();
    let reached: Vec<_> = (reached.into_iter())
        .map(|(&(site, thread), (event, seen))| (site, (thread, event.filter(|_| !untraced.contains(&site)), seen)))
        .collect();
    let seen_through = |&(thread, event, seen): &(ThreadId, Option<EventId>, &Events)| {
        History::seeing(seen.iter().chain(event.filter(|_| frame.aliases.is_unique(thread))).collect())
    };
    let total = i64::from(frame.aliases.counts.total(&frame.aliases.graph, &sites));
    let after_all = |is_included: &dyn Fn(&Site) -> bool| {
        let included = reached.iter().filter(|(site, _)| is_included(site));
        History::seeing(included.flat_map(|&(_, (_, event, seen))| seen.iter().chain(event)).collect())
    };
    // The count needs every count-down, so the latch stays shut while one has not been reached.
    let mut ways = match balance.map_or(total.cmp(&needed), |_| sites.len().cmp(&site_count)) {
        Ordering::Less => Vec::new(),
        Ordering::Equal => vec![after_all(&|_| true)],
        Ordering::Greater => reached.iter().map(|(_, count_down)| seen_through(count_down)).collect(),
    };
    // With so small a count the loops have not run, so they have started nothing.
    if let Some(balance) = balance
        .filter(|it| needed < it.fixed || needed == it.fixed && it.fixed_sites.iter().all(|site| sites.contains(site)))
    {
        let mut way = after_all(&|site| needed == balance.fixed && balance.fixed_sites.contains(site));
        let threads = balance.handles.iter().filter_map(|handle| frame.aliases.threads.of_handle(handle));
        way.running.removed = threads.filter(|_| needed >= 0).collect();
        ways.push(way);
    }
    threading::continue_as(frame, state, ways, out);
}
