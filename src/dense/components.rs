//! Strongly connected components, by Tarjan's algorithm without recursion.
//!
//! `petgraph` wants a graph of its own; this reads the edges where the analysis keeps them.

use super::{Id, IdSet, Table};

pub struct Components<I> {
    /// Every vertex, component after component; a component comes after all those that it reaches.
    members: Vec<I>,
    ends: Vec<usize>,
}

const UNSEEN: u32 = 0;
const FINISHED: u32 = u32::MAX;

impl<I: Id> Components<I> {
    pub fn new<Edges: Iterator<Item = I>>(vertex_count: usize, successors: impl Fn(I) -> Edges) -> Self {
        let mut components = Self { members: Vec::with_capacity(vertex_count), ends: Vec::new() };
        let mut low: Table<I, u32> = Table::filled(vertex_count, UNSEEN);
        let mut open = Vec::new();
        let mut path = Vec::new();
        for root in low.ids() {
            let mut entering = (low[root] == UNSEEN).then_some(root);
            loop {
                if let Some(vertex) = entering.take() {
                    open.push(vertex);
                    low[vertex] = open.len() as u32;
                    path.push((vertex, low[vertex], successors(vertex)));
                }
                let Some((vertex, number, edges)) = path.last_mut() else { break };
                let (vertex, number) = (*vertex, *number);
                match edges.next() {
                    Some(next) if low[next] == UNSEEN => entering = Some(next),
                    Some(next) => low[vertex] = low[vertex].min(low[next]),
                    None => {
                        path.pop();
                        if low[vertex] == number {
                            for member in open.drain(number as usize - 1..) {
                                low[member] = FINISHED;
                                components.members.push(member);
                            }
                            components.ends.push(components.members.len());
                        } else if let Some(&(parent, ..)) = path.last() {
                            low[parent] = low[parent].min(low[vertex]);
                        }
                    }
                }
            }
        }
        components
    }

    /// Adds to the set of each vertex the sets of all that reach it.
    pub fn spread<T: Id, Edges: Iterator<Item = I>>(
        &self,
        sets: &mut Table<I, IdSet<T>>,
        successors: impl Fn(I) -> Edges,
    ) {
        for members in self.iter().rev() {
            let mut common = IdSet::default();
            members.iter().for_each(|&member| _ = common.add_all(&sets[member]));
            if !common.is_empty() {
                members.iter().flat_map(|&it| successors(it)).for_each(|it| _ = sets[it].add_all(&common));
            }
        }
    }

    /// The components, each after those that it reaches.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[I]> {
        (0..self.ends.len()).map(|index| {
            let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
            &self.members[start..self.ends[index]]
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    crate::dense::dense_id!(Vertex);

    #[test]
    fn cycles_are_grouped_and_come_after_what_they_reach() {
        let edges: [&[u32]; 5] = [&[1], &[2], &[1, 3], &[], &[0, 4]];
        let components = Components::new(5, |vertex: Vertex| edges[vertex.index()].iter().map(|&next| Vertex(next)));
        let found: Vec<Vec<usize>> = components.iter().map(|each| each.iter().map(|v| v.index()).collect()).collect();
        assert_eq!(found, [vec![3], vec![1, 2], vec![0], vec![4]]);
    }
}
