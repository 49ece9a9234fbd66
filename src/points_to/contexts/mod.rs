//! Context sensitivity: where the points-to analysis tells calls and allocations apart, by call sites (Sharir and Pnueli
//! 1981) or by receivers (Milanova, Rountev and Ryder 2005).
//!
//! ```java
//! tasks.add(task); names.add(name);    // `add` is analysed for each list, or `tasks` would hold names too
//! ```
//!
//! A *clone* is a method in one chain of calls from the program's entry, up to recursion. A clone's callees are clones
//! too, if the [selector] has picked them and their budgets last. All other nodes are *merged*: they
//! are told apart by the receiver for models, constructors and containers, and by the call for factories.

pub mod selector;
pub mod shape;

use rustc_hash::FxHashMap;

use super::builder::GraphBuilder;
use super::graph::{CodePoint, NodeId, ObjectId, Site, Source};
use crate::classfile::Type;
use crate::ir::Var;
use crate::models;
use crate::program::{ClassId, Method, MethodId, Role};
use selector::Selector;
use shape::{Shape, uses};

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
    pub(super) crowd: Option<CodePoint>,
}

impl Context {
    /// Of the entry, an initializer, or a method through which nothing flows.
    pub fn root(is_clone: bool) -> Self {
        Self { is_clone, ..Self::default() }
    }
}

/// The context policy. It counts how much of each budget has been asked for.
#[derive(Default)]
pub struct Contexts {
    pub selector: Selector,
    /// The receivers that have come to each call.
    receivers: FxHashMap<Site, usize>,
    clones: FxHashMap<MethodId, usize>,
    /// By the call of the program that leads to them.
    model_clones: FxHashMap<Site, usize>,
    /// Those of a constructor are counted for each class of receiver.
    merged_contexts: FxHashMap<(MethodId, Option<ClassId>), usize>,
}

/// What tells the objects of one allocation site apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum HeapContext {
    Node(NodeId),
    /// Where the receiver was made or the method was called.
    Near(Option<CodePoint>),
}

impl Contexts {
    pub fn new(selector: Selector) -> Self {
        Self { selector, ..Self::default() }
    }

    /// Notes that `count` more receivers have come to a call, and returns how many it has.
    pub fn count_receivers(&mut self, site: Site, count: usize) -> usize {
        *self.receivers.entry(site).and_modify(|it| *it += count).or_insert(count)
    }

    /// Whether the context of a call that is not dispatched may still depend on its receiver.
    pub fn waits_for_receiver(&self, graph: &mut GraphBuilder, site: Site, callee: MethodId) -> bool {
        graph.shape(callee).is_some_and(|shape| match self.may_clone(graph, site, callee) {
            true => uses_receiver(&graph.program[callee], &shape),
            false => splits_by_receiver(graph, callee, &shape),
        })
    }

    /// The callee of a call that has `fanout` receivers so far.
    pub fn callee_node(
        &mut self,
        graph: &mut GraphBuilder,
        site: Site,
        callee: MethodId,
        receiver: Option<ObjectId>,
        fanout: usize,
    ) -> Option<NodeId> {
        let shape = graph.shape(callee)?;
        if shape.is_inert {
            return graph.node(callee, Context::root(graph.is_clone(site.node)), graph.anchor_at(site), 0);
        }
        let own = receiver.filter(|_| uses_receiver(&graph.program[callee], &shape));
        // Any exception may come to any handler, and one object stands for all of its class.
        let is_on_exception = own.is_some_and(|it| {
            graph.objects[it].source == Source::Merged && graph.program.is_throwable(graph.objects[it].class)
        });
        if fanout <= MOST_CLONED_RECEIVERS
            && (!is_on_exception || graph.program[callee].is_constructor())
            && let Some(clone) = self.clone_for(graph, site, callee, own)
        {
            return Some(clone);
        }
        let receiver = receiver.filter(|_| splits_by_receiver(graph, callee, &shape));
        if receiver.is_some() && fanout > MOST_RECEIVERS && !graph.program[callee].is_constructor() {
            return self.crowded_node(graph, site, callee, &shape);
        }
        let method = &graph.program[callee];
        let depth = if graph.is_clone(site.node) { 0 } else { graph.nodes[site.node].depth };
        let passes_objects = shape.pointer_count > 1 || matches!(method.signature.result, Some(Type::Ref(_)));
        let wants_site = match method.origin.is_user() {
            true => shape.is_factory && depth < 2,
            false => {
                (method.is_per_call || method.is_static() && passes_objects && method.role != Role::Hub)
                    && depth < MODEL_DEPTH
            }
        };
        let caller_depth = if wants_site { depth + 1 } else { 0 };
        let receiver_depth = receiver.filter(|_| !method.origin.is_user()).map_or(0, |it| graph.objects[it].depth + 1);
        let context = Context { caller: wants_site.then_some(site), receiver, ..Context::default() };
        self.merged_node(graph, site, callee, context, caller_depth.max(receiver_depth))
    }

