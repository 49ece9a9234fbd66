//! Groups of threads that a method starts and then joins, one at a time or through an array or a list.
//!
//! This finds the shape: every handle comes from one instruction, is started only through that value or its
//! container, and a loop visits the whole container. Whether each handle is really stored and really joined depends on
//! which exceptions can be thrown, so the interpreter checks that, as *duties*.

use rustc_hash::FxHashMap;

use super::graph::{NodeId, ObjectId, PointsTo, Site};
use super::loops::{CountedLoop, LoopTest, int_constant};
use super::multiplicity::Multiplicity;
use super::paths::Paths;
use super::threads::{ThreadId, Threads};
use crate::dense::IdSet;
use crate::ir::{BlockId, Cmp, Definition, Exit, Loop, Op, Var};
use crate::program::{Code, Link, Program};

/// The lists that keep every element that is added.
const LISTS: [&str; 5] = [
    "java/util/ArrayList",
    "java/util/LinkedList",
    "java/util/Vector",
    "java/util/ArrayDeque",
    "java/util/concurrent/CopyOnWriteArrayList",
];

/// How many calls may lie between a method and the allocation or the spawn of its handle.
const MOST_CALLS: usize = 64;

/// One source of handles.
pub struct Member {
    /// The instruction that makes a handle.
    pub made_at: u32,
    pub handle: Var,
    /// The instruction that puts it in the container. Without one, it is joined under its own name.
    pub stored_at: Option<u32>,
}

/// A loop over the whole container.
pub struct Sweep {
    pub test: LoopTest,
    /// The elements that it loads, of which it must join one in each turn.
    pub elements: Vec<Var>,
}

pub struct Group {
    pub threads: IdSet<ThreadId>,
    /// The instruction at which the group starts afresh, with none of its threads running.
    pub begins_at: u32,
    pub members: Vec<Member>,
    pub sweeps: Vec<Sweep>,
}

pub struct Finder<'a> {
    pub program: &'a Program,
    pub graph: &'a PointsTo,
    pub paths: &'a Paths,
    pub counts: &'a Multiplicity,
    pub threads: &'a Threads,
}

/// How a method uses a container.
#[derive(Default)]
struct Usage {
    /// Each with the index, for an array.
    stores: Vec<(u32, Var, Option<Var>)>,
    /// Each element with the index or the iterator that it comes from.
    loads: Vec<(Var, Var)>,
    sizes: Vec<Var>,
    iterators: Vec<Var>,
    /// Each result of `hasNext`, with its iterator.
    tests: Vec<(Var, Var)>,
}

