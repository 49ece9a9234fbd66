//! Checks a fix by analysing the edited program.

use rustc_hash::FxHashMap;

use super::Refusal;
use crate::explain::Solution;
use crate::ir::edit::Edit;
use crate::program::Origin;
use crate::results::{Confidence, Finding, Identity, Options, Rule};

/// A fix may bring no finding of these rules.
pub const RULES: [Rule; 4] = [Rule::DataRace, Rule::Deadlock, Rule::Atomicity, Rule::IllegalMonitorState];

/// The work of all trials of a run together, and that of one, in steps of the interpreter.
const BUDGET: u64 = 300_000;
const MOST_FOR_ONE: u64 = 50_000;
/// As many steps take as long as to load the models, and as to load one of the program's methods.
const STEPS_TO_START: u64 = 4_000;
const STEPS_PER_METHOD: u64 = 10;

/// What one analysis has found.
pub struct Outcome {
    findings: FxHashMap<Identity, Confidence>,
    reached_methods: usize,
}

impl Outcome {
    pub fn new(solution: &Solution, findings: &[Finding]) -> Self {
        let methods = solution.observed.reached.keys().map(|&context| solution.node(context).method);
        let own: crate::dense::IdSet<_> = methods.filter(|&it| solution.program[it].origin == Origin::Input).collect();
        Self {
            findings: findings.iter().map(|it| (it.identity(), it.confidence)).collect(),
            reached_methods: own.len(),
        }
    }
}

/// Analyses the program with these edits, under [`RULES`].
type Analyse<'a> = &'a dyn Fn(&[Edit]) -> Option<Outcome>;

pub struct Trials<'a> {
    analyse: Analyse<'a>,
    cost: u64,
    /// `None` if there is no limit, because every fix is to be verified.
    budget: Option<u64>,
    /// Many races have one fix. With no edits, it is the program as it is.
    outcomes: FxHashMap<Vec<Edit>, Option<Outcome>>,
}

impl<'a> Trials<'a> {
    pub fn new(solution: &Solution, analyse: Analyse<'a>, options: &Options) -> Self {
        let methods = solution.program.own_methods().count() as u64;
        let cost = STEPS_TO_START + solution.fixpoint.steps + STEPS_PER_METHOD * methods;
        let budget =
            (!options.verify_advice).then_some(if cost <= MOST_FOR_ONE && !options.slice_advice { BUDGET } else { 0 });
        Self { analyse, cost, budget, outcomes: FxHashMap::default() }
    }

    pub fn is_affordable(&self) -> bool {
        self.budget.is_none_or(|left| left >= self.cost)
    }

    pub fn is_verifying(&self) -> bool {
        self.budget.is_none()
    }

    /// `None` once the budget is spent.
    pub fn check(&mut self, finding: &Finding, edits: &[Edit]) -> Option<Result<(), Refusal>> {
        self.run(&[])?;
        self.run(edits)?;
        let [Some(before), Some(after)] = [&[], edits].map(|it| self.outcomes[it].as_ref()) else { return None };
        let is_new = |&(identity, confidence): &(&Identity, &Confidence)| match before.findings.get(identity) {
            Some(old) => identity.rule == Rule::Deadlock && confidence > old,
            None => true,
        };
        let has_new = |rule| after.findings.iter().filter(is_new).any(|(it, _)| it.rule == rule);
        Some(match () {
            _ if has_new(Rule::Deadlock) => Err(Refusal::Deadlock),
            _ if after.findings.contains_key(&finding.identity()) => Err(Refusal::Stays),
            _ if has_new(Rule::Atomicity) => Err(Refusal::NotAtomic),
            // Code that no longer runs has no race either.
            _ if after.reached_methods < before.reached_methods => Err(Refusal::SideEffect),
            _ if RULES.into_iter().any(has_new) => Err(Refusal::SideEffect),
            _ => Ok(()),
        })
    }

    fn run(&mut self, edits: &[Edit]) -> Option<()> {
        if !self.outcomes.contains_key(edits) {
            if let Some(left) = &mut self.budget {
                *left = left.checked_sub(self.cost)?;
            }
            self.outcomes.insert(edits.to_vec(), (self.analyse)(edits));
        }
        Some(())
    }
}
