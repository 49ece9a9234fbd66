//! Turns the solution's ids into what users read: places in their own code, call paths, threads, locks and values.

mod accessors;
pub mod locks;
pub mod names;
pub mod places;
mod reachability;
pub mod threads;
pub mod writes;

use std::sync::OnceLock;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::dense::{Id, Table};
use crate::fixpoint::{ContextId, Fixpoint, Observations, Point};
use crate::happens_before::Order;
use crate::points_to::{CodePoint, Node, ObjectId};
use crate::program::{ClassId, FieldId, MethodId, Origin, Program};
use crate::results;
use crate::results::Place;
use crate::summaries::Aliases;
use crate::threads::ThreadId;

pub use names::simple_name;

/// The fixpoint, and what the last pass over it has observed.
pub struct Solution<'a> {
    pub program: &'a Program,
    pub aliases: &'a Aliases,
    pub order: &'a Order<'a>,
    pub fixpoint: &'a Fixpoint,
    pub observed: &'a Observations,
    /// The calls and spawns that lead to each context.
    pub callers: Table<ContextId, Vec<Point>>,
    pub reachability: reachability::Reachability,
    pub accessors: accessors::Accessors,
    /// Whose code each context runs. Searches through the calls ask that at every step.
    of_users: FixedBitSet,
    of_own_code: FixedBitSet,
    holders: OnceLock<FxHashMap<ObjectId, FieldId>>,
    own_holders: OnceLock<FxHashMap<ObjectId, FieldId>>,
    /// The threads that are reached, numbered as in the report.
    thread_numbers: Table<ThreadId, results::ThreadId>,
}

impl<'a> Solution<'a> {
    pub fn new(order: &'a Order<'a>, fixpoint: &'a Fixpoint, observed: &'a Observations) -> Self {
        let mut callers = Table::filled(fixpoint.contexts.all.len(), Vec::new());
        observed.calls.values().flatten().for_each(|call| callers[call.callee].push(call.at));
        observed.spawns.iter().for_each(|&(at, root)| callers[root].push(at));
        let thread_numbers = threads::numbers(order.aliases, fixpoint, observed);
        let mut this = Self {
            program: order.program,
            aliases: order.aliases,
            order,
            fixpoint,
            observed,
            callers,
            accessors: Default::default(),
            of_users: Default::default(),
            of_own_code: Default::default(),
            holders: Default::default(),
            own_holders: Default::default(),
            thread_numbers,
            reachability: Default::default(),
        };
        this.of_users = this.contexts_where(|method| this.program[method].origin.is_user());
        this.of_own_code = this.contexts_where(|method| this.is_own(method));
        let (reachability, accessors) =
            rayon::join(|| reachability::Reachability::new(&this), || accessors::Accessors::new(&this));
        Self { reachability, accessors, ..this }
    }

    fn contexts_where(&self, test: impl Fn(MethodId) -> bool) -> FixedBitSet {
        self.fixpoint.contexts.all.ids().filter(|&it| test(self.node(it).method)).map(Id::index).collect()
    }

    pub fn node(&self, context: ContextId) -> &'a Node {
        &self.aliases.graph.nodes[self.fixpoint.contexts.all[context].node]
    }

    /// Whether what the context calls is a guess: it is reflective, or has no model.
    pub fn is_guess(&self, context: ContextId) -> bool {
        let method = &self.program[self.node(context).method];
        let class = &self.program[method.class];
        let is_reflective = class.name == "hb/Mirror" && method.name.ends_with("As")
            || class.is_synthetic && method.name.contains("invoke");
        !method.origin.is_user() && (method.assumption.is_some() || is_reflective)
    }

    /// The contexts at which threads begin.
    pub fn roots(&self) -> impl Iterator<Item = ContextId> {
        std::iter::once(ContextId::default()).chain(self.observed.spawns.iter().map(|&(_, root)| root))
    }

    /// Whether the context is refined, and some thread gets there with no guess.
    pub fn is_established(&self, context: ContextId) -> bool {
        self.fixpoint.is_refined(context) && !self.reachability.sure_threads[context].is_empty()
    }

    /// One of the threads that run the context, with no guess if there is such a one.
    pub fn example_thread(&self, context: ContextId) -> ThreadId {
        let threads = [&self.reachability.sure_threads[context], &self.reachability.threads[context]];
        threads.into_iter().find_map(|it| it.iter().last()).unwrap_or_default()
    }

    /// It may be a thread set.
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
            within: self.accessors.behind(self.program, point).map(|it| self.program.method_name(it).into()),
        }
    }

    pub fn code_point(&self, point: Point) -> CodePoint {
        CodePoint { method: self.node(point.context).method, instr: point.instr }
    }

    pub fn is_user(&self, context: ContextId) -> bool {
        self.of_users.contains(context.index())
    }

    /// Whether it runs a method that [is the user's own](Self::is_own).
    pub fn runs_own_code(&self, context: ContextId) -> bool {
        self.of_own_code.contains(context.index())
    }

    pub fn is_input(&self, point: CodePoint) -> bool {
        self.program[point.method].origin == Origin::Input
    }

    /// Whether the user has written it: it is of the inputs, and of no library that they bundle.
    pub fn is_own(&self, method: MethodId) -> bool {
        self.program[method].origin == Origin::Input && !self.is_library(method)
    }

    /// Whether it is the bytecode of a dependency or of a bundled library.
    pub fn is_library(&self, method: MethodId) -> bool {
        self.program[method].origin.is_user() && self.is_library_class(self.program[method].class)
    }

    pub fn is_library_class(&self, class: ClassId) -> bool {
        let class = &self.program[class];
        // The class of a lambda is in no JAR.
        let name = class.enclosing_class.filter(|_| class.is_synthetic).unwrap_or(class.name);
        class.origin == Origin::Dependency || self.program.class_path().bundled_library(name).is_some()
    }

    /// A thread set goes by its member that is met last.
    pub fn thread_number(&self, thread: ThreadId) -> results::ThreadId {
        self.aliases.threads.all[thread].members.iter().map(|it| self.thread_numbers[it]).max().unwrap_or_default()
    }

    pub fn thread_of(&self, context: ContextId) -> ThreadId {
        self.fixpoint.contexts.all[context].thread()
    }
}
