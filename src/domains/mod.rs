//! Lattices of values. They know nothing about threads.

mod bound_matrix;
mod float_set;
mod int_arithmetic;
mod int_compare;
mod int_set;
mod octagon;
#[cfg(test)]
mod tests;
mod width;

pub use float_set::{FloatSet, Precision};
pub use int_set::IntSet;
pub use octagon::{Octagon, Term};
pub use width::Width;

/// An ordered set of abstract values, in which a greater value stands for more concrete ones.
pub trait Lattice {
    /// Grows `self` to an upper bound of both. Returns whether it changed, that is, whether `other` held anything new.
    fn join_with(&mut self, other: &Self) -> bool;

    /// Whether `other` stands for everything that `self` does.
    fn leq(&self, other: &Self) -> bool;
}