impl Finder<'_> {
    pub fn groups(&self) -> FxHashMap<NodeId, Vec<Group>> {
        let mut sources: std::collections::BTreeMap<Site, Vec<ObjectId>> = Default::default();
        for handle in self.threads.handles.iter() {
            self.source_of(handle).into_iter().for_each(|site| sources.entry(site).or_default().push(handle));
        }
        let mut groups: FxHashMap<NodeId, Vec<Group>> = FxHashMap::default();
        for sites in sources.iter().collect::<Vec<_>>().chunk_by(|a, b| a.0.node == b.0.node) {
            let node = sites[0].0.node;
            let data = &self.graph.nodes[node];
            let containers =
                data.made.iter().filter_map(|&(instr, _)| self.contained_group(Site { node, instr }, &sources));
            let singles = sites.iter().filter_map(|&(&site, handles)| {
                let handle = data.instr(site.instr).result?;
                let is_many = self.counts.total(self.graph, &[site]) > 1;
                let threads = self.started_through(node, handles, &[handle], None).filter(|_| is_many)?;
                let members = vec![Member { made_at: site.instr, handle, stored_at: None }];
                Some(Group { threads, begins_at: site.instr, members, sweeps: Vec::new() })
            });
            groups.insert(node, containers.chain(singles).collect());
        }
        groups
    }

    /// The instruction of user code whose result each instance of the handle is.
    fn source_of(&self, handle: ObjectId) -> Option<Site> {
        let [mut site] = self.counts.allocations[handle][..] else { return None };
        for _ in 0..MOST_CALLS {
            let node = &self.graph.nodes[site.node];
            let (body, made) = (&node.code.body, node.instr(site.instr).result?);
            let block = body.block_of(site.instr as usize);
            let returns = body.block_ids().filter(|&it| it >= block).filter_map(|it| match body[it].exit {
                Exit::Return(value) => Some((it, value)),
                _ => None,
            });
            let returns: Vec<_> = returns.collect();
            let is_result = |value: Option<Var>| value.is_some_and(|it| self.origin(site.node, it) == made);
            let is_model = !self.program[node.method].origin.is_user();
            let is_returned = returns.iter().any(|&(_, value)| is_result(value))
                && returns.iter().all(|&(exit, value)| is_result(value) || !can_reach(&node.code, block, exit));
            match self.counts.callers[site.node][..] {
                [caller] if is_returned && !node.code.flow.is_in_cycle(block) => site = caller,
                _ => return (!is_model).then_some(site),
            }
        }
        None
    }

    fn origin(&self, node: NodeId, var: Var) -> Var {
        self.paths.origin(self.graph, node, var)
    }

    /// The threads of the handles, if each is started only by an instruction of the node that takes one of `names`.
    /// None of those may lie in `forbidden`.
    fn started_through(
        &self,
        node: NodeId,
        handles: &[ObjectId],
        names: &[Var],
        forbidden: Option<&Loop>,
    ) -> Option<IdSet<ThreadId>> {
        let threads: IdSet<ThreadId> = handles.iter().filter_map(|&handle| self.threads.of_handle(handle)).collect();
        let data = &self.graph.nodes[node];
        let mut pending: Vec<Site> = threads.iter().flat_map(|it| self.threads.all[it].spawns.clone()).collect();
        let mut climbed = IdSet::default();
        while let Some(site) = pending.pop() {
            if site.node == node {
                let instr = data.instr(site.instr);
                let is_named =
                    instr.op.operands().chain(instr.result).any(|var| names.contains(&self.origin(node, var)));
                if !is_named || forbidden.is_some_and(|it| it.contains(data.code.body.block_of(site.instr as usize))) {
                    return None;
                }
            } else if climbed.insert(site.node) {
                if self.counts.callers[site.node].is_empty() || climbed.len() > MOST_CALLS {
                    return None;
                }
                pending.extend(&self.counts.callers[site.node]);
            }
        }
        threads
            .iter()
            .all(|thread| self.threads.all[thread].handles.only().is_some())
            .then_some(())
            .map(|()| threads.clone())
    }

    fn contained_group(&self, made: Site, sources: &std::collections::BTreeMap<Site, Vec<ObjectId>>) -> Option<Group> {
        let (node, data) = (made.node, &self.graph.nodes[made.node]);
        let (code, container) = (&*data.code, data.instr(made.instr).result?);
        let length = match data.instr(made.instr).op {
            Op::NewArray { length, .. } => Some(length),
            Op::New(class) if LISTS.contains(&class.as_str()) => None,
            _ => return None,
        };
        let usage = self.usage(node, container)?;
        let home = code.body.block_of(made.instr as usize);
        let mut handles = Vec::new();
        let mut members = Vec::new();
        for &(stored_at, value, _) in &usage.stores {
            let Definition::Instr(made_at) = code.body.definition(value) else { return None };
            handles.extend(sources.get(&Site { node, instr: made_at })?);
            members.push(Member { made_at, handle: value, stored_at: Some(stored_at) });
        }
        let names: Vec<Var> =
            usage.loads.iter().map(|it| it.0).chain(members.iter().map(|it| it.handle)).chain([container]).collect();
        let threads = self.started_through(node, &handles, &names, None)?;
        let is_quiet = |cycle: &&Loop| {
            let stores = usage.stores.iter().map(|store| code.body.block_of(store.0 as usize));
            !stores.chain([home]).any(|block| cycle.contains(block))
                && self.started_through(node, &handles, &names, Some(cycle)).is_some()
        };
        let sweeps: Vec<Sweep> =
            code.flow.loops().iter().filter(is_quiet).filter_map(|it| sweep(code, it, &usage, length)).collect();
        (!sweeps.is_empty() && !members.is_empty() && keeps_all(code, home, &usage)).then_some(Group {
            threads,
            begins_at: made.instr,
            members,
            sweeps,
        })
    }

    /// `None` if the container is used in any way that might remove an element or let it escape.
    fn usage(&self, node: NodeId, container: Var) -> Option<Usage> {
        let data = &self.graph.nodes[node];
        let mut usage = Usage::default();
        for (instr, each, link) in data.instrs() {
            let operands: Vec<Var> = each.op.operands().map(|var| self.origin(node, var)).collect();
            let is_tracked = |var: &Var| *var == container || usage.iterators.contains(var);
            if !operands.iter().any(is_tracked) {
                continue;
            }
            if operands[1..].iter().any(is_tracked) {
                return None;
            }
            let called = if let Link::Method(method) = link { Some(&self.program[method]) } else { None };
            let called = called.filter(|method| !method.is_static()).map_or("", |method| method.name.as_str());
            match (&each.op, called, &operands[1..], each.result) {
                (Op::ArrayStore { .. }, _, &[index, value], _) => usage.stores.push((instr, value, Some(index))),
                (_, "add" | "addLast", &[value], _) => usage.stores.push((instr, value, None)),
                (Op::ArrayLoad { .. }, _, &[index], Some(element)) | (_, "get", &[index], Some(element)) => {
                    usage.loads.push((element, index))
                }
                (_, "next", [], Some(element)) => usage.loads.push((element, operands[0])),
                (Op::ArrayLength(_), _, _, Some(size)) | (_, "size", [], Some(size)) => usage.sizes.push(size),
                (_, "iterator", [], Some(iterator)) => usage.iterators.push(iterator),
                (_, "hasNext", [], Some(result)) => usage.tests.push((result, operands[0])),
                (Op::CheckCast { .. }, ..) | (_, "<init>" | "isEmpty" | "forEach", ..) => {}
                _ => return None,
            }
        }
        let is_tracked =
            |var: Var| self.origin(node, var) == container || usage.iterators.contains(&self.origin(node, var));
        let mut merged = data.code.body.blocks.iter().flat_map(|block| block.edges()).flat_map(|edge| &edge.args);
        (!merged.any(|&arg| is_tracked(arg))).then_some(usage)
    }
}

