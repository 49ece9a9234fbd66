//! The points-to solver: it makes nodes and objects as references reach the instructions that need them.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::context::{Context, HeapContext, Spent};
use super::graph::{CodePoint, Fault, Node, NodeId, Object, ObjectId, Objects, PointsTo, SetId, Site, Slot, Source};
use super::look_ups::LookUps;
use super::masks::TypeMasks;
use super::open_casts::{Cast, OpenCasts};
use super::placeholders::Placeholders;
use super::pointers::{Pointer, Pointers};
use super::saturation::Saturation;
use super::selector::Selector;
use super::shape::Shape;
use super::unknowns::{StandIns, Unknowns};
use crate::classfile::Type;
use crate::dense::{Id, Interner, Table};
use crate::ir::{Element, Var};
use crate::program::{ClassId, Link, MethodId, Program, Reflect};

/// A constraint that depends on which objects reach a pointer.
#[derive(Clone, Copy, Debug)]
pub(super) enum Watcher {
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

type ObjectKey = (ClassId, Source, Option<HeapContext>);

pub(super) struct Solver<'p> {
    pub program: &'p mut Program,
    pub selector: Selector,
    pub objects: Table<ObjectId, Object>,
    pub nodes: Table<NodeId, Node>,
    pub pointers: Pointers<Watcher>,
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
    shapes: FxHashMap<MethodId, Option<Rc<Shape>>>,
    object_ids: FxHashMap<ObjectKey, ObjectId>,
    node_ids: FxHashMap<(MethodId, Context), NodeId>,
    slots: FxHashMap<(ObjectId, Slot), Pointer>,
    slots_of: FxHashMap<ObjectId, Vec<Slot>>,
    /// The pointers through which stores into arrays pass their type check, and exceptions reach handlers.
    filters: FxHashMap<(Pointer, ClassId, Unknowns), Pointer>,
    pub calls: FxHashSet<(Site, NodeId)>,
    pub spent: Spent,
    pub open_casts: OpenCasts,
    pub masks: TypeMasks,
    /// Nodes below this have their constraints.
    constrained: usize,
}

/// How many objects of a pointer the estimate follows.
const ESTIMATE_LIMIT: usize = 16;

/// Estimates the call graph to find what clones would cost, and then solves with those that are affordable.
pub fn solve(program: &mut Program, entry: MethodId, tick: &dyn Fn(u64)) -> PointsTo {
    let selector = {
        let mut estimate = Solver::new(program, Selector::default(), Some(ESTIMATE_LIMIT));
        estimate.run(entry, tick);
        Selector::new(estimate.program, &estimate.nodes)
    };
    let mut solver = Solver::new(program, selector, None);
    let faults = solver.run(entry, tick);
    solver.finish(faults)
}

impl<'p> Solver<'p> {
    fn new(program: &'p mut Program, selector: Selector, limit: Option<usize>) -> Self {
        let mut pointers = Pointers::new(limit);
        Self {
            program,
            selector,
            objects: Table::default(),
            nodes: Table::default(),
            placeholders: Placeholders::default(),
            look_ups: LookUps::default(),
            saturation: Saturation::default(),
            slots_of: FxHashMap::default(),
            stand_ins: StandIns::default(),
            thrown: pointers.add(),
            main_thread: pointers.add(),
            instances: pointers.add(),
            pointers,
            early_initializers: FxHashSet::default(),
            shapes: FxHashMap::default(),
            object_ids: FxHashMap::default(),
            node_ids: FxHashMap::default(),
            slots: FxHashMap::default(),
            filters: FxHashMap::default(),
            calls: FxHashSet::default(),
            spent: Spent::default(),
            open_casts: OpenCasts::default(),
            masks: TypeMasks::default(),
            constrained: 0,
        }
    }

