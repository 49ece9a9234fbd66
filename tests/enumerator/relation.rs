//! Binary relations on the events of one execution.

#[derive(Debug, Clone)]
pub struct Relation {
    /// One bit for each successor.
    rows: Vec<u64>,
}

impl Relation {
    pub fn empty(events: usize) -> Self {
        assert!(events <= 64, "an execution has {events} events, and 64 fit");
        Self { rows: vec![0; events] }
    }

    pub fn add(&mut self, from: usize, to: usize) {
        self.rows[from] |= 1 << to;
    }

    pub fn has(&self, from: usize, to: usize) -> bool {
        self.rows[from] >> to & 1 == 1
    }

    pub fn transitive(mut self) -> Self {
        for via in 0..self.rows.len() {
            let onward = self.rows[via];
            self.rows.iter_mut().filter(|row| **row >> via & 1 == 1).for_each(|row| *row |= onward);
        }
        self
    }

    pub fn is_irreflexive(&self) -> bool {
        (0..self.rows.len()).all(|event| !self.has(event, event))
    }
}

/// Every ordered pair of two different members.
pub fn pairs(members: &[usize]) -> impl Iterator<Item = (usize, usize)> + '_ {
    members.iter().flat_map(move |&a| members.iter().filter(move |&&b| a != b).map(move |&b| (a, b)))
}
