//! Where the points-to analysis tells calls and allocations apart.

use std::sync::Arc;

use super::graph::{CodePoint, NodeId, ObjectId, Site, Source};
use super::solver::Solver;
use crate::classfile::{Flags, Type};
use crate::ir::{Block, Body, Exit, Instr, Kind, Op, Var};
use crate::program::{ClassId, Code, Intrinsic, Link, MethodId, Program};

/// How finely contexts are split. The analysis takes the finest whose budget suffices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sensitivity {
    /// Every chain of calls, up to recursion.
    CallChains,
    /// The thread and the receiver.
    Receivers,
    /// The receiver for models, constructors and containers, and the call site for factories.
    Containers,
    /// For a very large program, or a large library: one object for each of its classes, and models are told apart
    /// only by the program's own call.
    Classes,
}

impl Sensitivity {
    /// The most methods, nodes and propagation steps that an attempt may reach.
    pub(super) fn budget(self) -> (usize, usize, u64) {
        match self {
            Sensitivity::CallChains => (1_500, 12_000, 1_000_000),
            Sensitivity::Receivers => (1_500, 12_000, 1_000_000),
            Sensitivity::Containers => (20_000, 80_000, 10_000_000),
            Sensitivity::Classes => (usize::MAX, usize::MAX, u64::MAX),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Context {
    pub caller: Option<Site>,
    pub receiver: Option<ObjectId>,
    /// The call in user code whose receivers are too many to have a context each.
    crowd: Option<CodePoint>,
    /// Where the running thread was made.
    thread: Option<CodePoint>,
}

/// What tells the objects of one allocation site apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum HeapContext {
    Node(NodeId),
    /// Where the receiver was made or the method was called, and where the thread was made.
    Near(Option<CodePoint>, Option<CodePoint>),
}

/// How deep the contexts of models nest before they merge.
const MODEL_DEPTH: u8 = 5;
/// How many receivers of one call get a context each.
const MOST_RECEIVERS: usize = 4;
/// Past this many receivers in a large library, a call of `equals` or its like is not followed.
const MOST_INSPECTED: usize = 64;
/// How deep a chain of calls is followed. Past it the analysis takes a coarser sensitivity.
const CHAIN_DEPTH: u8 = 120;
/// The most instructions in a method that is analysed for each call because it makes or passes on an object.
const FACTORY_SIZE: usize = 24;

/// What the choice of a context needs to know of a method.
pub(super) struct Shape {
    pub code: Arc<Code>,
    pub pointer_offsets: Arc<[u32]>,
    pub pointer_count: u32,
    /// Nothing flows through it, so one context serves all calls.
    pub is_inert: bool,
    /// Its receiver tells its calls apart no better than their class does.
    ignores_receiver: bool,
    is_factory: bool,
    is_of_container: bool,
}

impl Shape {
    /// `inert_constructor` is the constructor that this one calls, if nothing flows through that.
    pub fn new(program: &Program, method: MethodId, code: Arc<Code>, inert_constructor: Option<MethodId>) -> Self {
        let body = &code.body;
        let mut pointer_count = 1;
        let mut offset_of = |&kind: &Kind| {
            pointer_count += u32::from(kind == Kind::Ref);
            if kind == Kind::Ref { pointer_count - 1 } else { 0 }
        };
        let pointer_offsets = body.kinds.iter().map(&mut offset_of).collect();
        let returned = || {
            body.blocks.iter().filter_map(|block| match block.exit {
                Exit::Return(value) => value,
                _ => None,
            })
        };
        let is_inert_instr = |(instr, link): (&Instr, &Link)| match (&instr.op, link) {
            (Op::Const(_) | Op::Any(_), _) => true,
            (_, &Link::Method(callee)) if Some(callee) == inert_constructor => true,
            (Op::Invoke { args, .. }, &Link::Method(callee)) => {
                args.is_empty() && program[callee].intrinsic.is_some_and(is_any)
            }
            _ => false,
        };
        let is_inert = !program[method].is_synchronized()
            && body.blocks.len() == 1
            && body.instrs.iter().zip(&code.links).all(is_inert_instr)
            && returned().all(|value| body.defining_op(value).is_some());
        let is_generic = matches!(program[method].signature.result, Some(Type::Ref(name)) if is_generic_type(&name));
        let is_factory = program[method].is_static() && is_generic && body.instrs.len() <= FACTORY_SIZE;
        let is_of_container = is_container(program, program[method].class);
        let is_model = !program[method].origin.is_user() && !program[method].is_synchronized();
        let ignores_receiver = is_model && (program[method].merges_receivers || !uses(body, THIS));
        Self { code, pointer_offsets, pointer_count, is_inert, ignores_receiver, is_factory, is_of_container }
    }
}

fn uses(body: &Body, var: Var) -> bool {
    let in_block =
        |block: &Block| block.exit.operands().any(|it| it == var) || block.edges().any(|edge| edge.args.contains(&var));
    body.instrs.iter().any(|instr| instr.op.operands().any(|it| it == var)) || body.blocks.iter().any(in_block)
}

fn is_any(intrinsic: Intrinsic) -> bool {
    matches!(intrinsic, Intrinsic::AnyBoolean | Intrinsic::AnyInt | Intrinsic::AnyLong | Intrinsic::AnyString)
}

/// Whether a value of this type says little about what it holds.
fn is_generic_type(name: &str) -> bool {
    name == "java/lang/Object" || name.starts_with('[') || name.starts_with("java/util/")
}

fn is_container(program: &Program, class: ClassId) -> bool {
    program[class].layout.iter().any(|&field| {
        program[program[field].class].origin.is_user() && program[field].descriptor == "[Ljava/lang/Object;"
    })
}

impl Solver<'_> {
    /// Whether the callee has a context for each receiver.
    pub(super) fn splits_by_receiver(&self, callee: MethodId, shape: &Shape) -> bool {
        let method = &self.program[callee];
        let pays = self.sensitivity < Sensitivity::Containers
            || !method.origin.is_user()
            || method.is_constructor()
            || shape.is_of_container;
        pays && !shape.is_inert && !shape.ignores_receiver && !method.is_static()
    }

    pub(super) fn callee_node(&mut self, site: Site, callee: MethodId, receiver: Option<ObjectId>) -> Option<NodeId> {
        let shape = self.shape(callee)?;
        let receiver = receiver.filter(|_| self.splits_by_receiver(callee, &shape));
        let (method, caller) = (&self.program[callee], &self.nodes[site.node]);
        let anchor = self.anchor_at(site);
        if shape.is_inert {
            return self.node(callee, Context::default(), anchor, 0);
        }
        if self.sensitivity == Sensitivity::CallChains {
            let depth = caller.depth + 1;
            self.is_over_budget |= depth > CHAIN_DEPTH;
            let context = Context { caller: Some(site), receiver, ..Context::default() };
            return self.recurring_node(callee, context).or_else(|| self.node(callee, context, anchor, depth));
        }
        let passes_objects = shape.pointer_count > 1 || matches!(method.signature.result, Some(Type::Ref(_)));
        let wants_site = match method.origin.is_user() {
            _ if self.sensitivity == Sensitivity::Classes && !self.program[caller.method].origin.is_user() => false,
            true if self.sensitivity == Sensitivity::Classes => shape.is_factory && caller.depth == 0,
            true => shape.is_factory && caller.depth < 2,
            false => (method.is_per_call || method.is_static() && passes_objects) && caller.depth < MODEL_DEPTH,
        };
        let caller_depth = if wants_site { caller.depth + 1 } else { 0 };
        let receiver_depth = receiver.filter(|_| !method.origin.is_user()).map_or(0, |it| self.objects[it].depth + 1);
        let context =
            Context { caller: wants_site.then_some(site), receiver, crowd: None, thread: caller.context.thread };
        self.node(callee, context, anchor, caller_depth.max(receiver_depth))
    }

    /// Whether a call has so many receivers, with these new ones, that they must share their contexts.
    pub(super) fn is_crowded(&mut self, site: Site, receivers: usize) -> bool {
        let count = self.receiver_counts.entry(site).or_default();
        *count += receivers;
        self.sensitivity > Sensitivity::CallChains && *count > MOST_RECEIVERS
    }

    /// One context for all the receivers of a call. They all get the same arguments, so little is lost.
    pub(super) fn crowded_node(&mut self, site: Site, callee: MethodId) -> Option<NodeId> {
        let (shape, method) = (self.shape(callee)?, &self.program[callee]);
        // These hand no object back, and call each other on everything that a container holds.
        let is_inspection =
            matches!(method.name.as_str(), "equals" | "hashCode" | "toString" | "compareTo" | "hb$inspect");
        let is_by_class = self.sensitivity == Sensitivity::Classes;
        if is_by_class && (is_inspection || method.name == "getClass") && self.receiver_counts[&site] > MOST_INSPECTED {
            let stand_in = self.program.stand_in_for(callee);
            return self.node(stand_in, Context::default(), None, 0);
        }
        if !self.splits_by_receiver(callee, &shape) {
            return self.callee_node(site, callee, None);
        }
        let anchor = self.anchor_at(site);
        // Each class has its own callbacks, and only a host would tell one call of them from another.
        let is_hostless =
            method.name == "hb$callBackSelf" || method.name == "hb$callBack" && !uses(&shape.code.body, Var(1));
        let crowd = anchor.filter(|_| !is_inspection && !is_hostless && !is_by_class && !method.origin.is_user());
        self.node(callee, Context { crowd, ..Context::default() }, anchor, MODEL_DEPTH - 1)
    }

    pub(super) fn thread_root(&mut self, site: Site, run: MethodId, handle: ObjectId) -> Option<NodeId> {
        if self.sensitivity == Sensitivity::CallChains {
            let context = Context { caller: Some(site), receiver: Some(handle), ..Context::default() };
            let (anchor, depth) = (self.anchor_at(site), self.nodes[site.node].depth + 1);
            return self.recurring_node(run, context).or_else(|| self.node(run, context, anchor, depth));
        }
        let object = self.objects[handle];
        let thread = object.anchor.filter(|_| self.sensitivity == Sensitivity::Receivers);
        self.node(
            run,
            Context { receiver: Some(handle), thread, ..Context::default() },
            object.anchor,
            object.depth.min(1),
        )
    }

    /// The node further up the chain that the same call, on an object of the same site, has made.
    fn recurring_node(&self, callee: MethodId, context: Context) -> Option<NodeId> {
        let identity = |context: Context| {
            let caller = context.caller.map(|site| (self.nodes[site.node].method, site.instr, self.anchor_at(site)));
            (caller, context.receiver.map(|object| (self.objects[object].source, self.objects[object].anchor)))
        };
        let caller_of = |&node: &NodeId| self.nodes[node].context.caller.map(|site| site.node);
        std::iter::successors(context.caller.map(|site| site.node), caller_of)
            .find(|&node| self.nodes[node].method == callee && identity(self.nodes[node].context) == identity(context))
    }

    /// The instruction itself in user code; in a model, the call that led to it.
    pub(super) fn anchor_at(&self, site: Site) -> Option<CodePoint> {
        let node = &self.nodes[site.node];
        let here = CodePoint { method: node.method, instr: site.instr };
        if self.program[node.method].origin.is_user() { Some(here) } else { node.anchor }
    }

    pub(super) fn allocate(&mut self, site: Site, class: ClassId) -> ObjectId {
        if self.program[class].is_unknown() && self.sensitivity >= Sensitivity::Containers {
            return self.singleton(class, Source::Merged);
        }
        let is_coarse = self.sensitivity > Sensitivity::CallChains;
        let is_dull_exception =
            self.program.is_throwable(class) && (is_coarse || !self.program[class].origin.is_user());
        let is_box = self.program[class].may_share_instances() && !self.program[class].is_unknown();
        if is_dull_exception || self.program[class].name == "java/lang/String" || is_box && is_coarse {
            return self.singleton(class, Source::Merged);
        }
        let node = &self.nodes[site.node];
        let is_by_class = self.sensitivity == Sensitivity::Classes;
        let may_be_singleton =
            self.program[node.method].is_initializer() && !self.program[class].flags.contains(Flags::ENUM);
        if is_by_class && self.program[class].origin.is_user() && !may_be_singleton {
            return self.object(class, Source::Merged, None, self.anchor_at(site), 0);
        }
        let in_model = !self.program[node.method].origin.is_user();
        let heap = if is_by_class && in_model {
            HeapContext::Near(node.anchor, None)
        } else if !is_coarse || in_model && node.depth < MODEL_DEPTH {
            HeapContext::Node(site.node)
        } else {
            let call = node.context.caller.and_then(|caller| self.anchor_at(caller));
            let owner = node.context.receiver.and_then(|receiver| self.objects[receiver].anchor);
            HeapContext::Near(call.or(owner).or(node.context.crowd), node.context.thread)
        };
        let source = Source::Allocated(CodePoint { method: node.method, instr: site.instr });
        let depth = if in_model { node.depth.min(MODEL_DEPTH) } else { 0 };
        self.object(class, source, Some(heap), self.anchor_at(site), depth)
    }
}

/// The receiver of an instance method.
pub const THIS: Var = Var(0);
