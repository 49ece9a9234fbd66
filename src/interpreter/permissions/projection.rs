//! Restates what a thread holds in terms of a call's arguments, or of the object that an access touches.

use std::rc::Rc;

use smallvec::SmallVec;

use super::{claims, indices};
use crate::domains::{Condition, Mode, Permission, PermissionsId, Via};
use crate::fixpoint::{Engine, SyncId};
use crate::happens_before::SyncContext;
use crate::heap::{Capture, Fields, Path, Root};
use crate::interpreter::frame::Frame;
use crate::interpreter::state::State;
use crate::ir::{Kind, Op, Var};
use crate::points_to::{Objects, SetId, Slot, THIS};

/// How many holders above an object a lock is looked for.
const MOST_STEPS_UP: usize = 3;

type PermissionList = SmallVec<[Permission; 6]>;

fn claim(mode: Mode, via: Via) -> Permission {
    Permission { mode, via, objects: SetId::default() }
}

pub fn permissions_at_call(frame: &mut Frame, state: &State, args: &[Var]) -> PermissionsId {
    let mut permissions = project(frame, state, args);
    // The callee may lock one argument and then run a lambda that has captured it.
    for (holder, down, held) in if args.len() > 1 { synonyms(frame) } else { SmallVec::new() } {
        let params = || (0..).map(Var).zip(args.iter().copied());
        let Some((from, _)) = params().find(|&(_, arg)| frame.origin(arg) == holder) else { continue };
        for (to, arg) in params() {
            let Path { root, fields } = frame.aliases.describe(frame.node_id, arg);
            let rest = fields.strip_prefix(&held.fields[..]).filter(|_| root == held.root);
            let down = rest.and_then(|rest| Path { root, fields: down.clone() }.extended(rest)).map(|it| it.fields);
            permissions.extend(down.map(|down| claim(Mode::Alias, Via::Same { from, down, to })));
        }
    }
    intern(frame, permissions)
}

pub fn sync_context_at_access(frame: &mut Frame, state: &State, base: Option<Var>, objects: SetId) -> SyncContext {
    let index = match frame.node.instr(frame.instr).op {
        Op::ArrayLoad { index, .. } | Op::ArrayStore { index, .. } => Some(index),
        _ => None,
    };
    let operands: SmallVec<[Var; 2]> = base.into_iter().chain(index).collect();
    let mut permissions = project(frame, state, &operands);
    if frame.engine.order.sets[objects].intersects(&frame.aliases.ownership.escaping) {
        permissions.extend(claims::on_accessed(frame));
    }
    // What cannot bear on these objects would only keep alike accesses apart.
    permissions.retain(|permission| match permission.via {
        Via::Owner { owners, .. } => may_own(frame.engine, owners, objects),
        _ => true,
    });
    SyncContext {
        thread: frame.entry.sync_context.thread,
        history: frame.history(state),
        permissions: intern(frame, permissions),
    }
}

fn intern(frame: &mut Frame, permissions: PermissionList) -> PermissionsId {
    if permissions.is_empty() {
        PermissionsId::default()
    } else {
        frame.engine.order.permissions.intern(permissions.into_iter().collect())
    }
}

/// What is held in this frame, with paths from its own variables.
pub fn current_permissions(frame: &mut Frame, sync: SyncId) -> Rc<[Permission]> {
    if let Some(known) = frame.permissions.get(&sync) {
        return known.clone();
    }
    let (order, local) = (&frame.engine.order, &frame.engine.syncs.all[sync]);
    let is_released = |permission: &&Permission| {
        let may_be = |objects| permission.objects.is_empty() || order.sets.overlap(permission.objects, objects);
        let is_outdated = permission.mode == Mode::SeenUnset && !local.released.is_empty();
        is_outdated
            || !local.conditions.keeps(permission.mode)
            || local.released.iter().any(|lock| {
                (lock.mode == permission.mode || permission.objects.is_empty() && permission.mode.is_lock())
                    && may_be(lock.objects)
            })
    };
    let mut permissions: Vec<Permission> =
        order.permissions[frame.entry.sync_context.permissions].iter().filter(|it| !is_released(it)).cloned().collect();
    for lock in local.held.iter().filter(|lock| lock.is_certain) {
        let named = lock.path.clone().map(|Path { root, fields }| Via::Path { root, up: Fields::new(), down: fields });
        permissions.extend(named.into_iter().chain([Via::Objects]).map(|via| Permission {
            mode: lock.mode,
            via,
            objects: lock.objects,
        }));
    }
    for Condition { mode, path, .. } in local.conditions.iter() {
        permissions.push(claim(*mode, Via::Path { root: path.root, up: Fields::new(), down: path.fields.clone() }));
    }
    for (holder, down, held) in synonyms(frame) {
        let renamed = |permission: &Permission| {
            let Via::Path { root, up, down: below } = &permission.via else { return None };
            let is_below = permission.mode.is_guard() && *root == held.root && up.is_empty();
            let rest = below.strip_prefix(&held.fields[..]).filter(|_| is_below)?;
            let Path { root, fields } = Path::of(holder).extended(&down)?.extended(rest)?;
            Some(Permission { via: Via::Path { root, up: Fields::new(), down: fields }, ..permission.clone() })
        };
        permissions.extend(permissions.iter().filter_map(renamed).collect::<PermissionList>());
    }
    if !frame.method.is_static() {
        let owners = frame.aliases.graph.set_of(frame.node_id, THIS);
        let on_this = permissions
            .iter()
            .filter(|permission| permission.mode.is_guard() || permission.mode == Mode::Own)
            .filter_map(|permission| match &permission.via {
                Via::Path { root: Root::Var(THIS), up, down } if up.is_empty() => {
                    Some(Permission { via: Via::Owner { owners, down: down.clone() }, ..permission.clone() })
                }
                _ => None,
            });
        let on_this: Vec<Permission> =
            on_this.filter(|_| frame.aliases.ownership.owners.has_parts(&order.sets[owners])).collect();
        permissions.extend(on_this);
    }
    frame.permissions.entry(sync).or_insert(permissions.into()).clone()
}

