//! `GuardedBy`: a use of the annotated field or method where no lock that is held can be the named one.
//!
//! Where a held lock may be the named one and that is not proved, the search for races has the last word.

use std::collections::BTreeMap;

use super::Conflict;
use crate::classfile::{Flags, InvokeKind};
use crate::domains::{ACCESSED, Mode, Permission, Stage};
use crate::explain::names;
use crate::explain::places;
use crate::explain::{Solution, simple_name};
use crate::fixpoint::Point;
use crate::happens_before::SyncContext;
use crate::heap::{Path, Root};
use crate::ir::{Exit, Op};
use crate::points_to::{Objects, Slot, THIS};
use crate::program::{FieldId, Guard, GuardPath, MethodId};
use crate::results::{Action, Basis, Confidence, Finding, Rule, Side};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Member {
    Field(FieldId),
    Method(MethodId),
}

struct Use<'s> {
    at: Point,
    sync_context: SyncContext,
    /// The objects whose member it is.
    holders: &'s Objects,
    is_write: bool,
}

/// A field has one finding, so a breach on a field that races is added to that race.
pub fn add_to(races: &mut Vec<(Finding, Conflict)>, solution: &Solution) {
    for (member, uses) in uses_of_guarded_members(solution) {
        let Some((mut breach, of_breach)) = finding(solution, member, &uses) else { continue };
        let Some((race, conflict)) = races.iter_mut().find(|(race, _)| race.subject == breach.subject) else {
            races.push((breach, of_breach));
            continue;
        };
        conflict.points.extend(of_breach.points);
        conflict.declared = of_breach.declared;
        if breach.confidence < race.confidence {
            continue;
        }
        race.ordinals.clear();
        race.locations.append(&mut breach.locations);
        race.locations.sort();
        race.locations.dedup();
        match race.sides.iter().position(|side| side.at == breach.sides[0].at) {
            Some(position) => race.sides.swap(0, position),
            None => race.sides[0] = breach.sides.remove(0),
        }
        (race.message, race.confidence, race.benign) = (breach.message, breach.confidence, None);
    }
}

fn guards_of(solution: &Solution, member: Member) -> Vec<Guard> {
    let program = solution.program;
    match member {
        Member::Field(field) => program.field_guards(field),
        Member::Method(method) => program.guards(program[method].class, &program[method].annotations),
    }
}

fn uses_of_guarded_members<'s>(solution: &'s Solution) -> BTreeMap<Member, Vec<Use<'s>>> {
    let accesses = solution.observed.accesses.iter().filter_map(|event| {
        let (at, access) = (event.at, event.access);
        let holders = &solution.order.sets[access.objects];
        Some((
            Member::Field(access.slot.field()?),
            Use { at, sync_context: access.sync_context, holders, is_write: event.is_write },
        ))
    });
    // A volatile field can be read at any time. Its lock is there to make updates atomic.
    let accesses = accesses.filter(|(member, each)| {
        each.is_write || !matches!(*member, Member::Field(field) if solution.program[field].is_volatile())
    });
    let calls = solution.observed.calls.values().flatten().filter_map(|call| {
        let callee = &solution.fixpoint.contexts.all[call.callee];
        let method = solution.node(call.callee).method;
        (!solution.program[method].annotations.is_empty()).then_some(())?;
        let graph = &solution.aliases.graph;
        let is_static = solution.program[method].is_static();
        let holders = if is_static { &graph.sets[Default::default()] } else { graph.objects_of(callee.node, THIS) };
        Some((
            Member::Method(method),
            Use { at: call.at, sync_context: callee.entry.sync_context, holders, is_write: false },
        ))
    });
    let mut uses: BTreeMap<Member, Vec<Use>> = BTreeMap::new();
    for (member, each) in accesses.chain(calls).filter(|&(member, _)| !guards_of(solution, member).is_empty()) {
        uses.entry(member).or_default().push(each);
    }
    uses
}

