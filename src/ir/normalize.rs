//! Turns a builder's blocks into a [`Body`]: reachable, merged, in reverse postorder and densely numbered.

use std::mem;

use smallvec::SmallVec;

use super::prune::prune_params;
use super::{Block, BlockId, Body, Definition, Exit, Instr, Var};

/// A block that still owns its instructions, so `block.instrs` means nothing yet.
pub struct DraftBlock {
    pub block: Block,
    pub instrs: Vec<Instr>,
    /// Whether any of `instrs` may throw.
    pub may_throw: bool,
    /// Whether `block.exit` has been set.
    pub is_complete: bool,
}

impl DraftBlock {
    pub fn new(params: Vec<Var>) -> Self {
        let exit = Exit::Return(None);
        let block = Block { params, instrs: 0..0, exit, exit_offset: 0, exit_line: None, handlers: Vec::new() };
        Self { block, instrs: Vec::new(), may_throw: false, is_complete: false }
    }

    fn take(&mut self) -> Self {
        mem::replace(self, Self::new(Vec::new()))
    }

    fn start_offset(&self) -> u32 {
        self.instrs.first().map_or(self.block.exit_offset, |instr| instr.offset)
    }
}

/// Completes `body`, which has the variables of `drafts` but no code.
pub fn normalize(mut body: Body, mut drafts: Vec<DraftBlock>) -> Body {
    let order = reverse_postorder(&drafts);
    let mut entering_edges = vec![0_u32; drafts.len()];
    for target in order.iter().flat_map(|id| drafts[id.index()].block.successors()) {
        entering_edges[target.index()] += 1;
    }
    body.instrs.reserve_exact(drafts.iter().map(|draft| draft.instrs.len()).sum());
    // A parameter that is merged away stands for its only argument.
    let mut replacements: Vec<Var> = (0..body.kinds.len() as u32).map(Var).collect();
    let mut new_ids = vec![BlockId::ENTRY; drafts.len()];
    for id in order {
        let DraftBlock { mut block, instrs, mut may_throw, is_complete } = drafts[id.index()].take();
        if !is_complete {
            // An earlier block has absorbed it.
            continue;
        }
        let start = body.instrs.len();
        body.instrs.extend(instrs);
        while let Exit::Goto(edge) = &block.exit
            && let next = &mut drafts[edge.target.index()]
            && entering_edges[edge.target.index()] == 1
            && block.handlers.is_empty()
            && (!may_throw || next.block.handlers.is_empty())
        {
            let next = next.take();
            for (param, &arg) in next.block.params.iter().zip(&edge.args) {
                replacements[param.index()] = arg;
            }
            body.instrs.extend(next.instrs);
            may_throw |= next.may_throw;
            block = Block { params: block.params, ..next.block };
        }
        new_ids[id.index()] = BlockId(body.blocks.len() as u32);
        body.blocks.push(Block { instrs: start..body.instrs.len(), ..block });
    }
    body.blocks.shrink_to_fit();
    for edge in body.blocks.iter_mut().flat_map(Block::edges_mut) {
        edge.target = new_ids[edge.target.index()];
    }
    prune_params(&mut body, replacements);
    renumber_vars(&mut body);
    body
}

/// Successors that come later in the bytecode are searched first, so the order follows the source where it can.
fn reverse_postorder(drafts: &[DraftBlock]) -> Vec<BlockId> {
    let enter = |id: BlockId| {
        let draft = &drafts[id.index()];
        assert!(draft.is_complete, "a reachable block has no exit");
        let mut successors: SmallVec<[BlockId; 4]> = draft.block.successors().collect();
        successors.sort_by_key(|successor| drafts[successor.index()].start_offset());
        (id, successors)
    };
    let mut order = Vec::with_capacity(drafts.len());
    let mut is_seen = vec![false; drafts.len()];
    is_seen[BlockId::ENTRY.index()] = true;
    let mut path = vec![enter(BlockId::ENTRY)];
    while let Some((id, successors)) = path.last_mut() {
        match successors.pop() {
            Some(next) if mem::replace(&mut is_seen[next.index()], true) => {}
            Some(next) => path.push(enter(next)),
            None => {
                order.push(*id);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}

/// Numbers the variables in the order of their definitions, and records those.
fn renumber_vars(body: &mut Body) {
    let old_kinds = mem::take(&mut body.kinds);
    let mut new_vars = vec![None; old_kinds.len()];
    let mut define = |var: &mut Var, definition| {
        let new = Var(body.kinds.len() as u32);
        body.kinds.push(old_kinds[var.index()]);
        body.definitions.push(definition);
        new_vars[var.index()] = Some(new);
        *var = new;
    };
    for param in 0..body.param_count {
        define(&mut Var(param as u32), Definition::Param);
    }
    for (id, block) in body.blocks.iter_mut().enumerate() {
        for (position, param) in block.params.iter_mut().enumerate() {
            define(param, Definition::BlockParam { block: BlockId(id as u32), position: position as u32 });
        }
        for index in block.instrs.clone() {
            if let Some(result) = &mut body.instrs[index].result {
                define(result, Definition::Instr(index as u32));
            }
        }
    }
    body.replace_uses(|var| new_vars[var.index()].expect("a definition dominates its uses, so it is reachable"));
    body.names = body.names.iter().filter_map(|&(var, name)| Some((new_vars[var.index()]?, name))).collect();
    body.names.sort_by_key(|&(var, _)| var);
    body.names.dedup_by_key(|&mut (var, _)| var);
}
