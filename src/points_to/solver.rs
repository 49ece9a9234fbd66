//! The points-to solver: it makes nodes and objects as references reach the instructions that need them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::GraphBuilder;
use super::contexts::selector::Selector;
use super::contexts::{Context, Contexts};
use super::graph::{Fault, NodeId, ObjectId, Objects, PointsTo, SetId, Site, Slot, Source};
use super::masks::TypeMasks;
use super::open_casts::{Cast, OpenCasts};
use super::pointers::{Pointer, Pointers};
use super::reflection::look_ups::LookUps;
use super::reflection::placeholders::Placeholders;
use super::saturation::Saturation;
use super::unknowns::{StandIns, Unknowns};
use super::{calls, constraints, open_casts, reflection, saturation, unknowns};
use crate::classfile::Type;
use crate::dense::{Id, Interner};
use crate::ir::Element;
use crate::models::Models;
use crate::program::{ClassId, MethodId, Program, Reflect, load, subtyping};

/// A constraint that depends on which objects reach a pointer.
#[derive(Clone, Copy, Debug)]
pub enum Watcher {
    Load(Slot, Pointer),
    Store(Slot, Pointer, Unknowns),
    Cast(Cast, Unknowns),
    /// The receiver of the call at this site.
    Receiver(Site),
    /// The handle of the `spawn` at this site.
    Handle(Site),
    /// The argument, at this position, of the reflective intrinsic at this site.
    Reflection(Site, Reflect, u8),
}

pub struct Solver<'p> {
    pub graph: GraphBuilder<'p>,
    pub contexts: Contexts,
    pub placeholders: Placeholders,
    pub look_ups: LookUps,
    pub saturation: Saturation,
    pub stand_ins: StandIns,
    pub thrown: Pointer,
    pub main_thread: Pointer,
    /// Every object of the program's own classes.
    pub instances: Pointer,
    /// Initializers that run before `main`, and so are triggered nowhere else.
    pub early_initializers: FxHashSet<MethodId>,
    slots: FxHashMap<(ObjectId, Slot), Pointer>,
    slots_of: FxHashMap<ObjectId, Vec<Slot>>,
    /// The pointers through which stores into arrays pass their type check, and exceptions reach handlers.
    filters: FxHashMap<(Pointer, ClassId, Unknowns), Pointer>,
    pub open_casts: OpenCasts,
    pub masks: TypeMasks,
    /// Nodes below this have their constraints.
    constrained: usize,
}

/// How many objects of a pointer the estimate follows.
const ESTIMATE_LIMIT: usize = 16;

/// Estimates the call graph to find what clones would cost, and then solves with those that are affordable.
pub fn solve(program: &mut Program, models: &mut Models, entry: MethodId, tick: &dyn Fn(u64)) -> PointsTo {
    let selector = {
        let mut estimate = Solver::new(program, models, Selector::default(), Some(ESTIMATE_LIMIT));
        estimate.run(entry, tick);
        Selector::new(estimate.graph.program, &estimate.graph.nodes)
    };
    let mut solver = Solver::new(program, models, selector, None);
    let faults = solver.run(entry, tick);
    solver.finish(faults)
}

impl<'p> Solver<'p> {
    fn new(program: &'p mut Program, models: &'p mut Models, selector: Selector, limit: Option<usize>) -> Self {
        let mut pointers = Pointers::new(limit);
        Self {
            placeholders: Placeholders::default(),
            look_ups: LookUps::default(),
            saturation: Saturation::default(),
            slots_of: FxHashMap::default(),
            stand_ins: StandIns::default(),
            thrown: pointers.add(),
            main_thread: pointers.add(),
            instances: pointers.add(),
            early_initializers: FxHashSet::default(),
            slots: FxHashMap::default(),
            filters: FxHashMap::default(),
            open_casts: OpenCasts::default(),
            masks: TypeMasks::default(),
            constrained: 0,
            contexts: Contexts::new(selector),
            graph: GraphBuilder::new(program, models, pointers),
        }
    }

    /// Returns the exception of each [`Fault`].
    fn run(&mut self, entry: MethodId, tick: &dyn Fn(u64)) -> [ObjectId; 6] {
        let faults = Fault::CLASSES.map(|name| {
            let class = load::class_named(self.graph.program, name);
            let exception = self.graph.singleton(class, Source::Opaque);
            self.graph.pointers.insert(self.thrown, exception);
            exception
        });
        self.graph.node(entry, Context::root(self.contexts.selector.clones(self.graph.program, entry)), None, 0);
        let current = self.graph.current_thread(NodeId::default());
        self.graph.pointers.connect(self.main_thread, current);
        loop {
            if self.constrained < self.graph.nodes.len() {
                self.constrained += 1;
                constraints::constrain(self, NodeId::at(self.constrained - 1));
                tick(self.constrained as u64);
            } else if let Some((pointer, arrived)) = self.graph.pointers.take_pending() {
                let new = saturation::admit(self, pointer, arrived);
                let watchers = if new.is_empty() { Vec::new() } else { self.graph.pointers.pass_on(pointer, &new) };
                watchers.into_iter().for_each(|watcher| self.notify(watcher, &new));
            } else if !open_casts::settle_open_casts(self)
                && !self.placeholders.give_up_on_casts(&mut self.graph)
                && !unknowns::give_up_on_instances(self)
            {
                return faults;
            }
        }
    }

