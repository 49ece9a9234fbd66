//! Thread confinement: no second thread gets to the object (Choi et al. 1999).
//!
//! ```java
//! StringBuilder text = new StringBuilder(); text.append(name);    // each thread has made its own
//! ```

use super::Argument;
use crate::domains::{Route, Stage};
use crate::happens_before::{Access, Order, Reason};
use crate::points_to::{ObjectId, Slot};

pub struct Confinement;

impl Argument for Confinement {
    fn separates(&self, order: &Order, a: &Access, b: &Access, object: ObjectId) -> Option<Reason> {
        let ownership = &order.aliases.ownership;
        if is_per_thread(order, a.slot) || ownership.thread_local.contains(object) {
            Some(Reason::ThreadLocal)
        } else if !ownership.escaping.contains(object) {
            Some(Reason::Confined)
        } else {
            have_made_their_own(a, b).then_some(Reason::OwnedByThread)
        }
    }
}

pub fn is_per_thread(order: &Order, slot: Slot) -> bool {
    slot.field().is_some_and(|field| order.program[field].is_per_thread)
}

/// Whether each of two threads has allocated its object, or is constructing it.
pub fn have_made_their_own(a: &Access, b: &Access) -> bool {
    let (a, b) = (a.approach, b.approach);
    (a.route, b.route) == (Route::Made, Route::Made) || (a.stage, b.stage) == (Stage::Building, Stage::Building)
}

#[cfg(test)]
mod tests {
    use crate::happens_before::arguments::tests::assert_proves;

    #[test]
    fn an_object_is_confined_until_it_is_stored_where_others_get_it() {
        let source = "
            int x; static Main last;
            static void work() { Main own = new Main(); own.x++; }
            public static void main(String[] args) throws Exception { for (String arg : args) new Thread(Main::work).start(); }";
        assert_proves("Confined", source, ("own.x++", "last = own; last.x++"));
    }
}
