//! Makes a small program from a seed: two to four threads over two or three static fields, and for an odd seed over one
//! or two objects too.

use std::collections::BTreeSet;

use crate::program::{Access, AccessId, Action, Member, Mode, Operand, Program, Statement, Storage, Target, Test};

/// Keeps the number of executions small enough to list.
const MAX_ACCESSES: usize = 12;
const MAX_OBJECTS: usize = 2;

struct Generator {
    state: u64,
    /// The last one is the monitor.
    locations: Vec<Storage>,
    references: BTreeSet<usize>,
    /// The modes used on atomic locations.
    modes: &'static [Mode],
    /// The fields of objects that it uses. With few, accesses meet more often.
    members: Vec<Member>,
    objects: usize,
    /// The accesses that count against the budgets.
    accesses: usize,
    names: usize,
}

/// What a block may use.
#[derive(Clone, Default)]
struct Scope {
    numbers: Vec<AccessId>,
    /// The registers with references that have not been tested.
    nullable: Vec<AccessId>,
    objects: Vec<AccessId>,
    depth: usize,
    locked: bool,
}

pub fn generate(seed: u64) -> Program {
    use Mode::{Opaque, ReleaseAcquire, Volatile};
    let (locations, references, members) = Default::default();
    let mut generator =
        Generator { state: seed, locations, references, modes: &[], members, objects: 0, accesses: 0, names: 0 };
    generator.modes = generator.pick(&[&[Volatile][..], &[ReleaseAcquire], &[Opaque, ReleaseAcquire, Volatile]]);
    for _ in 0..2 + generator.below(2) {
        let storage = generator.pick(&[Storage::Plain, Storage::Volatile, Storage::Atomic]);
        generator.locations.push(storage);
    }
    let has_objects = seed % 2 == 1;
    if has_objects {
        generator.locations[0] = generator.pick(&[Storage::Plain, generator.locations[0]]);
        generator.references.extend(0..generator.locations.len() - 1);
        let number = generator.pick(&[Member::Plain, Member::Volatile, Member::Final]);
        generator.members = vec![number, generator.pick(&Member::ALL[..Member::Monitor as usize])];
    }
    generator.locations.push(Storage::Monitor);
    let workers = generator.pick(&[1, 1, 2, 2, 3]);
    let (share, maker) = (MAX_ACCESSES / (workers + 1), generator.below(workers + 1));
    let mut threads: Vec<_> = (0..=workers)
        .map(|thread| {
            let budget = 2 + generator.below(share - 1);
            match has_objects {
                true => generator.thread_with_objects(budget, thread == maker),
                false => generator.block(budget, &mut Scope::default()),
            }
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
    let Generator { locations, references, objects, .. } = generator;
    Program { locations, references, objects, threads }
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

    /// One of the last two, which makes for chains of references.
    fn recent(&mut self, registers: &[AccessId]) -> AccessId {
        self.pick(&registers[registers.len().saturating_sub(2)..])
    }

    fn name(&mut self) -> AccessId {
        self.names += 1;
        self.names - 1
    }

    /// Left to chance, few threads would meet on an object. So each begins by publishing one, or by looking for one.
    fn thread_with_objects(&mut self, budget: usize, must_make: bool) -> Vec<Statement> {
        let (mut scope, mut body) = (Scope::default(), Vec::new());
        let location = self.below(self.references.len()).min(self.below(self.references.len()));
        let makes = must_make || self.objects == 0 && self.below(4) == 0;
        if makes {
            body.push(self.construction(&mut scope));
        }
        if must_make && self.objects < MAX_OBJECTS && self.members.iter().any(|it| it.is_reference()) {
            body.push(self.construction(&mut scope));
        }
        let early = usize::from(self.below(3) == 0);
        body.extend(self.block(early, &mut scope));
        let action = scope.objects.last().filter(|_| makes).map_or(Action::Read, |&it| Action::Write(Operand::of(it)));
        body.push(self.access_with(Target::Static(location), action, &mut scope));
        body.extend(self.block(budget - 1, &mut scope));
        body
    }

    fn construction(&mut self, scope: &mut Scope) -> Statement {
        let (register, object) = (self.name(), self.objects);
        self.objects += 1;
        let mut inner = Scope { depth: 1, ..scope.clone() };
        let mut constructor = Vec::new();
        let is_set = |it: &Member| it.is_final() || self.members.contains(it);
        for member in Member::ALL.into_iter().filter(is_set).collect::<Vec<_>>() {
            let value = if member.is_reference() { self.reference(scope) } else { self.operand(scope) };
            let write = self.access_with(Target::Member(register, member), Action::Write(value), &mut inner);
            let monitor = self.pick(&[Target::Member(register, Member::Monitor), self.static_monitor()]);
            match self.below(8) {
                0 if !member.is_final() => {}
                1 | 2 => constructor.push(Statement::Synchronized { monitor, body: vec![write] }),
                _ => constructor.push(write),
            }
        }
        // These may let `this` escape.
        inner.objects.push(register);
        for _ in 0..self.pick(&[0, 0, 1, 2]) {
            let (statements, at) = (self.block(1, &mut inner.clone()), self.below(constructor.len() + 1));
            constructor.splice(at..at, statements);
        }
        scope.objects.push(register);
        Statement::New { register, object, constructor }
    }

    fn static_monitor(&self) -> Target {
        Target::Static(self.locations.len() - 1)
    }

    /// A block with exactly `budget` accesses.
    fn block(&mut self, budget: usize, scope: &mut Scope) -> Vec<Statement> {
        let end = self.accesses + budget;
        let mut block = Vec::new();
        while self.accesses < end {
            let size = 1 + self.below((end - self.accesses).min(3));
            let mut inner = Scope { depth: scope.depth + 1, ..scope.clone() };
            block.push(match self.below(8) {
                0..3 | 4..7 if !scope.nullable.is_empty() => {
                    let register = self.recent(&scope.nullable);
                    inner.nullable.retain(|&it| it != register);
                    inner.objects.push(register);
                    inner.depth = scope.depth;
                    let size = self.pick(&[size, end - self.accesses]);
                    Statement::IfNotNull { register, then: self.block(size, &mut inner) }
                }
                0..3 if scope.depth < 2 && !scope.numbers.is_empty() => {
                    let (test, split) = (self.test(scope), self.below(size + 1));
                    let then = self.block(split, &mut inner.clone());
                    Statement::If { test, then, otherwise: self.block(size - split, &mut inner) }
                }
                3 if !scope.locked => {
                    let monitor = match scope.objects.is_empty() || self.below(3) == 0 {
                        true => self.static_monitor(),
                        false => Target::Member(self.recent(&scope.objects), Member::Monitor),
                    };
                    Statement::Synchronized { monitor, body: self.block(size, &mut Scope { locked: true, ..inner }) }
                }
                _ => self.access(scope),
            });
        }
        block
    }

    /// Comparisons of two registers are what octagons follow.
    fn test(&mut self, scope: &Scope) -> Test {
        let register = self.pick(&scope.numbers);
        let others: Vec<_> = scope.numbers.iter().copied().filter(|&it| it != register).collect();
        if others.is_empty() || self.below(4) == 0 {
            return Test::equals(register, self.pick(&[0, 0, 1, 1, 2]));
        }
        let operand = Operand { register: Some(self.pick(&others)), constant: self.pick(&[0, 0, 1]) };
        Test { register, operand, is_equality: self.below(2) == 0 }
    }

    fn access(&mut self, scope: &mut Scope) -> Statement {
        self.accesses += 1;
        let target = match scope.objects.is_empty() || self.below(4) == 0 {
            true => Target::Static(self.below(self.locations.len() - 1)),
            false => Target::Member(self.recent(&scope.objects), self.pick(&self.members.clone())),
        };
        let (storage, is_reference) = self.kind_of(target);
        let action = match self.below(if storage == Storage::Atomic && !is_reference { 16 } else { 12 }) {
            _ if matches!(target, Target::Member(_, member) if member.is_final()) => Action::Read,
            0 if storage != Storage::Plain && !scope.locked && !is_reference => Action::Spin,
            0..6 => Action::Read,
            6..9 if matches!(target, Target::Member(..)) => Action::Read,
            6..12 if is_reference => Action::Write(self.reference(scope)),
            6..12 => Action::Write(self.operand(scope)),
            12 | 13 => Action::GetAndAdd(self.pick(&[1, 2])),
            14 => Action::GetAndSet(self.operand(scope)),
            _ => Action::CompareAndSet { expected: self.pick(&[0, 0, 1]), new: self.pick(&[1, 2]) },
        };
        self.access_with(target, action, scope)
    }

    /// Its storage, and whether it holds a reference.
    fn kind_of(&self, target: Target) -> (Storage, bool) {
        match target {
            Target::Static(location) => (self.locations[location], self.references.contains(&location)),
            Target::Member(_, Member::Volatile) => (Storage::Volatile, false),
            Target::Member(_, member) => (Storage::Plain, member.is_reference()),
        }
    }

    fn access_with(&mut self, target: Target, action: Action, scope: &mut Scope) -> Statement {
        let (storage, is_reference) = self.kind_of(target);
        let mode = match (storage, action) {
            (Storage::Plain, _) => Mode::Plain,
            (Storage::Atomic, Action::Read | Action::Write(_) | Action::Spin) => self.pick(self.modes),
            _ => Mode::Volatile,
        };
        let id = self.name();
        if !matches!(action, Action::Write(_) | Action::Spin) {
            if is_reference { &mut scope.nullable } else { &mut scope.numbers }.push(id);
        }
        Statement::Access(Access { id, target, mode, action })
    }

    fn operand(&mut self, scope: &Scope) -> Operand {
        if scope.numbers.is_empty() || self.below(3) > 0 {
            return self.pick(&[1, 1, 2, 3]).into();
        }
        Operand { register: Some(self.pick(&scope.numbers)), constant: self.pick(&[0, 1]) }
    }

    fn reference(&mut self, scope: &Scope) -> Operand {
        let known = [&scope.objects[..], &scope.nullable].concat();
        if known.is_empty() || self.below(8) == 0 { 0.into() } else { Operand::of(self.pick(&known)) }
    }
}
