//! A set of ids as a sparse bitmap: small sets need no allocation, and large ones work a word at a time.

use std::fmt;
use std::marker::PhantomData;

use smallvec::SmallVec;

use super::Id;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
// Sets are most of the memory, and padding would be a quarter of them.
#[repr(C, packed(4))]
struct Word {
    position: u32,
    bits: u64,
}

/// The words are sorted by position, and none is zero.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct IdSet<I> {
    words: SmallVec<[Word; 1]>,
    id: PhantomData<I>,
}

impl<I> Clone for IdSet<I> {
    fn clone(&self) -> Self {
        Self { words: SmallVec::from_slice(&self.words), id: PhantomData }
    }
}

impl<I> Default for IdSet<I> {
    fn default() -> Self {
        Self { words: SmallVec::new(), id: PhantomData }
    }
}

fn word_of(id: impl Id) -> Word {
    Word { position: (id.index() / 64) as u32, bits: 1 << (id.index() % 64) }
}

fn ids_in<I: Id>(word: Word) -> impl Iterator<Item = I> + Clone {
    let rest = |bits: &u64| Some(bits & (bits - 1)).filter(|&rest| rest != 0);
    std::iter::successors(Some(word.bits), rest)
        .map(move |bits| I::at(word.position as usize * 64 + bits.trailing_zeros() as usize))
}

/// Drops the words before `position`, and returns the bits at it.
#[inline]
fn advance(words: &mut &[Word], position: u32) -> u64 {
    // Sets of like size are a step or two apart; a search pays only when a small set meets a large one.
    let near = words.iter().take(4).position(|word| word.position >= position);
    *words = &words[near.unwrap_or_else(|| words.partition_point(|word| word.position < position))..];
    words.first().filter(|word| word.position == position).map_or(0, |word| word.bits)
}

impl<I: Id> IdSet<I> {
    pub fn single(id: I) -> Self {
        Self { words: SmallVec::from_buf([word_of(id)]), id: PhantomData }
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.bits.count_ones() as usize).sum()
    }

    /// The element of a set that has just one.
    pub fn only(&self) -> Option<I> {
        match self.words[..] {
            [word] if word.bits.is_power_of_two() => self.iter().next(),
            _ => None,
        }
    }

    pub fn contains(&self, id: I) -> bool {
        let word = word_of(id);
        advance(&mut &self.words[..], word.position) & word.bits != 0
    }

    /// Returns whether the id is new.
    pub fn insert(&mut self, id: I) -> bool {
        let word = word_of(id);
        match self.words.binary_search_by_key(&word.position, |word| word.position) {
            Ok(index) => {
                let is_new = self.words[index].bits & word.bits == 0;
                self.words[index].bits |= word.bits;
                is_new
            }
            Err(index) => {
                self.words.insert(index, word);
                true
            }
        }
    }

    pub fn remove(&mut self, id: I) {
        self.subtract(&Self::single(id));
    }

    pub fn iter(&self) -> impl Iterator<Item = I> + Clone {
        self.words.iter().copied().flat_map(ids_in)
    }

    /// The ids that `also` has too and `but` lacks, found a word at a time.
    pub fn selected<'s>(&'s self, also: &'s Self, but: &'s Self) -> impl Iterator<Item = I> + 's {
        let (small, large) = if self.words.len() <= also.words.len() { (self, also) } else { (also, self) };
        let (mut large, mut but) = (&large.words[..], &but.words[..]);
        let words = small.words.iter().filter_map(move |&Word { position, bits }| {
            let common = Some(bits & advance(&mut large, position)).filter(|&it| it != 0)?;
            Some(Word { position, bits: common & !advance(&mut but, position) }).filter(|it| it.bits != 0)
        });
        words.flat_map(ids_in)
    }

    pub fn intersects(&self, other: &Self) -> bool {
        let (small, large) = if self.words.len() <= other.words.len() { (self, other) } else { (other, self) };
        let mut rest = &large.words[..];
        small.words.iter().any(|word| word.bits & advance(&mut rest, word.position) != 0)
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        let mut rest = &other.words[..];
        self.words.iter().all(|word| word.bits & !advance(&mut rest, word.position) == 0)
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let (small, large) = if self.words.len() <= other.words.len() { (self, other) } else { (other, self) };
        small.combined(large, |mine, theirs| mine & theirs)
    }

    pub fn difference(&self, other: &Self) -> Self {
        if self.words.len() <= 4 * other.words.len() {
            return self.combined(other, |mine, theirs| mine & !theirs);
        }
        let mut difference = self.clone();
        difference.subtract(other);
        difference
    }

    pub fn union(&self, other: &Self) -> Self {
        let (small, large) = if self.words.len() < other.words.len() { (self, other) } else { (other, self) };
        let mut union = large.clone();
        union.add_all(small);
        union
    }

    pub fn subtract(&mut self, other: &Self) {
        let (mut theirs, mut index, mut has_emptied) = (&other.words[..], 0, false);
        // Each set skips to the other's next word, so the smaller one sets the cost.
        while let Some(word) = self.words.get_mut(index) {
            word.bits &= !advance(&mut theirs, word.position);
            has_emptied |= word.bits == 0;
            let Some(next) = theirs.first() else { break };
            let mut rest = &self.words[index + 1..];
            advance(&mut rest, next.position);
            index = self.words.len() - rest.len();
        }
        if has_emptied {
            self.words.retain(|word| word.bits != 0);
        }
    }

    /// Returns whether the set shrank.
    pub fn keep_only(&mut self, other: &Self) -> bool {
        let shrinks = !self.is_subset(other);
        if shrinks {
            *self = self.intersection(other);
        }
        shrinks
    }

    /// Returns whether the set grew.
    pub fn add_all(&mut self, other: &Self) -> bool {
        let mut grew = false;
        let mut absent: SmallVec<[Word; 8]> = SmallVec::new();
        let mut index = 0;
        for word in &other.words {
            let mut rest = &self.words[index..];
            let present = advance(&mut rest, word.position);
            index = self.words.len() - rest.len();
            grew |= word.bits & !present != 0;
            match present {
                0 => absent.push(*word),
                _ => self.words[index].bits |= word.bits,
            }
        }
        self.merge_in(&absent);
        grew
    }

    /// Merges from the back, so that each word moves once.
    fn merge_in(&mut self, absent: &[Word]) {
        let mut kept = self.words.len();
        self.words.extend_from_slice(absent);
        for (before, word) in absent.iter().enumerate().rev() {
            let place = self.words[..kept].partition_point(|other| other.position < word.position);
            self.words.copy_within(place..kept, place + before + 1);
            self.words[place + before] = *word;
            kept = place;
        }
    }

    /// `combine` must give zero where this set has no bits.
    fn combined(&self, other: &Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        let mut rest = &other.words[..];
        let words = self.words.iter().filter_map(|word| {
            let bits = combine(word.bits, advance(&mut rest, word.position));
            (bits != 0).then_some(Word { position: word.position, bits })
        });
        Self { words: words.collect(), id: PhantomData }
    }
}

