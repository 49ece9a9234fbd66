//! How one method uses each of its references, as far as freshness is concerned.

use crate::dataflow::int_constant;
use crate::heap::paths::Paths;
use crate::ir::{BlockId, Exit, Kind, Op, Var};
use crate::points_to::{NodeId, PointsTo, Slot};
use crate::program::{Code, FieldId, Intrinsic, Link, Program};

/// One bit for each of an object's first fields, or of an array's first indices.
pub type SlotMask = u128;

pub const ALL_SLOTS: SlotMask = SlotMask::MAX;

/// Zero for a field too far down the layout to be followed.
pub fn slot_bit(program: &Program, field: FieldId) -> SlotMask {
    program[field].slot.map_or(0, bit)
}

/// The last bit stands for all later indices, so that no single store sets it.
fn bit(position: u32) -> SlotMask {
    if position < SlotMask::BITS - 1 { 1 << position } else { 0 }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum UseKind {
    /// The instruction gets it under two names, and cannot rely on either being fresh.
    EscapeBefore,
    Escape,
    Read(SlotMask),
    Write(SlotMask),
    Argument(Var),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Use {
    pub instr: u32,
    pub origin: Var,
    pub kind: UseKind,
}

pub struct Uses {
    origins: Vec<Var>,
    /// Each variable that is another name of an earlier one, after that one, sorted.
    aliases: Vec<(Var, Var)>,
    /// Sorted.
    uses: Vec<Use>,
}

impl Uses {
    pub fn of(program: &Program, graph: &PointsTo, paths: &Paths, node: NodeId) -> Self {
        let data = &graph.nodes[node];
        let body = &data.code.body;
        let vars = || (0..body.kinds.len() as u32).map(Var);
        let origin_of = |var| if body.kind(var) == Kind::Ref { paths.origin(graph, node, var) } else { var };
        let origins: Vec<Var> = vars().map(origin_of).collect();
        let mut aliases: Vec<_> = origins.iter().copied().zip(vars()).filter(|(origin, var)| origin != var).collect();
        let mut uses = Vec::new();
        for block in body.block_ids() {
            let mut add = |var: Var, instr: usize, kind| {
                if body.kind(var) == Kind::Ref {
                    uses.push(Use { origin: origins[var.index()], instr: instr as u32, kind });
                }
            };
            for instr in body[block].instrs.clone() {
                if let Some(op) = data.heap_op(instr as u32) {
                    let kind = match (op.slot, &body.instrs[instr].op) {
                        (Slot::Field(field), Op::PutField { .. }) => UseKind::Write(slot_bit(program, field)),
                        (Slot::Field(field), _) => UseKind::Read(slot_bit(program, field)),
                        (_, &Op::ArrayStore { index, .. }) => {
                            UseKind::Write(int_constant(body, index).map_or(0, |index| bit(index as u32)))
                        }
                        _ => UseKind::Read(ALL_SLOTS),
                    };
                    op.base.into_iter().for_each(|base| add(base, instr, kind));
                    op.stored.into_iter().for_each(|value| add(value, instr, UseKind::Escape));
                } else if let (Op::Invoke { args, .. }, Link::Method(callee)) =
                    (&body.instrs[instr].op, data.code.links[instr])
                {
                    for (param, &arg) in (0..).map(Var).zip(args) {
                        let is_repeated =
                            args.iter().filter(|it| origins[it.index()] == origins[arg.index()]).count() > 1;
                        match program[callee].intrinsic {
                            Some(Intrinsic::Spawn | Intrinsic::Reflect(_)) => add(arg, instr, UseKind::Escape),
                            Some(Intrinsic::Filled) => add(arg, instr, UseKind::Write(ALL_SLOTS)),
                            Some(_) => {}
                            None if is_repeated => add(arg, instr, UseKind::EscapeBefore),
                            None => add(arg, instr, UseKind::Argument(param)),
                        }
                    }
                }
            }
            // The handler has what is thrown under a second name.
            if let Exit::Throw(value) = body[block].exit {
                let catches = body[block].handlers.iter().map(|handler| body[handler.edge.target].instrs.start);
                catches.for_each(|catch| add(value, catch, UseKind::EscapeBefore));
            }
        }
        uses.sort_unstable();
        aliases.sort_unstable();
        Self { origins, aliases, uses }
    }

    pub fn origin(&self, var: Var) -> Var {
        self.origins[var.index()]
    }

    pub fn at(&self, instr: u32) -> impl Iterator<Item = &Use> {
        let start = self.uses.partition_point(|each| each.instr < instr);
        self.uses[start..].iter().take_while(move |each| each.instr == instr)
    }

    /// Whether the object is still needed, under any of its names.
    pub fn is_live_in(&self, code: &Code, origin: Var, block: BlockId) -> bool {
        let start = self.aliases.partition_point(|&(of, _)| of < origin);
        let aliases = self.aliases[start..].iter().take_while(|&&(of, _)| of == origin).map(|&(_, alias)| alias);
        aliases.chain([origin]).any(|var| code.flow.live_in(block).binary_search(&var).is_ok())
    }
}
