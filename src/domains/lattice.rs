//! What every abstract domain is (Cousot and Cousot 1977).

/// An ordered set of abstract values, in which a greater value stands for more concrete ones.
pub trait Lattice {
    /// Grows `self` to an upper bound of both. Returns whether it changed, that is, whether `other` held anything new.
    fn join_with(&mut self, other: &Self) -> bool;

    /// Whether `other` stands for everything that `self` does.
    fn leq(&self, other: &Self) -> bool;
}
