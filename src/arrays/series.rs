//! Objects that one run of one loop makes, so that their fields are functions of the number of the iteration.
//!
//! ```java
//! for (int k = 0; k < n; k++) new Worker(k * size, (k + 1) * size).start();
//! ```

use rustc_hash::FxHashMap;

use crate::classfile::Type;
use crate::dataflow::{Progression, Symbolic, TripCount, loop_inputs, most_iterations};
use crate::heap::Paths;
use crate::ir::{BlockId, Loop};
use crate::points_to::{NodeId, ObjectId, Site};
use crate::program::FieldId;
use crate::value_numbers::{Name, Value, ValueNumbers, iterations};

/// The instances of one abstract object.
pub struct Series {
    /// There are no more than this.
    pub most: i64,
    /// How many iterations may make one, if that is a term with one value in a run.
    pub trips: Option<TripCount<Name>>,
    /// The loop's variables that have no constant step: the variable, its first value and its next.
    pub carried: Vec<[Value; 3]>,
}

#[derive(Default)]
pub struct AllSeries {
    pub series: FxHashMap<ObjectId, Series>,
    /// What each instance has in a field from before it escapes, in terms of [`Series::iteration`].
    pub fields: FxHashMap<(ObjectId, FieldId), Value>,
}

impl AllSeries {
    pub fn new(values: ValueNumbers, paths: &Paths) -> Self {
        let mut this = Self::default();
        for (object, sites) in values.counts.allocations.iter() {
            if let [site] = sites[..] {
                this.add(values, paths, object, site);
            }
        }
        this
    }

    fn add(&mut self, values: ValueNumbers, paths: &Paths, object: ObjectId, made: Site) -> Option<()> {
        let (program, graph) = (values.program, values.graph);
        let class = &program[graph.objects[object].class];
        let is_number = |&field: &FieldId| program[field].ty == Type::Int && paths.is_stable(field);
        let mut numbers = class.layout.iter().copied().filter(is_number).peekable();
        numbers.peek().filter(|_| class.origin.is_user())?;
        let (node, cycle, block) = repeating_loop(values, made)?;
        let local = values.in_node(node);
        let mut series = Series::of(values, node, cycle, block)?;

        let (mut progressions, mut carried) = (Vec::new(), Vec::new());
        for &param in &local.body()[cycle.head].params {
            let variable = Value::atom(Name::Var(node, param));
            match Progression::of(&local, cycle, &variable) {
                Some(Progression { first, step }) => {
                    progressions.push((Name::Var(node, param), &first + &(&step * &Value::atom(series.iteration()))))
                }
                None => carried.extend(loop_inputs(&local, cycle, param).map(|[first, next]| (variable, first, next))),
            }
        }
        let by_iteration =
            |value: Value| value.substitute(|name| progressions.iter().find(|it| it.0 == *name).map(|it| it.1.clone()));
        series.carried = carried
            .into_iter()
            .filter_map(|(variable, first, next)| Some([variable, first, by_iteration(next)?]))
            .collect();

        let instance = values.value(made.node, graph.nodes[made.node].instr(made.instr).result?);
        for field in numbers.filter(|&field| values.fields.is_initialized(object, field)) {
            let stored = values.fields.only_write(object, field).and_then(|write| {
                let op = graph.nodes[write.node].heap_op(write.instr)?;
                let stored =
                    op.stored.filter(|_| op.base.is_some_and(|it| values.value(write.node, it) == instance))?;
                by_iteration(values.value(write.node, stored))
            });
            self.fields.extend(stored.map(|value| ((object, field), value)));
        }
        self.series.insert(object, series);
        Some(())
    }
}

impl Series {
    pub fn iteration(&self) -> Name {
        Name::Iteration(self.most)
    }

    fn of(values: ValueNumbers, node: NodeId, cycle: &Loop, block: BlockId) -> Option<Self> {
        let local = values.in_node(node);
        let counted = iterations(values, node, cycle).filter(|it| it.terminates && it.test.guards(local.flow(), block));
        let trips = counted.map(|it| it.trips);
        let most = trips.iter().map(|it| it.most).chain(most_iterations(&local, cycle, block)).min()?;
        let trips = trips.filter(|it| it.most == most && values.is_constant_value(&it.term));
        Some(Self { most, trips, carried: Vec::new() })
    }
}

/// The one loop that makes the instruction run more than once, and the block in it that leads there.
fn repeating_loop<'a>(values: ValueNumbers<'a>, site: Site) -> Option<(NodeId, &'a Loop, BlockId)> {
    const MOST_CALLS: usize = 8;
    let mut chain = std::iter::successors(Some(site), |it| values.counts.sole_caller(it.node)).take(MOST_CALLS);
    let (node, block, flow) = chain.find_map(|Site { node, instr }| {
        let code = &values.graph.nodes[node].code;
        let block = code.body.block_of(instr as usize);
        code.flow.is_in_cycle(block).then_some((node, block, &code.flow))
    })?;
    let [cycle] = flow.loops_around(block).collect::<Vec<_>>()[..] else { return None };
    (values.counts.runs(node) == 1).then_some((node, cycle, block))
}
