//! What the thread owns at the current instruction: the answers of the ownership analysis, given what callers have passed in.

use smallvec::{SmallVec, smallvec};

use crate::domains::{ACCESSED, Mode, Permission, Via};
use crate::heap::{Fields, Hold, Lender, Loan, Root};
use crate::interpreter::frame::Frame;
use crate::interpreter::state::State;
use crate::ir::{Definition, Op, Var};
use crate::points_to::{SetId, Site, THIS};

/// What the thread owns of one operand of the current instruction. A callee inherits it.
/// The operand comes with the first variable that held its object, unless that was loaded from another.
pub fn on_operand(
    frame: &Frame,
    state: &State,
    current: &[Permission],
    (operand, origin): (Var, Option<Var>),
    all: &[Var],
) -> impl Iterator<Item = Mode> + use<> {
    let freshness = origin.and_then(|origin| freshness(frame, origin));
    let freshness = freshness.or_else(|| is_part_of_fresh(frame, operand, all).then_some(Mode::FreshPart));
    let may_have_tenure = state.joined.is_some()
        || !frame.aliases.arrays.kept_loads.is_empty()
        || current.iter().any(|permission| matches!(permission.mode, Mode::Own | Mode::Joined))
        || frame.aliases.ancestry(frame.node_id).takes_any();
    freshness.into_iter().chain(may_have_tenure.then(|| tenure(frame, state, operand)).flatten())
}

/// That `this` stays fresh through the current instruction, which covers all the parts that it owns.
pub fn on_parts_of_this(frame: &Frame, operands: &[Var]) -> Option<Permission> {
    let mode = freshness(frame, THIS).filter(|_| keeps_fresh(frame, THIS, operands))?;
    let owners = frame.aliases.graph.set_of(frame.node_id, THIS);
    let has_parts = frame.aliases.ownership.owners.has_parts(&frame.engine.order.sets[owners]);
    has_parts.then(|| Permission { mode, via: Via::Owner { owners, down: Fields::new() }, objects: SetId::default() })
}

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
        Some(Hold::Away(..)) | None => SmallVec::new(),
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
fn freshness(frame: &Frame, origin: Var) -> Option<Mode> {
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
fn keeps_fresh(frame: &Frame, origin: Var, args: &[Var]) -> bool {
    let escapes_as =
        |param| frame.node.callees_at(frame.instr).any(|it| frame.aliases.ownership.freshness.lets_escape(it, param));
    !(0..).map(Var).zip(args).any(|(param, &arg)| frame.origin(arg) == origin && escapes_as(param))
}

/// Whether only a fresh object leads to this one, and stays fresh through the instruction.
fn is_part_of_fresh(frame: &Frame, var: Var, args: &[Var]) -> bool {
    let mut holders = frame.aliases.ancestry(frame.node_id).only_holders(var);
    holders.find(|&holder| freshness(frame, holder).is_some()).is_some_and(|holder| keeps_fresh(frame, holder, args))
}

/// `Own` if first holders alone lead to the object from this thread's handle or from what only it takes, and `Joined` if
/// they do from a handle that it has joined.
pub fn tenure(frame: &Frame, state: &State, var: Var) -> Option<Mode> {
    let ancestry = frame.aliases.ancestry(frame.node_id);
    let is_own_field =
        |instr| frame.node.heap_op(instr).and_then(|it| it.slot.field()).is_some_and(|it| frame.program[it].is_own);
    let is_kept = |instr| frame.aliases.arrays.kept_loads.contains(&Site { instr, ..frame.site() });
    ancestry.first_holders(var).find_map(|holder| match frame.body.definition(holder) {
        _ if state.joined == Some(holder) => Some(Mode::Joined),
        Definition::Instr(instr) => {
            (is_own_field(instr) || is_kept(instr) || ancestry.is_sole_taker(holder)).then_some(Mode::Own)
        }
        Definition::Param => {
            // A thread that was joined before it was started may have been started since.
            let has_started = frame.engine.may_start_thread(state.sync);
            inherited(frame, holder, |mode| mode == Mode::Own || mode == Mode::Joined && !has_started)
        }
        Definition::BlockParam { .. } => None,
    })
}

fn inherited(frame: &Frame, param: Var, wanted: impl Fn(Mode) -> bool) -> Option<Mode> {
    frame.engine.order.permissions[frame.entry.sync_context.permissions].claim_on(Root::Var(param), wanted)
}

/// Whether the object is fresh before and after the current instruction.
pub fn stays_fresh(frame: &Frame, origin: Var) -> bool {
    let operands = frame.body.instrs.get(frame.instr as usize).map(|it| it.op.operands().collect::<Vec<_>>());
    operands.is_some_and(|it| freshness(frame, origin).is_some() && keeps_fresh(frame, origin, &it))
}
