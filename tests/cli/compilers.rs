//! Other compilers than `javac` give the same findings: one field races, and one that a lock guards does not.
//! The findings have the source's names, also for a variable that a lambda changes.

use std::process::Command;

use crate::support::{Project, of_findings};

/// Returns the text report.
fn check(compiler: &[&str], (file, source): (&str, &str), runtime: &[&str], racy: &[&str]) -> String {
    let project = Project::new();
    project.write(file, source);
    std::fs::create_dir(project.path("classes")).unwrap();
    let mut command = Command::new(compiler[0]);
    let compiled = command.args(&compiler[1..]).args(["-d", "classes", file]).current_dir(project.path("")).output();
    let compiled = compiled.unwrap_or_else(|error| panic!("{}: {error}; .ci/install installs it", compiler[0]));
    assert!(compiled.status.success(), "{}", String::from_utf8_lossy(&compiled.stderr));
    let args = [&["classes"], runtime].concat();
    assert_eq!(of_findings(&project.json(&args), "subject"), racy);
    project.assert_has_only_source_names(&args);
    project.run(&args).stdout
}

#[test]
fn ecj() {
    let source = r"
        public class Counter {
            int guarded, bare;
            void count() {
                synchronized (this) { guarded++; }
                bare++;
            }
            public static void main(String[] args) {
                Counter counter = new Counter();
                for (int i = 0; i < 2; i++) new Thread(counter::count).start();
            }
        }";
    check(&["ecj", "-8", "-proc:none"], ("Counter.java", source), &[], &["Counter.bare"]);
}

#[test]
fn kotlinc() {
    let source = r"
        import kotlin.concurrent.thread
        class Counter {
            var guarded = 0
            var bare = 0
            fun count() {
                synchronized(this) { guarded++ }
                bare++
            }
        }
        fun main() {
            val counter = Counter()
            var calls = 0
            repeat(2) { thread { counter.count(); calls++ } }
        }";
    let racy = ["Counter.bare", "kotlin.jvm.internal.Ref$IntRef.element"];
    let text = check(
        &["kotlinc", "-J-XX:TieredStopAtLevel=1"],
        ("Counter.kt", source),
        &["-cp", "/usr/share/java/kotlin-stdlib.jar"],
        &racy,
    );
    assert!(text.contains("the variable `calls` may be") && text.contains("CounterKt.main.<lambda>:14"), "{text}");
}

#[test]
fn scalac() {
    let source = r"
        class Counter extends Runnable {
          var guarded = 0
          var bare = 0
          def run(): Unit = {
            synchronized { guarded += 1 }
            bare += 1
          }
        }
        object Main {
          def main(args: Array[String]): Unit = {
            val counter = new Counter
            var calls = 0
            for (_ <- 1 to 2) new Thread(new Runnable { def run(): Unit = { counter.run(); calls += 1 } }).start()
          }
        }";
    let racy = ["Counter.bare", "scala.runtime.IntRef.elem"];
    let text = check(
        &["scalac", "-J-XX:TieredStopAtLevel=1"],
        ("Counter.scala", source),
        &["-cp", "/usr/share/java/scala-library.jar"],
        &racy,
    );
    assert!(text.contains("the variable `calls` may be") && text.contains("Main.main.<anonymous>.run:14"), "{text}");
}
