//! Instance indices: the array indices that no other instance of a thread uses.
//!
//! ```java
//! class Worker extends Thread {
//!     final int from, to;    // from a loop that gives each worker another range
//!     public void run() { for (int i = from; i < to; i++) data[i]++; }
//! }
//! ```
//!
//! The index is a function of the fields of one object of a [`Series`], and [`Partitioner`] shows that two instances get
//! different ones. That the object belongs to the running thread alone is for the interpreter to check.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::extents::Extent;
use super::partitions::{Hull, Partition, Partitioner};
use super::series::AllSeries;
use crate::dataflow::{Bound, CountedLoop, Limits, Progression, Symbolic, defining_block, is_stopped_by_array};
use crate::dense::{Id, IdSet, dense_id};
use crate::ir::{BlockId, Cmp, Kind, Loop, Op, Var};
use crate::points_to::{NodeId, ObjectId, Site};
use crate::value_numbers::{InNode, Name, Value, ValueNumbers};

dense_id!(
    /// A way in which indices are shared out. The default id is none: the number only comes from an own object.
    PartitionId
);

/// What the interpreter must know before an index is the thread's own.
#[derive(Clone, Copy)]
pub enum Witness {
    /// Nothing: no two reads of the field give the same number.
    Distinct,
    /// That the thread owns this object.
    Holder(Var),
    /// That this parameter comes from an object which the thread owns.
    Number(Var),
}

#[derive(Default)]
pub struct InstanceIndices {
    /// For the operands of array accesses and of calls.
    claims: FxHashMap<(Site, Var), (PartitionId, Witness)>,
    hulls: FxHashMap<Site, Hull>,
}

/// One instance of a series, as the code that reads its fields names it.
type Holder = (Name, ObjectId);

struct Search<'a> {
    values: ValueNumbers<'a>,
    all: &'a AllSeries,
    partitions: IndexSet<(ObjectId, Partition)>,
    found: InstanceIndices,
}

impl InstanceIndices {
    pub fn new(values: ValueNumbers, all: &AllSeries) -> Self {
        let (graph, values) = (values.graph, values.with_own_fields(&all.fields));
        let mut search = Search { values, all, partitions: IndexSet::new(), found: Self::default() };
        let mut pending = Vec::new();
        for (node, data) in graph.nodes.iter() {
            for (instr, op) in data.heap_ops().filter(|(_, op)| op.stored.is_none()) {
                let holder = op.base.and_then(|base| graph.objects_of(node, base).only());
                let Some((holder, field)) = holder.zip(op.slot.field()) else { continue };
                if all.fields.contains_key(&(holder, field)) {
                    // The node may be a getter.
                    pending.extend([node].into_iter().chain(values.counts.sole_caller(node).map(|it| it.node)));
                } else if values.program[field].is_distinct && values.counts.unique.contains(holder) {
                    search.add_distinct(
                        Site { node, instr },
                        holder,
                        Name::Field(Box::new(Name::Object(holder)), field),
                    );
                }
            }
        }
        let mut searched = IdSet::default();
        while let Some(node) = pending.pop() {
            if searched.insert(node) {
                pending.extend(search.search(node));
            }
        }
        search.found
    }

    pub fn is_empty(&self) -> bool {
        self.claims.is_empty()
    }

    pub fn claim(&self, site: Site, operand: Var) -> Option<(PartitionId, Witness)> {
        self.claims.get(&(site, operand)).copied()
    }

    /// The extent of an access, less what no instance has.
    pub(super) fn narrow(&self, access: Site, mut extent: Extent) -> Extent {
        match self.hulls.get(&access) {
            Some(Hull::Between { floor, ceiling }) => {
                extent.range.low = Bound::new(floor, 0);
                extent.range.high = ceiling.as_ref().map_or(extent.range.high, |it| Bound::new(it, 0));
            }
            Some(Hull::Remainders(remainders)) => extent.remainders = Some(remainders.clone()),
            None => {}
        }
        extent
    }
}

