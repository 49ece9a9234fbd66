//! The pairs of steps that are right only if nothing comes between them: stale values (Burrows and Leino 2004) and
//! check-then-act (Lin and Dig 2013).
//!
//! ```java
//! restock(stock() - 1);                             // what is read feeds the write
//! if (!jobs.isEmpty()) run(jobs.remove(0));         // it decides the act
//! if (!jobs.isEmpty() && (job = jobs.poll()) != null) run(job);    // the act checks again: no pair
//! ```

use super::dependence::{Branch, Usage};
use super::state::Cell;
use super::steps::{Method, Step, Test};
use super::terms::Term;
use crate::fixpoint::ContextId;
use crate::ir::Kind;
use crate::points_to::{CodePoint, SetId};
use crate::program::operations::Operation;

/// What goes wrong if a write comes between, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    /// What was added since the read is cleared unseen.
    Reset,
    /// The entry that is removed is not the one that was looked at.
    WrongRemoval,
    /// What the check has found is gone.
    Vanished,
    /// Two threads pass one check, and both add, or both subtract.
    Overshoot,
    /// The write replaces one that the check has not seen.
    Overwrite,
    /// The write is computed from a stale value.
    LostUpdate,
}

pub struct Pair<'s> {
    pub context: ContextId,
    pub read: Step<'s>,
    pub act: Step<'s>,
    pub fault: Fault,
    /// What the act does to the value that it finds.
    pub effect: Operation,
    /// The read decides whether the act is taken.
    pub is_conditional: bool,
    /// What the value has passed, if the act depends on no more of it.
    pub tests: Option<Vec<Test>>,
    /// The check only asks whether there is a value.
    pub asks_for_presence: bool,
    /// It also guards other effects, which two threads would then both have.
    pub guards_more: bool,
    /// Its key is the current thread.
    pub has_own_key: bool,
    /// What a computed value that the act stores may be.
    pub computed: Option<SetId>,
}

pub fn of<'s>(method: &Method<'s>) -> Vec<Pair<'s>> {
    if !method.solution.is_input(CodePoint { method: method.node.method, instr: 0 }) {
        return Vec::new();
    }
    let acts = method
        .steps
        .iter()
        .filter(|it| !matches!(it.operation, Operation::Measure | Operation::Find | Operation::Check));
    acts.filter(|&act| method.before(act).next().is_some() && !method.is_validated(act))
        .flat_map(|it| ending_in(method, it))
        .collect()
}

fn ending_in<'s>(method: &Method<'s>, act: &Step<'s>) -> Vec<Pair<'s>> {
    let (body, flow) = (&method.node.code.body, &method.node.code.flow);
    let dominates = |step: &Step| flow.dominates(body.block_of(step.instr as usize), body.block_of(act.instr as usize));
    let instrs = |steps: &mut dyn Iterator<Item = &Step>| steps.map(|it| it.instr).collect::<Vec<_>>();
    let deciding = instrs(&mut method.deciding_reads(act));
    let feeding = instrs(&mut method.sources(act, &act.value_inputs));
    let choosing = instrs(&mut method.sources(act, &act.key_inputs));
    // What comes before a later check, or before a change of the thread's own, no longer counts.
    let changed = method.before(act).rev().find(|it| !it.operation.only_reads() && dominates(it)).map(|it| it.instr);
    let first = deciding.first().copied().max(changed.map(|it| it + 1)).unwrap_or(0);
    let latest = method.before(act).rev().find(|it| it.operation.only_reads()).map(|it| it.instr);

    let pair = |read: &Step<'s>| {
        let link = Link {
            decides: deciding.contains(&read.instr),
            feeds: feeding.contains(&read.instr),
            is_own_value: feeding.first() == Some(&read.instr),
            chooses: choosing.contains(&read.instr),
            precedes: latest == Some(read.instr) && dominates(read),
        };
        // A later check of something else, such as the size, does not renew a value.
        let is_renewed = method.before(act).any(|it| it.instr == first && it.operation == read.operation);
        let is_stale_value =
            link.is_own_value && changed < Some(read.instr) && !is_renewed && act.cell() == Cell::Contents;
        let is_wrapped =
            changed == Some(read.instr) && first <= read.instr + 1 && wraps_counter(method, read, act, link);
        if !is_wrapped && (!read.operation.only_reads() || read.instr < first && !is_stale_value) {
            return None;
        }
        let effect = if link.is_own_value { act.operation } else { method.effect(act) };
        let branches = method.branches_on(read, act);
        let guards_more = branches.iter().any(|&it| method.dependence.leads_to_more(it, act.instr));
        let fault = if is_wrapped { Fault::Reset } else { fault(method, read, (act, effect), link, guards_more)? };
        if fault == Fault::Overshoot && !is_bound(method, read, act, &branches) {
            return None;
        }
        let node = method.solution.fixpoint.contexts.all[method.context].node;
        let value = act.value_inputs.last().filter(|_| act.stored.as_ref().is_some_and(Term::is_computed));
        Some(Pair {
            context: method.context,
            read: read.clone(),
            act: act.clone(),
            fault,
            effect: method.effect(act),
            is_conditional: link.decides,
            tests: method.tests(read, act).filter(|_| !link.feeds),
            asks_for_presence: method.asks_for_presence(read),
            guards_more,
            has_own_key: method.is_keyed_by_thread(act),
            computed: value.map(|&it| method.solution.aliases.graph.set_of(node, it)),
        })
    };
    method.before(act).filter_map(pair).collect()
}

