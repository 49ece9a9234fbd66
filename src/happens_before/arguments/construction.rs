//! A constructor comes before every use of its result, unless the reference has come through a race. Even then, the
//! final fields are frozen (JLS 17.5).
//!
//! ```java
//! Worker(int limit) { registry.add(this); this.limit = limit; }
//! new Thread(new Worker(8)).start();    // this thread reads `limit` with no race
//! ```

use super::Argument;
use crate::domains::{Approach, Route, Stage};
use crate::happens_before::{Access, Order, Reason};
use crate::points_to::ObjectId;

pub struct Construction;

impl Argument for Construction {
    fn separates(&self, order: &Order, a: &Access, b: &Access, _: ObjectId) -> Option<Reason> {
        reason(order, a, b)
    }
}

pub fn reason(order: &Order, a: &Access, b: &Access) -> Option<Reason> {
    let follows = |first: Approach, second: Approach| match (first.stage, second.stage, second.route) {
        (Stage::Building, Stage::Built, Route::Any) => order.is_final(a.slot).then_some(Reason::Frozen),
        (Stage::Building, Stage::Built, _) => Some(Reason::Constructed),
        _ => None,
    };
    follows(a.approach, b.approach).or_else(|| follows(b.approach, a.approach))
}

#[cfg(test)]
mod tests {
    use crate::happens_before::arguments::tests::assert_proves;

    #[test]
    fn a_constructor_that_leaks_this_still_precedes_the_use_of_its_result() {
        let source = "
            int x; static Main last;
            Main() { last = this; x = 1; }
            static void show(Main it) { new Thread(() -> System.out.println(it.x)).start(); }
            public static void main(String[] args) throws Exception { for (String arg : args) show(new Main()); }";
        assert_proves("Constructed", source, ("last = this", "show(this)"));
    }
}
