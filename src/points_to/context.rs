//! Where the points-to analysis tells calls and allocations apart.
//!
//! A *clone* is a method in one chain of calls from the program's entry, up to recursion. A clone's callees are clones
//! too, if the [selector](super::selector) has picked them and their budgets last. All other nodes are *merged*: they
//! are told apart by the receiver for models, constructors and containers, and by the call for factories.

use rustc_hash::FxHashMap;

use super::graph::{CodePoint, NodeId, ObjectId, Site, Source};
use super::shape::{Shape, uses};
use super::solver::Solver;
use crate::classfile::Type;
use crate::ir::Var;
use crate::program::{ClassId, Method, MethodId, Role};

/// The receiver of an instance method.
pub const THIS: Var = Var(0);

/// How many clones one of the program's methods has.
const MOST_CLONES: usize = 12;
/// How many clones of models one call of the program leads to.
const MOST_MODEL_CLONES: usize = 300;
/// How long a chain of calls is followed.
const CHAIN_DEPTH: u8 = 120;
/// How deep the merged contexts of models nest.
const MODEL_DEPTH: u8 = 5;
/// How many receivers of a call in a clone get a clone each.
const MOST_CLONED_RECEIVERS: usize = 8;
/// How many receivers of any other call get a context each.
const MOST_RECEIVERS: usize = 4;
/// How many merged contexts the callbacks of one of the program's classes have.
const MOST_CALLBACK_CONTEXTS: usize = 8;
/// How many merged contexts the reflective calls of one method have, and the reflective allocations of one class.
const MOST_REFLECTION_CONTEXTS: usize = 2;
/// How many objects of one class get a merged context of a constructor each.
const MOST_CONSTRUCTED_RECEIVERS: usize = 16;
/// How many receivers a call of one of the JDK's methods has before it goes through that method's dispatcher.
const MOST_DIRECT_RECEIVERS: usize = 128;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Context {
    pub is_clone: bool,
    pub caller: Option<Site>,
    pub receiver: Option<ObjectId>,
    /// The call in user code whose receivers are too many to have a context each.
    crowd: Option<CodePoint>,
}

impl Context {
    /// Of the entry, an initializer, or a method through which nothing flows.
    pub(super) fn root(is_clone: bool) -> Self {
        Self { is_clone, ..Self::default() }
    }
}

/// How much of each budget has been asked for.
#[derive(Default)]
pub(super) struct Spent {
    /// The receivers that have come to each call.
    pub receivers: FxHashMap<Site, usize>,
    clones: FxHashMap<MethodId, usize>,
    /// By the call of the program that leads to them.
    model_clones: FxHashMap<Site, usize>,
    /// Those of a constructor are counted for each class of receiver.
    merged_contexts: FxHashMap<(MethodId, Option<ClassId>), usize>,
}

/// What tells the objects of one allocation site apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum HeapContext {
    Node(NodeId),
    /// Where the receiver was made or the method was called.
    Near(Option<CodePoint>),
}

