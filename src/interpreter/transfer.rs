//! The instructions that compute: constants, arithmetic and type tests.

use super::frame::{Frame, States};
use super::state::State;
use super::value::{Reference, Value, width_of};
use crate::classfile::{Constant, Type};
use crate::domains::{FloatSet, IntSet, Precision};
use crate::fixpoint::Hazard;
use crate::happens_before::Provenance;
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

impl Frame<'_, '_> {
    pub fn step(&mut self, mut state: State, out: &mut States) {
        if self.engine.realtime.is_some() {
            self.schedule_instruction(&mut state);
        }
        let initializers = self.initializers();
        if initializers.is_empty() {
            return self.execute_in_domain(state, out);
        }
        if self.packs.is_some() && self.may_run_user_initializer(&state) {
            self.synchronize_relations(&mut state);
        }
        self.initialize(state, initializers).into_iter().for_each(|state| self.execute_in_domain(state, out));
    }

    fn execute_in_domain(&mut self, state: State, out: &mut States) {
        if self.packs.is_some() { self.execute_with_relations(state, out) } else { self.execute(state, out) }
    }

    pub fn execute(&mut self, mut state: State, out: &mut States) {
        let instr = self.node.instr(self.instr);
        let value = match (&instr.op, self.node.code.links[self.instr as usize]) {
            (&Op::Const(constant), _) => self.constant(constant),
            (&Op::Any(ty), _) => Value::any(ty),
            (&Op::Neg(operand), _) => self.negate(&state, operand),
            (&Op::Convert { value, to }, _) => self.convert(&state, value, to),
            (&Op::Binary { op, lhs, rhs }, _) => self.binary(&mut state, op, lhs, rhs),
            (&Op::Compare { lhs, rhs, if_nan }, _) => {
                Value::Int(match (self.value(&state, lhs), self.value(&state, rhs)) {
                    (Value::Float(lhs), rhs) => lhs.compare(&rhs.floats(), if_nan),
                    (lhs, rhs) => lhs.ints().compare(&rhs.ints()),
                })
            }
            (Op::New(_), _) => self.made(),
            (&Op::NewArray { length, .. }, _) => return self.new_array(state, length, out),
            (&Op::ArrayLength(array), _) => return self.array_length(state, array, out),
            (&Op::CheckCast { value, .. }, Link::Class(class)) => self.cast(&mut state, value, class),
            (&Op::InstanceOf { value, .. }, Link::Class(class)) => {
                let (passing, failing) = self.type_test(&state, value, class);
                Value::boolean(!failing.is_empty(), !passing.is_empty())
            }
            (&Op::MonitorEnter(object), _) => return self.enter_monitor(state, object, out),
            (&Op::MonitorExit(_), _) => return self.exit_monitor(state, out),
            (Op::Invoke { kind, args, .. }, Link::Method(method)) => {
                return match self.program[method].intrinsic {
                    Some(intrinsic) => self.intrinsic(state, intrinsic, args, out),
                    None => self.invoke(state, *kind, args, out),
                };
            }
            // The edge into the handler has set the result.
            (Op::Catch, _) => return out.push(state),
            _ => {
                let op = self.node.heap_op(self.instr).expect("every other instruction is linked to a slot");
                return self.access(state, op, out);
            }
        };
        self.proceed(state, value, out);
    }

    fn constant(&mut self, constant: Constant) -> Value {
        // Models branch on their own constants, such as lock modes, under any domain.
        let ignores_numbers = self.engine.settings.domain == Domain::Top && self.method.origin.is_user();
        match constant {
            Constant::String(_) | Constant::Class(_) => self.made(),
            Constant::Int(_) if ignores_numbers => Value::any(Type::Int),
            Constant::Long(_) if ignores_numbers => Value::any(Type::Long),
            Constant::Float(_) | Constant::Double(_) if ignores_numbers => Value::any(Type::Double),
            _ => Value::of_constant(constant),
        }
    }

