//! Restates what a thread holds in terms of a call's arguments, or of the object that an access touches.

use std::rc::Rc;

use smallvec::SmallVec;

use super::engine::Engine;
use super::frame::Frame;
use super::state::State;
use super::sync::SyncId;
use crate::alias::{Fields, Objects, Path, Root, SetId, Slot, THIS};
use crate::ir::{Definition, Kind, Op, Var};
use crate::order::{Hold, HoldsId, Mode, Standing, Via};

/// How many holders above an object a lock is looked for.
const MOST_STEPS_UP: usize = 3;

type HoldList = SmallVec<[Hold; 6]>;

fn claim(mode: Mode, via: Via) -> Hold {
    Hold { mode, via, objects: SetId::default() }
}

impl Frame<'_, '_> {
    pub fn is_this(&self, var: Var) -> bool {
        !self.method.is_static() && self.aliases.paths.origin(&self.aliases.graph, self.node_id, var) == THIS
    }

    pub fn holds_at_call(&mut self, state: &State, args: &[Var]) -> HoldsId {
        let holds = self.project(state.sync, args);
        self.intern(holds)
    }

    pub fn standing_at_access(&mut self, state: &State, base: Option<Var>, objects: SetId) -> Standing {
        let index = match self.node.instr(self.instr).op {
            Op::ArrayLoad { index, .. } | Op::ArrayStore { index, .. } => Some(index),
            _ => None,
        };
        let operands: SmallVec<[Var; 2]> = base.into_iter().chain(index).collect();
        let mut holds = self.project(state.sync, &operands);
        // What cannot bear on these objects would only keep alike accesses apart.
        holds.retain(|hold| match hold.via {
            Via::Owner { owners, .. } => self.engine.may_own(owners, objects),
            _ => true,
        });
        Standing { thread: self.entry.standing.thread, history: self.history(state), holds: self.intern(holds) }
    }

    fn intern(&mut self, holds: HoldList) -> HoldsId {
        if holds.is_empty() { HoldsId::default() } else { self.engine.order.holds.intern(holds.into_iter().collect()) }
    }

    /// What is held in this frame, with paths from its own variables.
    pub fn current_holds(&mut self, sync: SyncId) -> Rc<[Hold]> {
        if let Some(known) = self.holds.get(&sync) {
            return known.clone();
        }
        let (order, local) = (&self.engine.order, &self.engine.syncs.all[sync]);
        let is_released = |hold: &&Hold| {
            let may_be = |objects| hold.objects.is_empty() || order.sets.overlap(hold.objects, objects);
            local.released.iter().any(|lock| {
                (lock.mode == hold.mode || hold.objects.is_empty() && hold.mode.is_lock()) && may_be(lock.objects)
            })
        };
        let mut holds: Vec<Hold> =
            order.holds[self.entry.standing.holds].iter().filter(|it| !is_released(it)).cloned().collect();
        for lock in local.held.iter().filter(|lock| lock.is_certain) {
            let named =
                lock.path.clone().map(|Path { root, fields }| Via::Path { root, up: Fields::new(), down: fields });
            holds.extend(named.into_iter().chain([Via::Objects]).map(|via| Hold {
                mode: lock.mode,
                via,
                objects: lock.objects,
            }));
        }
        if !self.method.is_static() {
            let owners = self.aliases.graph.set_of(self.node_id, THIS);
            let on_this = holds.iter().filter(|hold| !hold.mode.is_fresh()).filter_map(|hold| match &hold.via {
                Via::Path { root: Root::Var(THIS), up, down } if up.is_empty() => {
                    Some(Hold { via: Via::Owner { owners, down: down.clone() }, ..hold.clone() })
                }
                _ => None,
            });
            let on_this: Vec<Hold> =
                on_this.filter(|_| self.aliases.ownership.has_parts(&order.sets[owners])).collect();
            holds.extend(on_this);
        }
        self.holds.entry(sync).or_insert(holds.into()).clone()
    }

