//! What each instruction does to the regions of its thread.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::releases::is_release;
use super::solver::Solver;
use super::state::{Facet, Hold, Lender, Loan, Name, Place, Regions, Trip};
use super::summaries::{Summary, accumulate, exit_of};
use super::{accesses, calls};
use crate::classfile::Cmp;
use crate::dataflow::{BlockStates, ForwardAnalysis};
use crate::heap::paths::Root;
use crate::ir::{Edge, Exit, Op, Var};
use crate::points_to::{Node, NodeId, SetId};

/// One visit of one node.
pub struct Transfer<'a> {
    pub solver: &'a Solver<'a>,
    pub id: NodeId,
    pub node: &'a Node,
    holds: RefCell<FxHashMap<u32, Hold>>,
    on_throw: RefCell<Option<Regions>>,
}

pub fn name(var: Var, facet: Facet) -> Name {
    (Place::Var(var), facet)
}

impl<'a> Transfer<'a> {
    pub fn run(solver: &'a Solver<'a>, id: NodeId, entry: Regions) -> (Summary, FxHashMap<u32, Hold>) {
        let node = &solver.inputs.graph.nodes[id];
        let this = Self { solver, id, node, holds: RefCell::default(), on_throw: RefCell::default() };
        let body = &node.code.body;
        this.may_throw_in(&entry);
        let states = BlockStates::solve(body, &this, Some(entry));
        let mut on_return = None;
        for block in body.block_ids() {
            states.after(block).iter().for_each(|state| this.may_throw_in(state));
            if let (Exit::Return(value), Some(state)) = (&body[block].exit, states.after(block)) {
                let returned = value.map(|var| (var, this.origin(var)));
                let mut exit = exit_of(state, body.param_count, returned);
                for &facet in value.map_or(&[][..], |_| solver.scope.facets(solver.inputs.graph.returned(id))) {
                    if value.is_some_and(|var| !this.facets(var).contains(&facet)) {
                        exit.create((Place::Result, facet), Hold::Private);
                    }
                }
                let is_released = solver.inputs.program[node.method].is_synchronized();
                exit.give_up(|hold| is_released && hold.is_loan());
                accumulate(&mut on_return, &exit);
            }
        }
        (Summary { entry: None, on_return, on_throw: this.on_throw.into_inner() }, this.holds.into_inner())
    }

    pub fn set_of(&self, var: Var) -> SetId {
        self.solver.inputs.graph.set_of(self.id, var)
    }

    pub fn facets(&self, var: Var) -> &'static [Facet] {
        self.solver.scope.facets(self.set_of(var))
    }

    pub fn origin(&self, var: Var) -> Var {
        self.solver.inputs.origin(self.id, var)
    }

    /// The last call for an instruction counts, since it has the state of all paths.
    pub fn record(&self, instr: u32, hold: Option<&Hold>) {
        match hold {
            Some(hold) => self.holds.borrow_mut().insert(instr, hold.clone()),
            None => self.holds.borrow_mut().remove(&instr),
        };
    }

    /// Whether a caller could still keep any argument that it has given to a call which throws.
    pub fn has_arguments_left(&self) -> bool {
        self.on_throw.borrow().as_ref().is_none_or(|state| state.iter().next().is_some())
    }

    /// An exception may leave the method in this state.
    pub fn may_throw_in(&self, state: &Regions) {
        if !self.has_arguments_left() {
            return;
        }
        let mut exit = exit_of(state, self.node.code.body.param_count, None);
        exit.give_up(|hold| matches!(hold, Hold::Lent(_) | Hold::Away(_, Trip::Task | Trip::Both)));
        accumulate(&mut self.on_throw.borrow_mut(), &exit);
    }

    /// Gives `to` the tokens of `from`.
    fn copy(&self, state: &mut Regions, from: Var, to: Var, place: Place) {
        for &facet in self.facets(to) {
            match self.facets(from).contains(&facet) {
                true => state.add((place, facet), name(from, facet)),
                false => state.create((place, facet), Hold::Private),
            }
        }
    }

    /// What comes before the instruction's own work, whether or not that completes.
    fn begin(&self, state: &mut Regions, instr: u32) {
        if state.iter().all(|region| region.hold.has_token()) {
            return;
        }
        self.may_throw_in(state);
        let (inputs, releases) = (self.solver.inputs, self.solver.releases);
        let callees = self.node.callees_at(instr);
        state.give_up(|hold| match *hold {
            Hold::Lent(Loan { field, .. }) | Hold::Borrowed(field) => {
                is_release(inputs.program, self.node, instr)
                    || callees.clone().any(|callee| releases.contains(callee))
                    || releases.may_initialize(
                        inputs.program,
                        inputs.graph,
                        self.node,
                        instr,
                        inputs.program[field].class,
                    )
            }
            _ => false,
        });
        // In a loop, the variable has had a value before.
        if let Some(result) = self.node.instr(instr).result {
            state.give_up(|hold| {
                depends_on(hold, result) || matches!(hold, Hold::Lent(it) if it.lender == Lender::Call(instr))
            });
        }
    }
}

