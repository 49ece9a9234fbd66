//! Visits each reachable node once, and connects the blocks that it yields.
//!
//! Where edges meet, every inherited local and stack entry becomes a block parameter; the builder prunes them later.

use fixedbitset::FixedBitSet;

use super::graph::Node;
use super::lambda::Lambdas;
use super::locals::{inherited_slots, written_slot};
use super::stack::Stack;
use super::{Fault, Lowered, Result, check_size, instructions};
use crate::classfile::{ClassFile, Code, Constant, Flags, Instruction, Opcode, checked_signature};
use crate::ir::builder::ARGS_PER_SIZE;
use crate::ir::{BlockId, BodyBuilder, Edge, Exit, Handler, Kind, Op, Var};

/// The state of one method's translation.
pub struct Translator<'a> {
    pub code: &'a Code,
    pub builder: BodyBuilder,
    pub stack: Stack,
    /// By slot. What the current node neither inherits nor assigns is left over, and is either dead or still right.
    pub locals: Vec<Option<Var>>,
    pub lambdas: Lambdas<'a>,
    result: Option<Kind>,
    nodes: &'a [Node],
    inherited: Vec<FixedBitSet>,
    is_join: Vec<bool>,
    /// The start of each entrance that an edge has led to, by [`Entrance::index`].
    starts: Vec<Option<Start>>,
    pending: Vec<Entrance>,
    /// The number of values that edges have carried so far.
    carried: usize,
}

/// A way into a node.
#[derive(Clone, Copy)]
enum Entrance {
    Jump(usize),
    /// A block of its own that catches the exception and then jumps to the node.
    Catch(usize),
}

impl Entrance {
    fn node(self) -> usize {
        let (Self::Jump(node) | Self::Catch(node)) = self;
        node
    }

    fn index(self) -> usize {
        2 * self.node() + usize::from(matches!(self, Self::Catch(_)))
    }
}

#[derive(Clone)]
struct Start {
    block: BlockId,
    /// The inherited locals, then the stack.
    values: Vec<Var>,
}

pub fn translate(class: &ClassFile, method_index: usize, code: &Code, nodes: &[Node]) -> Result<Lowered> {
    let method = &class.methods[method_index];
    let signature = checked_signature(method.descriptor)?;
    let params: Vec<Kind> = signature.argument_kinds(!method.flags.contains(Flags::STATIC)).collect();
    let param_slots = param_slots(&params)?;
    let mut translator = Translator {
        code,
        builder: BodyBuilder::new(params),
        stack: Stack::default(),
        locals: vec![None; code.max_locals.into()],
        lambdas: Lambdas::new(class, method_index),
        result: signature.result.map(Kind::from),
        nodes,
        inherited: inherited_slots(code, nodes, &param_slots)?,
        is_join: joins(nodes),
        starts: vec![None; 2 * nodes.len()],
        pending: Vec::new(),
        carried: 0,
    };
    for (&slot, param) in param_slots.iter().zip(0..) {
        translator.assign(slot, Var(param), 0);
    }
    translator.builder.set_position(0, code.instructions[0].line);
    translator.goto(0)?;
    while let Some(entrance) = translator.pending.pop() {
        translator.visit(entrance)?;
    }
    Ok(Lowered { body: translator.builder.finish(), classes: translator.lambdas.into_classes() })
}

fn param_slots(params: &[Kind]) -> Result<Vec<u16>> {
    let mut next = 0_u8;
    let slots = params.iter().map(|kind| {
        let slot = next.into();
        next = next.checked_add(kind.words()).ok_or_else(|| Fault::new("its parameters take more than 255 slots"))?;
        Ok(slot)
    });
    slots.collect()
}

/// Which nodes more than one edge jumps to. The method's start and a node's catch block each count as one.
fn joins(nodes: &[Node]) -> Vec<bool> {
    let mut edge_counts = vec![0_usize; nodes.len()];
    nodes.iter().flat_map(Node::handler_nodes).for_each(|handler| edge_counts[handler] = 1);
    edge_counts[0] += 1;
    nodes.iter().flat_map(|node| &node.successors).for_each(|&successor| edge_counts[successor] += 1);
    edge_counts.into_iter().map(|count| count > 1).collect()
}

