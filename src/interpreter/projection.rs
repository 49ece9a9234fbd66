//! Restates what a thread holds in terms of a call's arguments, or of the object that an access touches.

use std::rc::Rc;

use smallvec::SmallVec;

use super::frame::Frame;
use super::state::State;
use super::sync::SyncId;
use crate::fixpoint::Engine;
use crate::happens_before::{Mode, Permission, PermissionsId, SyncContext, Via};
use crate::heap::{Capture, Fields, Path, Root};
use crate::ir::{Kind, Op, Var};
use crate::points_to::{NodeId, Objects, SetId, Slot, THIS};

/// How many holders above an object a lock is looked for.
const MOST_STEPS_UP: usize = 3;

type PermissionList = SmallVec<[Permission; 6]>;

fn claim(mode: Mode, via: Via) -> Permission {
    Permission { mode, via, objects: SetId::default() }
}

impl Frame<'_, '_> {
    pub fn is_this(&self, var: Var) -> bool {
        !self.method.is_static() && self.origin(var) == THIS
    }

    pub fn permissions_at_call(&mut self, state: &State, args: &[Var]) -> PermissionsId {
        let mut permissions = self.project(state, args);
        // The callee may lock one argument and then run a lambda that has captured it.
        for (holder, down, held) in if args.len() > 1 { self.synonyms() } else { SmallVec::new() } {
            let params = || (0..).map(Var).zip(args.iter().copied());
            let Some((from, _)) = params().find(|&(_, arg)| self.origin(arg) == holder) else { continue };
            for (to, arg) in params() {
                let Path { root, fields } = self.aliases.describe(self.node_id, arg);
                let rest = fields.strip_prefix(&held.fields[..]).filter(|_| root == held.root);
                let down = rest.and_then(|rest| Path { root, fields: down.clone() }.extended(rest)).map(|it| it.fields);
                permissions.extend(down.map(|down| claim(Mode::Alias, Via::Same { from, down, to })));
            }
        }
        self.intern(permissions)
    }

    pub fn sync_context_at_access(&mut self, state: &State, base: Option<Var>, objects: SetId) -> SyncContext {
        let index = match self.node.instr(self.instr).op {
            Op::ArrayLoad { index, .. } | Op::ArrayStore { index, .. } => Some(index),
            _ => None,
        };
        let operands: SmallVec<[Var; 2]> = base.into_iter().chain(index).collect();
        let mut permissions = self.project(state, &operands);
        // What cannot bear on these objects would only keep alike accesses apart.
        permissions.retain(|permission| match permission.via {
            Via::Owner { owners, .. } => self.engine.may_own(owners, objects),
            _ => true,
        });
        SyncContext {
            thread: self.entry.sync_context.thread,
            history: self.history(state),
            permissions: self.intern(permissions),
        }
    }

    fn intern(&mut self, permissions: PermissionList) -> PermissionsId {
        if permissions.is_empty() {
            PermissionsId::default()
        } else {
            self.engine.order.permissions.intern(permissions.into_iter().collect())
        }
    }

    /// What is held in this frame, with paths from its own variables.
    pub fn current_permissions(&mut self, sync: SyncId) -> Rc<[Permission]> {
        if let Some(known) = self.permissions.get(&sync) {
            return known.clone();
        }
        let (order, local) = (&self.engine.order, &self.engine.syncs.all[sync]);
        let is_released = |permission: &&Permission| {
            let may_be = |objects| permission.objects.is_empty() || order.sets.overlap(permission.objects, objects);
            local.released.iter().any(|lock| {
                (lock.mode == permission.mode || permission.objects.is_empty() && permission.mode.is_lock())
                    && may_be(lock.objects)
            })
        };
        let mut permissions: Vec<Permission> = order.permissions[self.entry.sync_context.permissions]
            .iter()
            .filter(|it| !is_released(it))
            .cloned()
            .collect();
        for lock in local.held.iter().filter(|lock| lock.is_certain) {
            let named =
                lock.path.clone().map(|Path { root, fields }| Via::Path { root, up: Fields::new(), down: fields });
            permissions.extend(named.into_iter().chain([Via::Objects]).map(|via| Permission {
                mode: lock.mode,
                via,
                objects: lock.objects,
            }));
        }
        for (holder, down, held) in self.synonyms() {
            let renamed = |permission: &Permission| {
                let Via::Path { root, up, down: below } = &permission.via else { return None };
                let is_below = permission.mode.is_lock() && *root == held.root && up.is_empty();
                let rest = below.strip_prefix(&held.fields[..]).filter(|_| is_below)?;
                let Path { root, fields } = Path::of(holder).extended(&down)?.extended(rest)?;
                Some(Permission { via: Via::Path { root, up: Fields::new(), down: fields }, ..permission.clone() })
            };
            permissions.extend(permissions.iter().filter_map(renamed).collect::<PermissionList>());
        }
        if !self.method.is_static() {
            let owners = self.aliases.graph.set_of(self.node_id, THIS);
            let on_this = permissions
                .iter()
                .filter(|permission| permission.mode.is_lock() || permission.mode == Mode::Own)
                .filter_map(|permission| match &permission.via {
                    Via::Path { root: Root::Var(THIS), up, down } if up.is_empty() => {
                        Some(Permission { via: Via::Owner { owners, down: down.clone() }, ..permission.clone() })
                    }
                    _ => None,
                });
            let on_this: Vec<Permission> =
                on_this.filter(|_| self.aliases.ownership.has_parts(&order.sets[owners])).collect();
            permissions.extend(on_this);
        }
        self.permissions.entry(sync).or_insert(permissions.into()).clone()
    }

