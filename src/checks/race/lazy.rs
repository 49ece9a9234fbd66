//! The objects that a lazy initialization makes and publishes, as in `if (column == null) column = new Column()`.
//!
//! If the field races, another thread may get such an object before it is filled in.

use rustc_hash::FxHashMap;

use super::benign::is_lazy_initialization;
use crate::explain::Solution;
use crate::fixpoint::ContextId;
use crate::happens_before::arguments::publication;
use crate::ir::{Definition, Op};
use crate::points_to::{ObjectId, Objects, THIS};
use crate::program::FieldId;

/// How many calls below the initialization its object is still being filled in.
const FILLING_DEPTH: usize = 3;

#[derive(Default)]
pub struct LazyObjects {
    pub fields: FxHashMap<ObjectId, FieldId>,
    /// The objects that each context fills in on behalf of their initialization.
    pub filled: FxHashMap<ContextId, Objects>,
}

impl LazyObjects {
    pub fn new(solution: &Solution) -> Self {
        let (mut this, graph) = (Self::default(), &solution.aliases.graph);
        for event in solution.observed.accesses.iter().filter(|event| event.is_write) {
            let node = solution.node(event.at.context);
            let made = node.heap_op(event.at.instr).and_then(|op| match node.code.body.definition(op.stored?) {
                Definition::Instr(instr) if matches!(node.instr(instr).op, Op::New(_)) => node.made_at(instr),
                _ => None,
            });
            let Some((object, field)) = made.zip(event.access.slot.field()) else { continue };
            if publication::racy_publication(solution.order, object).is_none()
                || !is_lazy_initialization(&node.code, field)
            {
                continue;
            }
            this.fields.insert(object, field);
            let fills = |&context: &ContextId| {
                !solution.program[solution.node(context).method].is_static()
                    && graph.objects_of(solution.fixpoint.contexts.all[context].node, THIS).contains(object)
            };
            let mut level = vec![event.at.context];
            for _ in 0..FILLING_DEPTH {
                let calls = level.iter().flat_map(|&context| &solution.observed.calls[context]);
                level = calls.map(|call| call.callee).filter(fills).collect();
                level.retain(|&context| this.filled.entry(context).or_default().insert(object));
            }
        }
        this
    }
}
