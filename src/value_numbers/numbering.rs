//! Global value numbering (Alpern, Wegman and Zadeck 1988), on demand and across methods: two variables with equal terms
//! hold equal values.
//!
//! ```java
//! Pool(int n) { size = n; workers = new Thread[n]; }
//! void stop() { for (int i = 0; i < size; i++) ... }    // `size` is `workers.length`
//! ```
//!
//! A parameter is what its only caller passes, a settled field is what was stored in it, and a small method is what it
//! returns. Whatever else a variable holds is named after the variable.

use rustc_hash::FxHashMap;

use super::names::{Name, Value};
use super::settled_fields::SettledFields;
use crate::classfile::{Constant, Type};
use crate::dataflow::{Position, Symbolic, arithmetic, defining_block};
use crate::heap::{Multiplicity, Paths, Role, is_list};
use crate::ir::{Body, Definition, Exit, Flow, Kind, Op, Var};
use crate::points_to::{NodeId, ObjectId, PointsTo, Site, Slot};
use crate::program::{FieldId, Program};

/// How many definitions one question may follow.
const MOST_STEPS: u32 = 160;
const LARGEST_INLINED: usize = 16;

#[derive(Clone, Copy)]
pub struct ValueNumbers<'a> {
    pub program: &'a Program,
    pub graph: &'a PointsTo,
    pub counts: &'a Multiplicity,
    pub fields: &'a SettledFields<'a>,
    paths: &'a Paths,
    own_fields: Option<&'a FxHashMap<(ObjectId, FieldId), Value>>,
}

/// The variables of one node.
#[derive(Clone, Copy)]
pub struct InNode<'a> {
    numbers: ValueNumbers<'a>,
    node: NodeId,
}

/// A node, and its arguments if it stands in for one call. Its own variables then mean nothing outside.
#[derive(Clone, Copy)]
struct Scope<'a> {
    node: NodeId,
    args: Option<(&'a Scope<'a>, &'a [Var])>,
}

impl<'a> ValueNumbers<'a> {
    pub fn new(fields: &'a SettledFields<'a>, paths: &'a Paths) -> Self {
        let SettledFields { program, graph, counts, .. } = *fields;
        Self { program, graph, counts, fields, paths, own_fields: None }
    }

    /// Reads of these fields give [`Name::OwnField`].
    pub fn with_own_fields(self, fields: &'a FxHashMap<(ObjectId, FieldId), Value>) -> Self {
        Self { own_fields: Some(fields), ..self }
    }

