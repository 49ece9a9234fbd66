//! Tests of what is known of elements before any thread is interpreted.

use super::PartitionId;
use crate::fixtures::Summarized;
use crate::ir::Op;
use crate::points_to::Site;

fn loads(summarized: &Summarized, method: &str) -> Vec<Site> {
    summarized.sites(method, |op| matches!(op, Op::ArrayLoad { .. }))
}

#[test]
fn ranges_are_disjoint_only_where_the_ends_are_the_same_for_all() {
    let summarized = Summarized::new(
        "static int[] data;
        static int read(int middle, int moving) {
            int sum = 0;
            for (int i = 0; i < middle; i++) sum += data[i];
            for (int i = data.length - 1; i >= middle; i--) sum += data[i];
            while (sum > 0) sum += data[moving++] + data[moving];
            return sum;
        }
        public static void main(String[] args) { data = new int[9]; read(args.length, 0); }",
    );
    let (ranges, sites) = (&summarized.aliases.arrays.ranges, loads(&summarized, "read"));
    let are_disjoint = |[a, b]: [usize; 2]| ranges.are_disjoint(ranges.of(sites[a]), ranges.of(sites[b]));
    assert_eq!([[0, 1], [2, 3], [0, 2]].map(are_disjoint), [true, false, false]);
}

#[test]
fn accesses_share_a_partition_only_if_they_stay_in_one_block() {
    let summarized = Summarized::new(
        "record Task(int[] data, int k) implements Runnable {
            public void run() { int sum = data[2 * k] + data[2 * k + 1] + data[2 * k + 2] + data[k / 2]; }
        }
        public static void main(String[] args) { for (int k = 0; k < 4; k++) new Task(new int[9], k).run(); }",
    );
    let partition = |site: Site| {
        let index = summarized.aliases.graph.nodes[site.node].instr(site.instr).op.operands().nth(1).unwrap();
        summarized.aliases.arrays.instance_indices.claim(site, index).unwrap().0
    };
    let [even, odd, next, halved] = loads(&summarized, "run").into_iter().map(partition).collect::<Vec<_>>()[..] else {
        panic!("there are four loads")
    };
    assert!(even == odd && even != next && even != PartitionId::default() && halved == PartitionId::default());
}

#[test]
fn an_array_is_filled_after_its_loop_and_set_once_if_nothing_else_stores() {
    let summarized = Summarized::new(
        "static void pair(Object a, Object b) {}
        public static void main(String[] args) {
            Object[] once = new Object[3], again = new Object[3];
            Object early = once[0];
            for (int i = 0; i < 3; i++) { once[i] = new Object(); if (i > 0) again[i] = new Object(); }
            pair(once[1], once[1]);
            pair(again[1], again[1]);
            again[1] = early;
        }",
    );
    let aliases = &summarized.aliases;
    let filled = loads(&summarized, "main").into_iter().map(|load| aliases.arrays.filled_loads.contains(&load));
    assert_eq!(filled.collect::<Vec<_>>(), [false, true, true, false, false]);
    let name = |var| aliases.describe_lock(summarized.node("main"), var);
    let are_one = summarized.calls("main", "pair").into_iter().map(|(_, args)| name(args[0]) == name(args[1]));
    assert_eq!(are_one.collect::<Vec<_>>(), [true, false]);
}
