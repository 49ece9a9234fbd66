//! The options that steer the analysis, and programs at the limits of size.

use std::fs;

use serde_json::{Value, json};

use crate::support::{DEMO, Project, javac};

fn analyse(source: &str, args: &[&str]) -> Value {
    let project = Project::new();
    project.write("Main.java", source);
    project.json(&[&["Main.java", "--reads", "all", "--verify-fixpoint"], args].concat())
}

/// A program whose second thread calls `call`, which must write 7 to `x`.
fn racing_with(call: &str, members: &str) -> String {
    format!(
        "public class Main {{ static int x; {members}
            public static void main(String[] args) {{ new Thread(() -> {call}).start(); int r = x; }} }}"
    )
}

#[track_caller]
fn assert_races_with_seven(report: &Value) {
    assert_eq!(report["findings"][0]["subject"], "Main.x");
    let read = report["reads"].as_array().unwrap().iter().find(|read| read["at"]["method"] == "main").unwrap();
    assert_eq!(read["values"]["ranges"], json!([[0, 0], [7, 7]]));
}

#[test]
fn a_call_chain_ten_thousand_deep_is_followed() {
    let links: String = (0..10_000).map(|i| format!("static void m{i}() {{ m{}(); }}\n", i + 1)).collect();
    assert_races_with_seven(&analyse(&racing_with("m0()", &(links + "static void m10000() { x = 7; }")), &[]));
}

#[test]
fn a_hierarchy_a_thousand_deep_is_followed() {
    let classes: String = (0..1000).map(|i| format!("static class C{} extends C{i} {{}}\n", i + 1)).collect();
    let members = "static class C0 { void set() { x = 7; } }".to_owned() + &classes;
    assert_races_with_seven(&analyse(&racing_with("new C1000().set()", &members), &[]));
}

#[test]
fn a_method_of_nearly_64_kilobytes_is_followed() {
    let tests: String = (0..6400).map(|i| format!("if (n == {}) n++;\n", 1000 + i)).collect();
    let method = format!("static void big(int n) {{ {tests} x = 7; }}");
    assert_races_with_seven(&analyse(&racing_with("big(args.length)", &method), &[]));
}

#[test]
fn the_top_domain_tracks_no_numbers() {
    let report = analyse(&racing_with("x = 7", ""), &["--domain", "top"]);
    assert_eq!(report["reads"][0]["values"]["ranges"], json!([[i32::MIN, i32::MAX]]));
}

#[test]
fn a_named_field_says_why_each_write_is_hidden() {
    let source = "public class Main { static int x; public static void main(String[] args) {
        x = 1;
        x = 2;
        new Thread(() -> System.out.println(x)).start(); } }";
    let read = &analyse(source, &["--field", "Main.x"])["reads"][0];
    assert_eq!(read["values"]["ranges"], json!([[2, 2]]));
    let reasons: Vec<_> = read["hidden"].as_array().unwrap().iter().map(|it| it["reason"].as_str().unwrap()).collect();
    let overwritten = "its thread overwrites it before the start of the thread started at Main.java:4";
    assert_eq!(reasons, ["it is overwritten at Main.java:3 before the read", overwritten]);
}

#[test]
fn a_wildcard_on_the_class_path_stands_for_the_jars_of_its_folder() {
    let project = Project::new();
    fs::create_dir(project.path("lib")).unwrap();
    fs::copy(DEMO, project.path("lib/bank.jar")).unwrap();
    project.write(
        "Main.java",
        "public class Main { public static void main(String[] a) throws Exception { bank.Bank.main(a); } }",
    );
    let report = project.json(&["Main.java", "-cp", "lib/*"]);
    assert_eq!(report["assumptions"], json!([]));
    assert!(report["threads"].as_array().unwrap().len() > 1);
}

#[test]
fn the_dumps_show_code_and_calls() {
    let project = Project::new();
    assert!(project.run(&[DEMO, "--dump-ir"]).stdout.contains("bank.Bank.main([Ljava/lang/String;)V\n"));
    let graph = project.run(&[DEMO, "--dump-call-graph"]).stdout;
    assert!(graph.starts_with("digraph calls {") && graph.contains("\"java.lang.Thread.start()V\" -> "), "{graph}");
}

#[test]
fn a_deadlock_through_a_dependency_s_callback_is_reported() {
    let project = Project::new();
    project.write(
        "Log.java",
        "public class Log { public static void info(Object o) { synchronized (Log.class) { o.toString(); } } }",
    );
    let compiled = javac().args(["-d", "lib", "Log.java"]).current_dir(project.path("")).status();
    assert!(compiled.unwrap().success());
    project.write(
        "Main.java",
        "public class Main { synchronized void ship() { Log.info(1); } public synchronized String toString() { return null; }
            public static void main(String[] a) { Main order = new Main(); new Thread(order::ship).start(); Log.info(order); } }",
    );
    let report = project.json(&["Main.java", "-cp", "lib"]);
    assert_eq!(report["findings"][0]["subject"], "Log.class, Main");
}

#[test]
fn two_locks_of_one_class_are_told_apart() {
    let report = Project::new().run(&[DEMO, "--check", "deadlock"]).stdout;
    assert!(report.contains("waits for `Bank.savings`, holding `Bank.checking`"), "{report}");
}
