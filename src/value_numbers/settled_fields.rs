//! The reads that surely give a field's last value, and the lists that have their last size.
//!
//! ```java
//! parts = args.length + 2;                 // the only write, and it runs once
//! for (int i = 1; i < parts; i++) ...      // so every read after it gives args.length + 2
//! ```

use std::sync::Mutex;

use rustc_hash::FxHashMap;

use super::precedence::Milestone;
use crate::dataflow::may_lead_to;
use crate::dense::IdSet;
use crate::heap::{Freshness, Initializers, Multiplicity};
use crate::points_to::{ObjectId, PointsTo, SetId, Site, Slot, THIS};
use crate::program::{FieldId, Program};

pub struct SettledFields<'a> {
    pub program: &'a Program,
    pub graph: &'a PointsTo,
    pub counts: &'a Multiplicity,
    freshness: &'a Freshness,
    initializers: &'a Initializers,
    writes: FxHashMap<FieldId, Vec<Site>>,
    /// The answers of [`Self::is_never_changed_after`].
    unchanged: Mutex<FxHashMap<(SetId, Site), bool>>,
}

impl<'a> SettledFields<'a> {
    pub fn new(
        program: &'a Program,
        graph: &'a PointsTo,
        counts: &'a Multiplicity,
        freshness: &'a Freshness,
        initializers: &'a Initializers,
    ) -> Self {
        let mut writes: FxHashMap<FieldId, Vec<Site>> = FxHashMap::default();
        for (node, data) in graph.nodes.iter() {
            for (instr, field) in data.heap_ops().filter_map(|(at, op)| Some((at, op.stored.and(op.slot.field())?))) {
                writes.entry(field).or_default().push(Site { node, instr });
            }
        }
        Self { program, graph, counts, freshness, initializers, writes, unchanged: Mutex::default() }
    }

    /// The one instruction that may write the field of this object.
    pub fn only_write(&self, holder: ObjectId, field: FieldId) -> Option<Site> {
        let is_hidden = self.program[field].is_opaque
            || self.program[field].is_summary
            || self.graph.replaced.contains(holder)
            || self.graph.objects[holder].holds_anything(self.program, Slot::Field(field));
        let mut writes = self.writes_of(field).filter(|write| {
            let base = self.graph.nodes[write.node].heap_op(write.instr).and_then(|op| op.base);
            base.is_none_or(|base| self.graph.objects_of(write.node, base).contains(holder))
        });
        writes.next().filter(|_| !is_hidden && writes.next().is_none())
    }

    /// The write whose value the read gives, on a unique holder.
    pub fn write_seen_by(&self, read: Site, holder: ObjectId, field: FieldId) -> Option<Site> {
        let (graph, counts) = (self.graph, self.counts);
        let write = self.only_write(holder, field).filter(|&it| counts.total(graph, &[it]) == 1)?;
        let base = graph.nodes[write.node].heap_op(write.instr)?.base;
        let is_ready = match base {
            Some(_) => self.is_frozen(holder, field),
            None => self.initializers.surely_writes(field) && !self.initializers.is_early(read),
        };
        let follows = || {
            base.is_none_or(|base| graph.objects_of(write.node, base).only().is_some())
                && Milestone::after(graph, counts, write).is_some_and(|it| it.precedes(graph, counts, read))
        };
        (is_ready || follows()).then_some(write)
    }

    /// Whether the field is written before anything can read it, unless the object is published by a race.
    pub fn is_initialized(&self, holder: ObjectId, field: FieldId) -> bool {
        self.freshness.is_initialized(self.program, self.graph, holder, Slot::Field(field))
    }

    /// Whether not even a race shows the field's default (JLS 17.5).
    pub fn is_frozen(&self, holder: ObjectId, field: FieldId) -> bool {
        self.program[field].is_final()
            && self.is_initialized(holder, field)
            && self.writes_of(field).all(|write| !self.leaks_this(write))
    }

    /// Whether the instruction is in a constructor that lets its object escape.
    pub fn leaks_this(&self, site: Site) -> bool {
        self.program[self.graph.nodes[site.node].method].is_constructor() && self.freshness.lets_escape(site.node, THIS)
    }

    /// Whether the read of a static field may run before the class's initializer has written it.
    pub fn is_early(&self, read: Site) -> bool {
        self.initializers.is_early(read)
    }

    /// Whether every write to these objects comes before the instruction, in its own thread.
    pub fn is_never_changed_after(&self, objects: SetId, site: Site) -> bool {
        let cache = || self.unchanged.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        self.counts.runs(site.node) == 1
            && *cache().entry((objects, site)).or_insert_with(|| self.are_all_writes_before(objects, site))
    }

    pub fn writes_of(&self, field: FieldId) -> impl Iterator<Item = Site> {
        self.writes.get(&field).into_iter().flatten().copied()
    }

    fn are_all_writes_before(&self, objects: SetId, site: Site) -> bool {
        let (graph, objects) = (self.graph, &self.graph.sets[objects]);
        let classes: IdSet<_> = objects.iter().map(|object| graph.objects[object].class).collect();
        let fields: IdSet<FieldId> = classes.iter().flat_map(|it| self.program[it].layout.iter().copied()).collect();
        let is_to_them = |write: &Site| {
            let base = graph.nodes[write.node].heap_op(write.instr).and_then(|op| op.base);
            base.is_some_and(|base| graph.objects_of(write.node, base).intersects(objects))
        };
        let mut pending: Vec<Site> = fields.iter().flat_map(|field| self.writes_of(field)).filter(is_to_them).collect();
        let (chain, mut climbed) = (self.counts.sole_callers(site), IdSet::default());
        while let Some(write) = pending.pop() {
            match chain.iter().find(|link| link.node == write.node) {
                Some(link) if may_lead_to(&graph.nodes[link.node].code.body, link.instr, write.instr) => return false,
                Some(_) => {}
                None if self.counts.callers[write.node].is_empty() => return false,
                None if climbed.insert(write.node) => pending.extend(&self.counts.callers[write.node]),
                None => {}
            }
        }
        true
    }
}
