//! Each call of `same` has two arguments that are surely equal, and each call of `unsure` two that may differ.

use super::{SettledFields, ValueNumbers};
use crate::fixtures::Summarized;

#[track_caller]
fn check(method: &str, source: &str) {
    let summarized =
        Summarized::new(&format!("static void same(int a, int b) {{}} static void unsure(int a, int b) {{}} {source}"));
    let Summarized { program, aliases } = &summarized;
    let fields = SettledFields::new(
        program,
        &aliases.graph,
        &aliases.counts,
        &aliases.ownership.freshness,
        &aliases.initializers,
    );
    let values = ValueNumbers::new(&fields, &aliases.paths);
    for callee in ["same", "unsure"] {
        let calls = summarized.calls(method, callee);
        assert!(!calls.is_empty());
        for (position, (site, args)) in calls.iter().enumerate() {
            let [a, b] = [args[0], args[1]].map(|var| values.value(site.node, var));
            assert_eq!(a == b, callee == "same", "{callee} {position}: {a:?} and {b:?}");
        }
    }
}

#[test]
fn values_pass_through_arguments_lengths_and_small_methods() {
    check(
        "compare",
        "static int twice(int n) { return n + n; }
        static void compare(int[] made, int n, int other) {
            same(made.length, n + 1);
            same(twice(n), 2 * n);
            same(Math.min(n, other), other < n ? other : n);
            unsure(made.length, other);
        }
        public static void main(String[] args) { compare(new int[args.length + 1], args.length, args.hashCode()); }",
    );
}

#[test]
fn a_field_is_settled_only_after_its_one_write() {
    check(
        "run",
        "static int before, after, twice, sometimes;
        static class Reader extends Thread {
            public void run() { same(before, 1); unsure(after, 1); unsure(twice, twice); unsure(sometimes, 1); }
        }
        static void set(boolean flag) { before = 1; if (flag) sometimes = 1; }
        public static void main(String[] args) {
            set(args.length > 0);
            for (int i = 0; i < 2; i++) twice = i;
            new Reader().start();
            after = 1;
        }",
    );
}

#[test]
fn a_size_is_settled_only_after_the_last_change() {
    check(
        "main",
        "public static void main(String[] args) {
            List<String> list = new ArrayList<>();
            int early = list.size();
            list.add(\"one\");
            same(list.size(), list.size());
            unsure(early, list.size());
        }",
    );
}