impl<I: Id> Extend<I> for IdSet<I> {
    fn extend<Ids: IntoIterator<Item = I>>(&mut self, ids: Ids) {
        for id in ids {
            let word = word_of(id);
            match self.words.last_mut() {
                Some(last) if last.position == word.position => last.bits |= word.bits,
                _ => _ = self.insert(id),
            }
        }
    }
}

impl<I: Id> FromIterator<I> for IdSet<I> {
    fn from_iter<Ids: IntoIterator<Item = I>>(ids: Ids) -> Self {
        let mut set = Self::default();
        set.extend(ids);
        set
    }
}

impl<I: Id> fmt::Debug for IdSet<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter().map(Id::index)).finish()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    crate::dense::dense_id!(Number);

    fn numbers() -> impl Strategy<Value = BTreeSet<Number>> {
        prop::collection::btree_set(prop_oneof![0u32..130, 0u32..3000].prop_map(Number), 0..40)
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]
        #[test]
        fn agrees_with_a_tree_set(left in numbers(), right in numbers()) {
            let set = |numbers: &BTreeSet<Number>| numbers.iter().rev().copied().collect::<IdSet<Number>>();
            let (a, b) = (set(&left), set(&right));
            prop_assert!(a.iter().eq(left.iter().copied()));
            prop_assert_eq!(a.union(&b), set(&(&left | &right)));
            prop_assert_eq!(a.intersection(&b), set(&(&left & &right)));
            prop_assert_eq!(a.difference(&b), set(&(&left - &right)));
            let odd: IdSet<Number> = a.iter().filter(|it| it.0 % 2 == 1).collect();
            prop_assert!(a.selected(&b, &odd).eq(a.intersection(&b).difference(&odd).iter()));
            let mut rest = a.clone();
            rest.subtract(&b);
            prop_assert_eq!(rest, set(&(&left - &right)));
            prop_assert_eq!(a.intersects(&b), !left.is_disjoint(&right));
            prop_assert_eq!(a.clone().add_all(&b), !right.is_subset(&left));
            prop_assert!(a.intersection(&b).is_subset(&a));
            prop_assert!(right.iter().all(|&number| a.contains(number) == left.contains(&number)));
        }
    }
}
