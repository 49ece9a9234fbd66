//! The operand stack, holding variables in place of values.

use smallvec::SmallVec;

use super::{Fault, Result};
use crate::ir::{Kind, Var};

/// A long or a double is one entry, though instructions such as `dup2` count it as two words.
#[derive(Default)]
pub struct Stack {
    entries: Vec<(Var, Kind)>,
}

impl Stack {
    /// From the bottom up.
    pub fn vars(&self) -> impl Iterator<Item = Var> {
        self.entries.iter().map(|&(var, _)| var)
    }

    pub fn clear(&mut self) {
        self.entries.clear();
    }

    pub fn push(&mut self, var: Var, kind: Kind) {
        self.entries.push((var, kind));
    }

    pub fn pop(&mut self, expected: Kind) -> Result<Var> {
        match self.entries.pop() {
            Some((var, kind)) if kind == expected => Ok(var),
            Some((_, kind)) => Err(Fault::new(format!("expected {expected} on the stack, found {kind}"))),
            None => Err(underflow()),
        }
    }

    /// Pops a call's arguments and returns them in the order of `kinds`.
    pub fn pop_all(&mut self, kinds: impl DoubleEndedIterator<Item = Kind>) -> Result<SmallVec<[Var; 6]>> {
        let mut vars = kinds.rev().map(|kind| self.pop(kind)).collect::<Result<SmallVec<_>>>()?;
        vars.reverse();
        Ok(vars)
    }

    pub fn drop_words(&mut self, words: u8) -> Result<()> {
        self.entries.truncate(self.below(self.entries.len(), words)?);
        Ok(())
    }

    pub fn dup(&mut self, words: u8, under: u8) -> Result<()> {
        let end = self.entries.len();
        let copied = self.below(end, words)?;
        let destination = self.below(copied, under)?;
        self.entries.extend_from_within(copied..);
        self.entries[destination..].rotate_right(end - copied);
        Ok(())
    }

    pub fn swap(&mut self) -> Result<()> {
        let top = self.below(self.entries.len(), 1)?;
        let second = self.below(top, 1)?;
        self.entries.swap(top, second);
        Ok(())
    }

    /// The position that lies `words` words below `position`.
    fn below(&self, mut position: usize, mut words: u8) -> Result<usize> {
        while words > 0 {
            position = position.checked_sub(1).ok_or_else(underflow)?;
            let kind = self.entries[position].1;
            words = words.checked_sub(kind.words()).ok_or_else(|| Fault::new(format!("it splits a {kind} in two")))?;
        }
        Ok(position)
    }
}

fn underflow() -> Fault {
    Fault::new("the stack is empty")
}
