//! The run-time errors: `assertion`, `division-by-zero`, `array-bounds`, `null-dereference`, `class-cast`, `overflow`.

use std::collections::BTreeSet;

use crate::classfile::Type;
use crate::domains::Value;
use crate::explain::Solution;
use crate::explain::names;
use crate::explain::places;
use crate::explain::writes;
use crate::fixpoint::{Alarm, Hazard, is_assertion};
use crate::ir::Kind;
use crate::points_to::CodePoint;
use crate::program::Origin;
use crate::results::{Action, Basis, Confidence, Consequence, Finding, Proved, Rule, Side};

pub fn hazard_of(rule: Rule) -> Option<Hazard> {
    match rule {
        Rule::DataRace | Rule::Deadlock | Rule::Atomicity | Rule::IllegalMonitorState => None,
        Rule::Assertion => Some(Hazard::Assertion),
        Rule::DivisionByZero => Some(Hazard::DivisionByZero),
        Rule::ArrayBounds => Some(Hazard::ArrayBounds),
        Rule::NullDereference => Some(Hazard::NullDereference),
        Rule::ClassCast => Some(Hazard::ClassCast),
        Rule::Overflow => Some(Hazard::Overflow),
    }
}

pub fn find(solution: &Solution, rule: Rule, hazard: Hazard) -> (Vec<Finding>, Proved) {
    let observed = solution.observed.hazards.iter().filter(|((kind, _), _)| *kind == hazard);
    let alarms = observed.clone().filter_map(|(&(_, point), alarm)| Some((point, alarm.as_ref()?)));
    let findings: Vec<Finding> = alarms.map(|(point, alarm)| describe(solution, rule, hazard, point, alarm)).collect();
    let sites = if hazard == Hazard::Assertion { assertion_count(solution) } else { observed.count() };
    let safe = sites - findings.len();
    (findings, Proved { rule, safe, sites })
}

/// A proved assertion's failing branch is never reached, so assertions are counted in the methods that are.
fn assertion_count(solution: &Solution) -> usize {
    let methods: BTreeSet<_> = solution.observed.reached.keys().map(|&context| solution.node(context).method).collect();
    let inputs = methods.into_iter().filter(|&method| solution.program[method].origin == Origin::Input);
    let codes = inputs.filter_map(|method| solution.program.linked_code(method));
    codes.map(|code| (0..code.links.len() as u32).filter(|&it| is_assertion(solution.program, code, it)).count()).sum()
}

fn describe(solution: &Solution, rule: Rule, hazard: Hazard, point: CodePoint, alarm: &Alarm) -> Finding {
    let node = solution.fixpoint.contexts.all[alarm.at.context].node;
    let name = names::variable_name(solution, node, alarm.operand);
    let operand = |noun: &str| name.as_ref().map_or(format!("the {noun}"), |name| format!("`{name}`"));
    let (message, help) = match hazard {
        Hazard::Assertion => {
            ("this assertion may fail".into(), "read what it tests under the lock that its writers hold")
        }
        Hazard::DivisionByZero => (format!("{} may be zero", operand("divisor")), "test the divisor first"),
        Hazard::ArrayBounds => {
            (format!("{} may be out of bounds", operand("index")), "test the index against the length")
        }
        Hazard::NullDereference => (format!("{} may be null", operand("reference")), "test it for null first"),
        Hazard::ClassCast => {
            (format!("{} may not fit this cast", operand("object")), "test it with `instanceof` first")
        }
        Hazard::Overflow => ("this arithmetic may wrap around".into(), "bound the operands, or use a wider type"),
    };
    let interference = alarm.interference.map(|write| writes::write(solution, &[write], true));
    let is_certain = hazard == Hazard::NullDereference && alarm.value == Value::null();
    let basis = if solution.is_established(alarm.at.context) { Basis::Refined } else { Basis::NotDisproved };
    let confidence = match (interference.is_some(), basis) {
        (true, Basis::Refined) => Confidence::High,
        (false, Basis::NotDisproved) if !is_certain => Confidence::Low,
        _ => Confidence::Medium,
    };
    let ty = match solution.node(alarm.at.context).code.body.kind(alarm.operand) {
        Kind::Ref => Type::Ref("java/lang/Object".into()),
        Kind::Long => Type::Long,
        _ => Type::Int,
    };
    let values = (hazard != Hazard::Assertion).then(|| writes::values(solution, [alarm.value.clone()], ty));
    let thread = solution.example_thread(alarm.at.context);
    let (at, path) = places::witness(solution, places::chain_in(solution, thread, alarm.at));
    let thread = solution.thread_number(thread);
    let help = match interference {
        Some(_) => "read the field once into a local variable, or hold the writer's lock from the test to the use",
        None => help,
    };
    let subject = format!(
        "{}{}",
        solution.program.method_name(point.method),
        name.as_ref().map_or(String::new(), |it| format!(": {it}"))
    );
    Finding {
        locations: vec![at],
        sides: vec![Side { at, action: Action::Fail, thread, locks: Vec::new(), waits_for: None, path }],
        notes: values.map(|values| format!("{} may be {values}", operand("operand"))).into_iter().collect(),
        help: Some(help.into()),
        rank: i32::from(interference.is_some()),
        interference,
        basis,
        ..Finding::new(rule, confidence, subject, message)
    }
}

/// Tells each race of a run-time error that one of its writes can cause.
pub fn link_consequences(findings: &mut [Finding]) {
    let cause_of = |finding: &Finding| {
        Some((finding.interference.as_ref()?.at?, Consequence { rule: finding.rule, at: finding.primary()? }))
    };
    let causes: std::collections::BTreeMap<_, _> = findings.iter().rev().filter_map(cause_of).collect();
    for race in findings.iter_mut().filter(|finding| finding.rule == Rule::DataRace) {
        race.consequence = race.locations.iter().find_map(|place| causes.get(place)).copied();
        race.rank += i32::from(race.consequence.is_some());
    }
}
