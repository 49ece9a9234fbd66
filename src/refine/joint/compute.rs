//! The instructions that concern one thread alone: arithmetic, allocation and type tests.

use super::access;
use super::control;
use super::fences;
use super::fences::Fence;
use super::global::{Datum, Instance, InstanceId, Move};
use super::search::Search;
use super::threads;
use crate::classfile::{Constant, Type};
use crate::domains::{IntSet, width_of};
use crate::fixpoint::{Hazard, is_assertion};
use crate::ir::{BinaryOp, Kind, Op, Var};
use crate::points_to::{Fault, Source};
use crate::program::{ClassId, Link};

/// The instances of one abstract object that one thread may allocate.
const MOST_INSTANCES: usize = 8;

pub fn any(ty: Type) -> Datum {
    if matches!(ty, Type::Float | Type::Double) { Datum::Float } else { Datum::Int(IntSet::of_type(ty)) }
}

pub fn step(search: &mut Search, run: Move) {
    let (site, node) = (run.site(), search.node(run.site()));
    if site.instr as usize == node.code.body[run.top().block].instrs.end {
        return control::leave_block(search, run);
    }
    let Some(mut run) = threads::initialize_classes(search, run) else { return };
    let value = match (&node.instr(site.instr).op, node.code.links[site.instr as usize]) {
        (&Op::Const(constant), _) => match constant {
            Constant::Null => Datum::Ref(None),
            Constant::Int(value) => Datum::Int(IntSet::constant(value.into())),
            Constant::Long(value) => Datum::Int(IntSet::constant(value)),
            Constant::Float(_) | Constant::Double(_) => Datum::Float,
            Constant::String(_) | Constant::Class(_) => return yield_known_objects(search, run),
        },
        (&Op::Any(ty), _) => any(ty),
        (&Op::Neg(operand), _) => {
            let zero = IntSet::constant(0);
            arithmetic(search, &run, BinaryOp::Sub, &zero, operand, node.code.body.kind(operand))
        }
        (&Op::Convert { value, to }, _) => match (run.get(value), any(to)) {
            (Datum::Int(ints), Datum::Int(_)) => Datum::Int(ints.convert(to)),
            (_, any) => any,
        },
        (&Op::Binary { op, lhs, rhs }, _) => {
            let kind = node.code.body.kind(lhs);
            if matches!((op, run.get(rhs)), (BinaryOp::Div | BinaryOp::Rem, Datum::Int(it)) if it.contains(0)) {
                fail(search, run.clone(), Fault::Arithmetic);
            }
            arithmetic(search, &run, op, &run.get(lhs).ints(), rhs, kind)
        }
        (&Op::Compare { lhs, rhs, .. }, _) => Datum::Int(run.get(lhs).ints().compare(&run.get(rhs).ints())),
        (Op::New(_), _) => {
            if is_assertion(search.program, &node.code, site.instr) {
                record_failure(search, &run, Hazard::Assertion);
            }
            return allocate(search, run, IntSet::empty());
        }
        (&Op::NewArray { length, .. }, _) => return allocate_array(search, run, length),
        (&Op::ArrayLength(array), _) => {
            let Some(array) = dereference(search, &run, array) else { return };
            Datum::Int(search.instances[array].length.clone())
        }
        (&Op::CheckCast { value, .. }, Link::Class(class)) => {
            let (may_pass, may_fail) = run.get(value).instance().map_or((true, false), |it| test(search, it, class));
            if may_fail {
                fail(search, run.clone(), Fault::ClassCast);
            }
            let Some(value) = may_pass.then(|| run.get(value).clone()) else { return };
            value
        }
        (&Op::InstanceOf { value, .. }, Link::Class(class)) => {
            let (may_pass, may_fail) = run.get(value).instance().map_or((false, true), |it| test(search, it, class));
            Datum::Int(IntSet::range((!may_fail).into(), may_pass.into()))
        }
        (&Op::MonitorEnter(object), _) => return threads::enter_monitor(search, run, object),
        (&Op::MonitorExit(object), _) => {
            let key = run.get(object).instance().and_then(|instance| threads::monitor_of(search, instance));
            threads::release(search, &mut run, key);
            return search.proceed(run, None);
        }
        (Op::Invoke { kind, args, .. }, Link::Method(method)) => {
            return match (search.program[method].intrinsic, Fence::of(search.program, method)) {
                (Some(intrinsic), _) => threads::intrinsic(search, run, intrinsic, args),
                (None, Some(fence)) => fences::fence(search, run, fence),
                (None, None) => control::invoke(search, run, *kind, args),
            };
        }
        // The edge into the handler has set the result.
        (Op::Catch, _) => return search.proceed(run, None),
        _ => {
            return access::access(
                search,
                run,
                node.heap_op(site.instr).expect("every other instruction is linked to a slot"),
            );
        }
    };
    // Only a sure division by zero has no result, and it has thrown.
    if value != Datum::Int(IntSet::empty()) {
        search.proceed(run, Some(value));
    }
}

