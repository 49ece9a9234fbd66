//! A run that cannot be done ends with one line and status 2, and leaves files as they were.

use crate::support::{DEMO, Project};

#[test]
fn bad_options_are_named() {
    let fails = |args: &[&str], cause| Project::new().run(args).assert_fails_with(cause);
    fails(&[DEMO, "--formt", "json"], "a similar argument exists: '--format'");
    fails(&[DEMO, "--check", "deadlock,race"], "invalid value 'race'");
    fails(&[DEMO, "--jobs", "0"], "at least 1");
    fails(&[DEMO, "--library", "--main", "A"], "the main class A is not in the inputs");
    fails(&[DEMO, "--source-path", "nowhere"], "nowhere: --source-path takes folders");
    fails(&["--explain", "races"], "possible values: data-race");
    fails(&["--library"], "<INPUT>");
}

#[test]
fn missing_and_damaged_files_are_named() {
    let project = Project::new();
    project.write("empty.jar", "");
    project.write("bad.toml", "[[suppress]]\nsubject = 'x'");
    project.write("legacy.toml", b"[[suppress]]\r\nsubject = 'gr\xF6\xDFe'");
    let fails = |args: &[&str], cause| project.run(args).assert_fails_with(cause);
    fails(&["absent.jar"], "absent.jar");
    fails(&["empty.jar"], "empty.jar");
    fails(&["@absent"], "cannot read absent");
    fails(&[DEMO, "--baseline", "absent.json"], "cannot read absent.json");
    fails(&[DEMO, "--baseline", "bad.toml"], "bad.toml: not a baseline");
    fails(&[DEMO, "--config", "bad.toml"], "bad.toml: line 1: missing field `reason`");
    fails(&[DEMO, "--config", "legacy.toml"], "legacy.toml: line 2: the text is not UTF-8");
    fails(&[DEMO, "-o", "absent/report.txt"], "cannot write absent/report.txt");
    fails(&["empty.jar", "-o", "./empty.jar"], "would be overwritten");
}

#[test]
fn an_unknown_main_class_gets_a_suggestion() {
    Project::new().run(&[DEMO, "--main", "bank.Bnak"]).assert_fails_with("bank.Bank");
}

#[test]
fn control_characters_in_a_message_are_spelled_out() {
    Project::new().run(&["@a\u{1b}[2J"]).assert_fails_with(r"a\u{1b}[2J");
}

/// These runs read their baseline from a named pipe, so they last until they are stopped.
#[cfg(unix)]
mod stopped {
    use std::fs::File;
    use std::process::{Command, Stdio};

    use crate::support::{DEMO, Project, Run};

    const ENDLESS: [&str; 5] = [DEMO, "--baseline", "pipe", "-o", "report.txt"];

    fn project() -> Project {
        let project = Project::new();
        project.write("report.txt", "the old report");
        assert!(Command::new("mkfifo").arg(project.path("pipe")).status().unwrap().success());
        project
    }

    fn assert_untouched(project: &Project) {
        assert_eq!((project.read("report.txt").as_str(), project.file_count()), ("the old report", 2));
    }

    #[test]
    fn by_the_time_limit() {
        let project = project();
        project.run(&[&ENDLESS[..], &["--time-limit", "50ms"]].concat()).assert_fails_with("time limit of 50ms");
        assert_untouched(&project);
    }

    #[test]
    fn by_ctrl_c() {
        let project = project();
        let child = project.command(&ENDLESS).stderr(Stdio::piped()).spawn().unwrap();
        // Opening returns once the run has opened the other end.
        let _pipe = File::create(project.path("pipe")).unwrap();
        assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
        Run::from(child.wait_with_output().unwrap()).assert_fails_with("interrupted");
        assert_untouched(&project);
    }
}
