//! Gives equal values one id, so that they compare and hash in constant time.

use std::hash::{BuildHasher, Hash};
use std::ops::Index;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::{Id, Table};

#[derive(Debug)]
pub struct Interner<I, T> {
    values: Table<I, T>,
    ids: HashTable<I>,
}

impl<I, T> Default for Interner<I, T> {
    fn default() -> Self {
        Self { values: Table::default(), ids: HashTable::new() }
    }
}

impl<I: Id, T: Hash + Eq> Interner<I, T> {
    /// An interner in which `first` has the default id.
    pub fn starting_with(first: T) -> Self {
        let mut interner = Self::default();
        interner.intern(first);
        interner
    }

    pub fn find(&self, value: &T) -> Option<I> {
        self.ids.find(FxBuildHasher.hash_one(value), |&id| self.values[id] == *value).copied()
    }

    pub fn intern(&mut self, value: T) -> I {
        self.insert(value).0
    }

    /// The value's id, and whether it is new.
    pub fn insert(&mut self, value: T) -> (I, bool) {
        let hash = FxBuildHasher.hash_one(&value);
        if let Some(&id) = self.ids.find(hash, |&id| self.values[id] == value) {
            return (id, false);
        }
        let id = self.values.push(value);
        self.ids.insert_unique(hash, id, |&id| FxBuildHasher.hash_one(&self.values[id]));
        (id, true)
    }

    pub fn table(&self) -> &Table<I, T> {
        &self.values
    }
}

impl<I: Id, T> Index<I> for Interner<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.values[id]
    }
}
