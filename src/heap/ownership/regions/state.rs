//! The regions that a thread holds at one point of a method.

use smallvec::{SmallVec, smallvec};

use crate::heap::paths::Path;
use crate::ir::Var;
use crate::program::FieldId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Var(Var),
    /// What the parameter was given. It outlives the variable, so that a caller learns what became of its argument.
    Argument(Var),
    Result,
    /// What a variable is about to get, where several are assigned at once.
    Next(Var),
}

/// A future has two tokens, since its task runs on the object while another thread waits for the outcome.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Facet {
    Object,
    Outcome,
}

pub type Name = (Place, Facet);

/// The value of a field, which is its reader's to use until the reader next lets another thread in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loan {
    pub field: FieldId,
    pub lender: Lender,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lender {
    Object(Path),
    Class,
    /// An object that only the callee of this instruction knows.
    Call(u32),
}

/// How a thread holds a region.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Hold {
    /// It has the token, and nothing outside the region has ever referred to a member.
    Private,
    Owned,
    /// The token is in a field. No two regions have the same loan.
    Lent(Loan),
    /// A caller has a loan of this field, which lasts through the call. Only one region is borrowed.
    Borrowed(FieldId),
    /// The token has gone with this handle.
    Away(Place, Trip),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trip {
    /// The handle's thread has it, and a join brings it back.
    Task,
    /// This thread has put it into the future's outcome, or still has it.
    Outcome,
    /// The task has it or has put it there, so a join brings it back to whoever has the right to the outcome.
    Both,
}

impl Hold {
    pub fn has_token(&self) -> bool {
        matches!(self, Hold::Private | Hold::Owned)
    }

    pub fn is_at_hand(&self) -> bool {
        !matches!(self, Hold::Away(..))
    }

    pub fn is_loan(&self) -> bool {
        matches!(self, Hold::Lent(_) | Hold::Borrowed(_))
    }

    /// What holds of a region that is made of two. A token cannot be in two places.
    pub fn with(&self, other: &Self) -> Option<Self> {
        match (self, other) {
            _ if self == other => Some(self.clone()),
            (away @ Hold::Away(_, Trip::Outcome), held) | (held, away @ Hold::Away(_, Trip::Outcome)) => {
                held.has_token().then(|| away.clone())
            }
            (Hold::Away(mine, _), Hold::Away(theirs, _)) if mine == theirs => Some(Hold::Away(*mine, Trip::Both)),
            (Hold::Away(..), _) | (_, Hold::Away(..)) => None,
            (Hold::Private, weaker) | (weaker, Hold::Private) => Some(weaker.clone()),
            (Hold::Owned, weaker) | (weaker, Hold::Owned) => Some(weaker.clone()),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    pub names: SmallVec<[Name; 4]>,
    pub hold: Hold,
}

/// A name that is in no region may denote any object, and gives no right to it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Regions {
    all: Vec<Region>,
    /// One bit for each parameter whose thread has surely been joined.
    pub joined: u64,
}

impl Regions {
    pub fn iter(&self) -> std::slice::Iter<'_, Region> {
        self.all.iter()
    }

    fn position(&self, name: Name) -> Option<usize> {
        self.all.iter().position(|region| region.names.contains(&name))
    }

    pub fn hold(&self, name: Name) -> Option<&Hold> {
        self.position(name).map(|index| &self.all[index].hold)
    }

    /// As `hold`, for a region that the thread may touch.
    pub fn at_hand(&self, name: Name) -> Option<&Hold> {
        self.hold(name).filter(|hold| hold.is_at_hand())
    }

    pub fn are_together(&self, a: Name, b: Name) -> bool {
        self.position(a).is_some_and(|index| self.all[index].names.contains(&b))
    }

    pub fn insert(&mut self, region: Region) {
        self.all.push(region);
    }

    pub fn create(&mut self, name: Name, hold: Hold) {
        self.insert(Region { names: smallvec![name], hold });
    }

    /// Puts the name into the region of `member`, if that has one.
    pub fn add(&mut self, name: Name, member: Name) {
        if let Some(index) = self.position(member) {
            self.all[index].names.push(name);
        }
    }

    pub fn remove(&mut self, member: Name) -> Option<Region> {
        self.position(member).map(|index| self.all.remove(index))
    }

    pub fn set_hold(&mut self, member: Name, hold: Hold) {
        if let Some(index) = self.position(member) {
            self.all[index].hold = hold;
        }
    }

    /// A reference to a member goes where it is not followed.
    pub fn leak(&mut self, member: Name) {
        if self.hold(member) == Some(&Hold::Private) {
            self.set_hold(member, Hold::Owned);
        }
    }

