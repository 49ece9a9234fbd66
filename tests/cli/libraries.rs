//! Programs with no `main`: libraries, web archives and beans.

use std::fs;
use std::process::Command;

use serde_json::Value;

use crate::support::{Project, compile, of_findings, run};

fn shared_classes(report: &Value) -> Vec<(&str, &str)> {
    let classes = report["shared_classes"].as_array().unwrap().iter();
    classes.map(|it| (it["class"].as_str().unwrap(), it["reason"].as_str().unwrap())).collect()
}

#[test]
fn the_report_says_which_classes_are_shared_and_why() {
    let source = "public class L {
        @interface ThreadSafe {}
        @interface NotThreadSafe {}
        @ThreadSafe public static class A {}
        public static class B { public synchronized void run() {} }
        public static class C { volatile int state; }
        public static class D extends C {}
        @NotThreadSafe public static class E extends C {}
    }";
    let project = Project::new();
    project.write("L.java", source);
    let volatile = "its field `state` is volatile";
    assert_eq!(
        shared_classes(&project.json(&["L.java", "--library"])),
        [("L$A", "it is annotated `ThreadSafe`"), ("L$B", "it locks in `run`"), ("L$C", volatile), ("L$D", volatile)]
    );
    project.run(&["L.java", "--library", "--entry", "L.gone"]).assert_fails_with("--entry L.gone matches no method");
}

#[test]
fn confidence_follows_what_the_class_says_of_sharing() {
    let source = "public class L {
        @interface ThreadSafe {}
        public static class Settings { int size; public void resize(int size) { this.size = size; } }
        @ThreadSafe public static class Pool {
            private final Settings settings;
            private int uses;
            public Pool(Settings settings) { this.settings = settings; }
            public int size() { uses++; return settings.size; }
        }
    }";
    let project = Project::new();
    project.write("L.java", source);
    assert_eq!(of_findings(&project.json(&["L.java", "--library"]), "subject"), ["L$Pool.uses", "L$Settings.size"]);
    let surest = project.json(&["L.java", "--library", "--min-confidence", "high"]);
    assert_eq!(of_findings(&surest, "subject"), ["L$Pool.uses"]);
    assert_eq!(surest["findings"], project.json(&["L.java", "--library", "--min-confidence", "medium"])["findings"]);
}

#[test]
fn the_size_of_a_library_changes_nothing() {
    let filler: String = (0..3_000).map(|index| format!("private void unused{index}() {{}}\n")).collect();
    let source = format!(
        "public class L {{
            private int bare, guarded;
            public synchronized void add() {{ bare++; guarded++; }}
            public int get() {{ return bare; }}
            public static class Plain {{ int own; public void add() {{ own++; }} }}
            {filler}
        }}"
    );
    let project = compile(&[("L.java", &source)]);
    let args = ["WEB-INF/classes", "--library"];
    assert_eq!(of_findings(&project.json(&args), "subject"), ["L.bare"]);
    assert_eq!(of_findings(&project.json(&args), "basis"), ["refined"]);
    assert_eq!(project.run(&args).stderr, "");
}

#[test]
fn a_breach_of_guarded_by_says_so_with_or_without_a_race() {
    let source = "public class G {
        @interface GuardedBy { String value(); }
        @GuardedBy(\"this\") private int size;
        @GuardedBy(\"this\") private void check() {}
        public synchronized void grow() { size++; }
        public int size() { check(); return size; }
    }";
    let project = Project::new();
    project.write("G.java", source);
    assert_eq!(
        of_findings(&project.json(&["G.java", "--library"]), "message"),
        [
            "`G.check` is called without `this`, which its `GuardedBy` names",
            "`G.size` is read without `this`, which its `GuardedBy` names"
        ]
    );
}

#[test]
fn a_war_needs_neither_a_main_nor_the_servlet_api() {
    for root in ["javax", "jakarta"] {
        let api =
            format!("package {root}.servlet.http; public class HttpServlet {{ public void log(String text) {{}} }}");
        let servlets = format!(
            "public class Hits extends {root}.servlet.http.HttpServlet {{
                int hits, step;
                public void init() {{ log(\"starting\"); step = 2; }}
                protected void doGet(Object request, Object response) {{ log(\"get\"); hits += step; }}
            }}
            class Broken extends {root}.servlet.http.HttpServlet {{
                public void init() {{ throw new IllegalStateException(); }}
            }}"
        );
        let project = compile(&[("HttpServlet.java", &api), ("Hits.java", &servlets)]);
        fs::remove_dir_all(project.path(&format!("WEB-INF/classes/{root}"))).unwrap();
        run(Command::new("jar").args(["cf", "app.war", "WEB-INF"]), &project);

        let report = project.json(&["app.war", "--field", "step"]);
        assert_eq!(of_findings(&report, "subject"), ["Hits.hits"]);
        assert_eq!(report["reads"][0]["values"]["ranges"], serde_json::json!([[2, 2]]));
        assert_eq!(report["threads"][1]["name"], "a thread that serves requests");
        assert_eq!(of_findings(&project.json(&["app.war", "--library"]), "subject"), ["Hits.hits"]);
    }
}

#[test]
fn the_container_locks_a_singleton_session_bean() {
    let beans = "package jakarta.ejb;
        enum LockType { READ }
        enum ConcurrencyManagementType { BEAN }
        @interface Singleton {}
        @interface Lock { LockType value(); }
        @interface ConcurrencyManagement { ConcurrencyManagementType value(); }
        @Singleton class Managed {
            int safe, underReadLock;
            public void add() { safe++; }
            @Lock(LockType.READ) public int get() { return safe + underReadLock++; }
        }
        @Singleton @ConcurrencyManagement(ConcurrencyManagementType.BEAN) class OnItsOwn {
            int bare;
            public void add() { bare++; }
        }";
    let project = compile(&[("Beans.java", beans)]);
    assert_eq!(
        of_findings(&project.json(&["WEB-INF/classes", "--library"]), "subject"),
        ["jakarta.ejb.Managed.underReadLock", "jakarta.ejb.OnItsOwn.bare"]
    );
}