    fn finish(mut self, faults: [ObjectId; 6]) -> PointsTo {
        let strayed_proxies = open_casts::strayed_proxies(&mut self);
        let mut sets: Interner<SetId, Objects> = Interner::starting_with(Objects::default());
        let merged = &self.saturation;
        let own: Vec<SetId> = self
            .graph
            .pointers
            .ids()
            .map(|it| sets.intern(merged.representatives(self.graph.pointers.take_objects(it))))
            .collect();
        self.graph
            .nodes
            .values_mut()
            .flat_map(|node| &mut node.made)
            .for_each(|(_, it)| *it = merged.representative(*it));
        let pointers: Vec<SetId> =
            self.graph.pointers.ids().map(|it| own[self.graph.pointers.representative(it).index()]).collect();
        self.graph.nodes.values_mut().for_each(|node| node.calls.sort_unstable());
        let holders = self.graph.objects.iter().filter(|(_, object)| object.source == Source::Statics);
        PointsTo {
            statics: holders.map(|(id, object)| (object.class, id)).collect(),
            class_objects: (self.graph.objects.iter())
                .filter_map(
                    |(id, object)| if let Source::Class(class) = object.source { Some((class, id)) } else { None },
                )
                .collect(),
            heap: self.slots.into_iter().map(|(slot, pointer)| (slot, pointers[pointer.index()])).collect(),
            stand_ins: self.stand_ins.all.iter().flat_map(|it| sets[pointers[it.index()]].iter()).collect(),
            thrown: pointers[self.thrown.index()],
            main_thread: pointers[self.main_thread.index()],
            objects: self.graph.objects,
            nodes: self.graph.nodes,
            sets,
            faults,
            strayed_proxies,
            replaced: self.saturation.replaced,
            saturated: self.saturation.met,
            pointers,
        }
    }

    pub fn watch(&mut self, pointer: Pointer, watcher: Watcher) {
        let missed = self.saturation.representatives(self.graph.pointers.watch(pointer, watcher));
        if !missed.is_empty() {
            self.notify(watcher, &missed);
        }
    }

    pub fn slot(&mut self, object: ObjectId, slot: Slot) -> Pointer {
        if let Some(&pointer) = self.slots.get(&(object, slot)) {
            return pointer;
        }
        if self.saturation.representative(object) != object {
            return self.slot(self.saturation.representative(object), slot);
        }
        let pointer = self.graph.pointers.add();
        self.slots_of.entry(object).or_default().push(slot);
        self.slots.insert((object, slot), pointer);
        if self.graph.objects[object].holds_anything(self.graph.program, slot) {
            let declared = match slot.field().map(|field| self.graph.program[field].ty) {
                Some(Type::Ref(name)) => load::class_named(self.graph.program, name),
                _ => self.graph.program[self.graph.objects[object].class].element_class.unwrap_or(ClassId::OBJECT),
            };
            let class = subtyping::unknown_of(self.graph.program, declared);
            let source =
                if self.graph.program[class].name == "java/lang/String" { Source::Merged } else { Source::Opaque };
            unknowns::add_unknown(self, pointer, class, source, unknowns::unknowns_behind(self, object));
        }
        pointer
    }

    /// Forgets the slots of an object that is merged into another.
    pub fn take_slots(&mut self, object: ObjectId) -> Vec<(Slot, Pointer)> {
        let slots = self.slots_of.remove(&object).unwrap_or_default();
        slots.into_iter().filter_map(|slot| Some((slot, self.slots.remove(&(object, slot))?))).collect()
    }

    /// A pointer to those objects of `source` that may be instances of `class`.
    pub fn filtered(&mut self, source: Pointer, class: ClassId, unknowns: Unknowns) -> Pointer {
        if class == ClassId::OBJECT {
            return source;
        }
        if let Some(&pointer) = self.filters.get(&(source, class, unknowns)) {
            return pointer;
        }
        let pointer = self.graph.pointers.add();
        self.filters.insert((source, class, unknowns), pointer);
        self.watch(source, Watcher::Cast(Cast { operand: source, class, result: pointer }, unknowns));
        pointer
    }

    fn notify(&mut self, watcher: Watcher, objects: &Objects) {
        match watcher {
            Watcher::Load(slot, result) => {
                for object in objects.iter() {
                    let source = self.slot(object, slot);
                    self.graph.pointers.connect(source, result);
                }
            }
            Watcher::Store(slot, value, unknowns) => {
                for object in objects.iter() {
                    let element = self.graph.program[self.graph.objects[object].class].element_class;
                    let checked = element.filter(|_| slot == Slot::Element(Element::Ref));
                    let source = checked.map_or(value, |class| self.filtered(value, class, unknowns));
                    let target = self.slot(object, slot);
                    self.graph.pointers.connect(source, target);
                }
            }
            Watcher::Cast(cast @ Cast { class, result, .. }, unknowns) => {
                self.placeholders.note_cast(&mut self.graph, class, objects);
                let instances = self.masks.possible_instances(self.graph.program, &self.graph.objects, class);
                let passing = objects.intersection(instances);
                let passing =
                    if unknowns == Unknowns::Merge { unknowns::without_guesses(self, passing, cast) } else { passing };
                self.graph.pointers.insert_all(result, &passing);
            }
            Watcher::Reflection(site, intrinsic, position) => {
                reflection::reflect(self, site, intrinsic, position, objects)
            }
            Watcher::Receiver(site) => calls::dispatch(self, site, objects),
            Watcher::Handle(site) => objects.iter().for_each(|handle| calls::spawn(self, site, handle)),
        }
    }
}