fn arithmetic(search: &mut Search, run: &Move, op: BinaryOp, left: &IntSet, rhs: Var, kind: Kind) -> Datum {
    let Datum::Int(right) = run.get(rhs) else { return Datum::Float };
    if left.may_overflow(op, right, width_of(kind)) {
        record_failure(search, run, Hazard::Overflow);
    }
    Datum::Int(left.binary(op, right, width_of(kind)))
}

/// Whether the instance may belong to the class, and whether it may not.
pub fn test(search: &mut Search, instance: InstanceId, class: ClassId) -> (bool, bool) {
    let object = search.sets.single(search.instances[instance].object);
    let (passing, failing) = search.sets.split(search.program, object, class);
    (!passing.is_empty(), !failing.is_empty())
}

/// Goes on with each object that the points-to analysis gives the result.
pub fn yield_known_objects(search: &mut Search, run: Move) {
    let site = run.site();
    let Some(result) = search.node(site).instr(site.instr).result else { return search.proceed(run, None) };
    let objects = search.aliases.graph.objects_of(site.node, result);
    if objects.is_empty() {
        return search.halt(run);
    }
    for object in objects.iter() {
        let instance = search.singleton(object);
        search.proceed(run.clone(), Some(Datum::Ref(Some(instance))));
    }
}

fn allocate_array(search: &mut Search, run: Move, length: Var) {
    let requested = run.get(length).ints();
    if requested.min().is_some_and(|least| least < 0) {
        fail(search, run.clone(), Fault::NegativeArraySize);
    }
    let length = requested.meet(&IntSet::range(0, i32::MAX.into()));
    if !length.is_empty() {
        allocate(search, run, length);
    }
}

fn allocate(search: &mut Search, mut run: Move, length: IntSet) {
    let is_allocated = |&object: &_| matches!(search.aliases.graph.objects[object].source, Source::Allocated(_));
    let Some(object) = search.node(run.site()).made_at(run.site().instr).filter(is_allocated) else {
        return yield_known_objects(search, run);
    };
    let made = &mut run.thread_state_mut().made;
    let serial = made.iter().filter(|&&other| other == object).count();
    if serial == MOST_INSTANCES {
        return search.give_up();
    }
    made.insert(made.partition_point(|&other| other < object), object);
    let instance = search.instances.intern(Instance { object, birth: (run.thread, serial), length });
    search.proceed(run, Some(Datum::Ref(Some(instance))));
}

/// Throws if the variable is null.
pub fn dereference(search: &mut Search, run: &Move, var: Var) -> Option<InstanceId> {
    let instance = run.get(var).instance();
    if instance.is_none() {
        fail(search, run.clone(), Fault::NullPointer);
    }
    instance
}

pub fn fail(search: &mut Search, run: Move, fault: Fault) {
    match fault {
        Fault::NullPointer => record_failure(search, &run, Hazard::NullDereference),
        Fault::Arithmetic => record_failure(search, &run, Hazard::DivisionByZero),
        Fault::ArrayIndex => record_failure(search, &run, Hazard::ArrayBounds),
        Fault::ClassCast => record_failure(search, &run, Hazard::ClassCast),
        Fault::ArrayStore | Fault::NegativeArraySize => {}
    }
    let exception = search.singleton(search.aliases.graph.fault(fault));
    control::throw(search, run, exception);
}

fn record_failure(search: &mut Search, run: &Move, hazard: Hazard) {
    search.evidence.failures.insert((hazard, search.aliases.graph.code_point(run.site())));
}