    /// Returns the exception of each [`Fault`].
    fn run(&mut self, entry: MethodId, tick: &dyn Fn(u64)) -> [ObjectId; 6] {
        let faults = Fault::CLASSES.map(|name| {
            let class = self.program.class_named(name);
            let exception = self.singleton(class, Source::Opaque);
            self.pointers.insert(self.thrown, exception);
            exception
        });
        self.node(entry, Context::root(self.selector.clones(self.program, entry)), None, 0);
        let current = self.current_thread(NodeId::default());
        self.pointers.connect(self.main_thread, current);
        loop {
            if self.constrained < self.nodes.len() {
                self.constrained += 1;
                self.constrain(NodeId::at(self.constrained - 1));
                tick(self.constrained as u64);
            } else if let Some((pointer, arrived)) = self.pointers.take_pending() {
                let new = self.admit(pointer, arrived);
                let watchers = if new.is_empty() { Vec::new() } else { self.pointers.pass_on(pointer, &new) };
                watchers.into_iter().for_each(|watcher| self.notify(watcher, &new));
            } else if !self.settle_open_casts() && !self.give_up_on_casts() && !self.give_up_on_instances() {
                return faults;
            }
        }
    }

    fn finish(mut self, faults: [ObjectId; 6]) -> PointsTo {
        let strayed_proxies = self.strayed_proxies();
        let mut sets: Interner<SetId, Objects> = Interner::starting_with(Objects::default());
        let merged = &self.saturation;
        let own: Vec<SetId> =
            self.pointers.ids().map(|it| sets.intern(merged.representatives(self.pointers.take_objects(it)))).collect();
        self.nodes.values_mut().flat_map(|node| &mut node.made).for_each(|(_, it)| *it = merged.representative(*it));
        let pointers: Vec<SetId> =
            self.pointers.ids().map(|it| own[self.pointers.representative(it).index()]).collect();
        self.nodes.values_mut().for_each(|node| node.calls.sort_unstable());
        let holders = self.objects.iter().filter(|(_, object)| object.source == Source::Statics);
        PointsTo {
            statics: holders.map(|(id, object)| (object.class, id)).collect(),
            class_objects: (self.objects.iter())
                .filter_map(
                    |(id, object)| if let Source::Class(class) = object.source { Some((class, id)) } else { None },
                )
                .collect(),
            heap: self.slots.into_iter().map(|(slot, pointer)| (slot, pointers[pointer.index()])).collect(),
            stand_ins: self.stand_ins.all.iter().flat_map(|it| sets[pointers[it.index()]].iter()).collect(),
            thrown: pointers[self.thrown.index()],
            main_thread: pointers[self.main_thread.index()],
            objects: self.objects,
            nodes: self.nodes,
            sets,
            faults,
            strayed_proxies,
            replaced: self.saturation.replaced,
            pointers,
        }
    }

    /// `None` for a method with no code.
    pub fn shape(&mut self, method: MethodId) -> Option<Rc<Shape>> {
        if let Some(known) = self.shapes.get(&method) {
            return known.clone();
        }
        // Invalid bytecode may have constructors call each other.
        self.shapes.insert(method, None);
        let code = self.program.code(method)?;
        let called = match code.links[..] {
            [Link::Method(callee)]
                if self.program[method].is_constructor() && self.program[callee].is_constructor() =>
            {
                Some(callee)
            }
            _ => None,
        };
        let inert_constructor = called.filter(|&callee| self.shape(callee).is_some_and(|shape| shape.is_inert));
        let shape = Some(Rc::new(Shape::new(self.program, method, code, inert_constructor)));
        self.shapes.insert(method, shape.clone());
        shape
    }

    pub fn find_node(&self, method: MethodId, context: Context) -> Option<NodeId> {
        self.node_ids.get(&(method, context)).copied()
    }

    pub fn node(&mut self, method: MethodId, context: Context, anchor: Option<CodePoint>, depth: u8) -> Option<NodeId> {
        if let Some(node) = self.find_node(method, context) {
            return Some(node);
        }
        let shape = self.shape(method)?;
        // That of the current thread comes first.
        self.pointers.add();
        let first_pointer = self.pointers.add().index() as u32;
        for _ in 1..shape.pointer_count {
            self.pointers.add();
        }
        let (code, pointer_offsets) = (shape.code.clone(), shape.pointer_offsets.clone());
        let (calls, made) = (Vec::new(), Vec::new());
        let node =
            self.nodes.push(Node { method, code, context, anchor, calls, made, depth, first_pointer, pointer_offsets });
        self.node_ids.insert((method, context), node);
        Some(node)
    }