    fn project(&mut self, sync: SyncId, args: &[Var]) -> HoldList {
        let mut projected = HoldList::new();
        let is_bare = sync == SyncId::default() && self.entry.standing.holds == HoldsId::default();
        let current = (!is_bare).then(|| self.current_holds(sync));
        let current = current.as_deref().unwrap_or_default();
        let is_local = |hold: &&Hold| matches!(hold.via, Via::Path { root: Root::Var(_), .. });
        projected.extend(current.iter().filter(|hold| !is_local(hold)).cloned());
        for (param, &arg) in (0..).map(Var).zip(args) {
            if self.body.kind(arg) != Kind::Ref {
                projected.extend(self.number(current, arg, Root::Var(param)));
                continue;
            }
            let path = self.aliases.describe(self.node_id, arg);
            let root = Root::Var(param);
            let locks = current.iter().filter(|hold| hold.mode.is_lock());
            projected
                .extend(locks.filter_map(|hold| {
                    Some(Hold { via: self.relative(&hold.via, arg, &path, root)?, ..hold.clone() })
                }));
            projected.extend(
                path.as_var().and_then(|origin| self.freshness(origin)).map(|mode| claim(mode, Via::root(root))),
            );
            if current.iter().any(|hold| hold.mode == Mode::Own) && self.is_own(arg) {
                projected.push(claim(Mode::Own, Via::root(root)));
            }
        }
        if let Some(mode) = self.freshness(THIS).filter(|_| !is_bare && self.keeps_this_fresh(args)) {
            let owners = self.aliases.graph.set_of(self.node_id, THIS);
            if self.aliases.ownership.has_parts(&self.engine.order.sets[owners]) {
                projected.push(claim(mode, Via::Owner { owners, down: Fields::new() }));
            }
        }
        projected
    }

    /// The way from an argument to a lock that is known from the same root.
    fn relative(&self, lock: &Via, arg: Var, path: &Path, param: Root) -> Option<Via> {
        let Via::Path { root, up, down } = lock else { return None };
        if *root != path.root {
            return None;
        }
        let common = if up.is_empty() { path.fields.iter().zip(down).take_while(|(a, b)| a == b).count() } else { 0 };
        let climbed = &path.fields[common..];
        // Going up is sound only where each object has one holder.
        let is_owned = || match path.root {
            Root::Var(holder) => self.is_first_held(holder, path.fields.iter().map(|&it| Slot::Field(it)), arg),
            Root::Static(_) => false,
        };
        (climbed.is_empty() || up.len() + climbed.len() <= MOST_STEPS_UP && is_owned()).then(|| Via::Path {
            root: param,
            up: up.iter().chain(climbed).copied().collect(),
            down: down[common..].into(),
        })
    }

    /// The claim that an integer is this instance of the thread's own number, restated for a parameter.
    fn number(&self, current: &[Hold], arg: Var, root: Root) -> Option<Hold> {
        let numbered =
            |down, objects| Hold { mode: Mode::Numbered, via: Via::Path { root, up: Fields::new(), down }, objects };
        match self.body.definition(arg) {
            Definition::Instr(instr) if current.iter().any(|hold| hold.mode == Mode::Own) => {
                let (field, holder) = self.node.heap_op(instr).and_then(|load| load.slot.field().zip(load.base))?;
                let holders = self.aliases.graph.set_of(self.node_id, holder);
                let is_numbered = self.aliases.numbered.contains(&(self.engine.order.sets[holders].only()?, field));
                (is_numbered && self.is_own(holder)).then(|| numbered(Fields::from_slice(&[field]), holders))
            }
            _ => current.iter().find_map(|hold| match &hold.via {
                Via::Path { root, down, .. } if hold.mode == Mode::Numbered && *root == Root::Var(arg) => {
                    Some(numbered(down.clone(), hold.objects))
                }
                _ => None,
            }),
        }
    }

