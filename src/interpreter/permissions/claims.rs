//! The claims that a thread can make on an object other than by a lock: that nobody else can reach it yet,
//! or that it is this one instance's.

use smallvec::{SmallVec, smallvec};

use crate::domains::{ACCESSED, Mode, Permission, Via};
use crate::heap::{Fields, Hold, Lender, Loan, Path, Root};
use crate::interpreter::frame::Frame;
use crate::interpreter::state::State;
use crate::ir::{Definition, Op, Var};
use crate::points_to::{Objects, SetId, Site, Slot, THIS};

/// The variable that an object was loaded from, and the slots on the way.
type Descent = (Var, SmallVec<[Slot; 4]>);

/// What the thread's regions say of the object that the current instruction accesses.
pub fn on_accessed(frame: &Frame) -> SmallVec<[Permission; 2]> {
    let claim = |mode, up: &[_]| Permission {
        mode,
        via: Via::Path { root: ACCESSED, up: up.into(), down: Fields::new() },
        objects: SetId::default(),
    };
    match frame.aliases.ownership.tokens.hold(frame.site()) {
        Some(Hold::Private) => smallvec![claim(Mode::Private, &[]), claim(Mode::Token, &[])],
        Some(Hold::Owned) => smallvec![claim(Mode::Token, &[])],
        Some(&Hold::Lent(Loan { field, .. }) | &Hold::Borrowed(field)) => smallvec![claim(Mode::Loan, &[field])],
        Some(Hold::Away(_)) | None => SmallVec::new(),
    }
}

/// The locks that the thread holds on the object from which the current instruction has a loan.
pub fn locks_of_lender(frame: &Frame, current: &[Permission]) -> impl Iterator<Item = Permission> {
    current.iter().filter(|permission| permission.mode.is_lock()).filter_map(|lock| {
        let down = match (frame.aliases.ownership.tokens.hold(frame.site())?, &lock.via) {
            (Hold::Borrowed(_), Via::Lender { down }) => &down[..],
            (Hold::Lent(Loan { lender: Lender::Object(lender), .. }), Via::Path { root, up, down }) => {
                down.strip_prefix(&lender.fields[..]).filter(|_| *root == lender.root && up.is_empty())?
            }
            _ => return None,
        };
        Some(Permission { via: Via::Lender { down: down.into() }, ..lock.clone() })
    })
}

/// How the object is fresh before the current instruction, if it is.
pub fn freshness(frame: &Frame, origin: Var) -> Option<Mode> {
    let is_param = origin.index() < frame.body.param_count;
    let inherited = if is_param { inherited(frame, origin, Mode::is_fresh)? } else { Mode::Fresh };
    if !frame.aliases.ownership.freshness.is_fresh(frame.site(), origin) {
        return None;
    }
    let is_constructing = match &frame.node.instr(frame.instr).op {
        _ if origin == THIS && frame.method.is_constructor() => {
            !frame.aliases.ownership.freshness.lets_escape(frame.node_id, THIS)
        }
        // A lambda or a clone has no constructor, and is filled in where it is allocated.
        Op::PutField { .. } => {
            let field = frame.node.heap_op(frame.instr).and_then(|it| it.slot.field());
            !is_param && field.is_some_and(|it| frame.program[it].is_final())
        }
        _ => false,
    };
    Some(if is_constructing { Mode::Constructing } else { inherited })
}

/// Whether the object is still fresh when the current instruction, which takes these arguments, ends.
pub fn keeps_fresh(frame: &Frame, origin: Var, args: &[Var]) -> bool {
    let escapes_as =
        |param| frame.node.callees_at(frame.instr).any(|it| frame.aliases.ownership.freshness.lets_escape(it, param));
    !(0..).map(Var).zip(args).any(|(param, &arg)| frame.origin(arg) == origin && escapes_as(param))
}

/// Whether only a fresh object leads to this one, and stays fresh through the instruction.
pub fn is_part_of_fresh(frame: &Frame, mut var: Var, args: &[Var]) -> bool {
    let is_only_there = |slot, held: &Objects| frame.aliases.ownership.holders.is_only_holder(slot, held);
    while let Some((holder, slots)) = descent(frame, var)
        && slots.last().is_some_and(|&last| is_only_there(last, frame.objects_of(var)))
        && frame.aliases.leads_through(frame.objects_of(holder), &slots, is_only_there)
    {
        var = frame.origin(holder);
        if freshness(frame, var).is_some() {
            return keeps_fresh(frame, var, args);
        }
    }
    false
}

/// `Own` if first holders alone lead to the object from this thread's handle, and
/// `Joined` if they do from a handle that it has joined.
pub fn tenure(frame: &Frame, state: &State, mut var: Var) -> Option<Mode> {
    loop {
        var = frame.origin(var);
        if state.joined == Some(var) {
            return Some(Mode::Joined);
        }
        if let Definition::Instr(instr) = frame.body.definition(var)
            && (frame.node.heap_op(instr).and_then(|load| load.slot.field()).is_some_and(|it| frame.program[it].is_own)
                || frame.aliases.arrays.kept_loads.contains(&Site { instr, ..frame.site() }))
        {
            return Some(Mode::Own);
        }
        let Some((holder, slots)) = descent(frame, var) else { return tenure_of_root(frame, state, var) };
        // Another thread's handle is its own wherever it was stored first.
        let is_anothers = frame.objects_of(var).intersects(&frame.aliases.threads.handles);
        if is_anothers || !is_first_held(frame, holder, &slots, var) {
            return None;
        }
        var = holder;
    }
}

fn tenure_of_root(frame: &Frame, state: &State, root: Var) -> Option<Mode> {
    // A thread that was joined before it was started may have been started since.
    let has_started = frame.engine.may_start_thread(state.sync);
    let wanted = |mode| mode == Mode::Own || mode == Mode::Joined && !has_started;
    inherited(frame, root, wanted).filter(|_| root.index() < frame.body.param_count)
}

pub fn is_first_held(frame: &Frame, holder: Var, slots: &[Slot], held: Var) -> bool {
    let (holders, handles) = (&frame.aliases.ownership.holders, &frame.aliases.threads.handles);
    slots.last().is_none_or(|&last| !holders.is_secondhand(last, frame.objects_of(held)))
        && frame.aliases.leads_through(frame.objects_of(holder), slots, |slot, inner| {
            !holders.is_secondhand(slot, inner) && !inner.intersects(handles)
        })
}

fn descent(frame: &Frame, var: Var) -> Option<Descent> {
    let Path { root: Root::Var(root), fields } = frame.aliases.describe(frame.node_id, var) else { return None };
    if !fields.is_empty() {
        return Some((root, fields.into_iter().map(Slot::Field).collect()));
    }
    let Definition::Instr(instr) = frame.body.definition(root) else { return None };
    frame.node.heap_op(instr).and_then(|load| Some((load.base?, SmallVec::from_slice(&[load.slot]))))
}

fn inherited(frame: &Frame, param: Var, wanted: impl Fn(Mode) -> bool) -> Option<Mode> {
    frame.engine.order.permissions[frame.entry.sync_context.permissions].claim_on(Root::Var(param), wanted)
}