    /// The result of an instruction whose objects the points-to analysis knows.
    pub fn made(&self) -> Value {
        let result = self.node.instr(self.instr).result.filter(|_| self.engine.budget.objects > 0);
        let object = self.node.made_at(self.instr).map(|object| self.aliases.graph.objects[object]);
        let provenance = match (&self.node.instr(self.instr).op, object) {
            (Op::New(_) | Op::NewArray { .. }, Some(object)) if !self.program[object.class].is_unknown() => {
                Provenance::of_new(self.program, object.class)
            }
            // It stands for any of the program's objects of its class.
            (Op::New(_) | Op::NewArray { .. }, None) => Provenance::FINISHED,
            _ => Provenance::GIVEN,
        };
        Value::object(result.map(|result| self.aliases.graph.set_of(self.node_id, result)))
            .with_provenance(|it| *it = provenance)
    }

    fn negate(&mut self, state: &State, operand: Var) -> Value {
        let width = width_of(self.body.kind(operand));
        match self.value(state, operand) {
            Value::Float(floats) => Value::Float(floats.neg()),
            value => {
                self.observe_hazard(state, Hazard::Overflow, operand, |_, value| value.ints().neg_may_overflow(width));
                Value::Int(value.ints().neg(width))
            }
        }
    }

    fn convert(&self, state: &State, operand: Var, to: Type) -> Value {
        let (value, target) = (self.value(state, operand), Kind::from(to));
        match (is_floating(self.body.kind(operand)), is_floating(target)) {
            (true, true) => Value::Float(value.floats().convert(precision_of(target))),
            (true, false) => Value::Int(value.floats().to_ints(to)),
            (false, true) => Value::Float(FloatSet::from_ints(&value.ints(), precision_of(target))),
            (false, false) => Value::Int(value.ints().convert(to)),
        }
    }

    fn binary(&mut self, state: &mut State, op: BinaryOp, lhs: Var, rhs: Var) -> Value {
        let kind = self.body.kind(lhs);
        if is_floating(kind) {
            return Value::Float(self.value(state, lhs).floats().binary(
                op,
                &self.value(state, rhs).floats(),
                precision_of(kind),
            ));
        }
        let (left, right, width) = (self.value(state, lhs).ints(), self.value(state, rhs).ints(), width_of(kind));
        if matches!(op, BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul | BinaryOp::Div) {
            self.observe_hazard(state, Hazard::Overflow, lhs, |_, value| value.ints().may_overflow(op, &right, width));
        }
        if matches!(op, BinaryOp::Div | BinaryOp::Rem) {
            self.observe_hazard(state, Hazard::DivisionByZero, rhs, |_, value| value.ints().contains(0));
            if right.contains(0) {
                self.throw_fault(state, Fault::Arithmetic);
                self.refine(state, rhs, Value::Int(right.without(0)));
            }
        }
        Value::Int(IntSet::binary(&left, op, &right, width))
    }

    /// The values of the variable that are instances of the class, and those that are not.
    pub fn type_test(&mut self, state: &State, var: Var, class: ClassId) -> (Value, Value) {
        let objects = self.objects(state, var);
        let (passing, failing) = self.engine.order.sets.split(self.program, objects, class);
        let reference = self.value(state, var).reference();
        let narrowed = |part| if part == objects && !objects.is_empty() { reference.objects } else { Some(part) };
        (
            Value::Ref(reference.non_null().with_objects(narrowed(passing))),
            Value::Ref(reference.with_objects(narrowed(failing))),
        )
    }

    fn cast(&mut self, state: &mut State, var: Var, class: ClassId) -> Value {
        let (passing, failing) = self.type_test(state, var, class);
        let possible = self.aliases.graph.set_of(self.node_id, var);
        self.observe_hazard(state, Hazard::ClassCast, var, |engine, value| {
            let objects = value.reference().objects.unwrap_or(possible);
            !engine.order.sets.split(engine.program, objects, class).1.is_empty()
        });
        let Reference { may_be_null, objects: failures, .. } = failing.reference();
        if failures.is_none_or(|failures| !failures.is_empty()) {
            self.throw_fault(state, Fault::ClassCast);
        }
        // The result's own points-to set has been through the same test.
        let is_followed = |objects: &crate::points_to::SetId| objects.is_empty() || self.engine.budget.objects > 0;
        Value::Ref(Reference {
            may_be_null,
            objects: passing.reference().objects.filter(is_followed),
            ..passing.reference()
        })
    }
}
