//! Places and call paths. What happens inside a model stands at the call in user code that led to it.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::Solution;
use crate::fixpoint::{ContextId, Point};
use crate::interpreter::METHOD_ENTRY;
use crate::ir::Definition;
use crate::points_to::{CodePoint, Site};
use crate::program::{Link, Origin};
use crate::results::Place;
use crate::threads::ThreadId;

impl Solution<'_> {
    pub fn place(&self, point: CodePoint) -> Place {
        let method = &self.program[point.method];
        let class = &self.program[method.class];
        let instrs = self.program.linked_code(point.method).map_or(&[][..], |code| &code.body.instrs);
        let instr = instrs.get(point.instr as usize).or(instrs.first());
        // A method reference has a class of its own, but stands where it is written.
        let written_in =
            class.enclosing_class.filter(|_| class.is_synthetic).and_then(|it| self.program.find_class(&it));
        let class = written_in.map_or(class, |host| &self.program[host]);
        Place {
            file: class.source_path,
            line: instr.and_then(|instr| instr.line),
            class: class.display_name,
            method: method.name,
            descriptor: method.descriptor,
            offset: instr.map_or(0, |instr| instr.offset),
        }
    }

    pub fn code_point(&self, point: Point) -> CodePoint {
        CodePoint { method: self.node(point.context).method, instr: point.instr }
    }

    /// The place of a site of the points-to analysis, or of the first call that led to its model.
    pub fn place_of_site(&self, site: Site) -> Place {
        let node = &self.aliases.graph.nodes[site.node];
        let anchor = node.anchor.filter(|_| !self.program[node.method].origin.is_user());
        self.place(anchor.unwrap_or(self.aliases.graph.code_point(site)))
    }

    pub fn is_user(&self, context: ContextId) -> bool {
        self.program[self.node(context).method].origin.is_user()
    }

    pub fn is_input(&self, point: CodePoint) -> bool {
        self.program[point.method].origin == Origin::Input
    }

    /// Whether a finding can stand here. A synchronized method is blocked at the call.
    pub fn is_visible(&self, point: Point) -> bool {
        self.is_user(point.context) && point.instr != METHOD_ENTRY
    }

    /// Every instruction of user code that is one of the points, or that leads to one through models alone.
    pub fn user_points(&self, points: impl IntoIterator<Item = Point>) -> BTreeSet<CodePoint> {
        let mut found = BTreeSet::new();
        let mut climbed = FxHashSet::default();
        let mut pending: Vec<Point> = points.into_iter().collect();
        while let Some(point) = pending.pop() {
            if self.is_visible(point) {
                found.insert(self.code_point(point));
            } else if let Some(getter) = self.getter_behind(point) {
                found.insert(getter);
            } else if climbed.insert(point.context) {
                pending.extend(self.callers[point.context].iter());
            }
        }
        found
    }

    /// If a library's user reads at this point what a method has returned, the start of that method.
    fn getter_behind(&self, point: Point) -> Option<CodePoint> {
        let node = self.node(point.context);
        if Some(self.program[node.method].class) != self.program.library_users() || point.instr == METHOD_ENTRY {
            return None;
        }
        let source = |&instr: &u32| match node.code.body.definition(node.instr(instr).op.operands().next()?) {
            Definition::Instr(earlier) => Some(earlier),
            _ => None,
        };
        std::iter::successors(source(&point.instr), source).find_map(|instr| match node.code.links[instr as usize] {
            Link::Method(method) => Some(CodePoint { method, instr: 0 }).filter(|&it| self.is_input(it)),
            _ => None,
        })
    }

    /// The same for a chain of calls, innermost first, that has no user code before the library's user.
    pub fn getter_read_by(&self, chain: impl Iterator<Item = Point>) -> Option<CodePoint> {
        chain.take_while(|&point| !self.is_visible(point)).find_map(|point| self.getter_behind(point))
    }

    pub fn places(&self, points: impl IntoIterator<Item = CodePoint>) -> Vec<Place> {
        points.into_iter().map(|point| self.place(point)).collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// The point, then its callers on a shortest way from the program's entry.
    pub fn chain(&self, point: Point) -> impl Iterator<Item = Point> + Clone {
        std::iter::successors(Some(point), |point| self.observed.reached[&point.context])
    }

    /// The same, on a way that this thread takes.
    pub fn chain_in(&self, thread: ThreadId, point: Point) -> impl Iterator<Item = Point> + Clone {
        let route = move |point: &Point| self.reachability.route(self, thread, point.context);
        let own = std::iter::successors(Some(point), route);
        own.clone().chain(self.chain(own.last().unwrap_or(point)).skip(1))
    }

    /// The first point of the chain that is in user code.
    pub fn user_point(&self, point: Point) -> Point {
        self.chain(point).find(|&point| self.is_visible(point)).unwrap_or(point)
    }

    /// Where a chain of calls, innermost first, stands in user code, and the calls of its thread that lead there.
    pub fn witness(&self, chain: impl Iterator<Item = Point> + Clone) -> (Place, Vec<Place>) {
        if let Some(getter) = self.getter_read_by(chain.clone()) {
            return (self.place(getter), Vec::new());
        }
        let mut visible = chain.clone().filter(|&point| self.is_visible(point));
        let at = visible.next().or(chain.clone().next()).expect("a chain starts with its point");
        let is_written =
            |point: &Point| !self.program[self.program[self.node(point.context).method].class].is_synthetic;
        let mut in_thread = true;
        let callers = chain.take_while(|point| {
            std::mem::replace(&mut in_thread, !self.fixpoint.contexts.all[point.context].is_thread_root)
        });
        let callers = callers.filter(|&point| self.is_visible(point)).skip(1).filter(is_written);
        let mut path: Vec<Place> = callers.map(|point| self.place(self.code_point(point))).collect();
        path.reverse();
        (self.place(self.code_point(at)), path)
    }
}
