//! The argument from a real-time scheduler: one thread's access cannot fall inside a run of another.

use super::permissions::Mode;
use super::priorities::Rank;
use super::schedule::Span;
use super::singletons::Singleton;
use super::visible::{Hiding, Read, Write};
use super::{Access, Order, SyncContext};
use crate::classfile::Type;
use crate::ir::Element;
use crate::points_to::Slot;

impl Order<'_> {
    /// Why the scheduler keeps a read from seeing a write of another thread that nothing else orders.
    pub(super) fn scheduled_hiding(&self, read: &Read, write: &Write, singleton: Option<&Singleton>) -> Option<Hiding> {
        let (reader, writer) = (read.access.sync_context, write.access.sync_context);
        if !self.is_scheduled(reader) {
            return None;
        }
        if self.schedule(reader).is_repeat && self.shuts_out(reader, writer) {
            return Some(Hiding::CannotPreemptReader);
        }
        let reaching_write = singleton?.reaching_write_of(write.site)?;
        let is_transient = !self.priorities.at_run_ends.contains(reaching_write);
        (is_transient && self.shuts_out(writer, reader)).then_some(Hiding::OverwrittenInRun)
    }

    /// Whether the scheduler makes two conflicting accesses harmless. Each comes with whether it writes.
    ///
    /// That one thread cannot preempt the other is not enough: the other may still be caught halfway through an update.
    pub fn is_settled_by_scheduler(&self, a: (&Access, bool), b: (&Access, bool)) -> bool {
        let is_harmless = |(high, high_writes): (&Access, bool), (low, low_writes): (&Access, bool)| {
            let ignores_low = high_writes || self.schedule(high.sync_context).is_repeat;
            self.shuts_out(high.sync_context, low.sync_context)
                && (low_writes && ignores_low && self.is_one_word(low.slot)
                    || self.shuts_out(low.sync_context, high.sync_context))
        };
        self.is_scheduled(a.0.sync_context) && (is_harmless(a, b) || is_harmless(b, a))
    }

    fn is_scheduled(&self, at: SyncContext) -> bool {
        self.schedule(at).priority.is_some()
    }

    /// Whether a thread cannot be at `other` in the middle of a run that passes through `run`.
    fn shuts_out(&self, run: SyncContext, other: SyncContext) -> bool {
        self.outranks(run, other)
            || (self.has_climbed_past(other, run) || self.has_seen_free(other, run)) && self.outranks(other, run)
    }

    /// Whether `climber` began its run below `other`, which therefore was not ready then.
    fn has_climbed_past(&self, climber: SyncContext, other: SyncContext) -> bool {
        self.schedule(climber).climb.is_some_and(|climb| {
            let before = self.with_imposed(climber.thread, Span { lo: climb.from, hi: climb.from });
            Rank::of(before.hi) < self.least_rank(other) && self.is_uncontended(climb.monitor)
        })
    }

    /// Whether `tester` has seen in its run that nobody held a lock that `holder` holds.
    fn has_seen_free(&self, tester: SyncContext, holder: SyncContext) -> bool {
        let locks = self.permissions[holder.permissions].iter().filter(|permission| permission.mode == Mode::Exclusive);
        locks
            .filter_map(|permission| self.sole(permission.objects))
            .any(|lock| self.schedule(tester).free.contains(lock))
    }

    /// Whether a write is one step. A model's field stands for all the state of its object.
    fn is_one_word(&self, slot: Slot) -> bool {
        match slot.field().map(|field| &self.program[field]) {
            Some(field) => self.program[field.class].origin.is_user() && !matches!(field.ty, Type::Long | Type::Double),
            None => !matches!(slot, Slot::Element(Element::Long | Element::Double)),
        }
    }
}