/// How an act depends on a read.
#[derive(Clone, Copy)]
struct Link {
    decides: bool,
    feeds: bool,
    /// No later read feeds it.
    is_own_value: bool,
    /// It feeds the key or the index.
    chooses: bool,
    /// It is the last read on every way to the act.
    precedes: bool,
}

fn fault(
    method: &Method,
    read: &Step,
    (act, effect): (&Step, Operation),
    link: Link,
    guards_more: bool,
) -> Option<Fault> {
    use Operation::*;
    let is_value = matches!(read.operation, Get | Demand);
    let is_number = read.result.is_some_and(|it| method.node.code.body.kind(it) != Kind::Ref) && read.operation == Get;
    let is_position = !is_value && act.has_index() && (link.chooses || link.decides);
    match effect {
        Set if link.feeds => Some(Fault::LostUpdate),
        _ if act.usage == Usage::Tested && !matches!(effect, Demand | Take) => None,
        Set if is_position => Some(Fault::Vanished),
        Set if link.decides => Some(if read.operation == Measure { Fault::Overshoot } else { Fault::Overwrite }),
        Set => {
            let is_cleared = act.stored.as_ref().is_none_or(Term::is_default);
            (is_cleared && is_number && link.precedes && read.usage != Usage::Unused).then_some(Fault::Reset)
        }
        Add | Subtract if link.decides && (is_number || !is_value) => Some(Fault::Overshoot),
        Add | Subtract if link.feeds && (read.operation == Measure || is_number && effect == Subtract) => {
            Some(Fault::Overshoot)
        }
        Demand | Take if (link.decides || is_position) && !catches_failure(method, act) => {
            Some(if is_value && effect == Take { Fault::WrongRemoval } else { Fault::Vanished })
        }
        Get if link.decides && act.cell() != Cell::Contents => {
            (act.usage == Usage::Dereferenced && method.asks_for_presence(read)).then_some(Fault::Vanished)
        }
        Get | Poll if link.decides && act.usage >= Usage::Passed => {
            let is_reference = act.result.is_none_or(|it| method.node.code.body.kind(it) == Kind::Ref) || !act.is_exact;
            (is_reference
                && (!is_value || effect == Poll || method.asks_for_presence(read))
                && !has_fallback(method, act))
            .then_some(Fault::Vanished)
        }
        Poll | Drop if link.decides && act.usage == Usage::Unused => {
            // `remove(key, value)`, and the removal of the very element that was found, check again.
            let is_named = act.key.is_some() && effect == Drop;
            let is_blind = effect == Poll
                && is_value
                && (read.usage != Usage::Tested || guards_more || inspects(method, read, act));
            (is_blind || read.operation == Find && (is_named || effect == Poll) && guards_more)
                .then_some(Fault::WrongRemoval)
        }
        _ => None,
    }
}

/// Whether the check is what allows the change. It is not if the method has made another change since, as when it takes
/// one back, or if it makes the same change when the check fails.
fn is_bound(method: &Method, read: &Step, act: &Step, branches: &[Branch]) -> bool {
    let is_opposite = |other: &Branch| branches.iter().any(|it| it.from == other.from && it.to != other.to);
    let mut changes = method.steps.iter().filter(|it| !it.operation.only_reads() && method.is_same_state(it, act));
    !changes.any(|it| match method.deciders(it).iter().any(is_opposite) {
        true => method.effect(it) == method.effect(act),
        false => (read.instr + 1..act.instr).contains(&it.instr) && method.effect(it) != method.effect(act),
    })
}

/// As in `if (next.incrementAndGet() >= limit) next.set(0)`. A test for equality would elect one thread.
fn wraps_counter(method: &Method, count: &Step, act: &Step, link: Link) -> bool {
    let elects = |var| method.deciders(act).iter().any(|&it| method.dependence.equality(it, var).is_some());
    matches!(count.operation, Operation::Add | Operation::Subtract)
        && act.operation == Operation::Set
        && (link.feeds || link.decides)
        && count.result.is_some_and(|it| count.is_exact && !elects(it))
}

/// Whether the check looks at more of the value than whether it is there.
fn inspects(method: &Method, read: &Step, act: &Step) -> bool {
    method.tests(read, act).is_none()
}

/// As `getOrDefault` has.
fn has_fallback(method: &Method, act: &Step) -> bool {
    let at = act.events[0].at;
    act.operation == Operation::Get && method.solution.node(at.context).instr(at.instr).op.operands().count() > 2
}

/// Whether the method expects the act to fail, and so catches one kind of unchecked exception.
fn catches_failure(method: &Method, act: &Step) -> bool {
    let (program, body) = (method.solution.program, &method.node.code.body);
    let Some(unchecked) = program.find_class("java/lang/RuntimeException") else { return false };
    let mut caught =
        body[body.block_of(act.instr as usize)].handlers.iter().filter_map(|it| program.find_class(&it.catch?));
    caught.any(|it| it != unchecked && program.is_subtype(it, unchecked))
}
