//! When a read may be trusted to repeat the one before it.
//!
//! It is not enough that no write races with the two. Writes that race with each other do not overwrite each other, so
//! even if all happen before both reads, each read may see any of them (JLS 17.4.5).

use super::engine::Engine;
use super::memory::{QueryId, is_race};
use crate::dense::IdSet;
use crate::happens_before::visibility;
use crate::happens_before::{Access, Visibility};

/// Past this many different writes, a read is taken to have rivals among them.
const MOST_COMPARED: usize = 64;

#[derive(Default)]
pub struct Repeats {
    trusted: IdSet<QueryId>,
    distrusted: IdSet<QueryId>,
}

impl Repeats {
    /// Says yes until [`Engine::review_repeats`] has found otherwise.
    pub fn trust(&mut self, query: QueryId) -> bool {
        let is_trusted = !self.distrusted.contains(query);
        if is_trusted {
            self.trusted.insert(query);
        }
        is_trusted
    }
}

/// Withdraws the trust that the final order does not justify, and returns whether there was any.
pub fn review_repeats(engine: &mut Engine) -> bool {
    let found: IdSet<QueryId> = engine.memory.repeats.trusted.iter().filter(|&it| has_rivals(engine, it)).collect();
    engine.memory.repeats.trusted.subtract(&found);
    engine.memory.repeats.distrusted.add_all(&found);
    for query in found.iter() {
        engine.memory.queries[query].readers.clone().iter().for_each(|reader| engine.schedule(reader));
    }
    !found.is_empty()
}

fn has_rivals(engine: &Engine, query: QueryId) -> bool {
    let (order, read) = (&engine.order, &engine.memory.reads[query]);
    let mut earlier: Vec<Access> = Vec::new();
    for write in engine.memory.queries[query].candidates.iter().map(|&id| &engine.memory.writes[id]) {
        if earlier.contains(&write.access)
            || !matches!(visibility::visibility(order, read, write), Visibility::Ordered | Visibility::Locked)
        {
            continue;
        }
        earlier.push(write.access);
        let is_rival = |other: &Access| {
            is_race(order, other, &write.access)
                && order.contested(other, &write.access).intersects(&order.sets[read.access.objects])
        };
        if earlier.len() > MOST_COMPARED || earlier.iter().any(is_rival) {
            return true;
        }
    }
    false
}
