//! The result of the points-to analysis: abstract objects, methods in contexts, and the calls between them.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use ustr::Ustr;

use super::contexts::Context;
use crate::dense::{Components, IdSet, Interner, Table, dense_id};
use crate::ir::{Element, Instr, Op, Var};
use crate::program::{ClassId, Code, FieldId, Link, MethodId, Program};

dense_id!(ObjectId);
dense_id!(
    /// A method in one context of the points-to analysis. The default id is the program's entry.
    NodeId
);
dense_id!(
    /// An interned set of objects. The default id is the empty set.
    SetId
);

impl SetId {
    pub fn is_empty(self) -> bool {
        self == Self::default()
    }
}

pub type Objects = IdSet<ObjectId>;

/// An instruction, regardless of context.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CodePoint {
    pub method: MethodId,
    pub instr: u32,
}

/// An instruction in one context.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Site {
    pub node: NodeId,
    pub instr: u32,
}

/// A part of an object or of a class that holds a value. All elements of an array are one slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Slot {
    Field(FieldId),
    Element(Element),
    Length,
}

impl Slot {
    pub fn field(self) -> Option<FieldId> {
        match self {
            Slot::Field(field) => Some(field),
            Slot::Element(_) | Slot::Length => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    Allocated(CodePoint),
    /// Every allocation of a class whose objects are not worth telling apart.
    Merged,
    /// Made outside the analysis: its slots hold anything.
    Opaque,
    String(Ustr),
    Class(ClassId),
    /// Stands for a class as the holder of its static fields. No variable points to it.
    Statics,
}

#[derive(Clone, Copy, Debug)]
pub struct Object {
    pub class: ClassId,
    pub source: Source,
    /// The instruction of user code that allocates it, or that calls the model which does.
    pub anchor: Option<CodePoint>,
    /// How many models deep its context is.
    pub(super) depth: u8,
}

impl Object {
    /// Whether a JVM may hand out one object where this one is allocated anew: an empty container, a view, a
    /// comparator, a lambda that captures nothing.
    pub fn may_be_cached(&self, program: &Program) -> bool {
        let (Source::Allocated(point), class) = (self.source, &program[self.class]) else { return false };
        let is_value = ["java/util/", "hb/collection/"].iter().any(|it| class.name.starts_with(it))
            && !class.name.starts_with("java/util/concurrent/CompletableFuture")
            && class.superclass.is_none_or(|it| program[it].name != "java/lang/Enum");
        is_value && !program[point.method].origin.is_user() || class.is_synthetic && class.fields.is_empty()
    }

    /// Whether code outside the analysis has filled this slot.
    pub fn holds_anything(&self, program: &Program, slot: Slot) -> bool {
        match slot.field() {
            Some(field) if program[field].is_opaque => true,
            _ if self.source == Source::Statics => false,
            Some(field) if program[field].is_summary => false,
            Some(field) if program.slot_in(self.class, field).is_none() => true,
            _ => self.source == Source::Opaque || program[self.class].is_unknown(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum CallKind {
    /// The instruction may be the first use of a class, which runs this initializer.
    Initialize,
    Invoke,
    Spawn,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Call {
    pub instr: u32,
    pub kind: CallKind,
    pub callee: NodeId,
}

pub struct Node {
    pub method: MethodId,
    pub code: Arc<Code>,
    pub context: Context,
    /// For a model, the call in user code that first led to it.
    pub anchor: Option<CodePoint>,
    /// Sorted once the analysis is complete.
    pub calls: Vec<Call>,
    /// What each instruction that allocates or loads a constant yields, in their order.
    pub made: Vec<(u32, ObjectId)>,
    pub(super) depth: u8,
    /// The pointer of the returned value; those of the reference variables follow.
    pub(super) first_pointer: u32,
    /// For each variable, the distance of its pointer from the first; 0 if it holds no reference.
    pub(super) pointer_offsets: Arc<[u32]>,
}

impl Node {
    pub fn calls_at(&self, instr: u32) -> &[Call] {
        let start = self.calls.partition_point(|call| call.instr < instr);
        let len = self.calls[start..].iter().take_while(|call| call.instr == instr).count();
        &self.calls[start..start + len]
    }

    pub fn invocations_at(&self, instr: u32) -> &[Call] {
        let from = |kind| self.calls.partition_point(|call| (call.instr, call.kind) < (instr, kind));
        &self.calls[from(CallKind::Invoke)..from(CallKind::Spawn)]
    }

    /// What the node's own thread may run for it: callees and initializers.
    pub fn callees(&self) -> impl Iterator<Item = NodeId> {
        self.calls.iter().filter(|call| call.kind != CallKind::Spawn).map(|call| call.callee)
    }

    pub fn callees_at(&self, instr: u32) -> impl Iterator<Item = NodeId> + Clone {
        self.invocations_at(instr).iter().map(|call| call.callee)
    }

    /// The object that an allocation or a constant yields.
    pub fn made_at(&self, instr: u32) -> Option<ObjectId> {
        self.made.binary_search_by_key(&instr, |&(at, _)| at).ok().map(|index| self.made[index].1)
    }

    pub fn made_objects(&self) -> impl Iterator<Item = ObjectId> {
        self.made.iter().map(|&(_, object)| object)
    }

    pub fn spawns_threads(&self) -> bool {
        self.calls.iter().any(|call| call.kind == CallKind::Spawn)
    }

    pub fn instr(&self, instr: u32) -> &Instr {
        &self.code.body.instrs[instr as usize]
    }

    /// Each instruction with its position and what it names.
    pub fn instrs(&self) -> impl Iterator<Item = (u32, &Instr, Link)> {
        (0..).zip(&self.code.body.instrs).map(|(index, instr)| (index, instr, self.code.links[index as usize]))
    }

    /// The read or write of a field or an element that an instruction is.
    pub fn heap_op(&self, instr: u32) -> Option<HeapOp> {
        HeapOp::of(&self.code, instr)
    }

    /// Each read or write of a field or an element, with its position.
    pub fn heap_ops(&self) -> impl Iterator<Item = (u32, HeapOp)> {
        self.instrs().filter_map(|(instr, ..)| Some((instr, self.heap_op(instr)?)))
    }
}

/// The operands of an instruction that reads or writes a field or an element.
#[derive(Clone, Copy, Debug)]
pub struct HeapOp {
    pub slot: Slot,
    /// Absent for a static field.
    pub base: Option<Var>,
    /// Absent for a read.
    pub stored: Option<Var>,
}

impl HeapOp {
    pub fn of(code: &Code, instr: u32) -> Option<Self> {
        let field = match code.links[instr as usize] {
            Link::Field(field, _) => Some(Slot::Field(field)),
            _ => None,
        };
        let (slot, base, stored) = match code.body.instrs[instr as usize].op {
            Op::GetField { object, .. } => (field?, Some(object), None),
            Op::PutField { object, value, .. } => (field?, Some(object), Some(value)),
            Op::GetStatic { .. } => (field?, None, None),
            Op::PutStatic { value, .. } => (field?, None, Some(value)),
            Op::ArrayLoad { element, array, .. } => (Slot::Element(element), Some(array), None),
            Op::ArrayStore { element, array, value, .. } => (Slot::Element(element), Some(array), Some(value)),
            _ => return None,
        };
        Some(Self { slot, base, stored })
    }
}

/// The exceptions that instructions throw by themselves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    NullPointer,
    Arithmetic,
    ArrayIndex,
    ArrayStore,
    NegativeArraySize,
    ClassCast,
}

impl Fault {
    /// In the order of the variants.
    pub(super) const CLASSES: [&str; 6] = [
        "java/lang/NullPointerException",
        "java/lang/ArithmeticException",
        "java/lang/ArrayIndexOutOfBoundsException",
        "java/lang/ArrayStoreException",
        "java/lang/NegativeArraySizeException",
        "java/lang/ClassCastException",
    ];
}

pub struct PointsTo {
    pub objects: Table<ObjectId, Object>,
    pub nodes: Table<NodeId, Node>,
    pub sets: Interner<SetId, Objects>,
    /// What the slots that hold references may point to.
    pub heap: FxHashMap<(ObjectId, Slot), SetId>,
    /// The objects of the program that code outside the analysis may hand to any thread.
    pub stand_ins: Objects,
    /// The objects that another stands for in saturated sets.
    pub replaced: Objects,
    /// Every object that has come to a saturated set, where it may be merged with others.
    pub saturated: Objects,
    /// The proxies of unknown interfaces that were not followed through some cast.
    pub strayed_proxies: Objects,
    /// Every exception that may be thrown anywhere.
    pub thrown: SetId,
    /// The `Thread` object of the main thread.
    pub main_thread: SetId,
    /// The exception of each [`Fault`].
    pub faults: [ObjectId; 6],
    pub(super) statics: FxHashMap<ClassId, ObjectId>,
    pub(super) class_objects: FxHashMap<ClassId, ObjectId>,
    pub(super) pointers: Vec<SetId>,
}

impl PointsTo {
    /// Empty for a variable that holds no reference.
    pub fn set_of(&self, node: NodeId, var: Var) -> SetId {
        let node = &self.nodes[node];
        match node.pointer_offsets[var.index()] {
            0 => SetId::default(),
            offset => self.pointers[(node.first_pointer + offset) as usize],
        }
    }

    pub fn objects_of(&self, node: NodeId, var: Var) -> &Objects {
        &self.sets[self.set_of(node, var)]
    }

    pub fn returned(&self, node: NodeId) -> SetId {
        self.pointers[self.nodes[node].first_pointer as usize]
    }

    pub fn fault(&self, fault: Fault) -> ObjectId {
        self.faults[fault as usize]
    }

    /// The holder of a static field that reachable code uses.
    pub fn holder_of(&self, program: &Program, field: FieldId) -> ObjectId {
        self.statics[&program[field].class]
    }

    pub fn statics_of(&self, class: ClassId) -> Option<ObjectId> {
        self.statics.get(&class).copied()
    }

    /// The `Class` object, if reachable code needs it.
    pub fn class_object(&self, class: ClassId) -> Option<ObjectId> {
        self.class_objects.get(&class).copied()
    }

    /// The objects that an instruction may read or write.
    pub fn bases(&self, program: &Program, node: NodeId, op: HeapOp) -> Objects {
        match (op.base, op.slot) {
            (Some(base), _) => self.objects_of(node, base).clone(),
            (None, Slot::Field(field)) => Objects::single(self.holder_of(program, field)),
            (None, _) => Objects::default(),
        }
    }

    pub fn code_point(&self, site: Site) -> CodePoint {
        CodePoint { method: self.nodes[site.node].method, instr: site.instr }
    }

    /// The cycles of the call graph, callees first.
    pub fn components(&self) -> Components<NodeId> {
        Components::new(self.nodes.len(), |node| self.nodes[node].calls.iter().map(|call| call.callee))
    }
}
