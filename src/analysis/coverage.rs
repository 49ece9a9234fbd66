//! What the report admits to: its assumptions, and where it lost precision.

use std::collections::{BTreeMap, BTreeSet};

use crate::explain::Solution;
use crate::explain::places;
use crate::fixpoint::Point;
use crate::points_to::{CodePoint, NodeId};
use crate::results::{Assumption, AssumptionKind, Merge, Statistics};

/// The places in user code at which each assumption is made.
pub type Assumed = BTreeMap<(AssumptionKind, String), BTreeSet<CodePoint>>;

pub fn assumed(solution: &Solution) -> Assumed {
    let program = solution.program;
    let mut points: BTreeMap<(AssumptionKind, String), Vec<Point>> = BTreeMap::new();
    for &context in solution.observed.reached.keys() {
        if let Some((assumption, subject)) = program.assumption(solution.node(context).method) {
            points.entry((assumption, subject)).or_default().extend(&solution.callers[context]);
        }
    }
    for &(at, name) in &solution.observed.assumptions {
        let is_reflective = name == "unresolved-reflection";
        let kind = if is_reflective { AssumptionKind::UnresolvedReflection } else { AssumptionKind::UnmodelledMethod };
        // The subject is the method of the JDK that user code has called.
        let called =
            places::chain(solution, at).take_while(|point| !solution.is_user(point.context)).last().unwrap_or(at);
        points.entry((kind, program.method_name(solution.node(called.context).method))).or_default().push(at);
    }
    let graph = &solution.aliases.graph;
    for &context in solution.observed.reached.keys() {
        let made = solution.node(context).made.iter().filter(|&&(_, object)| graph.strayed_proxies.contains(object));
        for &(instr, _) in made {
            let subject = program.method_name(solution.node(context).method);
            points.entry((AssumptionKind::UnresolvedReflection, subject)).or_default().push(Point { context, instr });
        }
    }
    points.into_iter().map(|(assumption, points)| (assumption, places::user_points(solution, points))).collect()
}

pub fn assumptions(solution: &Solution, assumed: Assumed) -> Vec<Assumption> {
    let describe = |((kind, subject), points)| Assumption { kind, subject, places: places::places(solution, points) };
    assumed.into_iter().map(describe).collect()
}

pub fn merges(solution: &Solution) -> Vec<Merge> {
    let contexts = &solution.fixpoint.contexts.all;
    let start_of =
        |node: NodeId| solution.place(CodePoint { method: solution.aliases.graph.nodes[node].method, instr: 0 });
    let mut merges = BTreeSet::new();
    let own = solution.observed.reached.keys().copied().filter(|&context| solution.is_user(context));
    let rough = own.filter(|&it| contexts[it].is_rough() && solution.fixpoint.is_refined(it));
    merges.extend(rough.map(|context| ("contexts", start_of(contexts[context].node))));
    // Summaries are named where a slice calls them, since all that they call is summarized too.
    let called = solution
        .observed
        .reached
        .iter()
        .filter(|(_, call)| call.is_some_and(|it| solution.fixpoint.is_refined(it.context)));
    let summarized = called.map(|(&it, _)| it).filter(|&it| solution.is_user(it) && !solution.fixpoint.is_refined(it));
    merges.extend(summarized.map(|context| ("call chains", start_of(contexts[context].node))));
    let merged = solution.observed.merged.iter().filter(|&&context| solution.is_user(context));
    merges.extend(merged.map(|&context| ("partitions", start_of(contexts[context].node))));
    merges.into_iter().map(|(budget, at)| Merge { budget, at }).collect()
}

pub fn statistics(solution: &Solution) -> Statistics {
    let user = solution.observed.reached.keys().filter(|&&context| solution.is_user(context));
    Statistics {
        classes: solution.program.input_classes().len(),
        methods: user.map(|&context| solution.node(context).method).collect::<BTreeSet<_>>().len(),
        contexts: solution.observed.reached.len(),
        objects: solution.aliases.graph.objects.len(),
    }
}
