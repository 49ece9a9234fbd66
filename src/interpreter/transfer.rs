//! The instructions that compute: constants, arithmetic and type tests.

use super::calls;
use super::exceptions;
use super::frame::{Frame, States};
use super::intrinsics;
use super::observe;
use super::state::State;
use crate::classfile::{Constant, Type};
use crate::domains::{FloatSet, IntSet, Precision, Provenance, Reference, Value, width_of};
use crate::fixpoint::Hazard;
use crate::interpreter::memory::accesses;
use crate::interpreter::memory::arrays;
use crate::interpreter::realtime::runs;
use crate::interpreter::relations::fields;
use crate::interpreter::relations::steps;
use crate::interpreter::sync::locking;
use crate::ir::{BinaryOp, Kind, Op, Var};
use crate::points_to::Fault;
use crate::program::{ClassId, Link};
use crate::results::Domain;

fn precision_of(kind: Kind) -> Precision {
    if kind == Kind::Float { Precision::Float } else { Precision::Double }
}

fn is_floating(kind: Kind) -> bool {
    matches!(kind, Kind::Float | Kind::Double)
}

pub fn step(frame: &mut Frame, mut state: State, out: &mut States) {
    if frame.interpreter.realtime.is_some() {
        runs::schedule_instruction(frame, &mut state);
    }
    let initializers = calls::initializers(frame);
    if initializers.is_empty() {
        return execute_in_domain(frame, state, out);
    }
    if frame.packs.is_some() && calls::may_run_user_initializer(frame, &state) {
        fields::synchronize_relations(frame, &mut state);
    }
    calls::initialize(frame, state, initializers).into_iter().for_each(|state| execute_in_domain(frame, state, out));
}

fn execute_in_domain(frame: &mut Frame, state: State, out: &mut States) {
    if frame.packs.is_some() { steps::execute_with_relations(frame, state, out) } else { execute(frame, state, out) }
}

pub fn execute(frame: &mut Frame, mut state: State, out: &mut States) {
    let instr = frame.node.instr(frame.instr);
    let value = match (&instr.op, frame.node.code.links[frame.instr as usize]) {
        (&Op::Const(literal), _) => constant(frame, literal),
        (&Op::Any(ty), _) => Value::any(ty),
        (&Op::Neg(operand), _) => negate(frame, &state, operand),
        (&Op::Convert { value, to }, _) => convert(frame, &state, value, to),
        (&Op::Binary { op, lhs, rhs }, _) => binary(frame, &mut state, op, lhs, rhs),
        (&Op::Compare { lhs, rhs, if_nan }, _) => {
            Value::Int(match (frame.value(&state, lhs), frame.value(&state, rhs)) {
                (Value::Float(lhs), rhs) => lhs.compare(&rhs.floats(), if_nan),
                (lhs, rhs) => lhs.ints().compare(&rhs.ints()),
            })
        }
        (Op::New(_), _) => made(frame),
        (&Op::NewArray { length, .. }, _) => return arrays::new_array(frame, state, length, out),
        (&Op::ArrayLength(array), _) => return arrays::array_length(frame, state, array, out),
        (&Op::CheckCast { value, .. }, Link::Class(class)) => cast(frame, &mut state, value, class),
        (&Op::InstanceOf { value, .. }, Link::Class(class)) => {
            let (passing, failing) = type_test(frame, &state, value, class);
            Value::boolean(!failing.is_empty(), !passing.is_empty())
        }
        (&Op::MonitorEnter(object), _) => return locking::enter_monitor(frame, state, object, out),
        (&Op::MonitorExit(_), _) => return locking::exit_monitor(frame, state, out),
        (Op::Invoke { kind, args, .. }, Link::Method(method)) => {
            return match frame.program[method].intrinsic {
                Some(intrinsic) => intrinsics::intrinsic(frame, state, intrinsic, args, out),
                None => calls::invoke(frame, state, *kind, args, out),
            };
        }
        // The edge into the handler has set the result.
        (Op::Catch, _) => return out.push(state),
        _ => {
            let op = frame.node.heap_op(frame.instr).expect("every other instruction is linked to a slot");
            return accesses::access(frame, state, op, out);
        }
    };
    frame.proceed(state, value, out);
}

fn constant(frame: &mut Frame, constant: Constant) -> Value {
    // Models branch on their own constants, such as lock modes, under any domain.
    let ignores_numbers = frame.engine.settings.domain == Domain::Top && frame.method.origin.is_user();
    match constant {
        Constant::String(_) | Constant::Class(_) => made(frame),
        Constant::Int(_) if ignores_numbers => Value::any(Type::Int),
        Constant::Long(_) if ignores_numbers => Value::any(Type::Long),
        Constant::Float(_) | Constant::Double(_) if ignores_numbers => Value::any(Type::Double),
        _ => Value::of_constant(constant),
    }
}

