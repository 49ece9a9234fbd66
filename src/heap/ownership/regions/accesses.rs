//! Loads and stores. A *part* shares its holder's region, and a value in a channel has a region of its own.

use super::state::{Facet, Hold, Lender, Loan, Name, Place, Regions, Trip};
use super::transfer::{Transfer, name};
use crate::heap::ownership::channels::{is_outcome, is_overwritten_at_once, takes};
use crate::ir::Var;
use crate::points_to::{HeapOp, ObjectId, Objects, Site};
use crate::program::{AccessMode, FieldId, Link};

struct Access<'a> {
    transfer: &'a Transfer<'a>,
    instr: u32,
    op: HeapOp,
    holders: Objects,
}

pub fn access(transfer: &Transfer, state: &mut Regions, instr: u32, op: HeapOp) {
    let solver = transfer.solver;
    transfer.record(instr, op.base.and_then(|base| state.at_hand(name(base, Facet::Object))));
    let value = op.stored.or(transfer.node.instr(instr).result).filter(|&var| !transfer.facets(var).is_empty());
    let swapped = solver.channels.swapped(op.slot);
    if value.is_none() && swapped.is_none() {
        return;
    }
    let holders = solver.inputs.graph.bases(solver.inputs.program, transfer.id, op);
    let access = Access { transfer, instr, op, holders };
    if let Some(field) = swapped.filter(|_| op.stored.is_some()) {
        access.overwrite(state, field);
    }
    match value {
        Some(value) if op.stored.is_some() => access.store(state, value),
        Some(value) => access.load(state, value),
        None => {}
    }
}

