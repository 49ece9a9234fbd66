//! Chooses the *groups* of fields that get an invariant: those of one class that some method relates to each other.

use std::collections::{BTreeMap, BTreeSet};

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::packs::Packs;
use crate::dense::{Id, Table, dense_id};
use crate::program::{FieldId, Origin, Program};
use crate::summaries::Aliases;

dense_id!(GroupId);

/// A group must leave room in its octagon for the variables that work on it.
const MOST_FIELDS: usize = 5;

#[derive(Default)]
pub struct Groups {
    pub all: Table<GroupId, Vec<FieldId>>,
    by_field: FxHashMap<FieldId, GroupId>,
}

impl Groups {
    pub fn new(program: &Program, aliases: &Aliases) -> Self {
        let methods: BTreeMap<_, _> = aliases.graph.nodes.values().map(|node| (node.method, node)).collect();
        let (user, models): (Vec<_>, Vec<_>) =
            methods.into_values().partition(|it| program[it.method].origin.is_user());
        // Models have no octagons, so what cloning or reflection writes cannot be followed.
        let accesses = models.iter().flat_map(|node| node.instrs().filter_map(|(instr, ..)| node.heap_op(instr)));
        let unfollowed: BTreeSet<_> =
            accesses.filter(|op| op.stored.is_some()).filter_map(|it| it.slot.field()).collect();
        let is_eligible = |id: &FieldId| {
            let field = &program[*id];
            let is_constant = field.is_static() && field.constant_value.is_some();
            program[field.class].origin == Origin::Input && !is_constant && !unfollowed.contains(id)
        };
        let mut sets = UnionFind::<usize>::new(program.field_count());
        let mut candidates = BTreeSet::new();
        for pack in user.iter().flat_map(|node| Packs::related_fields(program, &node.code)) {
            let mut first_of_holder = BTreeMap::new();
            for field in pack.into_iter().filter(is_eligible) {
                let first = first_of_holder.entry((program[field].class, program[field].is_static())).or_insert(field);
                sets.union(first.index(), field.index());
                candidates.insert(field);
            }
        }
        let mut members: BTreeMap<usize, Vec<FieldId>> = BTreeMap::new();
        candidates.into_iter().for_each(|field| members.entry(sets.find(field.index())).or_default().push(field));
        let mut groups = Self::default();
        for fields in members.values().flat_map(|all| all.chunks(MOST_FIELDS)).filter(|fields| fields.len() > 1) {
            let id = groups.all.push(fields.to_vec());
            groups.by_field.extend(fields.iter().map(|&field| (field, id)));
        }
        groups
    }

    pub fn of(&self, field: FieldId) -> Option<GroupId> {
        self.by_field.get(&field).copied()
    }
}