/// The result of an instruction whose objects the points-to analysis knows.
pub fn made(frame: &Frame) -> Value {
    let result = frame.node.instr(frame.instr).result.filter(|_| frame.engine.budget.objects > 0);
    let object = frame.node.made_at(frame.instr).map(|object| frame.aliases.graph.objects[object]);
    let provenance = match (&frame.node.instr(frame.instr).op, object) {
        (Op::New(_) | Op::NewArray { .. }, Some(object)) if !frame.program[object.class].is_unknown() => {
            Provenance::of_new(frame.program, object.class)
        }
        // It stands for any of the program's objects of its class.
        (Op::New(_) | Op::NewArray { .. }, None) => Provenance::FINISHED,
        _ => Provenance::GIVEN,
    };
    Value::object(result.map(|result| frame.aliases.graph.set_of(frame.node_id, result)))
        .with_provenance(|it| *it = provenance)
}

fn negate(frame: &mut Frame, state: &State, operand: Var) -> Value {
    let width = width_of(frame.body.kind(operand));
    match frame.value(state, operand) {
        Value::Float(floats) => Value::Float(floats.neg()),
        value => {
            observe::hazard(frame, state, Hazard::Overflow, operand, |_, value| value.ints().neg_may_overflow(width));
            Value::Int(value.ints().neg(width))
        }
    }
}

fn convert(frame: &Frame, state: &State, operand: Var, to: Type) -> Value {
    let (value, target) = (frame.value(state, operand), Kind::from(to));
    match (is_floating(frame.body.kind(operand)), is_floating(target)) {
        (true, true) => Value::Float(value.floats().convert(precision_of(target))),
        (true, false) => Value::Int(value.floats().to_ints(to)),
        (false, true) => Value::Float(FloatSet::from_ints(&value.ints(), precision_of(target))),
        (false, false) => Value::Int(value.ints().convert(to)),
    }
}

fn binary(frame: &mut Frame, state: &mut State, op: BinaryOp, lhs: Var, rhs: Var) -> Value {
    let kind = frame.body.kind(lhs);
    if is_floating(kind) {
        return Value::Float(frame.value(state, lhs).floats().binary(
            op,
            &frame.value(state, rhs).floats(),
            precision_of(kind),
        ));
    }
    let (left, right, width) = (frame.value(state, lhs).ints(), frame.value(state, rhs).ints(), width_of(kind));
    if matches!(op, BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul | BinaryOp::Div) {
        observe::hazard(frame, state, Hazard::Overflow, lhs, |_, value| value.ints().may_overflow(op, &right, width));
    }
    if matches!(op, BinaryOp::Div | BinaryOp::Rem) {
        observe::hazard(frame, state, Hazard::DivisionByZero, rhs, |_, value| value.ints().contains(0));
        if right.contains(0) {
            exceptions::throw_fault(frame, state, Fault::Arithmetic);
            frame.refine(state, rhs, Value::Int(right.without(0)));
        }
    }
    Value::Int(IntSet::binary(&left, op, &right, width))
}

/// The values of the variable that are instances of the class, and those that are not.
pub fn type_test(frame: &mut Frame, state: &State, var: Var, class: ClassId) -> (Value, Value) {
    let objects = frame.objects(state, var);
    let (passing, failing) = frame.engine.order.sets.split(frame.program, objects, class);
    let reference = frame.value(state, var).reference();
    let narrowed = |part| if part == objects && !objects.is_empty() { reference.objects } else { Some(part) };
    (
        Value::Ref(reference.non_null().with_objects(narrowed(passing))),
        Value::Ref(reference.with_objects(narrowed(failing))),
    )
}

fn cast(frame: &mut Frame, state: &mut State, var: Var, class: ClassId) -> Value {
    let (passing, failing) = type_test(frame, state, var, class);
    let possible = frame.aliases.graph.set_of(frame.node_id, var);
    observe::hazard(frame, state, Hazard::ClassCast, var, |engine, value| {
        let objects = value.reference().objects.unwrap_or(possible);
        !engine.order.sets.split(engine.program, objects, class).1.is_empty()
    });
    let Reference { may_be_null, objects: failures, .. } = failing.reference();
    if failures.is_none_or(|failures| !failures.is_empty()) {
        exceptions::throw_fault(frame, state, Fault::ClassCast);
    }
    // The result's own points-to set has been through the same test.
    let is_followed = |objects: &crate::points_to::SetId| objects.is_empty() || frame.engine.budget.objects > 0;
    Value::Ref(Reference {
        may_be_null,
        objects: passing.reference().objects.filter(is_followed),
        ..passing.reference()
    })
}