impl Search<'_> {
    fn intern(&mut self, object: ObjectId, partition: Partition) -> PartitionId {
        PartitionId::at(1 + self.partitions.insert_full((object, partition)).0)
    }

    fn add_distinct(&mut self, load: Site, holder: ObjectId, field: Name) {
        let partition = self.intern(holder, Partition::Blocks { start: Value::atom(field), width: Value::constant(1) });
        let node = &self.values.graph.nodes[load.node];
        for (instr, each, _) in node.instrs() {
            let uses = each.op.operands().filter(|&it| Some(it) == node.instr(load.instr).result);
            self.found.claims.extend(uses.map(|it| ((Site { instr, ..load }, it), (partition, Witness::Distinct))));
        }
    }

    /// Returns the callees that may get a holder or a number from one.
    fn search(&mut self, node: NodeId) -> Vec<NodeId> {
        let (data, mut callees) = (&self.values.graph.nodes[node], Vec::new());
        for (instr, each, _) in data.instrs() {
            let operands = match &each.op {
                Op::ArrayLoad { index, .. } | Op::ArrayStore { index, .. } => std::slice::from_ref(index),
                Op::Invoke { args, .. } => args,
                _ => continue,
            };
            for &operand in operands.iter().filter(|&&it| data.code.body.kind(it) == Kind::Int) {
                let site = Site { node, instr };
                if let Some(claim) = self.claim(site, operand) {
                    self.found.claims.insert((site, operand), claim);
                    callees.extend(data.callees_at(instr));
                }
            }
        }
        callees
    }

    fn claim(&mut self, site: Site, operand: Var) -> Option<(PartitionId, Witness)> {
        let local = self.values.in_node(site.node);
        let (index, block) = (local.value(operand), local.body().block_of(site.instr as usize));
        let in_loop = local.flow().loops_around(block).filter(|cycle| !local.is_invariant(&index, cycle)).last();
        let shared_out = match in_loop {
            Some(cycle) => self.of_loop(site, &local, cycle, &index),
            None => self.holder_of([&index]).and_then(|holder| {
                let partition = self.with_partitioner(holder.1, |it| it.of_index(&self.by_iteration(&index)?))?;
                Some((holder, partition))
            }),
        };
        let (holder, partition) = match shared_out {
            Some((holder, partition)) => (holder.clone(), self.intern(holder.1, partition)),
            None => (self.holder_of([&index])?, PartitionId::default()),
        };
        // A callee takes any claim on a parameter as one about the holder that the parameter's term has.
        let is_mixed = index.atoms().into_iter().any(|it| holder_in(it).is_some_and(|other| other != holder));
        Some((partition, self.witness(&local, &holder, block).filter(|_| !is_mixed)?))
    }

    fn of_loop(&mut self, site: Site, local: &InNode, cycle: &Loop, index: &Value) -> Option<(Holder, Partition)> {
        let (counted, index) = (CountedLoop::of(local, cycle)?, Progression::of(local, cycle, index)?);
        let is_guarded = counted.test.guards(local.flow(), local.body().block_of(site.instr as usize));
        let offset =
            (is_guarded && index.step == counted.counter.step).then(|| &index.first - &counted.counter.first)?;
        let is_stopped = matches!(offset.as_constant(), Some(-1..=1)) && is_stopped_by_array(local, cycle, &counted);
        let terms = [&counted.counter.first, &counted.counter.step, &counted.bound, &offset];
        let holder = self.holder_of(terms)?;
        let [first, step, bound, offset] = terms.map(|term| self.by_iteration(term));
        let counted = CountedLoop { counter: Progression { first: first?, step: step? }, bound: bound?, ..counted };
        let offset = offset.filter(|_| is_stopped || counted.never_wraps())?;
        let partition = self.with_partitioner(holder.1, |it| partition_of_loop(it, &counted, &offset, is_stopped))?;
        let Progression { first, step } = &counted.counter;
        let hull = self.with_partitioner(holder.1, |partitioner| match (&partition, counted.cmp) {
            _ if offset.as_constant() != Some(0) => None,
            (Partition::Blocks { .. }, Cmp::Lt) => partitioner.hull(first, &counted.bound),
            (Partition::Cyclic { .. }, _) => partitioner.hull_of_strides(first, step),
            _ => None,
        });
        self.found.hulls.extend(hull.map(|hull| (site, hull)));
        Some((holder, partition))
    }

    fn with_partitioner<T>(&self, object: ObjectId, ask: impl FnOnce(&Partitioner) -> T) -> T {
        ask(&Partitioner { series: &self.all.series[&object], is_constant: &|name| self.values.is_constant(name) })
    }

    /// The one holder whose fields the terms have.
    fn holder_of<'v>(&self, terms: impl IntoIterator<Item = &'v Value>) -> Option<Holder> {
        let mut holders = terms.into_iter().flat_map(Value::atoms).filter_map(holder_in);
        holders.next().filter(|first| holders.all(|other| other == *first))
    }

    fn by_iteration(&self, term: &Value) -> Option<Value> {
        // A variable of the loop that makes the series must not be mistaken for its value in the holder's iteration.
        let is_carried = |name: &&Name| {
            self.all.series.values().flat_map(|it| &it.carried).any(|[variable, ..]| variable.as_atom() == Some(name))
        };
        if term.atoms().iter().any(is_carried) {
            return None;
        }
        term.substitute(|name| match *name {
            Name::OwnField(_, object, field) => self.all.fields.get(&(object, field)).cloned(),
            _ => None,
        })
    }

    fn witness(&self, local: &InNode, holder: &Holder, block: BlockId) -> Option<Witness> {
        let body = local.body();
        let is_defined = |&var: &Var| local.flow().dominates(defining_block(body, var), block);
        let mut variables =
            (0..body.kinds.len() as u32).map(Var).filter(|&it| body.kind(it) == Kind::Ref).filter(is_defined);
        let mut numbers = body.params().filter(|&it| body.kind(it) == Kind::Int);
        let by_holder = variables.find(|&var| local.value(var).as_atom() == Some(&holder.0)).map(Witness::Holder);
        let comes_from_it = |&param: &Var| self.holder_of([&local.value(param)]).as_ref() == Some(holder);
        by_holder.or_else(|| numbers.find(comes_from_it).map(Witness::Number))
    }
}

