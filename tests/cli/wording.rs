//! What people read: the source's names, findings before many values, and lines of a bounded length.

use crate::support::{DEMO, Project, javac, of_findings, run};

const NESTED: &str = "
import java.util.*;
public class App {
    private int count;
    private final Object first = new Object(), second = new Object();
    private static int divisor;
    class Inner {
        void step() { count++; synchronized (first) { synchronized (second) {} } }
    }
    void go() {
        final List<String> list = new ArrayList<>();
        Inner inner = new Inner();
        Runnable task = new Runnable() {
            int own;
            public void run() { own++; list.add(null); inner.step(); }
        };
        new Thread(() -> { task.run(); count = 1 / divisor; }).start();
        task.run();
        synchronized (second) { synchronized (first) {} }
    }
    public static void main(String[] args) { new App().go(); }
}";

#[test]
fn no_format_speaks_of_generated_names_and_fingerprints_do_not_change() {
    let project = Project::new();
    project.write("App.java", NESTED);
    for debug in ["-g:none", "-g"] {
        run(javac().args(["--release", "8", "-Xlint:-options", debug, "-d", "out", "App.java"]), &project);
        project.assert_has_only_source_names(&["out", "--check", "all"]);
        // Baselines hold these, so they must never be brought up to date.
        let fingerprints =
            ["255cabaeef70b544", "4cea6cf34dca431d", "9459f4afbe578ff8", "ba7c1855e1327ba9", "d5c64288261138d0"];
        assert_eq!(of_findings(&project.json(&["out", "--check", "all"]), "fingerprint"), fingerprints);
    }
    let text = project.run(&["out"]).stdout;
    let parts = [
        "`App.<anonymous>.own` may be",
        "the `ArrayList` in `list` may be",
        "App.go.<lambda>:17 -> App.<anonymous>.run:15 -> App.Inner.step:8",
        "values of App.count\n  App.Inner.step:8 ",
    ];
    for part in parts {
        assert!(text.contains(part), "{part} is not in\n{text}");
    }
    assert!(of_findings(&project.json(&["out"]), "subject").contains(&"App$1.own"));
}

#[test]
fn a_few_values_come_before_the_findings() {
    assert!(Project::new().run(&[DEMO]).stdout.starts_with("values of "));
}

#[test]
fn many_values_come_after_the_findings_and_no_line_is_endless() {
    let (name, constant) = ("n".repeat(3000), "c".repeat(5000));
    let each = |item: &dyn Fn(usize) -> String| (0..200).map(item).collect::<String>();
    let classes = each(&|n| format!("static class Shape{n} {{}} "));
    let writes = each(&|n| format!("\nshape = new Shape{n}();"));
    let fields: String = (0..10).map(|n| format!("static int f{n}; ")).collect();
    let updates: String = (0..10).map(|n| format!("f{n}++; ")).collect();
    let source = format!(
        "public class App {{ {classes} {fields} static Object shape; static String {name};
            static void change() {{ {writes} }}
            public static void main(String[] args) {{
                Runnable task = () -> {{ {name} = \"{constant}\"; change(); {updates} System.out.println({name} + shape); }};
                new Thread(task).start();
                task.run();
            }}
        }}"
    );
    let project = Project::new();
    project.write("App.java", source);
    run(javac().args(["-d", "out", "App.java"]), &project);
    let absent = "x".repeat(3000);
    for options in [&[][..], &["--verbose", "--reads", "all"], &["--field", "App", "--field", &absent]] {
        let run = project.run(&[&["out"], options].concat());
        assert!(run.stdout.starts_with("error[data-race]") && run.stdout.contains("\nvalues of App.shape\n"));
        let longest = |text: &str| text.lines().map(str::len).max().unwrap_or(0);
        assert!(longest(&run.stdout) < 500 && longest(&run.stderr) < 1000, "{}{}", run.stdout, run.stderr);
    }
}