    fn project(&mut self, state: &State, args: &[Var]) -> PermissionList {
        let mut projected = PermissionList::new();
        let is_bare =
            state.sync == SyncId::default() && self.entry.sync_context.permissions == PermissionsId::default();
        let current = (!is_bare).then(|| self.current_permissions(state.sync));
        let current = current.as_deref().unwrap_or_default();
        let is_local = |permission: &&Permission| {
            matches!(permission.via, Via::Path { root: Root::Var(_), .. } | Via::Same { .. })
        };
        projected.extend(current.iter().filter(|permission| !is_local(permission)).cloned());
        let has_any = |wanted: fn(Mode) -> bool| current.iter().any(|permission| wanted(permission.mode));
        let may_have_tenure = self.aliases.takes.nodes.contains(self.node_id)
            || state.joined.is_some()
            || has_any(|mode| matches!(mode, Mode::Own | Mode::Joined));
        let may_have_number = !self.aliases.indexed.is_empty();
        for (root, &arg) in (0..).map(|param| Root::Var(Var(param))).zip(args) {
            projected.extend(may_have_number.then(|| self.number(state, current, arg, root)).flatten());
            if self.body.kind(arg) != Kind::Ref {
                continue;
            }
            let path = self.aliases.describe(self.node_id, arg);
            for lock in current.iter().filter(|permission| permission.mode.is_lock()) {
                let of_owner = self.through_captor(&lock.via, &path);
                projected.extend(
                    self.relative(of_owner.as_ref().unwrap_or(&lock.via), arg, &path, root)
                        .map(|via| Permission { via, ..lock.clone() }),
                );
            }
            let freshness = path.as_var().and_then(|origin| self.freshness(origin));
            let freshness = freshness.or_else(|| self.is_part_of_fresh(arg, args).then_some(Mode::FreshPart));
            let tenure = may_have_tenure.then(|| self.tenure(state, arg)).flatten();
            projected.extend(freshness.into_iter().chain(tenure).map(|mode| claim(mode, Via::root(root))));
        }
        if !is_bare
            && !self.method.is_static()
            && let Some(mode) = self.freshness(THIS).filter(|_| self.keeps_fresh(THIS, args))
        {
            let owners = self.aliases.graph.set_of(self.node_id, THIS);
            if self.aliases.ownership.has_parts(&self.engine.order.sets[owners]) {
                projected.push(claim(mode, Via::Owner { owners, down: Fields::new() }));
            }
        }
        projected
    }

    /// Each other name of an object: the variable to start from, the fields to follow, and the object.
    fn synonyms(&self) -> SmallVec<[(Var, Fields, Path); 2]> {
        let local = self.layout.captures.iter().map(|&Capture { holder, field, held }| {
            (holder, Fields::from_slice(&[field]), self.aliases.describe(self.node_id, held))
        });
        let inherited =
            self.engine.order.permissions[self.entry.sync_context.permissions].iter().filter_map(|permission| {
                match &permission.via {
                    Via::Same { from, down, to } => Some((*from, down.clone(), Path::of(*to))),
                    _ => None,
                }
            });
        local.chain(inherited).collect()
    }

    /// An owner's lock as seen from the root of the path, if the first step of that leads back to the owner.
    fn through_captor(&self, lock: &Via, path: &Path) -> Option<Via> {
        let (Via::Owner { owners, down }, Root::Var(captor), &[field, ..]) = (lock, path.root, &path.fields[..]) else {
            return None;
        };
        let (graph, captors) = (&self.aliases.graph, self.objects_of(captor));
        let is_locked = |it| {
            graph
                .heap
                .get(&(it, Slot::Field(field)))
                .is_some_and(|&set| graph.sets[set].is_subset(&self.engine.order.sets[*owners]))
        };
        (self.aliases.ownership.leads_to_running_owner(captors, field) && captors.iter().all(is_locked)).then(|| {
            Via::Path {
                root: path.root,
                up: Fields::new(),
                down: [field].into_iter().chain(down.iter().copied()).collect(),
            }
        })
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
            Root::Var(holder) => self.is_first_held(
                holder,
                &path.fields.iter().map(|&it| Slot::Field(it)).collect::<SmallVec<[_; 4]>>(),
                arg,
            ),
            Root::Static(_) => false,
        };
        (climbed.is_empty() || up.len() + climbed.len() <= MOST_STEPS_UP && is_owned()).then(|| Via::Path {
            root: param,
            up: up.iter().chain(climbed).copied().collect(),
            down: down[common..].into(),
        })
    }
}

impl Engine<'_> {
    /// What is still known of owners inside a call from outside to this callee.
    pub fn permissions_outside(&mut self, permissions: PermissionsId, callee: NodeId) -> PermissionsId {
        let order = &mut self.order;
        if !order.permissions[permissions].iter().any(|permission| matches!(permission.via, Via::Owner { .. })) {
            return permissions;
        }
        let receivers = self.aliases.graph.set_of(callee, THIS);
        *self.outside_permissions.entry((permissions, receivers)).or_insert_with(|| {
            let is_left =
                |permission: &Permission| matches!(permission.via, Via::Owner { owners, .. } if order.sets.overlap(owners, receivers));
            let kept = order.permissions[permissions].iter().filter(|permission| !is_left(permission)).cloned().collect();
            order.permissions.intern(kept)
        })
    }

    fn may_own(&mut self, owners: SetId, parts: SetId) -> bool {
        let (sets, ownership) = (&self.order.sets, &self.aliases.ownership);
        let above = || sets[parts].iter().flat_map(|part| ownership.owners(part)).copied().collect::<Objects>();
        self.owners.entry(parts).or_insert_with(above).intersects(&sets[owners])
    }
}
