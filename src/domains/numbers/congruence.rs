//! The congruence domain (Granger 1989).
//!
//! ```java
//! for (int i = 1; more(); i += 4) use(i);    // i is 1 modulo 4
//! ```

use crate::domains::Semilattice;

/// The integers that leave this residue. With a modulus of zero that is the residue alone; the default is zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Congruence {
    modulus: u64,
    residue: i64,
}

impl Congruence {
    pub const ANY: Self = Self { modulus: 1, residue: 0 };

    pub fn exactly(residue: i64) -> Self {
        Self { modulus: 0, residue }
    }

    fn new(modulus: u64, residue: i64) -> Self {
        match i64::try_from(modulus) {
            Ok(signed) => Self { modulus, residue: residue.checked_rem_euclid(signed).unwrap_or(residue) },
            Err(_) => Self::ANY,
        }
    }

    pub fn plus(self, other: Self) -> Self {
        self.residue
            .checked_add(other.residue)
            .map_or(Self::ANY, |sum| Self::new(gcd(self.modulus, other.modulus), sum))
    }

    /// Whether some integer is in both.
    pub fn meets(self, other: Self) -> bool {
        self.residue.abs_diff(other.residue).is_multiple_of(gcd(self.modulus, other.modulus))
    }
}

impl Semilattice for Congruence {
    fn or(&self, other: &Self) -> Self {
        Self::new(gcd(gcd(self.modulus, other.modulus), self.residue.abs_diff(other.residue)), self.residue)
    }
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