    pub fn object(
        &mut self,
        class: ClassId,
        source: Source,
        heap: Option<HeapContext>,
        anchor: Option<CodePoint>,
        depth: u8,
    ) -> ObjectId {
        let object = Object { class, source, anchor, depth };
        *self.object_ids.entry((class, source, heap)).or_insert_with(|| self.objects.push(object))
    }

    /// The one object of this class and source.
    pub fn singleton(&mut self, class: ClassId, source: Source) -> ObjectId {
        self.object(class, source, None, None, 0)
    }

    /// The pointer of a variable that holds references.
    pub fn var(&self, node: NodeId, var: Var) -> Option<Pointer> {
        let node = &self.nodes[node];
        let offset = node.pointer_offsets[var.index()];
        (offset != 0).then(|| Pointer::at((node.first_pointer + offset) as usize))
    }

    /// The `Thread` objects that may run the node.
    pub fn current_thread(&self, node: NodeId) -> Pointer {
        Pointer::at(self.nodes[node].first_pointer as usize - 1)
    }

    pub fn returned(&self, node: NodeId) -> Pointer {
        Pointer::at(self.nodes[node].first_pointer as usize)
    }

    pub fn connect(&mut self, from: Option<Pointer>, to: Option<Pointer>) {
        if let (Some(from), Some(to)) = (from, to) {
            self.pointers.connect(from, to);
        }
    }

    pub fn watch(&mut self, pointer: Pointer, watcher: Watcher) {
        let missed = self.saturation.representatives(self.pointers.watch(pointer, watcher));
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
        let pointer = self.pointers.add();
        self.slots_of.entry(object).or_default().push(slot);
        self.slots.insert((object, slot), pointer);
        if self.objects[object].holds_anything(self.program, slot) {
            let declared = match slot.field().map(|field| self.program[field].ty) {
                Some(Type::Ref(name)) => self.program.class_named(name),
                _ => self.program[self.objects[object].class].element_class.unwrap_or(ClassId::OBJECT),
            };
            let class = self.program.unknown_of(declared);
            let source = if self.program[class].name == "java/lang/String" { Source::Merged } else { Source::Opaque };
            self.add_unknown(pointer, class, source, self.unknowns_behind(object));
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
        let pointer = self.pointers.add();
        self.filters.insert((source, class, unknowns), pointer);
        self.watch(source, Watcher::Cast(Cast { operand: source, class, result: pointer }, unknowns));
        pointer
    }

    fn notify(&mut self, watcher: Watcher, objects: &Objects) {
        match watcher {
            Watcher::Load(slot, result) => {
                for object in objects.iter() {
                    let source = self.slot(object, slot);
                    self.pointers.connect(source, result);
                }
            }
            Watcher::Store(slot, value, unknowns) => {
                for object in objects.iter() {
                    let element = self.program[self.objects[object].class].element_class;
                    let checked = element.filter(|_| slot == Slot::Element(Element::Ref));
                    let source = checked.map_or(value, |class| self.filtered(value, class, unknowns));
                    let target = self.slot(object, slot);
                    self.pointers.connect(source, target);
                }
            }
            Watcher::Cast(cast @ Cast { class, result, .. }, unknowns) => {
                self.note_cast(class, objects);
                let instances = self.masks.possible_instances(self.program, &self.objects, class);
                let passing = objects.intersection(instances);
                let passing = if unknowns == Unknowns::Merge { self.without_guesses(passing, cast) } else { passing };
                self.pointers.insert_all(result, &passing);
            }
            Watcher::Reflection(site, intrinsic, position) => self.reflect(site, intrinsic, position, objects),
            Watcher::Receiver(site) => self.dispatch(site, objects),
            Watcher::Handle(site) => objects.iter().for_each(|handle| self.spawn(site, handle)),
        }
    }
}
