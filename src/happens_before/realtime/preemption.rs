//! Preemption analysis for a fixed-priority scheduler on one processor (Miné 2012): one thread's access cannot fall
//! inside a run of a more urgent one.
//!
//! ```java
//! level = 0; level = sample();    // a thread of lower priority never sees the 0
//! ```

use super::priorities;
use super::priorities::Rank;
use crate::classfile::Type;
use crate::domains::{Mode, Span};
use crate::happens_before::singletons::Singleton;
use crate::happens_before::{Access, Hiding, Order, Read, SyncContext, Write};
use crate::ir::Element;
use crate::points_to::Slot;

/// Why the scheduler keeps a read from seeing a write of another thread that nothing else orders.
pub fn scheduled_hiding(order: &Order, read: &Read, write: &Write, singleton: Option<&Singleton>) -> Option<Hiding> {
    let (reader, writer) = (read.access.sync_context, write.access.sync_context);
    if !is_scheduled(order, reader) {
        return None;
    }
    if priorities::schedule(order, reader).is_repeat && shuts_out(order, reader, writer) {
        return Some(Hiding::CannotPreemptReader);
    }
    let reaching_write = singleton?.reaching_write_of(write.site)?;
    let is_transient = !order.priorities.at_run_ends.contains(reaching_write);
    (is_transient && shuts_out(order, writer, reader)).then_some(Hiding::OverwrittenInRun)
}

/// Whether the scheduler makes two conflicting accesses harmless. Each comes with whether it writes.
///
/// That one thread cannot preempt the other is not enough: the other may still be caught halfway through an update.
pub fn is_settled_by_scheduler(order: &Order, a: (&Access, bool), b: (&Access, bool)) -> bool {
    let is_harmless = |(high, high_writes): (&Access, bool), (low, low_writes): (&Access, bool)| {
        let ignores_low = high_writes || priorities::schedule(order, high.sync_context).is_repeat;
        shuts_out(order, high.sync_context, low.sync_context)
            && (low_writes && ignores_low && is_one_word(order, low.slot)
                || shuts_out(order, low.sync_context, high.sync_context))
    };
    is_scheduled(order, a.0.sync_context) && (is_harmless(a, b) || is_harmless(b, a))
}

fn is_scheduled(order: &Order, at: SyncContext) -> bool {
    priorities::schedule(order, at).priority.is_some()
}

/// Whether a thread cannot be at `other` in the middle of a run that passes through `run`.
fn shuts_out(order: &Order, run: SyncContext, other: SyncContext) -> bool {
    priorities::outranks(order, run, other)
        || (has_climbed_past(order, other, run) || has_seen_free(order, other, run))
            && priorities::outranks(order, other, run)
}

/// Whether `climber` began its run below `other`, which therefore was not ready then.
fn has_climbed_past(order: &Order, climber: SyncContext, other: SyncContext) -> bool {
    priorities::schedule(order, climber).climb.is_some_and(|climb| {
        let before = priorities::with_imposed(order, climber.thread, Span { lo: climb.from, hi: climb.from });
        Rank::of(before.hi) < priorities::least_rank(order, other) && priorities::is_uncontended(order, climb.monitor)
    })
}

/// Whether `tester` has seen in its run that nobody held a lock that `holder` holds.
fn has_seen_free(order: &Order, tester: SyncContext, holder: SyncContext) -> bool {
    let locks = order.permissions[holder.permissions].iter().filter(|permission| permission.mode == Mode::Exclusive);
    locks
        .filter_map(|permission| order.sole(permission.objects))
        .any(|lock| priorities::schedule(order, tester).free.contains(lock))
}

/// Whether a write is one step. A model's field stands for all the state of its object.
fn is_one_word(order: &Order, slot: Slot) -> bool {
    match slot.field().map(|field| &order.program[field]) {
        Some(field) => order.program[field.class].origin.is_user() && !matches!(field.ty, Type::Long | Type::Double),
        None => !matches!(slot, Slot::Element(Element::Long | Element::Double)),
    }
}
