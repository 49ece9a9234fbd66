//! `--watch`. The tests wait for output, and a time limit only keeps a broken one from hanging.
#![cfg(unix)]

use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Command};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crate::support::{DEMO, Project, run};
use crate::versions::{jar, pair};

const PATIENCE: Duration = Duration::from_secs(120);

struct Watch {
    process: Child,
    /// Of standard output and standard error.
    lines: Receiver<String>,
}

impl Watch {
    fn start(project: &Project, args: &[&str]) -> Self {
        Self::of(project.command(&[args, &["--watch"]].concat()))
    }

    fn of(mut command: Command) -> Self {
        let (reader, writer) = std::io::pipe().unwrap();
        let process = command.stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap();
        let (sender, lines) = mpsc::channel();
        std::thread::spawn(move || BufReader::new(reader).lines().try_for_each(|line| sender.send(line.unwrap())));
        Self { process, lines }
    }

    /// What is printed until it waits again.
    #[track_caller]
    fn round(&self) -> String {
        let mut text = String::new();
        loop {
            match self.lines.recv_timeout(PATIENCE) {
                Ok(line) if line.starts_with("watching: ") => return text,
                Ok(line) => text += &(line + "\n"),
                Err(error) => panic!("{error}, after: {text}"),
            }
        }
    }

    #[track_caller]
    fn expect(&self, parts: &[&str]) -> String {
        let text = self.round();
        assert!(parts.iter().all(|part| text.contains(part)), "{text}");
        text
    }

    #[track_caller]
    fn assert_ends_cleanly(mut self) {
        assert!(
            Command::new("sh").args(["-c", &format!("kill -INT {}", self.process.id())]).status().unwrap().success()
        );
        assert_eq!(self.process.wait().unwrap().code(), Some(0));
        assert_eq!(self.lines.iter().collect::<Vec<_>>(), [""; 0]);
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

/// In one step, so that a slow test is not taken for a build that is done.
fn replace(project: &Project, name: &str, content: impl AsRef<[u8]>) {
    project.write("draft", content);
    fs::rename(project.path("draft"), project.path(name)).unwrap();
}

fn app(main: usize, used: usize) -> Vec<u8> {
    jar(&[("p/Main.class", &pair()[main].0[0]), ("p/Used.class", &pair()[used].0[1])])
}

#[test]
fn a_full_report_then_what_is_new_and_fixed_whatever_happens_to_the_jar() {
    let project = Project::new();
    project.write("app.jar", app(0, 0));
    let watch = Watch::start(&project, &["app.jar"]);
    assert_eq!(watch.round(), project.run(&["app.jar"]).stdout);

    replace(&project, "app.jar", &app(1, 1)[..100]);
    watch.expect(&["error: app.jar: the archive is truncated"]);
    fs::remove_file(project.path("app.jar")).unwrap();
    watch.expect(&["error: app.jar: no such file"]);

    replace(&project, "app.jar", app(1, 1));
    let text = watch.expect(&["1 new, 1 fixed; 1 finding in all"]);
    let (new, fixed) = text.split_once("\nfixed\n").unwrap();
    assert!(new.contains("Used.count") && !new.contains("Main.count") && fixed.contains("Main.count"), "{text}");

    replace(&project, "hb-analyze.toml", "[[suppress]]\nsubject = 'Used.count'\nreason = 'known'");
    watch.expect(&["0 new, 0 fixed, 1 now hidden; 0 findings in all"]);
    watch.assert_ends_cleanly();
}

#[test]
fn the_class_path_and_the_stubs_are_watched_and_the_output_file_is_kept_current() {
    let (project, [main, used, _]) = (Project::new(), &pair()[0].0);
    for folder in ["classes/p", "lib", "stubs"] {
        fs::create_dir_all(project.path(folder)).unwrap();
    }
    project.write("classes/p/Main.class", main);
    project.write("stubs/Unused.class", &pair()[0].0[2]);
    let args = ["classes", "-cp", "lib/*", "--stubs", "stubs", "--format", "json"];
    let watch = Watch::start(&project, &[&args[..], &["-o", "classes/out.json", "--cache", "classes/cache"]].concat());
    let is_missing = || project.read("classes/out.json").contains("missing-class");
    watch.expect(&["Main.count", "1 new, 0 fixed"]);
    assert!(is_missing());

    replace(&project, "lib/a.jar", jar(&[("META-INF/MANIFEST.MF", b"Class-Path: ../b.jar\n")]));
    watch.expect(&["0 new, 0 fixed; 1 finding"]);
    replace(&project, "b.jar", jar(&[("p/Used.class", used)]));
    watch.expect(&["0 new, 0 fixed; 1 finding"]);
    assert!(!is_missing());

    replace(&project, "stubs/Unused.class", "damaged");
    watch.expect(&["error: ", "Unused"]);
    replace(&project, "stubs/Unused.class", &pair()[1].0[2]);
    watch.expect(&["0 new, 0 fixed; 1 finding"]);
    assert_eq!(project.read("classes/out.json"), project.run(&args).stdout);
    watch.assert_ends_cleanly();
}

#[test]
fn a_compile_error_in_a_neighbouring_source_is_told_and_outlived() {
    let project = Project::new();
    project.write("Main.java", "class Main { public static void main(String[] args) { new Other(); } }");
    project.write("Other.java", "class Other { int x }");
    let watch = Watch::start(&project, &["Main.java", "--format", "json"]);
    watch.expect(&["Other.java:1: does not compile"]);
    replace(&project, "Other.java", "class Other { int x; }");
    watch.expect(&["\"schema\":1", "0 new, 0 fixed; 0 findings"]);
    watch.assert_ends_cleanly();
}

/// This `javac` never ends, and holds a named pipe open as long as it lives.
#[test]
fn ctrl_c_ends_a_round_that_is_under_way_with_its_compiler_and_its_temporary_files() {
    let project = Project::new();
    project.write("Main.java", "class Main {}");
    project.write("script", "#!/bin/sh\nexec sleep 600 > pipe");
    run(Command::new("sh").args(["-c", "install script javac && mkfifo pipe && mkdir tmp"]), &project);
    let mut command = project.command(&["Main.java", "--watch"]);
    command.env("PATH", format!("{}:{}", project.path("").display(), std::env::var("PATH").unwrap()));
    command.env("TMPDIR", project.path("tmp"));
    let watch = Watch::of(command);
    let mut pipe = fs::File::open(project.path("pipe")).unwrap();
    watch.assert_ends_cleanly();
    let (sender, closed) = mpsc::channel();
    std::thread::spawn(move || sender.send(pipe.read(&mut [0]).unwrap()));
    assert_eq!(closed.recv_timeout(PATIENCE), Ok(0));
    assert_eq!(fs::read_dir(project.path("tmp")).unwrap().count(), 0);
}

#[test]
fn options_that_make_no_sense_with_it_are_refused() {
    let fails =
        |args: &[&str], cause| Project::new().run(&[&[DEMO, "--watch"], args].concat()).assert_fails_with(cause);
    fails(&["--write-baseline", "baseline.json"], "cannot be used with");
    fails(&["--dump-ir"], "cannot be used with");
    fails(&["--format", "html"], "need -o FILE");
    fails(&["-o", "absent/report.txt"], "cannot write");
}