    pub fn own_field(&self, holder: ObjectId, field: FieldId) -> Option<&'a Value> {
        self.own_fields?.get(&(holder, field))
    }

    pub fn in_node(self, node: NodeId) -> InNode<'a> {
        InNode { numbers: self, node }
    }

    pub fn value(&self, node: NodeId, var: Var) -> Value {
        self.outside(node, var, &mut { MOST_STEPS })
    }

    pub fn length(&self, node: NodeId, array: Var) -> Option<Value> {
        self.length_of(&self.value(node, array), &mut { MOST_STEPS })
    }

    /// What `size()` would return at the instruction, if the variable is a list that no longer changes then.
    pub fn final_size(&self, site: Site, list: Var) -> Option<Value> {
        self.size_of(site, list, &self.value(site.node, list))
    }

    /// Whether the name has one value in a whole run, so that it means the same in every method and thread.
    pub fn is_constant(&self, name: &Name) -> bool {
        let is_set_once = |(node, var): (NodeId, Var)| {
            let code = &self.graph.nodes[node].code;
            self.counts.runs(node) == 1 && !code.flow.is_in_cycle(defining_block(&code.body, var))
        };
        !matches!(name, Name::Iteration(_) | Name::OwnField(..)) && name.root().is_none_or(is_set_once)
    }

    pub fn is_constant_value(&self, value: &Value) -> bool {
        value.atoms().into_iter().all(|name| self.is_constant(name))
    }

    fn outside(&self, node: NodeId, var: Var, steps: &mut u32) -> Value {
        self.evaluate(Scope { node, args: None }, var, steps).unwrap_or_else(|| Value::atom(Name::Var(node, var)))
    }

    fn evaluate(&self, scope: Scope, var: Var, steps: &mut u32) -> Option<Value> {
        let found = steps.checked_sub(1).and_then(|left| {
            *steps = left;
            self.by_definition(scope, var, steps)
        });
        found.or_else(|| scope.args.is_none().then(|| Value::atom(Name::Var(scope.node, var))))
    }

    fn by_definition(&self, scope: Scope, var: Var, steps: &mut u32) -> Option<Value> {
        let (node, code) = (scope.node, &self.graph.nodes[scope.node].code);
        match (code.body.kind(var), self.counts.sole(self.graph.objects_of(node, var))) {
            (Kind::Ref, Some(object)) => return Some(Value::atom(Name::Object(object))),
            (Kind::Ref | Kind::Int, _) => {}
            _ => return None,
        }
        let site = match (code.body.definition(var), scope.args) {
            (Definition::Instr(instr), _) => Site { node, instr },
            (Definition::Param, Some((caller, args))) => return self.evaluate(*caller, *args.get(var.index())?, steps),
            (Definition::Param, None) => {
                let caller = self.counts.sole_caller(node)?;
                let passed = self.graph.nodes[caller.node].instr(caller.instr).op.operands().nth(var.index())?;
                return Some(self.outside(caller.node, passed, steps));
            }
            _ => return arithmetic(&code.body, &code.flow, var, |it| self.evaluate(scope, it, steps)),
        };
        match &self.graph.nodes[node].instr(site.instr).op {
            &Op::CheckCast { value, .. } => self.evaluate(scope, value, steps),
            &Op::ArrayLength(array) => self.length_of(&self.evaluate(scope, array, steps)?, steps),
            Op::GetField { .. } | Op::GetStatic { .. } => self.load(scope, site, steps),
            Op::Invoke { args, .. } => self.call(scope, site, args, steps),
            _ => arithmetic(&code.body, &code.flow, var, |it| self.evaluate(scope, it, steps)),
        }
    }

    fn length_of(&self, array: &Value, steps: &mut u32) -> Option<Value> {
        let name = array.as_atom()?;
        let made = match *name {
            Name::Var(node, var) => self.graph.nodes[node].code.body.defining_op(var).map(|op| (node, op)),
            Name::Object(object) => match self.counts.allocations[object][..] {
                [site] => Some((site.node, &self.graph.nodes[site.node].instr(site.instr).op)),
                _ => None,
            },
            _ => None,
        };
        match made {
            Some((node, &Op::NewArray { length, .. })) => Some(self.outside(node, length, steps)),
            _ => Some(Value::atom(Name::Length(Box::new(name.clone())))),
        }
    }

    fn size_of(&self, site: Site, list: Var, value: &Value) -> Option<Value> {
        let is_final = is_list(self.program, self.graph, site.node, list)
            && self.fields.is_never_changed_after(self.graph.set_of(site.node, list), site);
        Some(Value::atom(Name::Size(Box::new(value.as_atom().filter(|_| is_final)?.clone()))))
    }

    fn call(&self, scope: Scope, site: Site, args: &[Var], steps: &mut u32) -> Option<Value> {
        let caller = &self.graph.nodes[site.node];
        if Role::of_call(self.program, self.graph, caller, site.instr) == Some(Role::Size) {
            return self.size_of(site, *args.first()?, &self.evaluate(scope, args[0], steps)?);
        }
        let [call] = caller.invocations_at(site.instr) else { return None };
        let body = Some(&self.graph.nodes[call.callee].code.body).filter(|it| it.instrs.len() <= LARGEST_INLINED)?;
        let mut results =
            body.blocks.iter().filter_map(|it| if let Exit::Return(result) = it.exit { result } else { None });
        let result = results.next().filter(|_| results.next().is_none())?;
        self.evaluate(Scope { node: call.callee, args: Some((&scope, args)) }, result, steps)
    }

    fn load(&self, scope: Scope, read: Site, steps: &mut u32) -> Option<Value> {
        let op = self.graph.nodes[read.node].heap_op(read.instr)?;
        let field = op.slot.field().filter(|&it| matches!(self.program[it].ty, Type::Int | Type::Ref(_)))?;
        let holders = self.graph.bases(self.program, read.node, op);
        let write = self.counts.sole(&holders).and_then(|holder| self.fields.write_seen_by(read, holder, field));
        if let Some(write) = write {
            return Some(self.outside(write.node, self.graph.nodes[write.node].heap_op(write.instr)?.stored?, steps));
        }
        if !self.paths.is_stable(field) {
            return None;
        }
        if let Some(stored) = self.stored_before(read, op.base, field) {
            return self.evaluate(scope, stored, steps);
        }
        // The default of a reference is null, which its name allows for.
        let is_reference = self.program[field].ty != Type::Int;
        let Some(base) = op.base else {
            return (is_reference || !self.fields.is_early(read)).then(|| Value::atom(Name::Static(field)));
        };
        let base = Box::new(self.evaluate(scope, base, steps)?.as_atom()?.clone());
        match holders.only().filter(|&holder| self.own_field(holder, field).is_some()) {
            Some(holder) => Some(Value::atom(Name::OwnField(base, holder, field))),
            None => (is_reference || holders.iter().all(|holder| self.fields.is_frozen(holder, field)))
                .then(|| Value::atom(Name::Field(base, field))),
        }
    }

    /// What a constructor or an initializer has itself stored in a stable field by the time of the read.
    fn stored_before(&self, read: Site, base: Option<Var>, field: FieldId) -> Option<Var> {
        let node = &self.graph.nodes[read.node];
        let (method, body, flow) = (&self.program[node.method], &node.code.body, &node.code.flow);
        let is_before = |write: u32| {
            Position::after(body, flow, write).is_some_and(|it| it.dominates(flow, Position::before(body, read.instr)))
        };
        // A stable field may be given its default first, and its value later.
        let is_default = |var| matches!(body.defining_op(var), Some(Op::Const(Constant::Null | Constant::Int(0))));
        let writes = (method.is_constructor() || method.is_initializer()).then(|| node.heap_ops())?;
        let mut writes = writes.filter(|(_, op)| op.slot == Slot::Field(field) && op.base == base);
        writes.find_map(|(at, op)| op.stored.filter(|&stored| !is_default(stored) && is_before(at)))
    }
}

impl Symbolic for InNode<'_> {
    type Atom = Name;

    fn body(&self) -> &Body {
        &self.numbers.graph.nodes[self.node].code.body
    }

    fn flow(&self) -> &Flow {
        &self.numbers.graph.nodes[self.node].code.flow
    }

    fn value(&self, var: Var) -> Value {
        self.numbers.value(self.node, var)
    }

    fn variable(&self, name: &Name) -> Option<Var> {
        name.root().filter(|&(node, _)| node == self.node).map(|(_, var)| var)
    }
}