    /// Past the method's budget, all further calls share one context.
    fn merged_node(
        &mut self,
        graph: &mut GraphBuilder,
        site: Site,
        callee: MethodId,
        mut context: Context,
        mut depth: u8,
    ) -> Option<NodeId> {
        let method = &graph.program[callee];
        let budget = match method.role {
            Role::Callback if graph.program[method.class].origin.is_user() => Some(MOST_CALLBACK_CONTEXTS),
            Role::Reflection => Some(MOST_REFLECTION_CONTEXTS),
            _ => (method.is_constructor() && method.origin.is_user()).then_some(MOST_CONSTRUCTED_RECEIVERS),
        };
        if let Some(budget) = budget.filter(|_| graph.find_node(callee, context).is_none()) {
            let class = context.receiver.map(|it| graph.objects[it].class).filter(|_| method.is_constructor());
            let spent = self.merged_contexts.entry((callee, class)).or_default();
            *spent += 1;
            if *spent > budget {
                (context, depth) = (Context::default(), if method.origin.is_user() { 0 } else { MODEL_DEPTH - 1 });
            }
        }
        graph.node(callee, context, graph.anchor_at(site), depth)
    }

    /// One context for all the receivers of a call. They all get the same arguments, so little is lost.
    fn crowded_node(
        &mut self,
        graph: &mut GraphBuilder,
        site: Site,
        callee: MethodId,
        shape: &Shape,
    ) -> Option<NodeId> {
        let (method, anchor) = (&graph.program[callee], graph.anchor_at(site));
        // These hand no object back, and call each other on everything that a container holds.
        let is_inspection =
            matches!(method.name.as_str(), "equals" | "hashCode" | "toString" | "compareTo" | "hb$inspect");
        // Each class has its own callbacks, and only a host would tell one call of them from another.
        let is_hostless =
            method.role == Role::Callback && (method.signature.params.is_empty() || !uses(&shape.code.body, Var(1)));
        let crowd = anchor.filter(|_| !is_inspection && !is_hostless && !method.origin.is_user());
        self.merged_node(graph, site, callee, Context { crowd, ..Context::default() }, MODEL_DEPTH - 1)
    }

    pub fn thread_root(
        &mut self,
        graph: &mut GraphBuilder,
        site: Site,
        run: MethodId,
        handle: ObjectId,
    ) -> Option<NodeId> {
        self.clone_for(graph, site, run, Some(handle)).or_else(|| {
            let object = graph.objects[handle];
            graph.node(
                run,
                Context { receiver: Some(handle), ..Context::default() },
                object.anchor,
                object.depth.min(1),
            )
        })
    }

    fn may_clone(&self, graph: &GraphBuilder, site: Site, callee: MethodId) -> bool {
        graph.is_clone(site.node)
            && graph.nodes[site.node].depth < CHAIN_DEPTH
            && self.selector.clones(graph.program, callee)
    }

    fn clone_for(
        &mut self,
        graph: &mut GraphBuilder,
        site: Site,
        callee: MethodId,
        receiver: Option<ObjectId>,
    ) -> Option<NodeId> {
        if !self.may_clone(graph, site, callee) {
            return None;
        }
        let context = Context { is_clone: true, caller: Some(site), receiver, crowd: None };
        if let Some(known) = graph.find_node(callee, context).or_else(|| recurring_node(graph, callee, context)) {
            return Some(known);
        }
        let (spent, budget) = if graph.program[callee].origin.is_user() {
            (self.clones.entry(callee).or_default(), MOST_CLONES)
        } else {
            let is_in_program = |site: &Site| graph.program[graph.nodes[site.node].method].origin.is_user();
            let call = graph.chain(site).find(is_in_program).unwrap_or(site);
            (self.model_clones.entry(call).or_default(), MOST_MODEL_CLONES)
        };
        *spent += 1;
        (*spent <= budget)
            .then(|| graph.node(callee, context, graph.anchor_at(site), graph.nodes[site.node].depth + 1))?
    }
}

