//! Removes the block parameters that merge nothing or that nothing uses.
//!
//! Repeatedly removing parameters with one distinct argument gives minimal SSA on reducible graphs (Braun and others,
//! "Simple and Efficient Construction of Static Single Assignment Form", 2013).

use std::mem;

use super::{Block, Body, Edge, Var};

/// `replacements` maps each variable to itself, or to one that is already known to stand for it.
pub fn prune_params(body: &mut Body, mut replacements: Vec<Var>) {
    replace_trivial_params(body, &mut replacements);
    body.replace_uses(|var| resolve(&mut replacements, var));
    let is_used = used_vars(body);
    let params: Vec<Vec<Var>> = body.blocks.iter_mut().map(|block| mem::take(&mut block.params)).collect();
    for edge in body.blocks.iter_mut().flat_map(Block::edges_mut) {
        let mut params = params[edge.target.index()].iter();
        edge.args.retain(|_| params.next().is_some_and(|param| is_used[param.index()]));
        edge.args.shrink_to_fit();
    }
    for (block, params) in body.blocks.iter_mut().zip(params) {
        block.params = params.iter().copied().filter(|param| is_used[param.index()]).collect();
    }
}

/// For each block with parameters, the edges that lead to it.
fn entering_edges(body: &Body) -> Vec<Vec<&Edge>> {
    let mut entering = vec![Vec::new(); body.blocks.len()];
    for edge in body.blocks.iter().flat_map(Block::edges).filter(|edge| !edge.args.is_empty()) {
        entering[edge.target.index()].push(edge);
    }
    entering
}

fn replace_trivial_params(body: &Body, replacements: &mut [Var]) {
    let entering = entering_edges(body);
    let mut has_changed = true;
    while mem::take(&mut has_changed) {
        for (block, edges) in body.blocks.iter().zip(&entering) {
            for (position, &param) in block.params.iter().enumerate() {
                if replacements[param.index()] != param {
                    continue;
                }
                let args = edges.iter().map(|edge| resolve(replacements, edge.args[position]));
                let mut others = args.filter(|&arg| arg != param);
                if let Some(first) = others.next()
                    && others.all(|arg| arg == first)
                {
                    replacements[param.index()] = first;
                    has_changed = true;
                }
            }
        }
    }
}

/// Follows replacements to their end, halving the path on the way.
fn resolve(replacements: &mut [Var], mut var: Var) -> Var {
    while replacements[var.index()] != var {
        replacements[var.index()] = replacements[replacements[var.index()].index()];
        var = replacements[var.index()];
    }
    var
}

/// An argument counts as used only if its parameter is.
fn used_vars(body: &Body) -> Vec<bool> {
    let entering = entering_edges(body);
    let mut param_places = vec![None; body.kinds.len()];
    for (block, edges) in body.blocks.iter().zip(&entering) {
        for (position, param) in block.params.iter().enumerate() {
            param_places[param.index()] = Some((edges, position));
        }
    }
    let mut pending: Vec<Var> = body.instrs.iter().flat_map(|instr| instr.op.operands()).collect();
    pending.extend(body.blocks.iter().flat_map(|block| block.exit.operands()));
    let mut is_used = vec![false; body.kinds.len()];
    while let Some(var) = pending.pop() {
        if !mem::replace(&mut is_used[var.index()], true)
            && let Some((edges, position)) = param_places[var.index()]
        {
            pending.extend(edges.iter().map(|edge| edge.args[position]));
        }
    }
    is_used
}
