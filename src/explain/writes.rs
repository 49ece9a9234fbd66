//! Values, and the writes that a read may or may not see.

use std::collections::BTreeMap;

use ustr::Ustr;

use super::{Solution, places, threads};
use crate::classfile::Type;
use crate::domains::{EventId, EventKind, IntSet, Lattice, Value};
use crate::fixpoint::{QueryId, WriteId, default_of, is_race, spelled_out, type_of};
use crate::happens_before;
use crate::happens_before::{Hiding, Reason, Visibility, visibility};
use crate::points_to::{Slot, Source};
use crate::program::FIELD_OFFSETS;
use crate::results::{HiddenWrite, Place, ThreadId, Values, Write};

/// The versions of one write in one thread.
#[derive(Default)]
struct Versions {
    ids: Vec<WriteId>,
    is_racy: bool,
    hiding: Option<Hiding>,
}

/// The join of the values, whose objects must be spelled out.
pub fn values(solution: &Solution, values: impl IntoIterator<Item = Value>, ty: Type) -> Values {
    let (mut ints, mut floats) = (IntSet::empty(), crate::domains::FloatSet::empty());
    let (mut null, mut objects) = (false, crate::points_to::Objects::default());
    for value in values {
        match value {
            Value::Absent => {}
            Value::Int(more) => _ = ints.join_with(&more),
            Value::Float(more) => _ = floats.join_with(&more),
            Value::Ref(reference) => {
                null |= reference.may_be_null;
                reference.objects.into_iter().for_each(|set| _ = objects.add_all(&solution.order.sets[set]));
            }
        }
    }
    if ints.ranges().iter().any(|(lo, hi)| FIELD_OFFSETS.contains(lo) && FIELD_OFFSETS.contains(hi)) {
        ints = IntSet::of_type(ty);
    }
    match ty {
        Type::Float | Type::Double => Values::Float { range: floats.bounds(), nan: floats.may_be_nan() },
        Type::Ref(_) => {
            let objects = objects.iter().map(|object| solution.aliases.graph.objects[object]);
            let classes: crate::dense::IdSet<_> = objects.clone().map(|object| object.class).collect();
            let classes = classes.iter().map(|class| &solution.program[class]);
            let mut names: Vec<Ustr> =
                classes.clone().filter(|it| !it.is_unknown()).map(|it| it.display_name).collect();
            names.sort_unstable();
            names.dedup();
            let strings = objects.filter(|object| solution.program[object.class].name == "java/lang/String");
            let texts = strings.map(|it| if let Source::String(text) = it.source { Some(text) } else { None });
            let mut strings = texts.collect::<Option<Vec<Ustr>>>().unwrap_or_default();
            strings.sort_unstable();
            Values::Ref { null, classes: names, unknown: classes.clone().any(|class| class.is_unknown()), strings }
        }
        _ => Values::Int { ranges: ints.meet(&IntSet::of_type(ty)).ranges().to_vec(), boolean: ty == Type::Boolean },
    }
}

/// The first `most` of the writes that these queries may see, racy ones first, and how many there are.
pub fn visible_writes(solution: &Solution, queries: &[QueryId], most: usize) -> (Vec<Write>, usize) {
    let mut visible: Vec<_> = sightings(solution, queries).into_iter().filter(|(_, it)| it.hiding.is_none()).collect();
    visible.sort_by_key(|(_, versions)| !versions.is_racy);
    if visible.len() > most {
        // Where not all can be listed, one thread speaks for each place.
        let mut listed = rustc_hash::FxHashSet::default();
        visible.retain(|&((point, _), _)| listed.insert(point));
    }
    let default = queries.iter().find(|&&query| solution.fixpoint.memory.queries[query].sees_default);
    let default = default.map(|&query| default_write(solution, query));
    let count = visible.len() + default.iter().len();
    let writes = visible.iter().map(|(_, versions)| write(solution, &versions.ids, versions.is_racy));
    (default.into_iter().chain(writes).take(most).collect(), count)
}

pub fn hidden_writes(solution: &Solution, queries: &[QueryId]) -> Vec<HiddenWrite> {
    let memory = &solution.fixpoint.memory;
    let default = queries.first().filter(|_| queries.iter().all(|&query| !memory.queries[query].sees_default));
    let default = default.and_then(|&query| {
        let hiding = visibility::default_hiding(solution.order, &memory.reads[query])?;
        Some(HiddenWrite { write: default_write(solution, query), reason: reason(solution, hiding) })
    });
    let others = sightings(solution, queries).into_values().filter_map(|versions| {
        Some(HiddenWrite { write: write(solution, &versions.ids, false), reason: reason(solution, versions.hiding?) })
    });
    default.into_iter().chain(others).collect()
}

