//! Programs with too many methods for each chain of calls to be told apart.

use serde_json::Value;

use crate::support::Project;

/// The report on a class with these members, whose `main` must call `pad0()`.
fn report_on(members: &str) -> Value {
    let padding: String = (0..1600).map(|n| format!("static void pad{n}() {{ pad{}(); }}\n", n + 1)).collect();
    let project = Project::new();
    project.write("Big.java", format!("public class Big {{ {members} {padding} static void pad1600() {{}} }}"));
    let report = project.json(&["Big.java", "--reads", "all", "--verify-fixpoint"]);
    assert_eq!(report["merges"][0]["budget"], "call chains");
    report
}

fn entry<'a>(list: &'a Value, key: &str, name: &str) -> &'a Value {
    list.as_array().unwrap().iter().find(|it| it[key] == name).unwrap_or_else(|| panic!("no {name} in {list}"))
}

#[test]
fn what_a_lazy_initialization_fills_in_is_shown_under_it() {
    let report = report_on(
        r"
        static class Column { boolean isKey; void makeKey() { isKey = true; } }
        static Column key;
        static Column key() {
            if (key == null) { key = new Column(); key.makeKey(); }
            return key;
        }
        public static void main(String[] args) {
            pad0();
            for (int t = 0; t < 2; t++) new Thread(() -> { new Column().makeKey(); boolean b = key().isKey; }).start();
        }",
    );
    let finding = entry(&report["findings"], "subject", "Big$Column.isKey");
    assert_ne!(finding["confidence"], "low");
    assert_eq!(finding["cause"], "objects are published through a race on `Big.key`");
}

#[test]
fn a_deadlock_that_needs_a_guessed_callback_ranks_low() {
    let report = report_on(
        r"
        static class A {} static class B {} static class C {}
        static final A a = new A(); static final B b = new B(); static final C c = new C();
        static native void unknown(Runnable callback);
        static void first() { synchronized (a) { synchronized (b) {} unknown(() -> { synchronized (c) {} }); } }
        static void second() { synchronized (b) { synchronized (a) {} } synchronized (c) { synchronized (a) {} } }
        public static void main(String[] args) { pad0(); new Thread(Big::first).start(); second(); }",
    );
    assert_eq!(entry(&report["findings"], "subject", "Big$A, Big$B")["confidence"], "medium");
    assert_eq!(entry(&report["findings"], "subject", "Big$A, Big$C")["confidence"], "low");
}

#[test]
fn values_pass_through_tables_queues_and_shared_helpers() {
    let report = report_on(
        r#"
        static class Job { String name; Job(Job[] all) { all[0] = this; name = "job"; } }
        static final int[] CODES = {3, 5};
        static final java.util.Queue<Job> jobs = new java.util.concurrent.ConcurrentLinkedQueue<>();
        static int code, width;
        static int clamp(int x, int lo, int hi) { return x < lo ? lo : x > hi ? hi : x; }
        public static void main(String[] args) {
            pad0();
            code = CODES[args.length & 1];
            width = clamp(args.hashCode(), 1, 9);
            System.out.println(code + width + clamp(args.hashCode(), -99, 99));
            jobs.add(new Job(new Job[1]));
            new Thread(() -> System.out.println(jobs.element().name)).start();
        }"#,
    );
    let values = |field| &entry(&report["reads"], "field", field)["values"];
    assert_eq!(values("Big.code")["ranges"], serde_json::json!([[3, 3], [5, 5]]));
    assert_eq!(values("Big.width")["ranges"], serde_json::json!([[1, 9]]));
    assert_eq!(values("Big$Job.name")["null"], false);
}

#[test]
fn an_object_built_under_a_lock_ranks_high_only_if_its_reader_may_skip_the_lock() {
    let report = report_on(
        r"
        static class Tree { int depth; void build() { depth = 1; } }
        static class Hook { int kind; void init() { kind = 1; } }
        Tree tree; Hook hook;
        synchronized void buildTree() { if (tree == null) { tree = new Tree(); tree.build(); } }
        synchronized void loadHook() { if (hook == null) { hook = new Hook(); hook.init(); } }
        int skipping() { if (tree == null) buildTree(); return tree.depth; }
        void unload() { if (hook != null) hook = null; }
        int loading() { loadHook(); return hook.kind; }
        public static void main(String[] args) {
            pad0();
            for (int i = 0; i < 2; i++) {
                Big big = new Big();
                for (int t = 0; t < 2; t++) new Thread(() -> { big.skipping(); big.loading(); big.unload(); }).start();
            }
        }",
    );
    assert_eq!(entry(&report["findings"], "subject", "Big$Tree.depth")["confidence"], "high");
    assert_eq!(entry(&report["findings"], "subject", "Big$Hook.kind")["confidence"], "medium");
}
