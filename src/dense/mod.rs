//! Dense ids and the collections that are keyed by them.

mod components;
mod id_set;
mod interner;
mod reachable;
mod table;

pub use components::Components;
pub use id_set::IdSet;
pub use interner::Interner;
pub use reachable::reachable;
pub use table::Table;

/// A small number that names one thing of a kind.
pub trait Id: Copy + Ord + std::hash::Hash + std::fmt::Debug {
    fn at(index: usize) -> Self;
    fn index(self) -> usize;
}

/// Declares an [`Id`] type.
macro_rules! dense_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $crate::dense::Id for $name {
            fn at(index: usize) -> Self {
                Self(index as u32)
            }

            fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use dense_id;
