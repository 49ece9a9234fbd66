//! Stable fields, or effectively final ones: those that hold at most one value, besides their default, in the life of an
//! object.
//!
//! ```java
//! Pool() { lock = new Object(); limit = 1; if (large) limit = 9; }    // `lock` is stable, `limit` is not
//! ```
//!
//! It is not enough that only constructors write a field. A thread that gets the object early, or through a race, may
//! see the first of two values.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::classfile::Constant;
use crate::dataflow::may_lead_to;
use crate::ir::Op;
use crate::points_to::{Node, PointsTo, THIS};
use crate::program::{FieldId, Link, MethodId, Program};

/// What a constructor does to `this`.
#[derive(Default)]
struct Construction {
    writes: Vec<(u32, FieldId)>,
    /// Those of something other than the default.
    settings: Vec<(u32, FieldId)>,
    /// The constructors of its own class or its superclass that it calls.
    delegates: Vec<MethodId>,
}

pub fn unstable_fields(program: &Program, graph: &PointsTo) -> FxHashSet<FieldId> {
    let methods: FxHashMap<MethodId, &Node> = graph.nodes.values().map(|node| (node.method, node)).collect();
    let mut unstable: FxHashSet<FieldId> = methods.values().flat_map(|node| written_later(program, node)).collect();
    let constructors = methods.iter().filter(|&(&method, _)| program[method].is_constructor());
    let constructions: FxHashMap<_, _> =
        constructors.map(|(&id, node)| (id, Construction::of(program, node))).collect();
    for (method, Construction { writes, settings, delegates }) in &constructions {
        let (code, earlier) = (&methods[method].code, set_by(&constructions, delegates));
        for &(at, field) in writes {
            let precedes = |other: u32| match other == at {
                true => code.flow.is_in_cycle(code.body.block_of(at as usize)),
                false => may_lead_to(&code.body, other, at),
            };
            if earlier.contains(&field) || settings.iter().any(|&(other, it)| it == field && precedes(other)) {
                unstable.insert(field);
            }
        }
    }
    unstable
}

impl Construction {
    fn of(program: &Program, node: &Node) -> Self {
        let mut this = Self::default();
        let is_default = |value| {
            matches!(
                node.code.body.defining_op(value),
                Some(Op::Const(Constant::Null | Constant::Int(0) | Constant::Long(0)))
            )
        };
        for (at, instr, link) in node.instrs() {
            match (&instr.op, link) {
                (&Op::PutField { object: THIS, value, .. }, Link::Field(field, _)) => {
                    this.writes.push((at, field));
                    this.settings.extend((!is_default(value)).then_some((at, field)));
                }
                (Op::Invoke { args, .. }, Link::Method(callee)) if program[callee].is_constructor() => {
                    this.delegates.extend((args.first() == Some(&THIS)).then_some(callee));
                }
                _ => {}
            }
        }
        this
    }
}

/// What these constructors set, with those that they call.
fn set_by(all: &FxHashMap<MethodId, Construction>, constructors: &[MethodId]) -> FxHashSet<FieldId> {
    let (mut written, mut seen, mut pending) = (FxHashSet::default(), FxHashSet::default(), constructors.to_vec());
    while let Some(method) = pending.pop() {
        if let Some(construction) = all.get(&method).filter(|_| seen.insert(method)) {
            written.extend(construction.settings.iter().map(|&(_, field)| field));
            pending.extend(&construction.delegates);
        }
    }
    written
}

/// The fields that the method may change other than as a part of their holder's construction.
fn written_later(program: &Program, node: &Node) -> impl Iterator<Item = FieldId> {
    let method = &program[node.method];
    node.instrs().filter_map(move |(_, instr, link)| {
        let Link::Field(id, _) = link else { return None };
        let field = &program[id];
        let is_construction = match instr.op {
            Op::PutStatic { .. } => method.is_initializer() && method.class == field.class,
            Op::PutField { object, .. } if method.is_constructor() && object == THIS => true,
            // A lambda or a clone is filled in where it is allocated.
            Op::PutField { object, .. } => {
                (field.is_final() || !method.origin.is_user())
                    && matches!(node.code.body.defining_op(object), Some(Op::New(_)))
            }
            _ => true,
        };
        (!is_construction || field.is_summary || field.is_opaque || field.is_volatile()).then_some(id)
    })
}