impl Solver<'_> {
    /// Whether a merged callee has a context for each receiver.
    fn splits_by_receiver(&self, callee: MethodId, shape: &Shape) -> bool {
        let method = &self.program[callee];
        (!method.origin.is_user() || method.is_constructor() || shape.is_of_container) && uses_receiver(method, shape)
    }

    /// Whether the context of a call that is not dispatched may still depend on its receiver.
    pub(super) fn waits_for_receiver(&mut self, site: Site, callee: MethodId) -> bool {
        self.shape(callee).is_some_and(|shape| match self.may_clone(site, callee) {
            true => uses_receiver(&self.program[callee], &shape),
            false => self.splits_by_receiver(callee, &shape),
        })
    }

    /// The callee of a call that has `fanout` receivers so far.
    pub(super) fn callee_node(
        &mut self,
        site: Site,
        callee: MethodId,
        receiver: Option<ObjectId>,
        fanout: usize,
    ) -> Option<NodeId> {
        let shape = self.shape(callee)?;
        if shape.is_inert {
            return self.node(callee, Context::root(self.is_clone(site.node)), self.anchor_at(site), 0);
        }
        let own = receiver.filter(|_| uses_receiver(&self.program[callee], &shape));
        // Any exception may come to any handler, and one object stands for all of its class.
        let is_on_exception = own.is_some_and(|it| {
            self.objects[it].source == Source::Merged && self.program.is_throwable(self.objects[it].class)
        });
        if fanout <= MOST_CLONED_RECEIVERS
            && (!is_on_exception || self.program[callee].is_constructor())
            && let Some(clone) = self.clone_for(site, callee, own)
        {
            return Some(clone);
        }
        let receiver = receiver.filter(|_| self.splits_by_receiver(callee, &shape));
        if receiver.is_some() && fanout > MOST_RECEIVERS && !self.program[callee].is_constructor() {
            return self.crowded_node(site, callee, &shape);
        }
        let method = &self.program[callee];
        let depth = if self.is_clone(site.node) { 0 } else { self.nodes[site.node].depth };
        let passes_objects = shape.pointer_count > 1 || matches!(method.signature.result, Some(Type::Ref(_)));
        let wants_site = match method.origin.is_user() {
            true => shape.is_factory && depth < 2,
            false => {
                (method.is_per_call || method.is_static() && passes_objects && method.role != Role::Hub)
                    && depth < MODEL_DEPTH
            }
        };
        let caller_depth = if wants_site { depth + 1 } else { 0 };
        let receiver_depth = receiver.filter(|_| !method.origin.is_user()).map_or(0, |it| self.objects[it].depth + 1);
        let context = Context { caller: wants_site.then_some(site), receiver, ..Context::default() };
        self.merged_node(site, callee, context, caller_depth.max(receiver_depth))
    }

    /// Past the method's budget, all further calls share one context.
    fn merged_node(&mut self, site: Site, callee: MethodId, mut context: Context, mut depth: u8) -> Option<NodeId> {
        let method = &self.program[callee];
        let budget = match method.role {
            Role::Callback if self.program[method.class].origin.is_user() => Some(MOST_CALLBACK_CONTEXTS),
            Role::Reflection => Some(MOST_REFLECTION_CONTEXTS),
            _ => (method.is_constructor() && method.origin.is_user()).then_some(MOST_CONSTRUCTED_RECEIVERS),
        };
        if let Some(budget) = budget.filter(|_| self.find_node(callee, context).is_none()) {
            let class = context.receiver.map(|it| self.objects[it].class).filter(|_| method.is_constructor());
            let spent = self.spent.merged_contexts.entry((callee, class)).or_default();
            *spent += 1;
            if *spent > budget {
                (context, depth) = (Context::default(), if method.origin.is_user() { 0 } else { MODEL_DEPTH - 1 });
            }
        }
        self.node(callee, context, self.anchor_at(site), depth)
    }

    /// One context for all the receivers of a call. They all get the same arguments, so little is lost.
    fn crowded_node(&mut self, site: Site, callee: MethodId, shape: &Shape) -> Option<NodeId> {
        let (method, anchor) = (&self.program[callee], self.anchor_at(site));
        // These hand no object back, and call each other on everything that a container holds.
        let is_inspection =
            matches!(method.name.as_str(), "equals" | "hashCode" | "toString" | "compareTo" | "hb$inspect");
        // Each class has its own callbacks, and only a host would tell one call of them from another.
        let is_hostless =
            method.role == Role::Callback && (method.signature.params.is_empty() || !uses(&shape.code.body, Var(1)));
        let crowd = anchor.filter(|_| !is_inspection && !is_hostless && !method.origin.is_user());
        self.merged_node(site, callee, Context { crowd, ..Context::default() }, MODEL_DEPTH - 1)
    }

    /// The node that makes the call for all the megamorphic calls of this method, if this is one. Their arguments and
    /// results merge there, and each callee costs one edge, not one for each call.
    pub(super) fn dispatcher_node(&mut self, site: Site, named: MethodId, fanout: usize) -> Option<NodeId> {
        let is_megamorphic = fanout > MOST_DIRECT_RECEIVERS && !self.program[named].origin.is_user();
        let dispatcher = is_megamorphic.then(|| self.program.dispatcher_of(named))?;
        (self.program[self.nodes[site.node].method].role != Role::Dispatcher)
            .then(|| self.node(dispatcher, Context::default(), None, MODEL_DEPTH))?
    }

    pub(super) fn thread_root(&mut self, site: Site, run: MethodId, handle: ObjectId) -> Option<NodeId> {
        self.clone_for(site, run, Some(handle)).or_else(|| {
            let object = self.objects[handle];
            self.node(run, Context { receiver: Some(handle), ..Context::default() }, object.anchor, object.depth.min(1))
        })
    }

    pub(super) fn is_clone(&self, node: NodeId) -> bool {
        self.nodes[node].context.is_clone
    }

    fn may_clone(&self, site: Site, callee: MethodId) -> bool {
        self.is_clone(site.node)
            && self.nodes[site.node].depth < CHAIN_DEPTH
            && self.selector.clones(self.program, callee)
    }

    fn clone_for(&mut self, site: Site, callee: MethodId, receiver: Option<ObjectId>) -> Option<NodeId> {
        if !self.may_clone(site, callee) {
            return None;
        }
        let context = Context { is_clone: true, caller: Some(site), receiver, crowd: None };
        if let Some(known) = self.find_node(callee, context).or_else(|| self.recurring_node(callee, context)) {
            return Some(known);
        }
        let (spent, budget) = if self.program[callee].origin.is_user() {
            (self.spent.clones.entry(callee).or_default(), MOST_CLONES)
        } else {
            let is_in_program = |site: &Site| self.program[self.nodes[site.node].method].origin.is_user();
            let call = self.chain(site).find(is_in_program).unwrap_or(site);
            (self.spent.model_clones.entry(call).or_default(), MOST_MODEL_CLONES)
        };
        *spent += 1;
        (*spent <= budget).then(|| self.node(callee, context, self.anchor_at(site), self.nodes[site.node].depth + 1))?
    }

    /// The site, then the calls that lead to it.
    fn chain(&self, site: Site) -> impl Iterator<Item = Site> {
        std::iter::successors(Some(site), |site| self.nodes[site.node].context.caller)
    }

    /// The call in user code that leads to the site, if no other does.
    pub(super) fn user_call(&self, site: Site) -> Option<CodePoint> {
        self.chain(site).find_map(|site| {
            let node = &self.nodes[site.node];
            if self.program[node.method].origin.is_user() { self.anchor_at(site) } else { node.context.crowd }
        })
    }

    /// The node further up the chain that the same call, on an object of the same site, has made.
    fn recurring_node(&self, callee: MethodId, context: Context) -> Option<NodeId> {
        let identity = |context: Context| {
            let caller = context.caller.map(|site| (self.nodes[site.node].method, site.instr, self.anchor_at(site)));
            (caller, context.receiver.map(|object| (self.objects[object].source, self.objects[object].anchor)))
        };
        let mut above = self.chain(context.caller?).map(|site| site.node);
        above.find(|&node| self.nodes[node].method == callee && identity(self.nodes[node].context) == identity(context))
    }

    /// The instruction itself in user code; in a model, the call that led to it.
    pub(super) fn anchor_at(&self, site: Site) -> Option<CodePoint> {
        let node = &self.nodes[site.node];
        let here = CodePoint { method: node.method, instr: site.instr };
        if self.program[node.method].origin.is_user() { Some(here) } else { node.anchor }
    }

    pub(super) fn allocate(&mut self, site: Site, id: ClassId) -> ObjectId {
        let (node, class) = (&self.nodes[site.node], &self.program[id]);
        let is_dull = match node.context.is_clone {
            true => self.program.is_throwable(id) && !class.origin.is_user() || class.name == "java/lang/String",
            false => self.program.is_throwable(id) || class.may_share_instances(),
        };
        if is_dull || self.program.is_accessor(id) {
            return self.singleton(id, Source::Merged);
        }
        let in_model = !self.program[node.method].origin.is_user();
        let heap = if node.context.is_clone || in_model && node.depth < MODEL_DEPTH {
            HeapContext::Node(site.node)
        } else {
            let call = node.context.caller.and_then(|caller| self.anchor_at(caller));
            let owner = node.context.receiver.and_then(|receiver| self.objects[receiver].anchor);
            HeapContext::Near(call.or(owner).or(node.context.crowd))
        };
        let source = Source::Allocated(CodePoint { method: node.method, instr: site.instr });
        let depth = if in_model && !node.context.is_clone { node.depth.min(MODEL_DEPTH) } else { 0 };
        self.object(id, source, Some(heap), self.anchor_at(site), depth)
    }
}

fn uses_receiver(method: &Method, shape: &Shape) -> bool {
    !shape.is_inert && !shape.ignores_receiver && !method.is_static()
}
