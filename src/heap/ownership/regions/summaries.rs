//! What a method is given, and what it does to the regions of its caller.

use smallvec::SmallVec;

use super::state::{Facet, Hold, Lender, Loan, Name, Place, Region, Regions, Trip};
use crate::ir::Var;
use crate::points_to::THIS;

/// Each holds for all calls, and is absent until a path gets there.
#[derive(Default)]
pub struct Summary {
    pub entry: Option<Regions>,
    pub on_return: Option<Regions>,
    /// It covers every point of the method, since nearly any may throw.
    pub on_throw: Option<Regions>,
}

impl Summary {
    /// Whether a throw may leave the arguments worse off than a return does.
    pub fn may_throw_after_change(&self) -> bool {
        let (Some(returned), Some(thrown)) = (&self.on_return, &self.on_throw) else { return true };
        fn arguments(region: &Region) -> impl Iterator<Item = &Name> {
            region.names.iter().filter(|name| name.0 != Place::Result)
        }
        let mut regions = returned.iter().filter(|region| arguments(region).next().is_some());
        let is_alike =
            |a: &Region, b: &Region| a.hold == b.hold && a.hold.is_at_hand() && arguments(a).eq(arguments(b));
        returned.joined != 0
            || !thrown.iter().all(|region| regions.next().is_some_and(|it| is_alike(it, region)))
            || regions.next().is_some()
    }

    /// Where the token of a handle goes if its thread runs this method. There is no way back if the thread passes it on.
    pub fn trip_of_receiver(&self) -> Option<Trip> {
        let name = (Place::Argument(THIS), Facet::Object);
        let Some(end) =
            self.on_throw.as_ref().filter(|_| self.entry.as_ref().is_some_and(|it| it.hold(name).is_some()))
        else {
            return Some(Trip::Task);
        };
        match end.hold(name)? {
            Hold::Away(Place::Argument(THIS), Trip::Outcome) => Some(Trip::Both),
            hold => hold.has_token().then_some(Trip::Task),
        }
    }
}

/// A token that a parameter may get, and the caller's name for it. One with no name is that of no followed object.
#[derive(Clone, Copy)]
pub struct Binding {
    pub param: Var,
    pub facet: Facet,
    pub argument: Option<Name>,
}

impl Binding {
    fn in_callee(self) -> Name {
        (Place::Argument(self.param), self.facet)
    }
}

/// The callee's view of the caller's regions.
pub fn entry_of(state: &Regions, bindings: &[Binding], loan: Option<&Hold>) -> Regions {
    let mut entry = Regions::default();
    for (position, binding) in bindings.iter().enumerate() {
        let is_alias =
            |earlier: &&Binding| earlier.argument.zip(binding.argument).is_some_and(|(a, b)| state.are_together(a, b));
        let hold = match binding.argument.map(|name| state.at_hand(name)) {
            None => Hold::Private,
            Some(Some(hold)) if hold.has_token() => hold.clone(),
            Some(Some(hold @ (&Hold::Lent(Loan { field, .. }) | &Hold::Borrowed(field)))) if Some(hold) == loan => {
                Hold::Borrowed(field)
            }
            Some(_) => continue,
        };
        match bindings[..position].iter().find(is_alias) {
            Some(earlier) => entry.add(binding.in_callee(), earlier.in_callee()),
            None => entry.create(binding.in_callee(), hold),
        }
        entry.add((Place::Var(binding.param), binding.facet), binding.in_callee());
    }
    entry
}

/// A call as its caller sees it.
pub struct Call<'a> {
    pub instr: u32,
    pub bindings: &'a [Binding],
    /// For each parameter, the caller's first variable that held its object.
    pub origin: &'a dyn Fn(Var) -> Option<Var>,
    pub result: Option<Var>,
}

impl Call<'_> {
    /// Does to the caller's regions what the callee has done between `entry` and `exit`.
    pub fn apply(&self, state: &mut Regions, entry: &Regions, exit: &Regions) {
        let mut passed: SmallVec<[(Name, Name); 4]> = SmallVec::new();
        let mut has_lost_any = false;
        for (inner, outer) in self.bindings.iter().filter_map(|it| Some((it.in_callee(), it.argument?))) {
            match (entry.hold(inner), exit.hold(inner)) {
                (None, _) => state.leak(outer),
                (Some(_), Some(_)) => passed.push((inner, outer)),
                (Some(_), None) => {
                    state.remove(outer);
                    has_lost_any = true;
                }
            }
        }
        for region in exit.iter() {
            let members = || passed.iter().filter(|(inner, _)| region.names.contains(inner)).map(|&(_, outer)| outer);
            let held = members().try_fold(Hold::Private, |held, member| held.with(state.hold(member)?));
            let hold = held.and_then(|held| match &region.hold {
                // The region may have lost the very argument that was borrowed.
                Hold::Borrowed(_) if has_lost_any || members().next().is_none() => None,
                Hold::Borrowed(_) => held.with(&Hold::Owned),
                &Hold::Away(handle, trip) => {
                    self.in_caller(handle).filter(|_| held.has_token()).map(|it| Hold::Away(it, trip))
                }
                &Hold::Lent(Loan { field, .. }) => {
                    let lent = Hold::Lent(Loan { field, lender: Lender::Call(self.instr) });
                    held.with(&lent).filter(|_| state.member_with(&lent).is_none())
                }
                other => held.with(other),
            });
            let mut names: SmallVec<[Name; 4]> =
                members().filter_map(|it| state.remove(it)).flat_map(|it| it.names).collect();
            let results = region.names.iter().filter(|name| name.0 == Place::Result);
            names.extend(results.filter_map(|name| Some((Place::Var(self.result?), name.1))));
            if let Some(hold) = hold.filter(|_| !names.is_empty()) {
                state.insert(Region { names, hold });
            }
        }
    }

    fn in_caller(&self, handle: Place) -> Option<Place> {
        match handle {
            Place::Argument(param) => (self.origin)(param).map(Place::Var),
            Place::Result => self.result.map(Place::Var),
            Place::Var(_) | Place::Next(_) => None,
        }
    }
}

/// What a caller can use of the state. `returned` is the variable that is returned, and the first that held its object.
pub fn exit_of(state: &Regions, param_count: usize, returned: Option<(Var, Var)>) -> Regions {
    let mut exit = state.clone();
    exit.rename(|place| match place {
        Place::Var(var) => returned.filter(|it| it.0 == var).map(|_| Place::Result),
        other => Some(other),
    });
    let mut has_loan = false;
    exit.change_holds(|hold| match *hold {
        Hold::Away(Place::Var(handle), trip) if handle.index() < param_count => {
            Some(Hold::Away(Place::Argument(handle), trip))
        }
        Hold::Away(Place::Var(handle), trip) => {
            returned.filter(|it| it.1 == handle).map(|_| Hold::Away(Place::Result, trip))
        }
        // Two loans of one field would look alike to the caller.
        Hold::Lent(Loan { field, .. }) => {
            (!std::mem::replace(&mut has_loan, true)).then_some(Hold::Lent(Loan { field, lender: Lender::Call(0) }))
        }
        ref other => Some(other.clone()),
    });
    exit
}

/// Adds a path's state to what is known of a point, and returns whether that changed.
pub fn accumulate(known: &mut Option<Regions>, state: &Regions) -> bool {
    match known {
        Some(known) => known.join(state),
        None => known.replace(state.clone()).is_none(),
    }
}
