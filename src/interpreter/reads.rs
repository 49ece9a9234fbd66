//! Reads: what the published writes allow, narrowed by what the thread remembers.

use super::frame::{Frame, States};
use super::state::{AvailableLoad, State};
use super::value::Value;
use crate::domains::IntSet;
use crate::fixpoint::{QueryId, Source, Sources};
use crate::happens_before::{Access, Detail, Events, History, Read, Route, Stage};
use crate::heap::Path;
use crate::ir::Var;

impl Frame<'_, '_> {
    /// Asks what the read may see with this state's reaching writes.
    pub fn query(&mut self, state: &State, mut read: Read) -> QueryId {
        let order = &self.engine.order;
        for singleton in order.singletons.among(read.access.slot.field(), &order.sets[read.access.objects]) {
            read.reaching_writes.add_all(&singleton.all);
        }
        if !read.reaching_writes.is_empty()
            && let Some(reaching_writes) = self.tracked_writes(state)
        {
            read.reaching_writes.keep_only(&reaching_writes);
        }
        read.detail = if self.engine.budget.is_refined { Detail::Events } else { Detail::Order };
        self.engine.query(read, self.context)
    }

    pub fn read(&mut self, state: State, access: Access, base: Option<Var>, out: &mut States) {
        let is_early = base.is_none() && self.aliases.initializers.is_early(self.site());
        let bit = access.slot.field().map_or(0, |field| self.program[field].bit);
        let follows_write = base.is_some_and(|base| self.provenance(&state, base).written & bit != 0);
        let query = self.query(&state, Read { is_early, follows_write, ..Read::of(access) });
        let mut sources = self.engine.memory.queries[query].sources.clone();
        if self.engine.budget.objects == 0 {
            sources.iter_mut().for_each(|source| source.value.forget_objects());
        }
        if access.slot.field().is_some_and(|field| self.program[field].is_witness) && !self.method.origin.is_user() {
            self.observe_read(query, &sources, None);
            let is_racy = sources.iter().any(|source| source.is_concurrent);
            return self.proceed(state, Value::Int(IntSet::range(0, is_racy.into())), out);
        }
        self.note_large_read(&sources);
        let is_racy = sources.iter().any(|source| source.is_concurrent);
        let can_remember = self.can_remember(access.slot);
        let base = base.filter(|_| can_remember).map(|base| self.aliases.describe(self.node_id, base));
        let load = state.load(&base, access.slot).filter(|_| can_remember);
        let load = load.filter(|load| load.is_racy || self.engine.memory.repeats.trust(query));
        let remembered =
            |load: &AvailableLoad| Source { seen: Events::default(), is_concurrent: false, value: load.value.clone() };
        let calm = (is_racy && self.is_observed()).then(|| match load {
            Some(load) => Sources::from_buf([remembered(load)]),
            None => sources.iter().filter(|source| !source.is_concurrent).cloned().collect(),
        });
        // A repeated read is spared the writes that cannot preempt it, so it must keep what it saw of them.
        if let Some(load) = load.filter(|it| !it.is_racy || it.is_of_this_run && self.engine.realtime.is_some()) {
            sources.retain(|source| source.is_concurrent);
            sources.insert(0, remembered(load));
        }
        self.observe_read(query, &sources, calm.as_ref());
        // A write's fact outlives a racy read; only its link to the variable is unsafe.
        let keeps_load = is_racy && load.is_some_and(|load| !load.is_racy && load.is_of_this_run);
        // Through a reference that has leaked or raced, a read may come before the constructor's write.
        let may_be_too_soon = self.engine.memory.queries[query].sees_default
            && access.slot.field().is_some_and(|field| !self.program[field].is_static())
            && (access.approach.route == Route::Any || access.approach.stage != Stage::Built);
        let is_lasting = !is_racy && !is_early && !may_be_too_soon && self.is_settled(access, base.as_ref());
        let is_racy = is_racy || !self.may_relate_read(query, may_be_too_soon);
        let twin = self.node.instr(self.instr).result;
        let sources = self.distinct_sources(sources);
        let states = std::iter::repeat_n(state, sources.len());
        for (Source { seen, value, .. }, mut state) in sources.into_iter().zip(states) {
            if !seen.is_empty() {
                state.forget_shared();
                self.extend_history(&mut state, History::seeing(seen));
            }
            if can_remember && !keeps_load {
                let load = AvailableLoad::new(base.clone(), access.slot, access.objects, value.clone(), twin);
                state.remember(AvailableLoad { is_racy, is_lasting, ..load });
            }
            self.proceed(state, value, out);
        }
    }

    /// Whether only construction writes the slot, and a variable holds the finished object.
    fn is_settled(&self, access: Access, base: Option<&Path>) -> bool {
        base.is_none_or(|base| base.as_var().is_some() && access.approach.stage == Stage::Built)
            && access.slot.field().is_some_and(|field| self.aliases.paths.is_stable(field))
    }

    /// One source for each thing that the reader may learn, without those that another makes pointless.
    fn distinct_sources(&mut self, sources: Sources) -> Sources {
        if sources.len() <= 1 {
            return sources;
        }
        let mut distinct = Sources::new();
        for source in sources {
            match distinct.iter_mut().find(|other| other.seen == source.seen) {
                Some(other) => _ = self.engine.absorb(&mut other.value, &source.value, None),
                None => distinct.push(source),
            }
        }
        if distinct.len() > 1 {
            let (all, sets) = (distinct.clone(), &self.engine.order.sets);
            distinct.retain(|source| {
                let is_weaker = |other: &&Source| other.seen != source.seen && other.seen.is_subset(&source.seen);
                !all.iter().filter(is_weaker).any(|other| source.value.is_within(&other.value, sets))
            });
        }
        distinct
    }
}
