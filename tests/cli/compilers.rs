//! Other compilers than `javac` give the same findings: one field races, and one that a lock guards does not.

use std::process::Command;

use crate::support::{Project, of_findings};

fn check(compiler: &[&str], (file, source): (&str, &str), runtime: &[&str], racy: &str) {
    let project = Project::new();
    project.write(file, source);
    std::fs::create_dir(project.path("classes")).unwrap();
    let mut command = Command::new(compiler[0]);
    let compiled = command.args(&compiler[1..]).args(["-d", "classes", file]).current_dir(project.path("")).output();
    let compiled = compiled.unwrap_or_else(|error| panic!("{}: {error}; .ci/install installs it", compiler[0]));
    assert!(compiled.status.success(), "{}", String::from_utf8_lossy(&compiled.stderr));
    assert_eq!(of_findings(&project.json(&[&["classes"], runtime].concat()), "subject"), [racy]);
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
    check(&["ecj", "-8", "-proc:none"], ("Counter.java", source), &[], "Counter.bare");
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
            repeat(2) { thread { counter.count() } }
        }";
    check(&["kotlinc"], ("Counter.kt", source), &["-cp", "/usr/share/java/kotlin-stdlib.jar"], "Counter.bare");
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
            for (_ <- 1 to 2) new Thread(counter).start()
          }
        }";
    check(&["scalac"], ("Counter.scala", source), &["-cp", "/usr/share/java/scala-library.jar"], "Counter.bare");
}