impl Translator<'_> {
    pub fn push(&mut self, value: Var) {
        self.stack.push(value, self.builder.kind(value));
    }

    pub fn push_value(&mut self, kind: Kind, op: Op) {
        let value = self.builder.value(kind, op);
        self.stack.push(value, kind);
    }

    /// Stores `value` in a local, under the name that the local has at `offset`.
    pub fn assign(&mut self, slot: u16, value: Var, offset: u32) {
        self.locals[usize::from(slot)] = Some(value);
        if let Some(name) = self.code.local_name(slot, offset) {
            self.builder.name(value, name);
        }
    }

    fn visit(&mut self, entrance: Entrance) -> Result<()> {
        let node = &self.nodes[entrance.node()];
        let first = &node.instructions(self.code)[0];
        self.restore(entrance, first.offset);
        if let Entrance::Catch(handler) = entrance {
            self.builder.set_position(first.offset, first.line);
            self.push_value(Kind::Ref, Op::Catch);
            return self.goto(handler).map_err(|fault| fault.at(first.offset));
        }
        let mut locals_changed = true;
        for index in node.instructions.clone() {
            let instruction = &self.code.instructions[index];
            self.step(node, index, locals_changed).map_err(|fault| fault.at(instruction.offset))?;
            locals_changed = written_slot(&instruction.opcode).is_some();
            check_size(self.builder.size() + self.lambdas.size())?;
        }
        Ok(())
    }

    fn restore(&mut self, entrance: Entrance, offset: u32) {
        let start = self.starts[entrance.index()].clone().expect("an edge has led to every pending entrance");
        self.builder.switch_to(start.block);
        let mut values = start.values.into_iter();
        let slots: Vec<usize> = self.inherited[entrance.node()].ones().collect();
        for (slot, value) in slots.into_iter().zip(&mut values) {
            self.assign(slot as u16, value, offset);
        }
        self.stack.clear();
        values.for_each(|value| self.push(value));
    }

    fn step(&mut self, node: &Node, index: usize, locals_changed: bool) -> Result<()> {
        let Instruction { opcode, offset, line } = &self.code.instructions[index];
        self.builder.set_position(*offset, *line);
        if locals_changed {
            let handlers = node.handlers.iter();
            let handlers = handlers.map(|&(catch, to)| Ok(Handler { catch, edge: self.edge(Entrance::Catch(to))? }));
            let handlers = handlers.collect::<Result<_>>()?;
            self.builder.set_handlers(handlers);
        }
        instructions::execute(self, index)?;
        if index + 1 == node.instructions.end {
            let exit = self.exit(node, opcode)?;
            self.builder.exit(exit);
        }
        Ok(())
    }

    /// The exit of a node whose last instruction is `opcode`.
    fn exit(&mut self, node: &Node, opcode: &Opcode) -> Result<Exit> {
        if node.runs_off_end {
            return Err(Fault::new("control runs off the end of the code"));
        }
        let successor = |position: usize| Entrance::Jump(node.successors[position]);
        Ok(match *opcode {
            Opcode::If { kind, cmp, .. } | Opcode::IfZero { kind, cmp, .. } => {
                let rhs = match (opcode, kind) {
                    (Opcode::If { .. }, _) => self.stack.pop(kind)?,
                    (_, Kind::Ref) => self.builder.constant(Constant::Null),
                    _ => self.builder.constant(Constant::Int(0)),
                };
                let lhs = self.stack.pop(kind)?;
                Exit::If { cmp, lhs, rhs, then: self.edge(successor(0))?, otherwise: self.edge(successor(1))? }
            }
            Opcode::Switch { ref cases, .. } => {
                let value = self.stack.pop(Kind::Int)?;
                let default = self.edge(successor(cases.len()))?;
                let cases = cases.iter().enumerate().map(|(case, &(key, _))| Ok((key, self.edge(successor(case))?)));
                Exit::Switch { value, cases: cases.collect::<Result<_>>()?, default }
            }
            Opcode::Return(kind) if kind != self.result => {
                return Err(Fault::new("the return does not fit the method's descriptor"));
            }
            Opcode::Return(kind) => Exit::Return(kind.map(|kind| self.stack.pop(kind)).transpose()?),
            Opcode::Throw => Exit::Throw(self.stack.pop(Kind::Ref)?),
            _ => Exit::Goto(self.edge(successor(0))?),
        })
    }

    fn goto(&mut self, node: usize) -> Result<()> {
        let edge = self.edge(Entrance::Jump(node))?;
        self.builder.exit(Exit::Goto(edge));
        Ok(())
    }

    /// An edge from the current state. The first edge to an entrance makes its block and fixes the kinds there.
    fn edge(&mut self, entrance: Entrance) -> Result<Edge> {
        let locals = self.inherited[entrance.node()].ones().map(|slot| self.locals[slot]);
        let mut args: Vec<Var> = locals.map(|value| value.expect("a live local has been assigned")).collect();
        let is_join = match entrance {
            Entrance::Jump(node) => {
                args.extend(self.stack.vars());
                self.is_join[node]
            }
            Entrance::Catch(_) => true,
        };
        self.carried += args.len();
        check_size(self.carried / ARGS_PER_SIZE)?;
        let kinds = args.iter().map(|&arg| self.builder.kind(arg));
        if let Some(start) = &self.starts[entrance.index()] {
            if !kinds.eq(start.values.iter().map(|&param| self.builder.kind(param))) {
                let offset = self.nodes[entrance.node()].instructions(self.code)[0].offset;
                return Err(Fault::new(format!("the paths to offset {offset} disagree on the stack or on a local")));
            }
            return Ok(Edge { target: start.block, args });
        }
        let param_kinds: Vec<Kind> = if is_join { kinds.collect() } else { Vec::new() };
        let (block, params) = self.builder.new_block(param_kinds);
        let (values, args) = if is_join { (params, args) } else { (args, Vec::new()) };
        self.starts[entrance.index()] = Some(Start { block, values });
        self.pending.push(entrance);
        Ok(Edge { target: block, args })
    }
}
