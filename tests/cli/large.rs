//! Code that too many chains of calls lead to for refinement, so that summaries cover it.

use serde_json::{Value, json};

use crate::support::{Project, javac};

/// A method, and the statement that it runs below a large cycle of calls. Its parameter is `it`.
type Buried<'a> = (&'a str, &'a str);

fn project(members: &str, buried: &[Buried]) -> Project {
    let cycle = |&(name, statement): &Buried| {
        let steps: String =
            (0..80).map(|n| format!("static void {name}{n}(Object it) {{ {name}{}(it); }}\n", n + 1)).collect();
        format!(
            "static void {name}(Object it) {{ {name}0(it); }} {steps}
            static void {name}80(Object it) {{ if (System.nanoTime() == 0) {name}0(it); else {{ {statement} }} }}"
        )
    };
    let project = Project::new();
    project.write(
        "Big.java",
        format!("public class Big {{ {members} {} }}", buried.iter().map(cycle).collect::<String>()),
    );
    project
}

fn report_on(members: &str, buried: &[Buried]) -> Value {
    let report = project(members, buried).json(&["Big.java", "--reads", "all", "--verify-fixpoint"]);
    entry(&report["merges"], "budget", "call chains");
    report
}

fn find<'a>(list: &'a Value, key: &str, name: &str) -> Option<&'a Value> {
    list.as_array().unwrap().iter().find(|it| it[key] == name)
}

fn entry<'a>(list: &'a Value, key: &str, name: &str) -> &'a Value {
    find(list, key, name).unwrap_or_else(|| panic!("no {name} in {list}"))
}

/// The confidence and the basis of the finding on a subject.
fn verdict(report: &Value, subject: &str) -> String {
    let finding = entry(&report["findings"], "subject", subject);
    format!("{} {}", finding["confidence"].as_str().unwrap(), finding["basis"].as_str().unwrap())
}

#[test]
fn a_finding_says_what_was_established() {
    let report = report_on(
        r"
        static class Box { int near, guarded, counted, plain; synchronized void guard() { guarded++; } }
        static final Box box = new Box();
        public static void main(String[] args) {
            for (int t = 0; t < 2; t++) new Thread(() -> { box.near = 1; work(null); }).start();
        }",
        &[("work", "box.guard(); box.counted++; box.plain = box.guarded;")],
    );
    assert_eq!(verdict(&report, "Big$Box.near"), "high refined");
    assert_eq!(verdict(&report, "Big$Box.guarded"), "high discipline");
    assert_eq!(verdict(&report, "Big$Box.counted"), "medium discipline");
    assert_eq!(verdict(&report, "Big$Box.plain"), "low not-disproved");
}

#[test]
fn threads_that_share_a_summary_stay_apart() {
    let report = report_on(
        r"
        static int early, late;
        public static void main(String[] args) {
            new Thread(() -> idle(null)).start();
            early = 1;
            new Thread(() -> { serve(null); read(null); }).start();
            late = 1;
        }",
        &[("idle", ""), ("serve", "idle(it); new Thread(() -> read(null)).start();"), ("read", "idle(early + late);")],
    );
    assert_eq!(report["threads"].as_array().unwrap().len(), 4);
    assert_eq!(find(&report["findings"], "subject", "Big.early"), None);
    assert_eq!(entry(&report["findings"], "subject", "Big.late")["sides"][1]["thread"], 0);
}

#[test]
fn a_race_that_needs_a_guessed_start_ranks_low() {
    let report = report_on(
        r"
        static class Server implements Runnable {
            int port;
            synchronized void listen() { if (port == 0) port = 80; }
            public void run() { new Thread(() -> serve(this)).start(); }
        }
        static native void register(Runnable callback);
        public static void main(String[] args) {
            Server server = new Server();
            register(server);
            server.port = 8080;
            server.run();
        }",
        &[("serve", "((Server) it).listen();")],
    );
    assert_eq!(verdict(&report, "Big$Server.port"), "low not-disproved");
}

#[test]
fn a_named_field_is_refined_past_the_usual_budget() {
    let members = r"
        static int mode;
        public static void main(String[] args) { set(null); new Thread(() -> get(null)).start(); }";
    let project = project(members, &[("set", "mode = 1; mode = 2;"), ("get", "System.out.println(mode);")]);
    let ranges = |option, value| {
        entry(&project.json(&["Big.java", option, value])["reads"], "field", "Big.mode")["values"]["ranges"].clone()
    };
    assert_eq!(ranges("--reads", "all"), json!([[0, 2]]));
    assert_eq!(ranges("--field", "mode"), json!([[2, 2]]));
}

