//! Calls, starts and joins. A new thread borrows the region of its handle, and a join of that handle returns it.

use super::state::{Facet, Hold, Place, Regions, Trip};
use super::summaries::{Call, Summary, entry_of};
use super::transfer::{Transfer, name};
use crate::ir::Var;
use crate::points_to::{CallKind, NodeId, THIS};
use crate::program::{Intrinsic, Link};

pub fn after_return(transfer: &Transfer, state: &Regions, instr: u32, args: &[Var]) -> Option<Regions> {
    if let Link::Method(named) = transfer.node.code.links[instr as usize]
        && let Some(intrinsic) = transfer.solver.inputs.program[named].intrinsic
    {
        return after_intrinsic(transfer, state.clone(), instr, intrinsic, args);
    }
    transfer.record(instr, passed_loan(state, args));
    let (solver, result) = (transfer.solver, transfer.node.instr(instr).result);
    let (mut after, mut has_bystander) = (None, false);
    for callee in transfer.node.callees_at(instr) {
        let is_involved = solver.is_involved(callee);
        let returned = match is_involved {
            true => with_summary(transfer, state, (instr, callee), args, |summary, after| {
                // Mostly a throw does no more than the return, which the end of the block accounts for.
                if transfer.has_arguments_left() && summary.may_throw_after_change() {
                    after(&summary.on_throw, None).into_iter().for_each(|thrown| transfer.may_throw_in(&thrown));
                }
                after(&summary.on_return, result)
            }),
            false => (!std::mem::replace(&mut has_bystander, true)).then(|| state.clone()),
        };
        let Some(mut returned) = returned else { continue };
        // What the callee cannot return needs no token.
        let possible = solver.scope.facets(solver.inputs.graph.returned(callee));
        if let Some(result) = result {
            let others = transfer.facets(result).iter().filter(|facet| !is_involved || !possible.contains(facet));
            others.for_each(|&facet| returned.create(name(result, facet), Hold::Private));
        }
        match &mut after {
            Some(after) => _ = Regions::join(after, &returned),
            None => after = Some(returned),
        }
    }
    after
}

/// The call may also fail before it gets to a callee.
pub fn after_throw(transfer: &Transfer, state: &Regions, instr: u32, args: &[Var]) -> Regions {
    let mut after = state.clone();
    for callee in transfer.node.callees_at(instr).filter(|&callee| transfer.solver.is_involved(callee)) {
        let thrown =
            with_summary(transfer, state, (instr, callee), args, |summary, after| after(&summary.on_throw, None));
        thrown.into_iter().for_each(|thrown| _ = after.join(&thrown));
    }
    after
}

/// The one loan that goes into a call.
fn passed_loan<'s>(state: &'s Regions, args: &[Var]) -> Option<&'s Hold> {
    args.iter().filter_map(|&arg| state.hold(name(arg, Facet::Object))).find(|hold| hold.is_loan())
}

/// Gives the caller's state after one of the callee's exits, with the result in this variable.
type After<'f> = &'f dyn Fn(&Option<Regions>, Option<Var>) -> Option<Regions>;

fn with_summary(
    transfer: &Transfer,
    state: &Regions,
    (instr, callee): (u32, NodeId),
    args: &[Var],
    read: impl FnOnce(&Summary, After) -> Option<Regions>,
) -> Option<Regions> {
    let argument = |param: Var, facet| {
        args.get(param.index()).filter(|&&arg| transfer.facets(arg).contains(&facet)).map(|&arg| name(arg, facet))
    };
    let origin = |param: Var| args.get(param.index()).map(|&arg| transfer.origin(arg));
    let bindings = transfer.solver.bindings(callee, argument);
    let entry = entry_of(state, &bindings, passed_loan(state, args));
    transfer.solver.call(transfer.id, callee, &entry, |summary| {
        read(summary, &|exit, result| {
            let (entry, exit) = summary.entry.as_ref().zip(exit.as_ref())?;
            let mut after = state.clone();
            // The joins come first, so that none is taken for that of a thread which the callee starts afterwards.
            let joined = (0..u64::BITS - exit.joined.leading_zeros()).filter(|param| exit.joined >> param & 1 != 0);
            joined.filter_map(|param| origin(Var(param))).for_each(|handle| join(transfer, &mut after, handle));
            Call { instr, bindings: &bindings, origin: &origin, result }.apply(&mut after, entry, exit);
            Some(after)
        })
    })
}

fn after_intrinsic(
    transfer: &Transfer,
    mut state: Regions,
    instr: u32,
    intrinsic: Intrinsic,
    args: &[Var],
) -> Option<Regions> {
    match intrinsic {
        Intrinsic::Unreachable => return None,
        Intrinsic::Join | Intrinsic::Await | Intrinsic::JoinNoWait | Intrinsic::AwaitNoWait => {
            join(transfer, &mut state, transfer.origin(args[0]));
        }
        Intrinsic::Spawn | Intrinsic::Reflect(_) => args.iter().for_each(|&arg| state.leak(name(arg, Facet::Object))),
        _ => {}
    }
    if intrinsic == Intrinsic::Spawn {
        spawn(transfer, &mut state, instr, args[0]);
    }
    Some(state)
}

fn spawn(transfer: &Transfer, state: &mut Regions, instr: u32, handle: Var) {
    let (solver, token) = (transfer.solver, name(handle, Facet::Object));
    let roots = transfer.node.calls_at(instr).iter().filter(|call| call.kind == CallKind::Spawn);
    let mut trip = state.hold(token).filter(|hold| hold.has_token()).map(|_| Trip::Task);
    for root in roots.map(|call| call.callee).filter(|&root| solver.is_involved(root)) {
        let mut bindings = solver.bindings(root, |param, _| (param == THIS).then_some(token));
        bindings.retain(|binding| binding.facet == Facet::Object);
        let own = solver.call(transfer.id, root, &entry_of(state, &bindings, None), Summary::trip_of_receiver);
        trip = trip.zip(own).map(|(known, own)| if known == Trip::Task { own } else { known });
    }
    match trip {
        Some(trip) => state.set_hold(token, Hold::Away(Place::Var(transfer.origin(handle)), trip)),
        None => _ = state.remove(token),
    }
}

fn join(transfer: &Transfer, state: &mut Regions, handle: Var) {
    let outcome = name(handle, Facet::Outcome);
    while let Some(member) = state.member_with(&Hold::Away(Place::Var(handle), Trip::Task)) {
        state.set_hold(member, Hold::Owned);
    }
    while let Some(member) = state.member_with(&Hold::Away(Place::Var(handle), Trip::Both)) {
        let has_outcome = state.at_hand(outcome).is_some();
        state.set_hold(member, Hold::Owned);
        if !(has_outcome && state.merge(member, outcome)) {
            state.remove(member);
        }
    }
    if handle.index() < transfer.node.code.body.param_count {
        state.joined |= 1u64.checked_shl(handle.0).unwrap_or(0);
    }
}