fn uses_receiver(method: &Method, shape: &Shape) -> bool {
    !shape.is_inert && !shape.ignores_receiver && !method.is_static()
}

/// Whether a merged callee has a context for each receiver.
fn splits_by_receiver(graph: &GraphBuilder, callee: MethodId, shape: &Shape) -> bool {
    let method = &graph.program[callee];
    (!method.origin.is_user() || method.is_constructor() || shape.is_of_container) && uses_receiver(method, shape)
}

/// The node further up the chain that the same call, on an object of the same site, has made.
fn recurring_node(graph: &GraphBuilder, callee: MethodId, context: Context) -> Option<NodeId> {
    let identity = |context: Context| {
        let caller = context.caller.map(|site| (graph.nodes[site.node].method, site.instr, graph.anchor_at(site)));
        let origin = |object: ObjectId| (graph.objects[object].source, graph.objects[object].anchor);
        (caller, context.receiver.map(origin), context.caller.and_then(|site| operator_above(graph, site)).map(origin))
    };
    let mut above = graph.chain(context.caller?).map(|site| site.node);
    above.find(|&node| graph.nodes[node].method == callee && identity(graph.nodes[node].context) == identity(context))
}

/// The nearest receiver that is a facade's object from another call of the program. One call that subscribes to a stream runs
/// all its operators, and two of one kind are no recursion.
fn operator_above(graph: &GraphBuilder, site: Site) -> Option<ObjectId> {
    let in_models = graph.chain(site).take_while(|it| !graph.program[graph.nodes[it.node].method].origin.is_user());
    in_models.filter_map(|it| graph.nodes[it.node].context.receiver).find(|&it| {
        !graph.program[graph.objects[it].class].passes_for.is_empty()
            && graph.objects[it].anchor != graph.anchor_at(site)
    })
}

/// The node that makes the call for all the megamorphic calls of this method, if this is one. Their arguments and
/// results merge there, and each callee costs one edge, not one for each call.
pub fn dispatcher_node(graph: &mut GraphBuilder, site: Site, named: MethodId, fanout: usize) -> Option<NodeId> {
    let is_megamorphic = fanout > MOST_DIRECT_RECEIVERS && !graph.program[named].origin.is_user();
    let dispatcher = is_megamorphic.then(|| models::dispatcher_of(graph.program, graph.models, named))?;
    (graph.program[graph.nodes[site.node].method].role != Role::Dispatcher)
        .then(|| graph.node(dispatcher, Context::default(), None, MODEL_DEPTH))?
}

pub fn allocate(graph: &mut GraphBuilder, site: Site, id: ClassId) -> ObjectId {
    let (node, class) = (&graph.nodes[site.node], &graph.program[id]);
    let is_dull = match node.context.is_clone {
        true => graph.program.is_throwable(id) && !class.origin.is_user() || class.name == "java/lang/String",
        false => graph.program.is_throwable(id) || class.may_share_instances(),
    };
    if is_dull || graph.models.accessors.contains(id) {
        return graph.singleton(id, Source::Merged);
    }
    let in_model = !graph.program[node.method].origin.is_user();
    let heap = if node.context.is_clone || in_model && node.depth < MODEL_DEPTH {
        HeapContext::Node(site.node)
    } else {
        let call = node.context.caller.and_then(|caller| graph.anchor_at(caller));
        let owner = node.context.receiver.and_then(|receiver| graph.objects[receiver].anchor);
        HeapContext::Near(call.or(owner).or(node.context.crowd))
    };
    let source = Source::Allocated(CodePoint { method: node.method, instr: site.instr });
    let depth = if in_model && !node.context.is_clone { node.depth.min(MODEL_DEPTH) } else { 0 };
    graph.object(id, source, Some(heap), graph.anchor_at(site), depth)
}