#[test]
fn a_call_with_very_many_receivers_reaches_them_all() {
    let classes: String =
        (0..100).map(|n| format!("static class C{n} {{ int n; public int hashCode() {{ return n++; }} }}\n")).collect();
    let objects: String = (0..100).map(|n| format!("new C{n}(),")).collect();
    let members = format!(
        "{classes} static final Object[] all = {{ {objects} }};
        public static void main(String[] args) {{ for (int t = 0; t < 2; t++) new Thread(() -> hash(null)).start(); }}"
    );
    let report = report_on(&members, &[("hash", "for (Object each : all) each.hashCode();")]);
    (0..100).for_each(|n| assert_eq!(verdict(&report, &format!("Big$C{n}.n")), "medium discipline"));
}

#[test]
fn what_unknown_code_returns_may_be_shared_or_new() {
    let report = report_on(
        r"
        static class Counter { int value; }
        static class NeverMade { int size; }
        static native Object fetch();
        public static void main(String[] args) { new Counter(); new Thread(() -> bump(null)).start(); bump(null); }",
        &[("bump", "((Counter) fetch()).value++; ((NeverMade) fetch()).size++;")],
    );
    entry(&report["findings"], "subject", "Big$Counter.value");
    entry(&report["reads"], "field", "Big$NeverMade.size");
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
        public static void main(String[] args) { for (int t = 0; t < 2; t++) new Thread(() -> work(null)).start(); }",
        &[("work", "new Column().makeKey(); boolean b = key().isKey;")],
    );
    assert_eq!(verdict(&report, "Big$Column.isKey"), "medium discipline");
    let cause = &entry(&report["findings"], "subject", "Big$Column.isKey")["cause"];
    assert_eq!(cause, "objects are published through a race on `Big.key`");
}

#[test]
fn an_object_built_under_a_lock_is_shown_if_its_reader_skips_the_lock() {
    let report = report_on(
        r"
        static class Tree { int depth; void build() { depth = 1; } }
        Tree tree;
        synchronized void buildTree() { if (tree == null) { tree = new Tree(); tree.build(); } }
        int skipping() { if (tree == null) buildTree(); return tree.depth; }
        public static void main(String[] args) {
            for (int i = 0; i < 2; i++) {
                Big big = new Big();
                for (int t = 0; t < 2; t++) new Thread(() -> work(big)).start();
            }
        }",
        &[("work", "((Big) it).skipping();")],
    );
    assert_eq!(verdict(&report, "Big.tree"), "high discipline");
    assert_eq!(verdict(&report, "Big$Tree.depth"), "medium discipline");
}

#[test]
fn a_deadlock_that_needs_a_guessed_callback_ranks_low() {
    let report = report_on(
        r"
        static class A {} static class B {} static class C {}
        static final A a = new A(); static final B b = new B(); static final C c = new C();
        static native void unknown(Runnable callback);
        public static void main(String[] args) { new Thread(() -> first(null)).start(); second(null); }",
        &[
            ("first", "synchronized (a) { synchronized (b) {} unknown(() -> { synchronized (c) {} }); }"),
            ("second", "synchronized (b) { synchronized (a) {} } synchronized (c) { synchronized (a) {} }"),
        ],
    );
    assert_eq!(verdict(&report, "Big$A, Big$B"), "medium discipline");
    assert_eq!(verdict(&report, "Big$A, Big$C"), "low not-disproved");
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
        public static void main(String[] args) { work(args); }
        static void body(String[] args) {
            code = CODES[args.length & 1];
            width = clamp(args.hashCode(), 1, 9);
            System.out.println(code + width + clamp(args.hashCode(), -99, 99));
            jobs.add(new Job(new Job[1]));
            new Thread(() -> System.out.println(jobs.element().name)).start();
        }"#,
        &[("work", "body((String[]) it);")],
    );
    let values = |field| &entry(&report["reads"], "field", field)["values"];
    assert_eq!(values("Big.code")["ranges"], json!([[3, 3], [5, 5]]));
    assert_eq!(values("Big.width")["ranges"], json!([[1, 9]]));
    assert_eq!(values("Big$Job.name")["null"], false);
}

