//! Objects that are numbered by the loop that makes them, so that no two have the same value in some field.

use rustc_hash::FxHashSet;

use super::mod_sets::ModSet;
use super::multiplicity::Multiplicity;
use super::ownership::Freshness;
use super::paths::Paths;
use crate::dataflow::CountedLoop;
use crate::dense::Table;
use crate::ir::Var;
use crate::points_to::{NodeId, ObjectId, PointsTo, Slot, THIS};
use crate::program::{FieldId, Program};

/// Each object with a field in which all its instances differ, or all reads of its one instance.
pub fn indexed(
    program: &Program,
    graph: &PointsTo,
    paths: &Paths,
    counts: &Multiplicity,
    freshness: &Freshness,
    mod_sets: &Table<NodeId, ModSet>,
) -> FxHashSet<(ObjectId, FieldId)> {
    // The fields of `holder` to which the node's only write stores `number`.
    let fields_set_to = |node: NodeId, holder: Var, number: Var| {
        let data = &graph.nodes[node];
        let writes: Vec<_> =
            data.instrs().filter_map(|(instr, ..)| data.heap_op(instr)).filter(|op| op.stored.is_some()).collect();
        let is_only = |slot: Slot| {
            writes.iter().filter(|op| op.slot == slot).count() == 1
                && (slot.field().is_some_and(|it| program[it].is_final())
                    || !data.calls.iter().any(|it| mod_sets[it.callee].may_include(slot)))
        };
        let numbering =
            writes.iter().filter(|op| (op.base, op.stored) == (Some(holder), Some(number)) && is_only(op.slot));
        numbering.filter_map(|op| op.slot.field()).filter(|&field| paths.is_stable(field)).collect::<Vec<_>>()
    };
    let mut indexed = FxHashSet::default();
    for (object, sites) in counts.allocations.iter() {
        let [site] = sites[..] else { continue };
        let node = &graph.nodes[site.node];
        let block = node.code.body.block_of(site.instr as usize);
        let mut cycles = node.code.flow.loops_around(block);
        let (1, Some(cycle), None, Some(made)) =
            (counts.runs(site.node), cycles.next(), cycles.next(), node.instr(site.instr).result)
        else {
            continue;
        };
        let Some(CountedLoop { counter, .. }) = CountedLoop::of(&node.code.body, cycle).filter(|it| !it.is_inclusive)
        else {
            continue;
        };
        let mut fields = fields_set_to(site.node, made, counter);
        for call in node.calls.iter().filter(|call| program[graph.nodes[call.callee].method].is_constructor()) {
            let args: Vec<Var> = node.instr(call.instr).op.operands().collect();
            for (param, _) in (0..).map(Var).zip(&args).filter(|&(_, &arg)| args[0] == made && arg == counter) {
                fields.extend(fields_set_to(call.callee, THIS, param));
            }
        }
        // All instances that skip the write, or are used before it, share the number zero.
        fields.retain(|&field| freshness.is_initialized(program, graph, object, Slot::Field(field)));
        indexed.extend(fields.into_iter().map(|field| (object, field)));
    }
    for object in counts.unique.iter() {
        let distinct = program[graph.objects[object].class].layout.iter().filter(|&&field| program[field].is_distinct);
        indexed.extend(distinct.map(|&field| (object, field)));
    }
    indexed
}