impl Access<'_> {
    fn load(&self, state: &mut Regions, result: Var) {
        let (transfer, solver) = (self.transfer, self.transfer.solver);
        let loaded = solver.scope.stored_facet(transfer.set_of(result)).map(|facet| name(result, facet));
        if solver.channels.include_all(&self.holders, self.op.slot) {
            return loaded.into_iter().for_each(|loaded| self.load_from_channel(state, loaded));
        }
        let Some(base) = self.op.base else { return };
        let holder = name(base, if self.is_outcome() { Facet::Outcome } else { Facet::Object });
        let mut others = self.holders.iter().filter(|&it| !solver.scope.sentinels.contains(it));
        let is_part = |_: &Name| state.at_hand(holder).is_some() && others.all(|it| self.holds_only_parts(it));
        let Some(loaded) = loaded.filter(is_part) else { return state.leak(holder) };
        state.add(loaded, holder);
        // Rather than lose the parts of every element, give up those of a sentinel.
        for sentinel in self.holders.intersection(&solver.scope.sentinels).iter() {
            let parts = solver.inputs.graph.heap.get(&(sentinel, self.op.slot)).copied().unwrap_or_default();
            solver.findings.borrow_mut().forged.add_all(&solver.inputs.graph.sets[parts]);
            state.leak(holder);
        }
    }

    fn load_from_channel(&self, state: &mut Regions, loaded: Name) {
        let (transfer, inputs) = (self.transfer, self.transfer.solver.inputs);
        if takes(inputs.program, transfer.node.method) && self.is_ordered() {
            return state.create(loaded, Hold::Owned);
        }
        let Some((field, loan)) = transfer.solver.channels.swapped(self.op.slot).zip(self.loan()) else { return };
        match state.member_with(&loan) {
            Some(member) => state.add(loaded, member),
            None => state.create(loaded, loan),
        }
        if is_overwritten_at_once(inputs.graph, inputs.paths, Site { node: transfer.id, instr: self.instr }, self.op) {
            self.overwrite(state, field);
        }
    }

    /// Whether each followed object in the holder's slot is in the holder's region.
    fn holds_only_parts(&self, holder: ObjectId) -> bool {
        let (solver, slot) = (self.transfer.solver, self.op.slot);
        let (graph, followed) = (solver.inputs.graph, &solver.scope.followed);
        let has_any = graph.heap.get(&(holder, slot)).is_some_and(|&set| solver.scope.is_followed(set));
        !has_any && !graph.saturated.contains(holder)
            || followed.contains(holder)
                && !solver.channels.contains(holder, slot)
                && solver.findings.borrow_mut().rely_on(holder, slot, self.transfer.id)
    }

    /// The old value is the thread's for good. Any other loan of the field may be of the same value.
    fn overwrite(&self, state: &mut Regions, field: FieldId) {
        let loan = self.loan();
        state.change_holds(|hold| match hold {
            _ if Some(hold) == loan.as_ref() => Some(Hold::Owned),
            Hold::Lent(other) if other.field == field => None,
            _ => Some(hold.clone()),
        });
    }

    fn store(&self, state: &mut Regions, value: Var) {
        let (transfer, solver) = (self.transfer, self.transfer.solver);
        let facet = solver.scope.stored_facet(transfer.set_of(value));
        if facet != Some(Facet::Object) {
            state.leak(name(value, Facet::Object));
        }
        let stored = facet.map(|facet| name(value, facet));
        if self.is_outcome() && self.holders.intersects(&solver.scope.followed) {
            self.give(state, value, stored);
        } else if solver.channels.include_any(&self.holders, self.op.slot) {
            self.give(state, value, stored);
            self.weaken();
        } else if !stored.is_some_and(|stored| self.adopt(state, stored)) {
            stored.into_iter().for_each(|stored| state.leak(stored));
            self.weaken();
        }
    }

    /// The token goes into the slot.
    fn give(&self, state: &mut Regions, value: Var, stored: Option<Name>) {
        let (transfer, solver) = (self.transfer, self.transfer.solver);
        let Some(stored) = stored.filter(|&it| self.is_ordered() && state.hold(it).is_some_and(Hold::has_token)) else {
            state.leak(name(value, Facet::Object));
            solver.findings.borrow_mut().forged.add_all(solver.inputs.graph.objects_of(transfer.id, value));
            return;
        };
        let future =
            self.op.base.filter(|&base| self.is_outcome() && state.are_together(name(base, Facet::Object), stored));
        match future.map(|it| Hold::Away(Place::Var(transfer.origin(it)), Trip::Outcome)).or_else(|| self.loan()) {
            Some(hold) => state.set_hold(stored, hold),
            None => _ = state.remove(stored),
        }
    }

    /// Makes the value a part of its holder, and returns whether it could.
    fn adopt(&self, state: &mut Regions, part: Name) -> bool {
        let solver = self.transfer.solver;
        let Some(holder) = self.op.base.map(|base| name(base, Facet::Object)) else { return false };
        // A slot that is weak gives no token back, so only privacy is worth a larger region.
        let is_weak = self.holders.iter().all(|it| solver.findings.borrow().weak.contains(&(it, self.op.slot)));
        let is_private = [holder, part].iter().all(|&it| state.hold(it) == Some(&Hold::Private));
        let is_adopted = (!is_weak || is_private) && state.merge(holder, part);
        if is_adopted && !self.holders.is_subset(&solver.scope.followed) {
            state.leak(part);
        }
        is_adopted
    }

    fn weaken(&self) {
        let solver = self.transfer.solver;
        let mut findings = solver.findings.borrow_mut();
        self.holders.intersection(&solver.scope.followed).iter().for_each(|it| findings.weaken(it, self.op.slot));
    }

    fn loan(&self) -> Option<Hold> {
        let (solver, inputs) = (self.transfer.solver, self.transfer.solver.inputs);
        let field = solver.channels.swapped(self.op.slot)?;
        let path = |base| Lender::Object(inputs.paths.describe(inputs.graph, self.transfer.id, base));
        (self.mode() == AccessMode::Plain && solver.channels.include_all(&self.holders, self.op.slot))
            .then(|| Hold::Lent(Loan { field, lender: self.op.base.map_or(Lender::Class, path) }))
    }

    fn is_outcome(&self) -> bool {
        self.op.slot.field().is_some_and(|field| is_outcome(self.transfer.solver.inputs.program, field))
    }

    /// A volatile field orders only its strong accesses. A plain one is watched for races instead.
    fn is_ordered(&self) -> bool {
        let is_volatile = |field: FieldId| self.transfer.solver.inputs.program[field].is_volatile();
        match self.op.slot.field().is_some_and(is_volatile) {
            true => self.mode() >= AccessMode::ReleaseAcquire,
            false => self.mode() == AccessMode::Plain,
        }
    }

    fn mode(&self) -> AccessMode {
        match self.transfer.node.code.links[self.instr as usize] {
            Link::Field(_, mode) | Link::Element(mode) => mode,
            _ => AccessMode::Plain,
        }
    }
}