fn finding(solution: &Solution, member: Member, uses: &[Use]) -> Option<(Finding, Conflict)> {
    let (guard, breaches) = guards_of(solution, member).into_iter().find_map(|guard| {
        let is_breach = |it: &&Use| is_checked(solution, it, &guard) && !may_hold(solution, it, &guard);
        let breaches: Vec<&Use> = uses.iter().filter(is_breach).collect();
        (!breaches.is_empty()).then_some((guard, breaches))
    })?;
    let refined = breaches.iter().find(|it| solution.fixpoint.is_refined(it.at.context));
    let (program, first) = (solution.program, refined.unwrap_or(&breaches[0]));
    let (basis, confidence) = match refined.is_some() || is_monitor(solution, &guard) {
        true => (Basis::Discipline, Confidence::High),
        false => (Basis::NotDisproved, Confidence::Low),
    };
    let named = |it: &&Use| guard.path.as_ref().map(|path| objects_at(solution, path, it.holders)).unwrap_or_default();
    let conflict = Conflict {
        field: if let Member::Field(field) = member { Some(field) } else { None },
        points: breaches.iter().map(|it| it.at).collect(),
        declared: Some(breaches.iter().map(named).fold(Objects::default(), |all, more| all.union(&more))),
        ..Conflict::default()
    };
    let (guard, thread) = (guard.text, solution.example_thread(first.at.context));
    let (action, verb) = if first.is_write { (Action::Write, "written") } else { (Action::Read, "read") };
    let (subject, action, verb) = match member {
        Member::Field(field) => (program.field_name(field), action, verb),
        Member::Method(method) => (program.method_name(method), Action::Call, "called"),
    };
    let (class, name) = subject.rsplit_once('.')?;
    let message = format!("`{}.{name}` is {verb} without `{guard}`, which its `GuardedBy` names", simple_name(class));
    let (at, path) = places::witness(solution, places::chain_in(solution, thread, first.at));
    let (thread, locks) =
        (solution.thread_number(thread), names::held_names(solution, first.at, first.sync_context.permissions));
    let finding = Finding {
        locations: places::places(solution, places::user_points(solution, breaches.iter().map(|breach| breach.at))),
        sides: vec![Side { at, action, thread, locks, waits_for: None, path }],
        basis,
        ..Finding::new(Rule::DataRace, confidence, subject, message)
    };
    Some((finding, conflict))
}

/// A monitor is held throughout its block. A summary easily loses sight of any other lock.
fn is_monitor(solution: &Solution, guard: &Guard) -> bool {
    let program = solution.program;
    let is_lock = |&field: &FieldId| program[field].descriptor.ends_with("Lock;");
    let is_or_wraps_lock = |field: &FieldId| {
        let class =
            program[*field].descriptor.strip_prefix('L').and_then(|it| program.find_class(it.strip_suffix(';')?));
        is_lock(field) || class.is_some_and(|class| program[class].layout.iter().any(is_lock))
    };
    guard.path.as_ref().is_some_and(|path| !path.fields.last().is_some_and(is_or_wraps_lock))
}

/// Construction needs no lock, and a method that asks for the same lock passes the blame to its callers.
fn is_checked(solution: &Solution, each: &Use, guard: &Guard) -> bool {
    let (program, point) = (solution.program, solution.code_point(each.at));
    let method = &program[point.method];
    let holder = holder_of(solution, each);
    // The same words name another lock where they are said of another instance.
    let is_of_this = holder.as_ref().is_none_or(|path| {
        path.root == Root::Var(THIS) && !method.is_static() && path.steps().all(|field| program[field].is_capture())
    });
    let is_global = guard.path.as_ref().is_none_or(|path| {
        path.class.is_some() || path.fields.first().is_some_and(|&field| program[field].is_static())
    });
    let is_delegated = (is_of_this || is_global || method.is_static())
        && guards_of(solution, Member::Method(point.method)).iter().any(|own| own.text == guard.text);
    solution.is_input(point)
        && !(is_delegated || is_construction(solution, each, holder) || method.flags.contains(Flags::BRIDGE))
}

