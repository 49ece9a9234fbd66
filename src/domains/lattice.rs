//! What every abstract domain is (Cousot and Cousot 1977).

/// An ordered set of abstract values, in which a greater value stands for more concrete ones.
pub trait Lattice {
    /// Grows `self` to an upper bound of both. Returns whether it changed, that is, whether `other` held anything new.
    fn join_with(&mut self, other: &Self) -> bool;

    /// Whether `other` stands for everything that `self` does.
    fn leq(&self, other: &Self) -> bool;
}

/// A domain whose equal elements have one representation, so that its order follows from its join. Where it holds
/// must-facts the join keeps what both know, and it has no bottom: a point that nothing reaches has no state at all.
pub trait Semilattice: PartialEq + Sized {
    /// What holds after either of the two.
    #[must_use]
    fn or(&self, other: &Self) -> Self;
}

impl<T: Semilattice> Lattice for T {
    fn join_with(&mut self, other: &Self) -> bool {
        let joined = self.or(other);
        std::mem::replace(self, joined) != *self
    }

    fn leq(&self, other: &Self) -> bool {
        other.or(self) == *other
    }
}