fn depends_on(hold: &Hold, var: Var) -> bool {
    match hold {
        Hold::Lent(Loan { lender: Lender::Object(path), .. }) => path.root == Root::Var(var),
        Hold::Away(handle, _) => *handle == Place::Var(var),
        _ => false,
    }
}

/// No state stands for a point that no path reaches.
impl ForwardAnalysis for Transfer<'_> {
    type State = Option<Regions>;

    fn join(&self, state: &mut Self::State, other: &Self::State) -> bool {
        other.as_ref().is_some_and(|other| accumulate(state, other))
    }

    fn step(&self, reached: &mut Self::State, instr: u32) {
        let Some(state) = reached else { return };
        self.begin(state, instr);
        let each = self.node.instr(instr);
        match (&each.op, each.result, self.node.heap_op(instr)) {
            (Op::New(_) | Op::NewArray { .. }, Some(made), _) => {
                for &facet in self.facets(made) {
                    state.create(name(made, facet), if facet == Facet::Object { Hold::Private } else { Hold::Owned });
                }
            }
            (&Op::CheckCast { value, .. }, Some(cast), _) => self.copy(state, value, cast, Place::Var(cast)),
            (Op::Invoke { args, .. }, ..) => match calls::after_return(self, state, instr, args) {
                Some(after) => *state = after,
                None => reached.take().iter().for_each(|last| self.may_throw_in(last)),
            },
            (_, _, Some(op)) => accesses::access(self, state, instr, op),
            _ => {}
        }
    }

    fn step_throwing(&self, reached: &mut Self::State, instr: u32) {
        let Some(state) = reached else { return };
        self.begin(state, instr);
        if let Op::Invoke { args, .. } = &self.node.instr(instr).op {
            *state = calls::after_throw(self, state, instr, args);
        }
    }

    fn assume(&self, state: &mut Self::State, lhs: Var, cmp: Cmp, rhs: Var) {
        state.take_if(|_| self.solver.dead_branches.contains(self.id, lhs, cmp, rhs));
    }

    fn take_edge(&self, reached: &mut Self::State, edge: &Edge) {
        let Some(state) = reached else { return };
        let (params, live) = (&self.node.code.body[edge.target].params, self.node.code.flow.live_in(edge.target));
        for (&param, &arg) in params.iter().zip(&edge.args) {
            state.give_up(|hold| depends_on(hold, param));
            self.copy(state, arg, param, Place::Next(param));
        }
        state.rename(|place| match place {
            Place::Var(var) => live.binary_search(&var).is_ok().then_some(place),
            Place::Next(param) => Some(Place::Var(param)),
            _ => Some(place),
        });
    }
}
