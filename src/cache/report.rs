//! The encoding of a report. A field or a variant that is missing here does not compile.

use super::encoding::{Decoder, Encoded, Encoder};
use crate::results::*;

macro_rules! records {
    ($($name:ident { $($field:ident),* })*) => {$(
        impl Encoded for $name {
            fn encode(&self, to: &mut Encoder) {
                $(to.put(&self.$field);)*
            }

            fn decode(from: &mut Decoder) -> Option<Self> {
                Some(Self { $($field: from.take()?),* })
            }
        }
    )*};
}

macro_rules! enumerations {
    ($($name:ident { $($variant:ident),* })*) => {$(
        impl Encoded for $name {
            fn encode(&self, to: &mut Encoder) {
                to.tag(match self { $(Self::$variant => Self::$variant as u64),* });
            }

            fn decode(from: &mut Decoder) -> Option<Self> {
                let tag = from.tag()?;
                [$(Self::$variant),*].into_iter().find(|&it| it as u64 == tag)
            }
        }
    )*};
}

records! {
    Report {
        settings, threads, reads, findings, assumptions, reach, libraries, merges, shared_classes, proved, statistics
    }
    Settings { memory_model, domain, scheduler }
    Thread { id, name, parent, started_at, joined_at, many }
    Place { file, line, class, method, descriptor, offset, within }
    Read { field, at, calls, values, shared, writes, omitted_writes, hidden }
    Write { at, thread, values, racy }
    HiddenWrite { write, reason }
    Finding {
        rule, subject, confidence, basis, message, allocation, locations, sides, visible, notes, help, checked_on,
        cause, benign, consequence, interference, library, has_bundled_witness, holders, rank, ordinals, suppression,
        fingerprint
    }
    Side { at, action, thread, locks, waits_for, path }
    Consequence { rule, at }
    Assumption { kind, subject, places }
    Reach { total, packages, stops, remedy }
    Share { methods, reached }
    PackageReach { package, share }
    Stop { kind, subject, at, matters, behind }
    Behind { methods, classes }
    Merge { budget, at }
    SharedClass { class, reason }
    Proved { rule, safe, sites }
    Statistics { classes, methods, contexts, objects }
}

enumerations! {
    MemoryModel { Hb, StartOnly, AllParallel }
    Domain { Top, Intervals, Octagons }
    Scheduler { Any, Realtime }
    Rule {
        DataRace, Deadlock, Atomicity, IllegalMonitorState, Assertion, DivisionByZero, ArrayBounds, NullDereference,
        ClassCast, Overflow
    }
    Confidence { Low, Medium, High }
    Basis { NotDisproved, Discipline, Refined }
    Check { Slice, Program }
    Action { Read, Write, Call, Acquire, Join, Wait, Fail }
    AssumptionKind {
        MissingClass, DamagedClass, MissingMember, NativeMethod, UnresolvedReflection, UnknownBootstrap,
        UnmodelledMethod
    }
    StopKind { UnresolvedReflection, UnknownCode, NoObject, NeverReturns }
}

impl Encoded for Libraries {
    fn encode(&self, to: &mut Encoder) {
        to.put(&self.0);
    }

    fn decode(from: &mut Decoder) -> Option<Self> {
        from.take().map(Self)
    }
}

impl Encoded for Values {
    fn encode(&self, to: &mut Encoder) {
        match self {
            Self::Int { ranges, boolean } => to.tag(0).put(ranges).put(boolean),
            Self::Float { range, nan } => to.tag(1).put(range).put(nan),
            Self::Ref { null, classes, unknown, strings } => to.tag(2).put(null).put(classes).put(unknown).put(strings),
        };
    }

    fn decode(from: &mut Decoder) -> Option<Self> {
        Some(match from.tag()? {
            0 => Self::Int { ranges: from.take()?, boolean: from.take()? },
            1 => Self::Float { range: from.take()?, nan: from.take()? },
            2 => Self::Ref { null: from.take()?, classes: from.take()?, unknown: from.take()?, strings: from.take()? },
            _ => return None,
        })
    }
}
