//! The two sizes at which the JVM computes with integers.

/// The size at which integer arithmetic wraps.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Width {
    Int,
    Long,
}

impl Width {
    pub fn bits(self) -> u32 {
        match self {
            Self::Int => 32,
            Self::Long => 64,
        }
    }

    pub fn min(self) -> i64 {
        i64::MIN >> (64 - self.bits())
    }

    pub fn max(self) -> i64 {
        !self.min()
    }
}
