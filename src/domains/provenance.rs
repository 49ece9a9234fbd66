//! How a thread came by a reference, which decides whether its object is safely published (JLS 17.5; Goetz et al.,
//! "Java Concurrency in Practice", section 3.5).
//!
//! ```java
//! Point p = new Point(1, 2);
//! volatileField = p;    // whoever reads this sees both coordinates
//! plainField = p;       // whoever reads this in a race may see zeros
//! ```
//!
//! The objects of one allocation site may be private to a thread, safely shared or published by a race. The reference
//! tells which, where the site cannot.

use super::Semilattice;
use crate::program::{ClassId, FINAL_FIELDS, FieldMask, Program};

/// From the most to the least that is known.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Route {
    /// This very instance of the thread has allocated the object.
    Made,
    /// Every write that has passed the reference on happens before the read that saw it.
    Ordered,
    #[default]
    Any,
}

/// How an access stands to its object's construction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Stage {
    /// It is a constructor's own access to `this`.
    Building,
    /// The reference was taken after the outermost constructor had returned.
    Built,
    #[default]
    Any,
}

/// The default knows nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Approach {
    pub route: Route,
    pub stage: Stage,
}

impl Approach {
    pub fn or(self, other: Self) -> Self {
        let stage = if self.stage == other.stage { self.stage } else { Stage::Any };
        Self { route: self.route.max(other.route), stage }
    }
}

/// What a reference says of its object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Provenance {
    pub approach: Approach,
    /// The fields whose default is hidden from whoever holds the reference, by a write that is not blank.
    pub written: FieldMask,
}

impl Provenance {
    pub const UNKNOWN: Self = Self { approach: Approach { route: Route::Any, stage: Stage::Any }, written: 0 };

    /// Of a constant, or an object that code outside the analysis has made. The program has no part in building it.
    pub const GIVEN: Self =
        Self { approach: Approach { route: Route::Ordered, stage: Stage::Built }, written: FieldMask::MAX };

    /// Of one of the program's objects that comes back from code outside the analysis.
    pub const FINISHED: Self =
        Self { approach: Approach { route: Route::Any, stage: Stage::Built }, written: FINAL_FIELDS };

    /// Null has no object, so joining with it loses nothing.
    pub const OF_NULL: Self =
        Self { approach: Approach { route: Route::Made, stage: Stage::Built }, written: FieldMask::MAX };

    /// The bits of the fields that the class lacks are set, so that joining with other classes loses least.
    pub fn of_new(program: &Program, class: ClassId) -> Self {
        let class = &program[class];
        let stage = if class.is_array() || class.is_synthetic { Stage::Built } else { Stage::Any };
        let fields = class.layout.iter().fold(0, |bits, &field| bits | program[field].bit);
        Self { approach: Approach { route: Route::Made, stage }, written: !fields }
    }

    /// What is left once the reference has come this way too. Past a race, only frozen writes count (JLS 17.5).
    pub fn travel(&mut self, route: Route) {
        self.approach.route = self.approach.route.max(route);
        if route == Route::Any {
            self.written &= if self.approach.stage == Stage::Built { FINAL_FIELDS } else { 0 };
        }
    }
}

impl Semilattice for Provenance {
    fn or(&self, other: &Self) -> Self {
        Self { approach: self.approach.or(other.approach), written: self.written & other.written }
    }
}
