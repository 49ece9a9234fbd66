//! The claims that a thread can make on an object or a number other than by a lock: that nobody else can reach it yet,
//! or that it is this one instance's.

use smallvec::SmallVec;

use super::frame::Frame;
use super::state::State;
use crate::happens_before::{Mode, Permission, Via};
use crate::heap::{Fields, Path, Root, are_queues, queue_slot};
use crate::ir::{Definition, Element, Op, Var};
use crate::points_to::{Objects, Site, Slot, THIS};

/// The variable that an object was loaded from, and the slots on the way.
type Descent = (Var, SmallVec<[Slot; 4]>);

impl Frame<'_, '_> {
    /// How the object is fresh before the current instruction, if it is.
    pub fn freshness(&self, origin: Var) -> Option<Mode> {
        let is_param = origin.index() < self.body.param_count;
        let inherited = if is_param { self.inherited(origin, Mode::is_fresh)? } else { Mode::Fresh };
        if !self.aliases.freshness.is_fresh(self.site(), origin) {
            return None;
        }
        let is_constructing = match &self.node.instr(self.instr).op {
            _ if origin == THIS && self.method.is_constructor() => {
                !self.aliases.freshness.lets_escape(self.node_id, THIS)
            }
            // A lambda or a clone has no constructor, and is filled in where it is allocated.
            Op::PutField { .. } => {
                let field = self.node.heap_op(self.instr).and_then(|it| it.slot.field());
                !is_param && field.is_some_and(|it| self.program[it].is_final())
            }
            _ => false,
        };
        Some(if is_constructing { Mode::Constructing } else { inherited })
    }

    /// Whether the object is still fresh when the current instruction, which takes these arguments, ends.
    pub fn keeps_fresh(&self, origin: Var, args: &[Var]) -> bool {
        let escapes_as =
            |param| self.node.callees_at(self.instr).any(|it| self.aliases.freshness.lets_escape(it, param));
        !(0..).map(Var).zip(args).any(|(param, &arg)| self.origin(arg) == origin && escapes_as(param))
    }

    /// Whether only a fresh object leads to this one, and stays fresh through the instruction.
    pub fn is_part_of_fresh(&self, mut var: Var, args: &[Var]) -> bool {
        let is_only_there = |slot, held: &Objects| self.aliases.holders.is_only_holder(slot, held);
        while let Some((holder, slots)) = self.descent(var)
            && slots.last().is_some_and(|&last| is_only_there(last, self.objects_of(var)))
            && self.aliases.leads_through(self.objects_of(holder), &slots, is_only_there)
        {
            var = self.origin(holder);
            if self.freshness(var).is_some() {
                return self.keeps_fresh(var, args);
            }
        }
        false
    }

    /// `Own` if first holders alone lead to the object from this thread's handle or from what it has taken, and
    /// `Joined` if they do from a handle that it has joined.
    pub fn tenure(&self, state: &State, mut var: Var) -> Option<Mode> {
        loop {
            var = self.origin(var);
            if state.joined == Some(var) {
                return Some(Mode::Joined);
            }
            if let Definition::Instr(instr) = self.body.definition(var)
                && self.node.heap_op(instr).and_then(|load| load.slot.field()).is_some_and(|it| self.program[it].is_own)
            {
                return Some(Mode::Own);
            }
            let Some((holder, slots)) = self.descent(var) else { return self.tenure_of_root(state, var) };
            // Another thread's handle is its own wherever it was stored first, and an element is its taker's.
            let is_anothers = self.objects_of(var).intersects(&self.aliases.threads.handles)
                || are_queues(self.program, &self.aliases.graph, self.node_id, holder).any(|is_queue| is_queue);
            if is_anothers || !self.is_first_held(holder, &slots, var) {
                return None;
            }
            var = holder;
        }
    }

    fn tenure_of_root(&self, state: &State, root: Var) -> Option<Mode> {
        if root.index() < self.body.param_count {
            // A thread that was joined before it was started may have been started since.
            let has_started = self.engine.may_start_thread(state.sync);
            return self.inherited(root, |mode| mode == Mode::Own || mode == Mode::Joined && !has_started);
        }
        let Definition::Instr(instr) = self.body.definition(root) else { return None };
        let is_put_once = |slot| self.aliases.holders.is_only_holder(slot, self.objects_of(root));
        let is_taken = self.aliases.takes.calls.contains(&Site { node: self.node_id, instr });
        (is_taken && queue_slot(self.program).is_some_and(is_put_once)).then_some(Mode::Own)
    }

    /// The claim that an integer is this instance's own number, or that an object is the element at that number,
    /// restated for a parameter.
    pub fn number(&self, state: &State, current: &[Permission], arg: Var, root: Root) -> Option<Permission> {
        let indexed = |down, objects| Permission {
            mode: Mode::Indexed,
            via: Via::Path { root, up: Fields::new(), down },
            objects,
        };
        let Definition::Instr(instr) = self.body.definition(arg) else {
            return current.iter().find_map(|permission| match &permission.via {
                Via::Path { root, down, .. } if permission.mode == Mode::Indexed && *root == Root::Var(arg) => {
                    Some(indexed(down.clone(), permission.objects))
                }
                _ => None,
            });
        };
        if let Op::ArrayLoad { element: Element::Ref, index, .. } = self.node.instr(instr).op {
            let is_shared = self.aliases.holders.is_secondhand(Slot::Element(Element::Ref), self.objects_of(arg));
            return self.number(state, current, index, root).filter(|_| !is_shared);
        }
        let (field, holder) = self.node.heap_op(instr).and_then(|load| load.slot.field().zip(load.base))?;
        let holders = self.aliases.graph.set_of(self.node_id, holder);
        let is_indexed = self.aliases.indexed.contains(&(self.engine.order.sets[holders].only()?, field));
        (is_indexed && (self.program[field].is_distinct || self.tenure(state, holder) == Some(Mode::Own)))
            .then(|| indexed(Fields::from_slice(&[field]), holders))
    }

    pub fn is_first_held(&self, holder: Var, slots: &[Slot], held: Var) -> bool {
        let (holders, handles) = (&self.aliases.holders, &self.aliases.threads.handles);
        slots.last().is_none_or(|&last| !holders.is_secondhand(last, self.objects_of(held)))
            && self.aliases.leads_through(self.objects_of(holder), slots, |slot, inner| {
                !holders.is_secondhand(slot, inner) && !inner.intersects(handles)
            })
    }

    fn descent(&self, var: Var) -> Option<Descent> {
        let Path { root: Root::Var(root), fields } = self.aliases.describe(self.node_id, var) else { return None };
        if !fields.is_empty() {
            return Some((root, fields.into_iter().map(Slot::Field).collect()));
        }
        let Definition::Instr(instr) = self.body.definition(root) else { return None };
        self.node.heap_op(instr).and_then(|load| Some((load.base?, SmallVec::from_slice(&[load.slot]))))
    }

    fn inherited(&self, param: Var, wanted: impl Fn(Mode) -> bool) -> Option<Mode> {
        self.engine.order.permissions[self.entry.sync_context.permissions].claim_on(Root::Var(param), wanted)
    }
}
