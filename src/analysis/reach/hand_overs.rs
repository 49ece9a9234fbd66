//! The stops at which the program hands control to something that the analysis cannot follow.

use std::collections::BTreeMap;

use super::unreached::Unreached;
use crate::analysis::coverage::Assumed;
use crate::classfile::{Constant, InvokeKind};
use crate::explain::Solution;
use crate::ir::Op;
use crate::points_to::CodePoint;
use crate::program::{ClassId, Code, Link, Origin, Program};
use crate::results::{AssumptionKind, Behind, Stop, StopKind};

/// The reflective methods that run code of the program's choice.
const RUNNERS: [&str; 5] = ["invoke", "invokeExact", "invokeWithArguments", "newInstance", "newProxyInstance"];

pub fn find(solution: &Solution, assumed: &Assumed, unreached: &Unreached) -> Vec<Stop> {
    let program = solution.program;
    let mut known: BTreeMap<ClassId, Behind> = BTreeMap::new();
    let mut behind = |class| known.entry(class).or_insert_with(|| unreached.behind(&unreached.below(class))).clone();
    let mut stops = Vec::new();
    for ((assumption, subject), points) in assumed {
        let is_reflective = *assumption == AssumptionKind::UnresolvedReflection;
        let runs_code = subject.rsplit('.').next().is_some_and(|name| RUNNERS.contains(&name));
        for &point in points {
            let Some(code) = program.linked_code(point.method) else { continue };
            let (kind, behind, matters) = if is_reflective {
                let wanted = wanted_type(program, code, point);
                let behind = if runs_code || wanted != ClassId::OBJECT { behind(wanted) } else { continue };
                // With nothing behind it, a launcher's call of an unknown method still runs the whole application.
                let is_launch = runs_code && wanted == ClassId::OBJECT && solution.is_input(point);
                let matters = behind.methods > 0 || is_launch;
                (StopKind::UnresolvedReflection, behind, matters)
            } else {
                let given = given_classes(program, code, point).into_iter().map(&mut behind);
                let Some(behind) = given.max_by_key(|it| it.methods).filter(|it| it.methods > 0) else { continue };
                (StopKind::UnknownCode, behind, *assumption != AssumptionKind::UnmodelledMethod)
            };
            stops.push(Stop { kind, subject: subject.clone(), at: solution.place(point), matters, behind });
        }
    }
    stops
}

/// The type that the result of a call that makes an object is cast to; `Object` for any other.
fn wanted_type(program: &Program, code: &Code, point: CodePoint) -> ClassId {
    let makes_object = |link: &Link| matches!(*link, Link::Method(it) if !program[it].name.starts_with("invoke"));
    let call = code.body.instrs.get(point.instr as usize).filter(|_| makes_object(&code.links[point.instr as usize]));
    let cast = code.body.instrs.iter().zip(&code.links).find_map(|(instr, &link)| match (&instr.op, link) {
        (&Op::CheckCast { value, .. }, Link::Class(class)) if Some(value) == call?.result => Some(class),
        _ => None,
    });
    cast.unwrap_or(ClassId::OBJECT)
}

/// The inputs' classes that a call names by a literal, and the caller's own if it calls a static method that it inherits
/// from unknown code, as in `launch(args)`.
fn given_classes(program: &Program, code: &Code, point: CodePoint) -> Vec<ClassId> {
    let call = code.body.instrs.get(point.instr as usize).map(|instr| &instr.op);
    let Some(Op::Invoke { kind, method, args }) = call else { return Vec::new() };
    let callee = program.find_class(&method.class);
    let is_logger = matches!(code.links[point.instr as usize], Link::Method(it) if program[it].returns_logger());
    let literal = |&arg| match code.body.defining_op(arg) {
        Some(&Op::Const(Constant::Class(name))) if !is_logger => program.find_class(&name),
        _ => None,
    };
    let own = program[point.method].class;
    let inherits = *kind == InvokeKind::Static && callee.is_some_and(|it| program.is_subtype(own, it));
    let given = args.iter().filter_map(literal).chain(inherits.then_some(own));
    given.filter(|&class| program[class].origin == Origin::Input).collect()
}