    /// Makes one region of two, and returns whether that was possible.
    pub fn merge(&mut self, a: Name, b: Name) -> bool {
        let Some(hold) = self.at_hand(a).zip(self.at_hand(b)).and_then(|(a, b)| a.with(b)) else { return false };
        let mut names = self.remove(a).map(|region| region.names).unwrap_or_default();
        names.extend(self.remove(b).into_iter().flat_map(|region| region.names));
        self.insert(Region { names, hold });
        true
    }

    pub fn member_with(&self, hold: &Hold) -> Option<Name> {
        self.all.iter().find(|region| region.hold == *hold).map(|region| region.names[0])
    }

    /// A region is given up if it gets no new hold.
    pub fn change_holds(&mut self, mut change: impl FnMut(&Hold) -> Option<Hold>) {
        self.all.retain_mut(|region| change(&region.hold).map(|hold| region.hold = hold).is_some());
    }

    pub fn give_up(&mut self, is_over: impl Fn(&Hold) -> bool) {
        self.all.retain(|region| !is_over(&region.hold));
    }

    /// Forgets the places that get no new name.
    pub fn rename(&mut self, rename: impl Fn(Place) -> Option<Place>) {
        for region in &mut self.all {
            region.names.retain(|name| rename(name.0).map(|place| name.0 = place).is_some());
            region.names.sort_unstable();
        }
        self.all.retain(|region| !region.names.is_empty());
        self.all.sort_unstable_by_key(|region| region.names[0]);
    }

    /// Keeps what holds in both cases, and returns whether anything was lost. Regions that share a name become one.
    pub fn join(&mut self, other: &Self) -> bool {
        if self == other {
            return false;
        }
        self.rename(Some);
        let mut united: Vec<(SmallVec<[Name; 4]>, Option<Hold>)> = Vec::new();
        for region in self.all.iter().chain(&other.all) {
            let (mut names, mut hold) = (region.names.clone(), Some(region.hold.clone()));
            for (more, theirs) in united.extract_if(.., |it| it.0.iter().any(|name| region.names.contains(name))) {
                names.extend(more.into_iter().filter(|name| !region.names.contains(name)));
                hold = hold.zip(theirs).and_then(|(mine, theirs)| mine.with(&theirs));
            }
            united.push((names, hold));
        }
        let mut joined = Self { all: Vec::new(), joined: self.joined & other.joined };
        for (mut names, hold) in united {
            let count = names.len();
            names.retain(|name| self.position(*name).is_some() && other.position(*name).is_some());
            // A name that drops out still refers to a member.
            let floor = if names.len() < count { Hold::Owned } else { Hold::Private };
            let hold = hold.map(|hold| if hold == Hold::Private { floor } else { hold });
            if let Some(hold) =
                hold.filter(|it| !names.is_empty() && (!it.is_loan() || joined.member_with(it).is_none()))
            {
                joined.insert(Region { names, hold });
            }
        }
        joined.rename(Some);
        std::mem::replace(self, joined) != *self
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dense::Id;

    fn name(var: u32) -> Name {
        (Place::Var(Var(var)), Facet::Object)
    }

    fn regions(all: &[(&[u32], Hold)]) -> Regions {
        let region = |(vars, hold): &(&[u32], Hold)| Region {
            names: vars.iter().copied().map(name).collect(),
            hold: hold.clone(),
        };
        Regions { all: all.iter().map(region).collect(), joined: 0 }
    }

    fn lent(field: usize) -> Hold {
        Hold::Lent(Loan { field: FieldId::at(field), lender: Lender::Class })
    }

    #[test]
    fn a_join_unites_what_either_path_has_together() {
        let mut state = regions(&[(&[1, 2], Hold::Private), (&[3], Hold::Private), (&[4], Hold::Private)]);
        let other = regions(&[(&[1], Hold::Private), (&[2, 3], Hold::Owned), (&[4], Hold::Private)]);
        assert!(state.join(&other));
        assert_eq!(state, regions(&[(&[1, 2, 3], Hold::Owned), (&[4], Hold::Private)]));
        assert!(!state.join(&other));
    }

    #[test]
    fn a_name_that_one_path_lacks_ends_the_privacy_of_its_region() {
        let mut state = regions(&[(&[1, 2], Hold::Private)]);
        state.join(&regions(&[(&[1], Hold::Private)]));
        assert_eq!(state, regions(&[(&[1], Hold::Owned)]));
    }

    #[test]
    fn a_token_is_never_in_two_places() {
        let mut state = regions(&[(&[1], lent(0)), (&[2], lent(1)), (&[3], Hold::Away(Place::Result, Trip::Task))]);
        assert!(!state.merge(name(1), name(2)));
        state.join(&regions(&[(&[1], Hold::Owned), (&[2], lent(2)), (&[3], Hold::Owned)]));
        assert_eq!(state, regions(&[(&[1], lent(0))]));
    }
}