/// These must be versions of one write.
pub fn write(solution: &Solution, versions: &[WriteId], racy: bool) -> Write {
    let memory = &solution.fixpoint.memory;
    let first = memory.writes[versions[0]];
    let values = versions.iter().map(|&id| spelled_out(&memory.published[id].value, memory.published[id].possible));
    Write {
        at: Some(places::place_of_site(solution, first.site)),
        thread: Some(solution.thread_number(writer(solution, &first))),
        values: self::values(solution, values, type_of(solution.program, first.access.slot)),
        racy,
    }
}

/// Of a thread set, a member that gets to the write.
fn writer(solution: &Solution, write: &happens_before::Write) -> crate::threads::ThreadId {
    let thread = write.access.sync_context.thread;
    let mut contexts =
        solution.fixpoint.contexts.shared(write.site.node).filter(|&it| solution.thread_of(it) == thread);
    contexts.find(|it| solution.observed.reached.contains_key(it)).map_or(thread, |it| solution.example_thread(it))
}

fn default_write(solution: &Solution, query: QueryId) -> Write {
    let slot: Slot = solution.fixpoint.memory.reads[query].access.slot;
    let values = values(solution, [default_of(solution.program, slot)], type_of(solution.program, slot));
    Write { at: None, thread: None, values, racy: false }
}

/// A write counts as hidden only if every version of it is hidden from every query.
fn sightings(solution: &Solution, queries: &[QueryId]) -> BTreeMap<(crate::points_to::CodePoint, ThreadId), Versions> {
    let memory = &solution.fixpoint.memory;
    let mut sightings: BTreeMap<_, Versions> = BTreeMap::new();
    for &query in queries {
        for &id in &memory.queries[query].candidates {
            let (read, write) = (&memory.reads[query], &memory.writes[id]);
            let key = (
                solution.aliases.graph.code_point(write.site),
                solution.thread_number(write.access.sync_context.thread),
            );
            let versions = sightings.entry(key).or_default();
            match visibility::visibility(solution.order, read, write) {
                Visibility::Hidden(_) if !versions.ids.is_empty() && versions.hiding.is_none() => continue,
                Visibility::Hidden(hiding) => versions.hiding = Some(hiding),
                visibility => {
                    versions.hiding.take().into_iter().for_each(|_| versions.ids.clear());
                    versions.is_racy |=
                        visibility == Visibility::Concurrent && is_race(solution.order, &read.access, &write.access);
                }
            }
            versions.ids.push(id);
        }
    }
    sightings
}

fn reason(solution: &Solution, hiding: Hiding) -> String {
    match hiding {
        Hiding::Later(event) => {
            format!("the read comes before {}, and the write after it", event_phrase(solution, event))
        }
        Hiding::NotStarted => "the read comes before the start of the thread that writes it".into(),
        Hiding::NotLatest => "the reading thread has overwritten it, or has not come to it yet".into(),
        Hiding::OverwrittenBefore(event) => {
            format!("its thread overwrites it before {}", event_phrase(solution, event))
        }
        Hiding::OverwrittenAt(site) => {
            format!("it is overwritten at {} before the read", places::place_of_site(solution, site))
        }
        Hiding::OverwrittenInSection => "it is overwritten before the lock that the reader holds is released".into(),
        Hiding::OverwrittenByReader => "the reader has written the field since it took the writer's lock".into(),
        Hiding::OverwrittenByInitializer => "the class's initializer overwrites it".into(),
        Hiding::CannotPreemptReader => "its thread cannot run between the reader's last access and this one".into(),
        Hiding::OverwrittenInRun => "its thread overwrites it before the scheduler lets the reader run".into(),
        Hiding::Initialized => "the field is initialized before anybody can read it".into(),
        Hiding::OtherElement => "it goes to another element of the array".into(),
        Hiding::Unshared(Reason::OwnedByThread) => "each thread has an object of its own".into(),
        Hiding::Unshared(Reason::Confined) => "the object never leaves its thread".into(),
        Hiding::Unshared(_) => "the reader's object is not published yet".into(),
    }
}

fn event_phrase(solution: &Solution, event: EventId) -> String {
    let event = solution.order.events[event];
    match event.kind {
        EventKind::Strayed => format!("the making of {}", threads::thread_name(solution, event.thread)),
        EventKind::Start(thread) => format!("the start of {}", threads::thread_name(solution, thread)),
        EventKind::End | EventKind::Drained => format!("the end of {}", threads::thread_name(solution, event.thread)),
        EventKind::Signal(site) | EventKind::Won(site, _) => {
            format!("the signal at {}", Place::to_string(&places::place_of_site(solution, site)))
        }
    }
}