fn holder_in(name: &Name) -> Option<Holder> {
    if let Name::OwnField(holder, object, _) = name { Some(((**holder).clone(), *object)) } else { None }
}

/// The counter does not wrap around. With `is_stopped`, the loop throws as soon as that is no valid index.
fn partition_of_loop(
    partitioner: &Partitioner,
    counted: &CountedLoop<Name>,
    offset: &Value,
    is_stopped: bool,
) -> Option<Partition> {
    let CountedLoop { counter: Progression { first, step }, bound, .. } = counted;
    // One past the greatest `int` is the least, which is a true end only for a block with no choice of ends.
    let past = |last: &Value| {
        let is_exact = last.limits().greatest < Limits::INT.greatest;
        (is_exact || is_stopped && (!counted.ascends() || last.plus(1).is_polynomial())).then(|| last.plus(1))
    };
    let by_range = || match step.as_constant().and(Some(counted.cmp))? {
        Cmp::Lt => partitioner.of_range(first, bound, offset),
        Cmp::Le => partitioner.of_range(first, &past(bound)?, offset),
        Cmp::Gt => partitioner.of_range(bound, first, &offset.plus(1)),
        Cmp::Ge => partitioner.of_range(bound, &past(first)?, offset),
        Cmp::Eq | Cmp::Ne => None,
    };
    by_range().or_else(|| counted.ascends().then(|| partitioner.of_stride(first, step, offset))?)
}