#[test]
fn a_thread_that_interrupts_itself_in_a_summary_interrupts_no_other() {
    let report = report_on(
        r"
        static int joined, interrupted;
        public static void main(String[] args) {
            new Thread(() -> {
                stop(null);
                Thread child = new Thread(() -> interrupted = 1);
                child.start();
                try { child.join(); } catch (InterruptedException e) {}
                interrupted = 2;
            }).start();
            Thread child = new Thread(() -> joined = 1);
            child.start();
            try { child.join(); } catch (InterruptedException e) {}
            joined = 2;
        }",
        &[("stop", "Thread.currentThread().interrupt();")],
    );
    entry(&report["findings"], "subject", "Big.interrupted");
    assert_eq!(find(&report["findings"], "subject", "Big.joined"), None);
}

/// `stray` comes out of a set of many objects, and is cast to two interfaces that no class of the program has.
fn report_on_stray(stray: &str) -> Value {
    let crowd: String = (0..40).map(|_| "new Object(),").collect();
    let members = format!(
        "interface Wanted {{ void go(); }} interface Other {{ void stop(); }}
        static int wanted, other;
        static native Class<?>[] unknown();
        static Object proxy(Class<?>... types) {{
            return java.lang.reflect.Proxy.newProxyInstance(null, types, (self, method, args) -> null);
        }}
        public static void main(String[] args) {{ work(args); }}
        static void body() {{
            for (Object each : new Object[] {{ {crowd} {stray} }}) {{
                if (each instanceof Wanted it) {{ it.go(); System.out.println(wanted); }}
                if (each instanceof Other it) {{ it.stop(); System.out.println(other); }}
            }}
        }}"
    );
    report_on(&members, &[("work", "body();")])
}

#[test]
fn a_proxy_in_a_large_set_has_only_the_interfaces_that_it_is_made_with() {
    let report = report_on_stray("proxy(Wanted.class)");
    entry(&report["reads"], "field", "Big.wanted");
    assert_eq!(find(&report["reads"], "field", "Big.other"), None);
    assert_eq!(find(&report["assumptions"], "kind", "unresolved-reflection"), None);
}

#[test]
fn a_proxy_of_unknown_interfaces_has_those_that_it_is_cast_to_and_admits_to_the_rest() {
    let report = report_on_stray("(Wanted) proxy(unknown())");
    entry(&report["reads"], "field", "Big.wanted");
    let assumption = entry(&report["assumptions"], "kind", "unresolved-reflection");
    assert_eq!(assumption["places"][0]["method"], "proxy");
}

#[test]
fn an_object_with_a_missing_superclass_has_the_interfaces_whose_methods_it_declares() {
    let crowd: String = (0..40).map(|_| "new Object(),").collect();
    let members = format!(
        "interface Wanted {{ void go(); }} interface Other {{ void stop(); }}
        static abstract class Gone implements Wanted {{}}
        static class Stray extends Gone {{ public void go() {{ System.out.println(wanted); }} }}
        static int wanted, other;
        public static void main(String[] args) {{ work(args); }}
        static void body() {{
            for (Object each : new Object[] {{ {crowd} new Stray() }}) {{
                if (each instanceof Wanted it) it.go();
                if (each instanceof Other it) {{ it.stop(); System.out.println(other); }}
            }}
        }}"
    );
    let project = project(&members, &[("work", "body();")]);
    let compiled = javac().args(["-d", "classes", "Big.java"]).current_dir(project.path("")).status();
    assert!(compiled.unwrap().success());
    std::fs::remove_file(project.path("classes/Big$Gone.class")).unwrap();
    let report = project.json(&["classes", "--reads", "all"]);
    entry(&report["reads"], "field", "Big.wanted");
    assert_eq!(find(&report["reads"], "field", "Big.other"), None);
    entry(&report["assumptions"], "kind", "missing-class");
}

#[test]
fn a_race_survives_the_merging_of_a_saturated_set() {
    let fills: String =
        (0..9).map(|n| format!("static void fill{n}() {{ {} }}\n", "all[1] = new long[1];".repeat(500))).collect();
    let calls: String = (0..9).map(|n| format!("fill{n}();")).collect();
    let members = format!(
        "static final Object[] all = new Object[2];
        static class Box {{ int value; }}
        {fills}
        public static void main(String[] args) {{
            {calls}
            Box box = new Box();
            all[0] = args[0];
            all[1] = new Box[] {{ new Box() }};
            all[1] = new Box[] {{ box }};
            new Thread(() -> write(null)).start();
            System.out.println(box.value);
        }}"
    );
    let report = report_on(
        &members,
        &[("write", "if (all[1] instanceof Box[] boxes) boxes[0].value = 7; else ((long[]) all[1])[0]++;")],
    );
    entry(&report["findings"], "subject", "Big$Box.value");
    assert_eq!(entry(&report["reads"], "field", "Big$Box.value")["values"]["ranges"], json!([[0, 0], [7, 7]]));
}