    /// How the object is fresh before the current instruction, if it is.
    fn freshness(&self, origin: Var) -> Option<Mode> {
        let is_param = origin.index() < self.body.param_count;
        let holds = &self.engine.order.holds[self.entry.standing.holds];
        let inherited = if is_param { holds.claim_on(Root::Var(origin), Mode::is_fresh)? } else { Mode::Fresh };
        if !self.aliases.freshness.is_fresh(self.site(), origin) {
            return None;
        }
        let is_constructing = match &self.node.instr(self.instr).op {
            _ if origin == THIS && self.method.is_constructor() => {
                !self.aliases.freshness.lets_escape(self.node_id, THIS)
            }
            // A lambda or a clone has no constructor, and is filled in where it is allocated.
            Op::PutField { .. } => {
                !is_param
                    && self
                        .node
                        .heap_op(self.instr)
                        .and_then(|it| it.slot.field())
                        .is_some_and(|it| self.program[it].is_final())
            }
            _ => false,
        };
        Some(if is_constructing { Mode::Constructing } else { inherited })
    }

    /// Whether `this` is still fresh when the current instruction, which takes these arguments, ends.
    fn keeps_this_fresh(&self, args: &[Var]) -> bool {
        let escapes_as =
            |param| self.node.callees_at(self.instr).any(|it| self.aliases.freshness.lets_escape(it, param));
        !self.method.is_static()
            && !(0..).map(Var).zip(args).any(|(param, &arg)| self.is_this(arg) && escapes_as(param))
    }

    /// Whether the object is reached from this thread's own handle through first holders alone.
    fn is_own(&self, mut var: Var) -> bool {
        loop {
            let Path { root: Root::Var(root), fields } = self.aliases.describe(self.node_id, var) else { return false };
            let (holder, slots): (_, SmallVec<[Slot; 4]>) = match self.body.definition(root) {
                _ if !fields.is_empty() => (Some(root), fields.into_iter().map(Slot::Field).collect()),
                Definition::Param => {
                    let holds = &self.engine.order.holds[self.entry.standing.holds];
                    return holds.claim_on(Root::Var(root), |mode| mode == Mode::Own).is_some();
                }
                Definition::Instr(instr) => {
                    let load = self.node.heap_op(instr);
                    if load.and_then(|load| load.slot.field()).is_some_and(|field| self.program[field].is_own) {
                        return true;
                    }
                    (load.and_then(|load| load.base), load.map(|load| load.slot).into_iter().collect())
                }
                Definition::BlockParam { .. } => return false,
            };
            // Another thread's handle is its own, wherever it was stored first.
            let is_handle = self.aliases.graph.objects_of(self.node_id, var).intersects(&self.aliases.threads.handles);
            match holder.filter(|&holder| !is_handle && self.is_first_held(holder, slots.into_iter(), var)) {
                Some(holder) => var = holder,
                None => return false,
            }
        }
    }

    fn is_first_held(&self, holder: Var, slots: impl Iterator<Item = Slot>, held: Var) -> bool {
        let objects = |var| self.aliases.graph.objects_of(self.node_id, var);
        self.aliases.is_first_holder(objects(holder), &slots.collect::<SmallVec<[Slot; 4]>>(), objects(held))
    }
}

impl Engine<'_> {
    /// What is still known of owners inside a call from outside on one of these receivers.
    pub(super) fn holds_outside(&mut self, holds: HoldsId, receivers: SetId) -> HoldsId {
        let order = &mut self.order;
        let is_left =
            |hold: &Hold| matches!(hold.via, Via::Owner { owners, .. } if order.sets.overlap(owners, receivers));
        if !order.holds[holds].iter().any(is_left) {
            return holds;
        }
        let kept = order.holds[holds].iter().filter(|hold| !is_left(hold)).cloned().collect();
        order.holds.intern(kept)
    }

    fn may_own(&mut self, owners: SetId, parts: SetId) -> bool {
        let (sets, ownership) = (&self.order.sets, &self.aliases.ownership);
        let above = || sets[parts].iter().flat_map(|part| ownership.owners(part)).copied().collect::<Objects>();
        self.owners.entry(parts).or_insert_with(above).intersects(&sets[owners])
    }
}
