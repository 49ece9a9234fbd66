//! Reachability in a graph whose edges are read where the analysis keeps them.

use super::{Id, IdSet};

/// The starts, and every vertex that they lead to.
pub fn reachable<I: Id, Edges: IntoIterator<Item = I>>(
    starts: impl IntoIterator<Item = I>,
    mut successors: impl FnMut(I) -> Edges,
) -> IdSet<I> {
    let mut seen = fixedbitset::FixedBitSet::new();
    let mut is_new = |vertex: &I| {
        let is_new = !seen.contains(vertex.index());
        seen.grow_and_insert(vertex.index());
        is_new
    };
    let mut pending: Vec<I> = starts.into_iter().filter(&mut is_new).collect();
    while let Some(vertex) = pending.pop() {
        pending.extend(successors(vertex).into_iter().filter(&mut is_new));
    }
    seen.ones().map(I::at).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    crate::dense::dense_id!(Vertex);

    #[test]
    fn follows_cycles_and_leaves_out_what_only_leads_in() {
        let edges: [&[u32]; 5] = [&[1], &[2], &[1, 3], &[], &[0]];
        let found = reachable([Vertex(2)], |vertex| edges[vertex.index()].iter().map(|&next| Vertex(next)));
        assert_eq!(found.iter().map(Id::index).collect::<Vec<_>>(), [1, 2, 3]);
    }
}
