//! Makes a small program from a seed: two to four threads over two or three locations.

use crate::program::{Access, AccessId, Action, Mode, Operand, Program, Statement, Storage, Test};

/// Keeps the number of executions small enough to list.
const MAX_ACCESSES: usize = 12;

struct Generator {
    state: u64,
    /// The last one is the monitor.
    locations: Vec<Storage>,
    /// The modes used on atomic locations.
    modes: &'static [Mode],
    accesses: usize,
}

/// What a block may use.
#[derive(Clone, Default)]
struct Scope {
    registers: Vec<AccessId>,
    depth: usize,
    locked: bool,
}

pub fn generate(seed: u64) -> Program {
    use Mode::{Opaque, ReleaseAcquire, Volatile};
    let mut generator = Generator { state: seed, locations: Vec::new(), modes: &[], accesses: 0 };
    generator.modes = generator.pick(&[&[Volatile][..], &[ReleaseAcquire], &[Opaque, ReleaseAcquire, Volatile]]);
    for _ in 0..2 + generator.below(2) {
        let storage = generator.pick(&[Storage::Plain, Storage::Volatile, Storage::Atomic]);
        generator.locations.push(storage);
    }
    generator.locations.push(Storage::Monitor);
    let workers = generator.pick(&[1, 1, 2, 2, 3]);
    let share = MAX_ACCESSES / (workers + 1);
    let mut threads: Vec<_> = (0..=workers)
        .map(|_| {
            let budget = 2 + generator.below(share - 1);
            generator.block(budget, Scope::default())
        })
        .collect();
    for worker in 1..=workers {
        let main = &mut threads[0];
        let start = generator.below(main.len()).min(generator.below(main.len()));
        main.insert(start, Statement::Start(worker));
        if generator.below(2) == 0 {
            main.insert(start + 1 + generator.below(main.len() - start), Statement::Join(worker));
        }
    }
    Program { locations: generator.locations, threads }
}

impl Generator {
    /// SplitMix64, spelled out so that a seed names the same program forever.
    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    /// A block with exactly `budget` accesses.
    fn block(&mut self, budget: usize, mut scope: Scope) -> Vec<Statement> {
        let end = self.accesses + budget;
        let mut block = Vec::new();
        while self.accesses < end {
            let size = 1 + self.below((end - self.accesses).min(3));
            let inner = Scope { depth: scope.depth + 1, ..scope.clone() };
            block.push(match self.below(8) {
                0..3 if scope.depth < 2 && !scope.registers.is_empty() => {
                    let test = Test { register: self.pick(&scope.registers), constant: self.pick(&[0, 0, 1, 1, 2]) };
                    let split = self.below(size + 1);
                    let then = self.block(split, inner.clone());
                    Statement::If { test, then, otherwise: self.block(size - split, inner) }
                }
                3 if !scope.locked => {
                    let body = self.block(size, Scope { locked: true, ..inner });
                    Statement::Synchronized { monitor: self.locations.len() - 1, body }
                }
                _ => Statement::Access(self.access(&mut scope)),
            });
        }
        block
    }

    fn access(&mut self, scope: &mut Scope) -> Access {
        let location = self.below(self.locations.len() - 1);
        let storage = self.locations[location];
        let action = match self.below(if storage == Storage::Atomic { 16 } else { 12 }) {
            0 if storage != Storage::Plain && !scope.locked => Action::Spin,
            0..6 => Action::Read,
            6..12 => Action::Write(self.operand(scope)),
            12 | 13 => Action::GetAndAdd(self.pick(&[1, 2])),
            14 => Action::GetAndSet(self.operand(scope)),
            _ => Action::CompareAndSet { expected: self.pick(&[0, 0, 1]), new: self.pick(&[1, 2]) },
        };
        let mode = match (storage, action) {
            (Storage::Plain, _) => Mode::Plain,
            (Storage::Atomic, Action::Read | Action::Write(_) | Action::Spin) => self.pick(self.modes),
            _ => Mode::Volatile,
        };
        let id = self.accesses;
        self.accesses += 1;
        if !matches!(action, Action::Write(_) | Action::Spin) {
            scope.registers.push(id);
        }
        Access { id, location, mode, action }
    }

    fn operand(&mut self, scope: &Scope) -> Operand {
        if scope.registers.is_empty() || self.below(3) > 0 {
            return self.pick(&[1, 1, 2, 3]).into();
        }
        Operand { register: Some(self.pick(&scope.registers)), constant: self.pick(&[0, 1]) }
    }
}
