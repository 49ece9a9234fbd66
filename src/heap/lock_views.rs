//! Fields that hold views of one lock, as in `read = lock.readLock(); write = lock.writeLock();`, or its conditions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::paths::{Fields, Path, Paths, Root};
use crate::ir::Op;
use crate::points_to::{PointsTo, THIS};
use crate::program::{FieldId, Program};

/// For each such field, the fields from the same object that name its lock.
pub fn lock_names(program: &Program, graph: &PointsTo, paths: &Paths) -> FxHashMap<FieldId, Fields> {
    let mut names: FxHashMap<FieldId, Option<Fields>> = FxHashMap::default();
    let mut seen = FxHashSet::default();
    for (node, data) in
        graph.nodes.iter().filter(|(_, it)| program[it.method].origin.is_user() && seen.insert(it.method))
    {
        // A lock that is only in a local variable goes by the first field that gets it or one of its views.
        let mut first_fields: FxHashMap<Path, FieldId> = FxHashMap::default();
        for (instr, op) in data.heap_ops() {
            let Some((field, value)) = op.slot.field().zip(op.stored).filter(|&(field, _)| paths.is_stable(field))
            else {
                continue;
            };
            let maker = match data.code.body.defining_op(value) {
                Some(Op::Invoke { method, args, .. }) if method.name == "newCondition" => args.first().copied(),
                _ => None,
            };
            let mut lock = paths.describe(graph, node, maker.unwrap_or(value));
            let steps = lock.fields.len();
            lock.fields.retain(|step| !program[*step].is_same_lock);
            let is_view = lock.fields.len() < steps || maker.is_some();
            let is_once = op.base == Some(THIS) && !data.code.flow.is_in_cycle(data.code.body.block_of(instr as usize));
            let name = match lock.root {
                Root::Var(THIS) if is_once => Some(lock.fields),
                Root::Var(_) if is_once && program[field].is_final() => {
                    Some(Fields::from_slice(&[*first_fields.entry(lock).or_insert(field)]))
                }
                _ => None,
            };
            let name = name.filter(|_| is_view);
            names
                .entry(field)
                .and_modify(|known| *known = known.take().filter(|it| Some(it) == name.as_ref()))
                .or_insert(name);
        }
    }
    names.into_iter().filter_map(|(field, name)| Some((field, name?))).collect()
}
