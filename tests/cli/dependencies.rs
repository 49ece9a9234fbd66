//! Races in code that the user has not written stand at the user's calls.

use serde_json::Value;

use crate::support::{self, Project, javac, of_findings, run};

const LIBRARY: &str = "package lib;
public class Tally {
    private int[] counts = new int[2];
    private int size;
    public void add(int count) {
        if (size == counts.length) counts = java.util.Arrays.copyOf(counts, size * 2);
        counts[size++] = count;
    }
    public Tally self() { return step0(); }
    STEPS
    private Tally step80() { return System.nanoTime() == 0 ? step0() : this; }
}";

/// The report on `App`, which has the library on its class path.
fn report_on(members: &str) -> Value {
    let project = Project::new();
    let steps: String = (0..80).map(|n| format!("private Tally step{n}() {{ return step{}(); }}", n + 1)).collect();
    project.write("Tally.java", LIBRARY.replace("STEPS", &steps));
    project.write("App.java", format!("import lib.Tally; public class App {{ {members} }}"));
    // Before Java 11, a nested class reaches a private field through an accessor.
    run(javac().args(["-g", "--release", "8", "-d", ".", "Tally.java", "App.java"]), &project);
    std::fs::create_dir(project.path("classes")).unwrap();
    std::fs::rename(project.path("lib"), project.path("classes/lib")).unwrap();
    let files = std::fs::read_dir(project.path("")).unwrap().map(|it| it.unwrap().file_name().into_string().unwrap());
    let own: Vec<String> = files.filter(|it| it.ends_with(".class")).collect();
    project.json(&own.iter().map(String::as_str).chain(["--classpath", "classes"]).collect::<Vec<_>>())
}

/// The subject and the lines of each finding that is shown by default.
fn shown(report: &Value) -> Vec<String> {
    let findings = report["findings"].as_array().unwrap().iter().filter(|it| it["confidence"] != "low");
    let place = |at: &Value| format!("{}:{}", at["class"].as_str().unwrap(), at["line"]);
    let line = |it: &Value| {
        let mut places: Vec<_> = it["locations"].as_array().unwrap().iter().map(place).collect();
        places.sort();
        places.dedup();
        format!("{} at {}", it["subject"].as_str().unwrap(), places.join(" "))
    };
    findings.map(line).collect()
}

#[test]
fn a_race_inside_a_dependency_is_one_finding_at_the_calls_that_share_the_object() {
    let report = report_on(
        "public static void main(String[] args) {
            Tally shared = new Tally(), locked = new Tally(), own = new Tally();
            new Thread(() -> shared.add(1)).start();
            shared.add(2);
            new Thread(() -> { synchronized (locked) { locked.add(1); } }).start();
            synchronized (locked) { locked.add(2); }
            own.add(3);
        }",
    );
    assert_eq!(shown(&report), ["lib.Tally at App:3 App:4"]);
}

#[test]
fn objects_that_only_a_summary_of_the_library_mixes_are_not_blamed() {
    let buried = |name| {
        let steps: String = (0..80).map(|n| format!("static void {name}{n}() {{ {name}{}(); }}", n + 1)).collect();
        format!(
            "{steps} static void {name}80() {{ if (System.nanoTime() == 0) {name}0(); else {name}.self().add(1); }}"
        )
    };
    let report = report_on(&format!(
        "static final Tally first = new Tally(), second = new Tally(); {}
        public static void main(String[] args) {{
            new Thread(App::first0).start();
            second0();
        }}",
        ["first", "second"].map(buried).concat()
    ));
    assert_eq!(shown(&report), [""; 0]);
}

#[test]
fn an_access_in_an_accessor_stands_at_its_call() {
    let report = report_on(
        "private static int hits;
        static class Counter extends Thread {
            public void run() { hits++; }
        }
        public static void main(String[] args) {
            new Counter().start();
            System.out.println(hits);
        }",
    );
    assert_eq!(shown(&report), ["App.hits at App$Counter:3 App:7"]);
}

#[test]
fn a_library_that_is_the_own_code_is_analysed_without_its_facade() {
    let source = r"
        package rx;
        public class Observable {
            static int made;
            public static Observable empty() { made++; return new Observable(); }
            public static void main(String[] args) { new Thread(Observable::empty).start(); empty(); }
        }";
    let project = support::compile(&[("rx/Observable.java", source)]);
    assert_eq!(of_findings(&project.json(&["WEB-INF/classes"]), "subject"), ["rx.Observable.made"]);
}
