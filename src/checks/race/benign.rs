//! Races that do no harm, because every thread would compute the same immutable value.

use super::pairs::Race;
use crate::classfile::{Constant, Type};
use crate::explain::Solution;
use crate::fixpoint::Point;
use crate::ir::{Definition, Exit, Op, Var};
use crate::points_to::{CodePoint, Slot, THIS};
use crate::program::{ClassId, Code, FieldId};

/// Why the race on this field is harmless, if it is.
pub fn reason(solution: &Solution, field: FieldId, race: &Race) -> Option<String> {
    let program = solution.program;
    // Half of a racy `long` or `double` may be seen.
    if matches!(program[field].ty, Type::Long | Type::Double) {
        return None;
    }
    let mut points: Vec<CodePoint> = race.points.iter().map(|&point| solution.code_point(point)).collect();
    points.sort_unstable();
    points.dedup();
    let method = points.first()?.method;
    let code = program.linked_code(method)?;
    // The idiom lives in one method, which tests the field, computes the value from its object and stores it.
    let takes_nothing = code.body.param_count == usize::from(!program[method].is_static());
    if !takes_nothing || points.iter().any(|point| point.method != method) || !is_lazy_initialization(code, field) {
        return None;
    }
    let context = race.points[0].context;
    let node = solution.fixpoint.contexts.all[context].node;
    let stored = points.iter().filter_map(|point| solution.node(context).heap_op(point.instr)?.stored);
    let mut classes = stored.flat_map(|value| solution.aliases.graph.objects_of(node, value).iter());
    match program[field].ty {
        Type::Ref(_) => classes
            .all(|object| is_immutable(solution, solution.aliases.graph.objects[object].class))
            .then(|| "the value is immutable, so at worst it is made twice".into()),
        _ => (program[method].name == "hashCode")
            .then(|| "it caches a hash code, so at worst that is computed twice".into()),
    }
}

/// Whether a getter stores what it has computed because the field was unset, and a reader sees that whole or not at
/// all (JLS 17.5).
pub fn fills_cache(solution: &Solution, at: Point, field: FieldId, stored: Var) -> bool {
    let (program, graph, node) = (solution.program, &solution.aliases.graph, solution.node(at.context));
    let (method, site) = (&program[node.method], solution.fixpoint.site(at));
    let is_frozen = |class: ClassId| {
        let mut own = program[class].layout.iter().filter(|&&it| program[program[it].class].origin.is_user());
        program[class].origin.is_user() && own.all(|&it| program[it].is_final()) || is_immutable(solution, class)
    };
    method.signature.params.is_empty()
        && method.signature.result == Some(program[field].ty)
        && !matches!(program[field].ty, Type::Long | Type::Double)
        && graph.objects_of(site.node, stored).iter().all(|object| is_frozen(graph.objects[object].class))
        && is_lazy_initialization(&node.code, field)
}

/// Whether every write of the field in this code is on the branch where a read of it has found the default.
pub fn is_lazy_initialization(code: &Code, field: FieldId) -> bool {
    let body = &code.body;
    let op_at = |instr: u32| crate::points_to::HeapOp::of(code, instr).filter(|op| op.slot == Slot::Field(field));
    let is_read = |var: Var| match body.definition(var) {
        Definition::Instr(instr) => op_at(instr).is_some_and(|op| op.base.is_none_or(|base| base == THIS)),
        _ => false,
    };
    let is_default = |var| matches!(body.defining_op(var), Some(Op::Const(Constant::Null | Constant::Int(0))));
    let unset_branches: Vec<_> = (body.blocks.iter())
        .filter_map(|block| match &block.exit {
            Exit::If { cmp, lhs, rhs, then, otherwise } if is_read(*lhs) && is_default(*rhs) => match cmp {
                crate::ir::Cmp::Eq => Some(then.target),
                crate::ir::Cmp::Ne => Some(otherwise.target),
                _ => None,
            },
            _ => None,
        })
        .filter(|&target| code.flow.predecessors(target).len() == 1)
        .collect();
    let mut writes =
        (0..body.instrs.len() as u32).filter(|&it| op_at(it).is_some_and(|op| op.stored.is_some())).peekable();
    writes.peek().is_some()
        && writes.all(|write| unset_branches.iter().any(|&it| code.flow.dominates(it, body.block_of(write as usize))))
}

fn is_immutable(solution: &Solution, class: ClassId) -> bool {
    let (program, class) = (solution.program, &solution.program[class]);
    let is_value = |field: &FieldId| {
        let is_plain = !matches!(program[*field].ty, Type::Ref(name) if name != "java/lang/String");
        !program[program[*field].class].origin.is_user() || program[*field].is_final() && is_plain
    };
    let is_of_jdk_value = ["java/math/Big", "java/time/", "java/util/regex/Pattern", "java/lang/Class"];
    match class.origin.is_user() {
        true => {
            class.layout.iter().all(is_value)
                && class.superclass.is_some_and(|it| it == ClassId::OBJECT || program[it].name == "java/lang/Record")
        }
        false => {
            !class.is_unknown() && class.may_share_instances()
                || is_of_jdk_value.iter().any(|it| class.name.starts_with(it))
        }
    }
}