/// The object whose member is used, unless that is static.
fn holder_of(solution: &Solution, each: &Use) -> Option<Path> {
    let site = solution.fixpoint.site(each.at);
    let var = match &solution.node(each.at.context).instr(site.instr).op {
        &(Op::GetField { object, .. } | Op::PutField { object, .. }) => object,
        Op::Invoke { kind, args, .. } if *kind != InvokeKind::Static => *args.first()?,
        _ => return None,
    };
    Some(solution.aliases.describe(site.node, var))
}

/// Whether the use is by a class initializer, by a constructor or its helper, or by a factory on what it will return.
fn is_construction(solution: &Solution, each: &Use, holder: Option<Path>) -> bool {
    let (node, permissions) =
        (solution.node(each.at.context), &solution.order.permissions[each.sync_context.permissions]);
    let (method, body) = (&solution.program[node.method], &node.code.body);
    if method.is_initializer() || permissions.iter().any(|permission| permission.mode == Mode::Initializing) {
        return true;
    }
    let Some(holder) = holder else { return false };
    let is_returned = |var| {
        let is_it =
            |value| solution.aliases.describe(solution.fixpoint.site(each.at).node, value).root == Root::Var(var);
        body.blocks.iter().any(|block| matches!(block.exit, Exit::Return(Some(value)) if is_it(value)))
    };
    let is_being_made = match holder.root {
        Root::Var(var) if var.index() < body.param_count => {
            let passed = solution.fixpoint.contexts.all[each.at.context].entry.args.get(var.index());
            passed.is_none_or(|value| value.reference().provenance.approach.stage != Stage::Built)
        }
        Root::Var(var) => method.is_constructor() || is_returned(var),
        Root::Static(_) => false,
    };
    method.is_constructor() && holder.as_var() == Some(THIS)
        || is_being_made && permissions.claim_on(ACCESSED, Mode::is_fresh).is_some()
}

fn may_hold(solution: &Solution, each: &Use, guard: &Guard) -> bool {
    let order = solution.order;
    let suffices =
        |permission: &&Permission| permission.mode.is_lock() && !(each.is_write && permission.mode == Mode::Shared);
    let mut locks = order.permissions[each.sync_context.permissions].iter().filter(suffices).peekable();
    let Some(path) = &guard.path else { return locks.peek().is_some() };
    // `synchronized (list)` must read the field that is guarded by itself.
    let read = solution.node(each.at.context).heap_op(each.at.instr).and_then(|op| op.slot.field());
    if !each.is_write && read.is_some_and(|field| path.fields.contains(&field)) {
        return true;
    }
    let named = objects_at(solution, path, each.holders);
    locks.any(|permission| permission.objects.is_empty() || order.sets[permission.objects].intersects(&named))
}

/// What the guard may denote, and the locks that such an object wraps or is a view of.
fn objects_at(solution: &Solution, path: &GuardPath, holders: &Objects) -> Objects {
    let (program, graph) = (solution.program, &solution.aliases.graph);
    let load =
        |holder, field| graph.heap.get(&(holder, Slot::Field(field))).into_iter().flat_map(|&it| graph.sets[it].iter());
    let mut objects: Objects = match (path.class, path.fields.first()) {
        (Some(class), _) => graph.class_object(class).into_iter().collect(),
        (_, Some(&field)) if program[field].is_static() => graph.statics_of(program[field].class).into_iter().collect(),
        _ => holders.clone(),
    };
    for &field in &path.fields {
        objects = objects.iter().flat_map(|holder| load(holder, field)).collect();
    }
    let is_lock = |field: &&FieldId| program[**field].is_same_lock || program[**field].descriptor.ends_with("Lock;");
    let wrappers = objects.iter().filter(|_| !path.fields.is_empty());
    let wrapped: Objects = wrappers
        .flat_map(|it| {
            program[graph.objects[it].class].layout.iter().filter(is_lock).flat_map(move |&field| load(it, field))
        })
        .collect();
    objects.union(&wrapped)
}
