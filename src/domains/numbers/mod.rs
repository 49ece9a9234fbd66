//! Abstract numbers: sets of ranges, floats and octagons.

mod bound_matrix;
mod congruence;
mod float_set;
mod int_arithmetic;
mod int_set;
mod octagon;
mod width;

pub use congruence::Congruence;
pub use float_set::{FloatSet, Precision};
pub use int_set::IntSet;
pub use octagon::{Octagon, Term};
pub use width::Width;
