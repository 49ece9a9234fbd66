//! The domains of what a thread holds and has seen, under the laws of all lattices.

use std::cell::RefCell;
use std::fmt;
use std::fmt::{Debug, Formatter};

use proptest::prelude::*;

use super::{check, check_join_laws};
use crate::dense::{Id, IdSet};
use crate::domains::{
    Approach, Change, Condition, Conditions, Congruence, History, Lattice, Mode, Permission, Permissions, Provenance,
    Rounds, Route, Semilattice, Stage, Via,
};
use crate::fixtures::Summarized;
use crate::heap::{Path, Root};
use crate::ir::Var;
use crate::points_to::{ObjectId, SetId, Sets};

fn sets<I: Id + Debug>() -> impl Strategy<Value = IdSet<I>> {
    prop::collection::vec(0..4usize, 0..4).prop_map(|ids| ids.into_iter().map(I::at).collect())
}

/// Each with two of its members.
fn congruences() -> impl Strategy<Value = (Congruence, [i64; 2])> {
    [-9..9i64, -9..9i64].prop_map(|[a, b]| (Congruence::exactly(a).or(&Congruence::exactly(b)), [a, b]))
}

fn histories() -> impl Strategy<Value = History> {
    (sets(), sets(), sets(), sets(), 0..2usize, congruences()).prop_map(
        |(seen, done, removed, added, barrier, count)| History {
            seen,
            done,
            started: added.clone(),
            running: Change { removed, added },
            rounds: Rounds::of([ObjectId::at(barrier)].into_iter(), count.0),
            ..History::default()
        },
    )
}

#[test]
fn congruences_obey_the_laws() {
    check_join_laws(congruences().prop_map(|it| it.0));
}

#[test]
fn congruences_hold_their_sums_and_meet_where_they_share_a_member() {
    check((congruences(), congruences()), |((a, [first, second]), (b, [third, _]))| {
        let member = first + 3 * (second - first);
        assert!(Congruence::exactly(member + third).leq(&a.plus(b)));
        assert!(a.meets(b.or(&Congruence::exactly(member))));
        assert_eq!(a.meets(Congruence::exactly(third)), Congruence::exactly(third).leq(&a));
    });
}

#[test]
fn histories_obey_the_laws() {
    check_join_laws(histories());
}

#[test]
fn a_sequence_of_histories_is_monotone_in_both() {
    check([histories(), histories(), histories()], |[a, b, c]| {
        assert!(a.then(&c).leq(&a.or(&b).then(&c)));
        assert!(c.then(&a).leq(&c.then(&a.or(&b))));
    });
}

#[test]
fn provenances_obey_the_laws() {
    let routes = prop::sample::select(&[Route::Made, Route::Ordered, Route::Any][..]);
    let stages = prop::sample::select(&[Stage::Building, Stage::Built, Stage::Any][..]);
    check_join_laws(
        (routes, stages, 0..8u64)
            .prop_map(|(route, stage, written)| Provenance { approach: Approach { route, stage }, written }),
    );
}

#[test]
fn conditions_obey_the_laws() {
    let modes = prop::sample::select(&[Mode::CurrentThread, Mode::SeenUnset, Mode::SeenSet][..]);
    check_join_laws((prop::collection::vec((modes, 0..2u32), 0..4), any::<bool>()).prop_map(|(found, has_left)| {
        let mut conditions = Conditions::default();
        has_left.then(|| conditions.leave_section());
        found
            .into_iter()
            .for_each(|(mode, var)| conditions.add(Condition { mode, path: Path::of(Var(var)), monitors: 0 }));
        conditions
    }));
}

/// Joining two locksets may make a new set of objects, so each carries the table of those.
#[derive(Clone)]
struct WithSets<'s, 'a>(Permissions, &'s RefCell<Sets<'a>>);

impl PartialEq for WithSets<'_, '_> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Debug for WithSets<'_, '_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Semilattice for WithSets<'_, '_> {
    fn or(&self, other: &Self) -> Self {
        Self(self.0.or(&other.0, &mut self.1.borrow_mut()), self.1)
    }
}

#[test]
fn locksets_and_ownership_facts_obey_the_laws() {
    let summarized = Summarized::new("public static void main(String[] args) {}");
    let sets = RefCell::new(Sets::new(&summarized.aliases.graph));
    let locks = prop::option::of((prop::sample::select(&[Mode::Monitor, Mode::Shared][..]), 0..2usize));
    let claims = prop::option::of(prop::sample::select(&[Mode::FreshPart, Mode::Fresh, Mode::Own][..]));
    check_join_laws(prop::collection::vec((locks, claims), 2).prop_map(|params| {
        let of_param = |(param, (lock, claim)): (u32, (Option<_>, Option<Mode>))| {
            let lock = lock.map(|(mode, object)| (mode, sets.borrow_mut().single(ObjectId::at(object))));
            let held = lock.into_iter().chain(claim.map(|mode| (mode, SetId::default())));
            held.map(move |(mode, objects)| Permission { mode, via: Via::root(Root::Var(Var(param))), objects })
        };
        WithSets((0..).zip(params).flat_map(of_param).collect(), &sets)
    }));
}
