//! The context selector: which methods are cloned for each chain of calls (introspective analysis, after Smaragdakis,
//! Kastrinis and Balatsouras, PLDI 2014).
//!
//! ```java
//! static Thread launch(Runnable job) { Thread t = new Thread(job); t.start(); return t; }
//! ```
//!
//! Two calls of `launch` make two unique threads only if each has its own copy of it. A quick estimate of the call
//! graph tells what cloning would cost. Each measure is of the method alone, so unrelated code does not change the choice.

use rustc_hash::FxHashMap;

use crate::classfile::Flags;
use crate::dense::{Components, Table, reachable};
use crate::points_to::graph::{CallKind, Node, NodeId};
use crate::program::{Method, MethodId, Program, Role};

/// A method is cloned if at most this many chains of calls lead to it.
const MOST_CHAINS: u32 = 4;
/// Else it is cloned if its tree of calls has at most this many nodes, as that of a getter or a small helper has.
const MOST_DESCENDANTS: u32 = 12;

/// The users of a library call all of a class on every object that they have. That is cloned up to this many nodes.
const MOST_DESCENDANTS_OF_USE: u32 = 20_000;

/// The default clones nothing.
#[derive(Default)]
pub struct Selector {
    /// For each method that the estimate has met, whether it is cloned.
    choices: FxHashMap<MethodId, bool>,
}

#[derive(Default)]
struct Cost {
    chains: u32,
    descendants: u32,
}

impl Cost {
    fn is_affordable(&self, program: &Program, method: &Method) -> bool {
        match method.origin.is_user() {
            true => self.chains <= MOST_CHAINS || self.descendants <= MOST_DESCENDANTS,
            false if program.library_users() == Some(method.class) && method.name != "hb$run" => {
                self.descendants <= MOST_DESCENDANTS_OF_USE
            }
            // What a hub calls may call it again, so its clones would have no end.
            false => method.role != Role::Hub,
        }
    }
}

impl Selector {
    pub fn new(program: &Program, nodes: &Table<NodeId, Node>) -> Self {
        let components = Components::new(nodes.len(), |node| calls(&nodes[node]));
        let (chains, descendants) = (chains(program, nodes, &components), descendants(nodes, &components));
        let mut costs: FxHashMap<MethodId, Cost> = FxHashMap::default();
        for (node, data) in nodes.iter() {
            let cost = costs.entry(data.method).or_default();
            cost.chains = cost.chains.saturating_add(chains[node]);
            cost.descendants = cost.descendants.max(descendants[node]);
        }
        let choose = |(method, cost): (MethodId, Cost)| (method, cost.is_affordable(program, &program[method]));
        let mut choices: FxHashMap<MethodId, bool> = costs.into_iter().map(choose).collect();
        // An initializer has one node, which cannot be both a clone and a callee of merged code.
        let uncloned = nodes.ids().filter(|&node| !choices[&nodes[node].method]);
        let below = reachable(uncloned, |node| nodes[node].calls.iter().map(|call| call.callee));
        let merged = below.iter().map(|node| nodes[node].method).filter(|&method| program[method].is_initializer());
        choices.extend(merged.map(|initializer| (initializer, false)));
        Self { choices }
    }

    /// Whether a call from a clone gets a clone. A model or a lambda that the estimate has not met is part of its caller.
    pub fn clones(&self, program: &Program, method: MethodId) -> bool {
        let is_model =
            || !program[method].origin.is_user() && !matches!(program[method].role, Role::Callback | Role::Hub);
        let is_lambda =
            || program[program[method].class].is_synthetic || program[method].flags.contains(Flags::SYNTHETIC);
        let is_inlined = || is_model() || program[method].origin.is_user() && is_lambda();
        self.choices.get(&method).copied().unwrap_or_else(|| !self.choices.is_empty() && is_inlined())
    }
}

/// An initializer runs once however many instructions may trigger it, so it begins a chain of its own.
fn calls(node: &Node) -> impl Iterator<Item = NodeId> {
    node.calls.iter().filter(|call| call.kind != CallKind::Initialize).map(|call| call.callee)
}

/// How many chains of calls lead to each node. A recursion is unrolled once for each of the program's methods in it.
fn chains(program: &Program, nodes: &Table<NodeId, Node>, components: &Components<NodeId>) -> Table<NodeId, u32> {
    let mut chains = Table::filled(nodes.len(), 0u32);
    for members in components.iter().rev() {
        let entering = members.iter().fold(0u32, |sum, &node| sum.saturating_add(chains[node])).max(1);
        let own = members.iter().filter(|&&node| program[nodes[node].method].origin.is_user()).count();
        let each = entering.saturating_mul(own.max(1) as u32);
        for &node in members {
            // The ways through a model from one call of the program are alternatives, and count as one.
            let is_inlined = nodes[node].anchor.is_some() && !program[nodes[node].method].origin.is_user();
            for callee in calls(&nodes[node]) {
                chains[callee] =
                    if is_inlined { chains[callee].max(each) } else { chains[callee].saturating_add(each) };
            }
        }
        members.iter().for_each(|&node| chains[node] = each);
    }
    chains
}

/// How many nodes the tree of calls below each node has.
fn descendants(nodes: &Table<NodeId, Node>, components: &Components<NodeId>) -> Table<NodeId, u32> {
    let mut sizes = Table::filled(nodes.len(), 0u32);
    for members in components.iter() {
        let callees = members.iter().flat_map(|&node| calls(&nodes[node]));
        let once = callees.fold(members.len() as u32, |sum, callee| sum.saturating_add(sizes[callee]));
        members.iter().for_each(|&node| sizes[node] = once.saturating_mul(members.len() as u32));
    }
    sizes
}

#[cfg(test)]
mod tests {
    use crate::points_to::tests::Solved;

    /// `main` makes this many calls of `pass`, which calls a leaf `size` times.
    fn passing(calls: usize, size: usize) -> Solved {
        let (others, leaves) = ("pass(new B());".repeat(calls - 1), "leaf();".repeat(size));
        Solved::new(&format!(
            "static void leaf() {{}}
             static Runnable pass(Runnable it) {{ {leaves} return it; }}
             public static void main(String[] args) {{ probe(pass(new A())); {others} }}"
        ))
    }

    #[test]
    fn a_large_method_is_cloned_only_while_few_chains_lead_to_it() {
        let (few, many) = (passing(4, 20), passing(5, 20));
        assert_eq!((few.contexts_of("T.pass"), few.probed()), (vec![true; 4], vec!["A".into()]));
        assert_eq!((many.contexts_of("T.pass"), many.probed()), (vec![false], vec!["A B".into()]));
    }

    #[test]
    fn a_small_method_is_cloned_for_many_chains() {
        let solved = passing(8, 1);
        assert_eq!((solved.contexts_of("T.pass"), solved.probed()), (vec![true; 8], vec!["A".into()]));
    }
}