fn project(frame: &mut Frame, state: &State, args: &[Var]) -> PermissionList {
    let mut projected = PermissionList::new();
    let is_bare = state.sync == SyncId::default() && frame.entry.sync_context.permissions == PermissionsId::default();
    let current = (!is_bare).then(|| current_permissions(frame, state.sync));
    let current = current.as_deref().unwrap_or_default();
    let is_local = |permission: &&Permission| {
        matches!(permission.via, Via::Path { root: Root::Var(_), .. } | Via::Same { .. } | Via::Lender { .. })
    };
    projected.extend(current.iter().filter(|permission| !is_local(permission)).cloned());
    projected.extend(claims::locks_of_lender(frame, current));
    let may_have_index = !frame.aliases.arrays.instance_indices.is_empty();
    projected.extend(indices::stripes(frame, current));
    for (root, &arg) in (0..).map(|param| Root::Var(Var(param))).zip(args) {
        let partition = may_have_index.then(|| indices::partition(frame, state, current, frame.site(), arg)).flatten();
        projected.extend(partition.map(|partition| claim(Mode::Indexed(partition), Via::root(root))));
        if frame.body.kind(arg) != Kind::Ref {
            continue;
        }
        let range = indices::element_range(frame, current, arg);
        projected.extend(range.map(|range| claim(Mode::Element(range), Via::root(root))));
        let path = frame.aliases.describe_lock(frame.node_id, arg);
        for lock in current.iter().filter(|permission| permission.mode.is_guard()) {
            let of_owner = through_captor(frame, &lock.via, &path);
            projected.extend(
                relative(frame, of_owner.as_ref().unwrap_or(&lock.via), arg, &path, root)
                    .map(|via| Permission { via, ..lock.clone() }),
            );
        }
        let owned = claims::on_operand(frame, state, current, (arg, path.as_var()), args);
        projected.extend(owned.map(|mode| claim(mode, Via::root(root))));
    }
    if !is_bare && !frame.method.is_static() {
        projected.extend(claims::on_parts_of_this(frame, args));
    }
    projected
}

/// Each other name of an object: the variable to start from, the fields to follow, and the object.
fn synonyms(frame: &Frame) -> SmallVec<[(Var, Fields, Path); 2]> {
    let local = frame.layout.captures.iter().map(|&Capture { holder, field, held }| {
        (holder, Fields::from_slice(&[field]), frame.aliases.describe(frame.node_id, held))
    });
    let inherited =
        frame.engine.order.permissions[frame.entry.sync_context.permissions].iter().filter_map(|permission| {
            match &permission.via {
                Via::Same { from, down, to } => Some((*from, down.clone(), Path::of(*to))),
                _ => None,
            }
        });
    local.chain(inherited).collect()
}

/// An owner's lock as seen from the root of the path, if the first step of that leads back to the owner.
fn through_captor(frame: &Frame, lock: &Via, path: &Path) -> Option<Via> {
    let (Via::Owner { owners, down }, Root::Var(captor), &[field, ..]) = (lock, path.root, &path.fields[..]) else {
        return None;
    };
    let (graph, captors) = (&frame.aliases.graph, frame.objects_of(captor));
    let is_locked = |it| {
        graph
            .heap
            .get(&(it, Slot::Field(field)))
            .is_some_and(|&set| graph.sets[set].is_subset(&frame.engine.order.sets[*owners]))
    };
    (frame.aliases.ownership.owners.leads_to_running_owner(captors, field) && captors.iter().all(is_locked)).then(
        || Via::Path {
            root: path.root,
            up: Fields::new(),
            down: [field].into_iter().chain(down.iter().copied()).collect(),
        },
    )
}

/// The way from an argument to a lock that is known from the same root.
fn relative(frame: &Frame, lock: &Via, arg: Var, path: &Path, param: Root) -> Option<Via> {
    let Via::Path { root, up, down } = lock else { return None };
    if *root != path.root {
        return None;
    }
    let common = if up.is_empty() { path.fields.iter().zip(down).take_while(|(a, b)| a == b).count() } else { 0 };
    let climbed = &path.fields[common..];
    // Going up is sound only where each object has one holder.
    let is_owned = || match path.root {
        Root::Var(holder) => frame.aliases.ancestry(frame.node_id).is_first_held(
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

fn may_own(engine: &mut Engine, owners: SetId, parts: SetId) -> bool {
    let (sets, ownership) = (&engine.order.sets, &engine.aliases.ownership);
    let above = || sets[parts].iter().flat_map(|part| ownership.owners.of(part)).copied().collect::<Objects>();
    engine.owners.entry(parts).or_insert_with(above).intersects(&sets[owners])
}
