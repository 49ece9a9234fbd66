//! Places and call paths. What happens inside a model or an accessor stands at the call in user code that led to it.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::Solution;
use crate::classfile::Flags;
use crate::fixpoint::{METHOD_ENTRY, Point};
use crate::ir::Definition;
use crate::points_to::{CodePoint, Site};
use crate::program::Link;
use crate::results::Place;
use crate::threads::ThreadId;

/// A library that starts a thread below more of its own calls has a purpose of its own for it.
const SHORTHAND_DEPTH: usize = 2;

/// The place of a site of the points-to analysis, or of the first call that led to its model.
pub fn place_of_site(solution: &Solution, site: Site) -> Place {
    let node = &solution.aliases.graph.nodes[site.node];
    let anchor = node.anchor.filter(|_| !solution.program[node.method].origin.is_user());
    let anchor = anchor.or_else(|| solution.accessors.sole_call(site.node));
    solution.place(anchor.unwrap_or(solution.aliases.graph.code_point(site)))
}

/// Whether a finding can stand here. A synchronized method is blocked at the call.
pub fn is_visible(solution: &Solution, point: Point) -> bool {
    solution.is_user(point.context) && point.instr != METHOD_ENTRY && !solution.accessors.contains(point.context)
}

/// Every instruction of user code that is one of the points, or that leads to one through models alone.
pub fn user_points(solution: &Solution, points: impl IntoIterator<Item = Point>) -> BTreeSet<CodePoint> {
    let mut found = BTreeSet::new();
    let mut climbed = FxHashSet::default();
    let mut pending: Vec<Point> = points.into_iter().collect();
    while let Some(point) = pending.pop() {
        if is_visible(solution, point) {
            found.insert(solution.code_point(point));
        } else if let Some(getter) = getter_behind(solution, point) {
            found.insert(getter);
        } else if climbed.insert(point.context) {
            pending.extend(solution.callers[point.context].iter());
        }
    }
    found
}

/// If a library's user reads at this point what a method has returned, the start of that method.
fn getter_behind(solution: &Solution, point: Point) -> Option<CodePoint> {
    let node = solution.node(point.context);
    if Some(solution.program[node.method].class) != solution.program.library_users() || point.instr == METHOD_ENTRY {
        return None;
    }
    let source = |&instr: &u32| match node.code.body.definition(node.instr(instr).op.operands().next()?) {
        Definition::Instr(earlier) => Some(earlier),
        _ => None,
    };
    std::iter::successors(source(&point.instr), source).find_map(|instr| match node.code.links[instr as usize] {
        Link::Method(method) => Some(CodePoint { method, instr: 0 }).filter(|&it| solution.is_input(it)),
        _ => None,
    })
}

/// The same for a chain of calls, innermost first, that has no user code before the library's user.
pub fn getter_read_by(solution: &Solution, chain: impl Iterator<Item = Point>) -> Option<CodePoint> {
    chain.take_while(|&point| !is_visible(solution, point)).find_map(|point| getter_behind(solution, point))
}

pub fn places(solution: &Solution, points: impl IntoIterator<Item = CodePoint>) -> Vec<Place> {
    points.into_iter().map(|point| solution.place(point)).collect::<BTreeSet<_>>().into_iter().collect()
}

/// The point, then its callers on a shortest way from the program's entry.
pub fn chain(solution: &Solution, point: Point) -> impl Iterator<Item = Point> + Clone {
    std::iter::successors(Some(point), |point| solution.observed.reached[&point.context])
}

/// The same, on a way that this thread takes.
pub fn chain_in(solution: &Solution, thread: ThreadId, point: Point) -> impl Iterator<Item = Point> + Clone {
    let route = move |point: &Point| solution.reachability.route(solution, thread, point.context);
    let own = std::iter::successors(Some(point), route);
    own.clone().chain(chain(solution, own.last().unwrap_or(point)).skip(1))
}

/// The first point of the chain that is in user code.
pub fn user_point(solution: &Solution, point: Point) -> Point {
    chain(solution, point).find(|&point| is_visible(solution, point)).unwrap_or(point)
}

/// Where a thread is started. That is the user's call, if it is of a library's shorthand such as Kotlin's `thread`.
pub fn start_place(solution: &Solution, spawn: Point) -> Place {
    let mut visible = chain(solution, spawn).filter(|&point| is_visible(solution, point)).take(SHORTHAND_DEPTH + 1);
    let own = visible.find(|point| solution.is_own(solution.node(point.context).method));
    solution.place(solution.code_point(own.unwrap_or_else(|| user_point(solution, spawn))))
}

/// Where a chain of calls, innermost first, stands in user code, and the calls of its thread that lead there.
pub fn witness(solution: &Solution, chain: impl Iterator<Item = Point> + Clone) -> (Place, Vec<Place>) {
    if let Some(getter) = getter_read_by(solution, chain.clone()) {
        return (solution.place(getter), Vec::new());
    }
    let mut visible = chain.clone().filter(|&point| is_visible(solution, point));
    let at = visible.next().or(chain.clone().next()).expect("a chain starts with its point");
    let is_written = |point: &Point| {
        let method = &solution.program[solution.node(point.context).method];
        !solution.program[method.class].is_synthetic
            && !method.flags.contains(Flags::BRIDGE)
            && !method.name.ends_with("$default")
    };
    let mut in_thread = true;
    let callers = chain.take_while(|point| {
        std::mem::replace(&mut in_thread, !solution.fixpoint.contexts.all[point.context].is_thread_root)
    });
    let callers = callers.filter(|&point| is_visible(solution, point)).skip(1).filter(is_written);
    let mut path: Vec<Place> = callers.map(|point| solution.place(solution.code_point(point))).collect();
    // A forwarder has the name of the method that it calls, and no line.
    let at = solution.place(solution.code_point(at));
    path.insert(0, at);
    path.dedup_by(|caller, callee| caller.line.is_none() && callee.line.is_some() && caller.method == callee.method);
    (at, path[1..].iter().rev().copied().collect())
}
