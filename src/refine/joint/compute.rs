//! The instructions that concern one thread alone: arithmetic, allocation and type tests.

use super::fences::Fence;
use super::global::{Datum, Instance, InstanceId, Move};
use super::search::Search;
use crate::classfile::{Constant, Type};
use crate::domains::IntSet;
use crate::fixpoint::Hazard;
use crate::interpreter::{is_assertion, width_of};
use crate::ir::{BinaryOp, Kind, Op, Var};
use crate::points_to::{Fault, Source};
use crate::program::{ClassId, Link};

/// The instances of one abstract object that one thread may allocate.
const MOST_INSTANCES: usize = 8;

pub fn any(ty: Type) -> Datum {
    if matches!(ty, Type::Float | Type::Double) { Datum::Float } else { Datum::Int(IntSet::of_type(ty)) }
}

impl Search<'_> {
    pub fn step(&mut self, run: Move) {
        let (site, node) = (run.site(), self.node(run.site()));
        if site.instr as usize == node.code.body[run.top().block].instrs.end {
            return self.leave_block(run);
        }
        let Some(mut run) = self.initialize_classes(run) else { return };
        let value = match (&node.instr(site.instr).op, node.code.links[site.instr as usize]) {
            (&Op::Const(constant), _) => match constant {
                Constant::Null => Datum::Ref(None),
                Constant::Int(value) => Datum::Int(IntSet::constant(value.into())),
                Constant::Long(value) => Datum::Int(IntSet::constant(value)),
                Constant::Float(_) | Constant::Double(_) => Datum::Float,
                Constant::String(_) | Constant::Class(_) => return self.yield_known_objects(run),
            },
            (&Op::Any(ty), _) => any(ty),
            (&Op::Neg(operand), _) => {
                let zero = IntSet::constant(0);
                self.arithmetic(&run, BinaryOp::Sub, &zero, operand, node.code.body.kind(operand))
            }
            (&Op::Convert { value, to }, _) => match (run.get(value), any(to)) {
                (Datum::Int(ints), Datum::Int(_)) => Datum::Int(ints.convert(to)),
                (_, any) => any,
            },
            (&Op::Binary { op, lhs, rhs }, _) => {
                let kind = node.code.body.kind(lhs);
                if matches!((op, run.get(rhs)), (BinaryOp::Div | BinaryOp::Rem, Datum::Int(it)) if it.contains(0)) {
                    self.fail(run.clone(), Fault::Arithmetic);
                }
                self.arithmetic(&run, op, &run.get(lhs).ints(), rhs, kind)
            }
            (&Op::Compare { lhs, rhs, .. }, _) => Datum::Int(run.get(lhs).ints().compare(&run.get(rhs).ints())),
            (Op::New(_), _) => {
                if is_assertion(self.program, &node.code, site.instr) {
                    self.record_failure(&run, Hazard::Assertion);
                }
                return self.allocate(run, IntSet::empty());
            }
            (&Op::NewArray { length, .. }, _) => return self.allocate_array(run, length),
            (&Op::ArrayLength(array), _) => {
                let Some(array) = self.dereference(&run, array) else { return };
                Datum::Int(self.instances[array].length.clone())
            }
            (&Op::CheckCast { value, .. }, Link::Class(class)) => {
                let (may_pass, may_fail) = run.get(value).instance().map_or((true, false), |it| self.test(it, class));
                if may_fail {
                    self.fail(run.clone(), Fault::ClassCast);
                }
                let Some(value) = may_pass.then(|| run.get(value).clone()) else { return };
                value
            }
            (&Op::InstanceOf { value, .. }, Link::Class(class)) => {
                let (may_pass, may_fail) = run.get(value).instance().map_or((false, true), |it| self.test(it, class));
                Datum::Int(IntSet::range((!may_fail).into(), may_pass.into()))
            }
            (&Op::MonitorEnter(object), _) => return self.enter_monitor(run, object),
            (&Op::MonitorExit(object), _) => {
                let key = run.get(object).instance().and_then(|instance| self.monitor_of(instance));
                self.release(&mut run, key);
                return self.proceed(run, None);
            }
            (Op::Invoke { kind, args, .. }, Link::Method(method)) => {
                return match (self.program[method].intrinsic, Fence::of(self.program, method)) {
                    (Some(intrinsic), _) => self.intrinsic(run, intrinsic, args),
                    (None, Some(fence)) => self.fence(run, fence),
                    (None, None) => self.invoke(run, *kind, args),
                };
            }
            // The edge into the handler has set the result.
            (Op::Catch, _) => return self.proceed(run, None),
            _ => {
                return self
                    .access(run, node.heap_op(site.instr).expect("every other instruction is linked to a slot"));
            }
        };
        // Only a sure division by zero has no result, and it has thrown.
        if value != Datum::Int(IntSet::empty()) {
            self.proceed(run, Some(value));
        }
    }

    fn arithmetic(&mut self, run: &Move, op: BinaryOp, left: &IntSet, rhs: Var, kind: Kind) -> Datum {
        let Datum::Int(right) = run.get(rhs) else { return Datum::Float };
        if left.may_overflow(op, right, width_of(kind)) {
            self.record_failure(run, Hazard::Overflow);
        }
        Datum::Int(left.binary(op, right, width_of(kind)))
    }

    /// Whether the instance may belong to the class, and whether it may not.
    pub fn test(&mut self, instance: InstanceId, class: ClassId) -> (bool, bool) {
        let object = self.sets.single(self.instances[instance].object);
        let (passing, failing) = self.sets.split(self.program, object, class);
        (!passing.is_empty(), !failing.is_empty())
    }

    /// Goes on with each object that the points-to analysis gives the result.
    pub fn yield_known_objects(&mut self, run: Move) {
        let site = run.site();
        let Some(result) = self.node(site).instr(site.instr).result else { return self.proceed(run, None) };
        let objects = self.aliases.graph.objects_of(site.node, result);
        if objects.is_empty() {
            return self.halt(run);
        }
        for object in objects.iter() {
            let instance = self.singleton(object);
            self.proceed(run.clone(), Some(Datum::Ref(Some(instance))));
        }
    }

    fn allocate_array(&mut self, run: Move, length: Var) {
        let requested = run.get(length).ints();
        if requested.min().is_some_and(|least| least < 0) {
            self.fail(run.clone(), Fault::NegativeArraySize);
        }
        let length = requested.meet(&IntSet::range(0, i32::MAX.into()));
        if !length.is_empty() {
            self.allocate(run, length);
        }
    }

    fn allocate(&mut self, mut run: Move, length: IntSet) {
        let is_allocated = |&object: &_| matches!(self.aliases.graph.objects[object].source, Source::Allocated(_));
        let Some(object) = self.node(run.site()).made_at(run.site().instr).filter(is_allocated) else {
            return self.yield_known_objects(run);
        };
        let made = &mut run.thread_state_mut().made;
        let serial = made.iter().filter(|&&other| other == object).count();
        if serial == MOST_INSTANCES {
            return self.give_up();
        }
        made.insert(made.partition_point(|&other| other < object), object);
        let instance = self.instances.intern(Instance { object, birth: (run.thread, serial), length });
        self.proceed(run, Some(Datum::Ref(Some(instance))));
    }

    /// Throws if the variable is null.
    pub fn dereference(&mut self, run: &Move, var: Var) -> Option<InstanceId> {
        let instance = run.get(var).instance();
        if instance.is_none() {
            self.fail(run.clone(), Fault::NullPointer);
        }
        instance
    }

    pub fn fail(&mut self, run: Move, fault: Fault) {
        match fault {
            Fault::NullPointer => self.record_failure(&run, Hazard::NullDereference),
            Fault::Arithmetic => self.record_failure(&run, Hazard::DivisionByZero),
            Fault::ArrayIndex => self.record_failure(&run, Hazard::ArrayBounds),
            Fault::ClassCast => self.record_failure(&run, Hazard::ClassCast),
            Fault::ArrayStore | Fault::NegativeArraySize => {}
        }
        let exception = self.singleton(self.aliases.graph.fault(fault));
        self.throw(run, exception);
    }

    fn record_failure(&mut self, run: &Move, hazard: Hazard) {
        self.evidence.failures.insert((hazard, self.aliases.graph.code_point(run.site())));
    }
}