fn can_reach(code: &Code, from: BlockId, to: BlockId) -> bool {
    let mut reached = vec![from];
    let mut next = 0;
    while let Some(&block) = reached.get(next) {
        let new: Vec<BlockId> = code.body[block].successors().filter(|it| !reached.contains(it)).collect();
        reached.extend(new);
        next += 1;
    }
    reached.contains(&to)
}

/// The loops around `block` that are not around `home`.
fn extra_loops(code: &Code, block: BlockId, home: BlockId) -> Vec<&Loop> {
    code.flow.loops().iter().filter(|cycle| cycle.contains(block) && !cycle.contains(home)).collect()
}

/// Whether no store replaces an element.
fn keeps_all(code: &Code, home: BlockId, usage: &Usage) -> bool {
    let mut literal_indices = Vec::new();
    usage.stores.iter().all(|&(instr, _, index)| {
        let Some(index) = index else { return true };
        match (&extra_loops(code, code.body.block_of(instr as usize), home)[..], int_constant(&code.body, index)) {
            ([cycle], _) => {
                usage.stores.len() == 1 && CountedLoop::of(&code.body, cycle).is_some_and(|it| it.counter == index)
            }
            ([], Some(literal)) if !literal_indices.contains(&literal) => {
                literal_indices.push(literal);
                true
            }
            _ => false,
        }
    })
}

fn sweep(code: &Code, cycle: &Loop, usage: &Usage, length: Option<Var>) -> Option<Sweep> {
    let (body, test) = (&code.body, LoopTest::of(&code.body, cycle)?);
    let block_of = |var: Var| match body.definition(var) {
        Definition::Instr(instr) => Some(body.block_of(instr as usize)),
        _ => None,
    };
    let loads_from = |source: Var| usage.loads.iter().filter(move |load| load.1 == source).map(|load| load.0);
    if let Some(counted) = CountedLoop::of(body, cycle) {
        let is_length = length.is_some_and(|it| {
            it == counted.bound
                || int_constant(body, it).is_some_and(|it| int_constant(body, counted.bound) == Some(it))
        });
        // A list may have grown since its size was taken, unless that is done in each turn.
        let is_size =
            usage.sizes.contains(&counted.bound) && (length.is_some() || cycle.contains(block_of(counted.bound)?));
        let is_whole = int_constant(body, counted.start) == Some(0) && (is_length || is_size);
        return is_whole.then(|| Sweep { test, elements: loads_from(counted.counter).collect() });
    }
    let (result, Cmp::Ne, zero) = test.condition else { return None };
    let &(_, iterator) =
        usage.tests.iter().find(|test| test.0 == result).filter(|_| int_constant(body, zero) == Some(0))?;
    let [element] = loads_from(iterator).collect::<Vec<_>>()[..] else { return None };
    // The iterator is made right before the loop, so it has every element, and each turn takes one.
    let entries: Vec<BlockId> =
        code.flow.predecessors(cycle.head).iter().copied().filter(|&it| !cycle.contains(it)).collect();
    let made_in = block_of(iterator)?;
    let is_last = entries == [made_in] && body.instrs_of(made_in).last()?.result == Some(iterator);
    let is_once = extra_loops(code, block_of(element)?, made_in).len() == 1 && cycle.contains(block_of(element)?);
    (is_last && is_once).then(|| Sweep { test, elements: vec![element] })
}
