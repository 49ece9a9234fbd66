//! Unfolds a program into event graphs: one for each way of choosing a path in every thread.
//!
//! A path records what its reads must return for it to be taken. A monitor is a volatile location: locking swaps 0 for
//! 1, and unlocking writes 0. A path also chooses the object in each register that it goes through.

use std::collections::BTreeMap;

use crate::program::{Access, AccessId, Action, Member, Mode, Operand, Program, Statement, Target, Test};
use crate::relation::Relation;

#[derive(Debug, Clone)]
pub struct Event {
    /// `None` for initial writes, freezes and monitor actions.
    pub id: Option<AccessId>,
    pub location: usize,
    /// The register that holds the accessed object.
    pub base: Option<AccessId>,
    /// It is the end of this object's constructor.
    freezes: Option<usize>,
    pub mode: Mode,
    pub reads: bool,
    pub writes: Option<Written>,
    /// The value read must equal this one (`true`), or differ from it.
    pub requires: Option<(i64, bool)>,
    /// The result, where that is not the value read.
    pub result: Option<i64>,
    /// Everything after a spin depends on it.
    spins: bool,
    /// The registers tested by the enclosing branches.
    guards: Vec<AccessId>,
}

#[derive(Debug, Clone, Copy)]
pub enum Written {
    Value(Operand),
    ReadPlus(i64),
}

impl Event {
    fn write(location: usize, mode: Mode, value: i64) -> Self {
        let writes = Some(Written::Value(value.into()));
        Self {
            id: None,
            location,
            base: None,
            freezes: None,
            mode,
            reads: false,
            writes,
            requires: None,
            result: None,
            spins: false,
            guards: vec![],
        }
    }
}

#[derive(Debug)]
pub struct Graph {
    /// Event `i` is the initial write of location `i`.
    pub events: Vec<Event>,
    /// Each branch taken, with the outcome of its test.
    pub branches: Vec<(Test, bool)>,
    /// Program order, with initialization, starts and joins. Transitive.
    pub order: Relation,
    /// From a read to the events whose value or existence it decides.
    pub dependencies: Relation,
    /// For each final field of an object that is made, the event that freezes it.
    pub freezes: BTreeMap<usize, usize>,
}

impl Graph {
    pub fn writes_to(&self, location: usize) -> impl Iterator<Item = usize> + '_ {
        (0..self.events.len())
            .filter(move |&at| self.events[at].location == location && self.events[at].writes.is_some())
    }

    pub fn event_of(&self, register: AccessId) -> usize {
        self.events.iter().position(|event| event.id == Some(register)).expect("a register is set before its use")
    }
}

#[derive(Debug, Clone)]
enum Step {
    Event(Event),
    Start(usize),
    Join(usize),
}

#[derive(Debug, Clone, Default)]
struct Path {
    steps: Vec<Step>,
    branches: Vec<(Test, bool)>,
    /// The object in each register that is known not to be null.
    objects: BTreeMap<AccessId, usize>,
    /// The thread waits here forever.
    stuck: bool,
}

impl Path {
    fn then(&self, step: Step) -> Self {
        let mut longer = self.clone();
        longer.steps.push(step);
        longer
    }

    /// An event that neither reads nor writes yet.
    fn event_at(&self, program: &Program, target: Target, guards: &[AccessId]) -> Event {
        let (location, base) = match target {
            Target::Static(location) => (location, None),
            Target::Member(base, member) => (program.location_of(self.objects[&base], member), Some(base)),
        };
        let guards = guards.iter().copied().chain(base).collect();
        Event { base, guards, writes: None, ..Event::write(location, Mode::Plain, 0) }
    }

    fn stuck(self) -> Self {
        Self { stuck: true, ..self }
    }
}

pub fn graphs(program: &Program) -> Vec<Graph> {
    let mut choices: Vec<Vec<Path>> =
        unfold(program, &program.threads[0], Path::default(), &[]).into_iter().map(|main| vec![main]).collect();
    for (thread, body) in program.threads.iter().enumerate().skip(1) {
        let paths = unfold(program, body, Path::default(), &[]);
        let extend = |chosen: Vec<Path>| -> Vec<Vec<Path>> {
            let started = chosen[0].steps.iter().any(|step| matches!(step, Step::Start(t) if *t == thread));
            let joined = chosen[0].steps.iter().any(|step| matches!(step, Step::Join(t) if *t == thread));
            let options = if started { paths.clone() } else { vec![Path::default()] };
            let possible = options.into_iter().filter(|path| !(joined && path.stuck));
            possible.map(|path| chosen.iter().cloned().chain([path]).collect()).collect()
        };
        choices = choices.into_iter().flat_map(extend).collect();
    }
    choices.iter().filter(|paths| makes_its_objects(paths)).map(|paths| assemble(program, paths)).collect()
}

/// No execution follows paths that go through an object which none of them makes.
fn makes_its_objects(paths: &[Path]) -> bool {
    let steps = || paths.iter().flat_map(|path| &path.steps);
    let is_made = |&object: &usize| steps().any(|it| matches!(it, Step::Event(event) if event.freezes == Some(object)));
    paths.iter().flat_map(|path| path.objects.values()).all(is_made)
}

fn unfold(program: &Program, block: &[Statement], start: Path, guards: &[AccessId]) -> Vec<Path> {
    block.iter().fold(vec![start], |paths, statement| {
        paths
            .into_iter()
            .flat_map(|path| if path.stuck { vec![path] } else { advance(program, statement, path, guards) })
            .collect()
    })
}

fn advance(program: &Program, statement: &Statement, path: Path, guards: &[AccessId]) -> Vec<Path> {
    match statement {
        Statement::Access(access) => perform(*access, &path, &path.event_at(program, access.target, guards)),
        Statement::If { test, then, otherwise } => {
            let guards = [guards, &[test.register], test.operand.register.as_slice()].concat();
            let take = |(outcome, block): (bool, &Vec<Statement>)| {
                let mut path = path.clone();
                path.branches.push((*test, outcome));
                unfold(program, block, path, &guards)
            };
            [(true, then), (false, otherwise)].into_iter().flat_map(take).collect()
        }
        Statement::Synchronized { monitor, body } => {
            let event = Event { mode: Mode::Volatile, ..path.event_at(program, *monitor, guards) };
            let write = |value: i64| Event { writes: Some(Written::Value(value.into())), ..event.clone() };
            let locked = path.then(Step::Event(Event { reads: true, requires: Some((0, true)), ..write(1) }));
            unfold(program, body, locked, guards).iter().map(|path| path.then(Step::Event(write(0)))).collect()
        }
        &Statement::New { register, object, ref constructor } => {
            let mut path = path;
            path.objects.insert(register, object);
            let event = Event {
                base: None,
                guards: guards.to_vec(),
                ..path.event_at(program, Target::Member(register, Member::Monitor), guards)
            };
            let made =
                path.then(Step::Event(Event { id: Some(register), result: Some(object as i64 + 1), ..event.clone() }));
            let freeze = Step::Event(Event { freezes: Some(object), ..event });
            unfold(program, constructor, made, guards).iter().map(|path| path.then(freeze.clone())).collect()
        }
        &Statement::IfNotNull { register, ref then } => {
            let guards = [guards, &[register]].concat();
            let holding = |value: usize| {
                let mut path = path.clone();
                path.branches.push((Test::equals(register, value as i64), true));
                let Some(object) = value.checked_sub(1) else { return vec![path] };
                path.objects.insert(register, object);
                unfold(program, then, path, &guards)
            };
            (0..=program.objects).flat_map(holding).collect()
        }
        Statement::Start(thread) => vec![path.then(Step::Start(*thread))],
        Statement::Join(thread) => vec![path.then(Step::Join(*thread)), path.stuck()],
    }
}

fn perform(Access { id, mode, action, .. }: Access, path: &Path, event: &Event) -> Vec<Path> {
    let read = || Event { id: Some(id), reads: true, mode, ..event.clone() };
    let update = |written| Event { writes: Some(written), ..read() };
    let after = |event| path.then(Step::Event(event));
    match action {
        Action::Read => vec![after(read())],
        Action::Write(value) => vec![after(Event { reads: false, ..update(Written::Value(value)) })],
        Action::GetAndAdd(delta) => vec![after(update(Written::ReadPlus(delta)))],
        Action::GetAndSet(value) => vec![after(update(Written::Value(value)))],
        Action::CompareAndSet { expected, new } => vec![
            after(Event { requires: Some((expected, true)), result: Some(1), ..update(Written::Value(new.into())) }),
            after(Event { requires: Some((expected, false)), result: Some(0), ..read() }),
        ],
        // Reads that fail before the last one only add constraints, so one read stands for the loop.
        Action::Spin => vec![
            after(Event { requires: Some((0, false)), spins: true, ..read() }),
            after(Event { requires: Some((0, true)), ..read() }).stuck(),
        ],
    }
}

fn assemble(program: &Program, paths: &[Path]) -> Graph {
    let mut events: Vec<Event> = (0..program.location_count()).map(|at| Event::write(at, Mode::Plain, 0)).collect();
    let mut edges = Vec::new();
    let mut append = |event: &Event, latest: &mut Vec<usize>| {
        edges.extend(latest.drain(..).map(|before| (before, events.len())));
        latest.push(events.len());
        events.push(event.clone());
    };
    let mut latest: Vec<Vec<usize>> = vec![Vec::new(); paths.len()];
    latest[0].extend(0..program.location_count());
    for step in &paths[0].steps {
        match *step {
            Step::Event(ref event) => append(event, &mut latest[0]),
            Step::Start(thread) => {
                latest[thread] = latest[0].clone();
                for step in &paths[thread].steps {
                    let Step::Event(event) = step else { panic!("only the main thread starts and joins") };
                    append(event, &mut latest[thread]);
                }
            }
            Step::Join(thread) => {
                let ended = latest[thread].clone();
                latest[0].extend(ended);
            }
        }
    }
    let mut order = Relation::empty(events.len());
    edges.into_iter().for_each(|(from, to)| order.add(from, to));
    let order = order.transitive();
    let branches = paths.iter().flat_map(|path| path.branches.clone()).collect();
    let freeze_of = |location| {
        let (object, _) = program.member_at(location).filter(|(_, member)| member.is_final())?;
        Some((location, events.iter().position(|event| event.freezes == Some(object))?))
    };
    let freezes = (0..program.location_count()).filter_map(freeze_of).collect();
    Graph { dependencies: dependencies(&events, &order), events, branches, order, freezes }
}

fn dependencies(events: &[Event], order: &Relation) -> Relation {
    let mut dependencies = Relation::empty(events.len());
    for (from, read) in events.iter().enumerate() {
        let Some(register) = read.id else { continue };
        for (to, event) in events.iter().enumerate() {
            let uses = matches!(event.writes, Some(Written::Value(value)) if value.register == Some(register));
            if uses || event.guards.contains(&register) || read.spins && order.has(from, to) {
                dependencies.add(from, to);
            }
        }
    }
    dependencies
}
