//! What the demo prints, and where.

use crate::support::{DEMO, Project, Run, of_findings};

#[test]
fn the_demo_shows_its_two_faults_in_their_source() {
    let run = Project::new().run(&[DEMO]);
    assert_eq!((run.status, run.stderr.as_str()), (1, ""));
    for part in ["[data-race]", "int get() { return balance; }", "^^^^^^^ read by main", "[deadlock]", "summary"] {
        assert!(run.stdout.contains(part), "{part} is not in\n{}", run.stdout);
    }
}

#[test]
fn a_run_without_findings_exits_with_0() {
    let run = Project::new().run(&[DEMO, "--check", "division-by-zero"]);
    assert_eq!(run.status, 0);
    assert!(run.stdout.ends_with("none (checked division-by-zero)\n"), "{}", run.stdout);
}

#[test]
fn a_named_field_explains_its_hidden_writes() {
    let run = Project::new().run(&[DEMO, "--field", "Bank.fee", "--field", "absent"]);
    let has_line =
        |start: &str, part: &str| run.stdout.lines().any(|it| it.trim().starts_with(start) && it.contains(part));
    assert!(has_line("visible  5", "Bank.java:18") && has_line("hidden   7", "Bank.java:27"), "{}", run.stdout);
    assert!(!run.stdout.contains("values of bank.Account.balance"));
    assert_eq!(run.stderr, "warning: --field absent matches no field that reachable code reads\n");
}

#[test]
fn a_file_gets_what_standard_output_would() {
    let project = Project::new();
    let to_file = project.run(&[DEMO, "-o", "report.txt"]);
    assert_eq!((to_file.status, to_file.stdout.as_str(), project.file_count()), (1, "", 1));
    assert_eq!(project.read("report.txt"), project.run(&[DEMO]).stdout);
}

#[test]
fn colour_is_for_terminals_or_on_request() {
    let is_coloured = |args: &[&str]| Project::new().run(args).stdout.contains('\u{1b}');
    assert!(!is_coloured(&[DEMO]));
    assert!(is_coloured(&[DEMO, "--color", "always"]));
}

#[test]
fn the_report_does_not_depend_on_jobs() {
    let report = |jobs| Project::new().json(&[DEMO, "--reads", "all", "--check", "all", "--jobs", jobs]);
    assert_eq!(report("1"), report("4"));
}

#[test]
fn arguments_come_from_a_file() {
    let project = Project::new();
    project.write("args", format!("\u{feff}# the demo\r\n'{DEMO}' -cp .\r\n--check deadlock\r\n"));
    assert_eq!(of_findings(&project.json(&["@args"]), "rule"), ["deadlock"]);
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let project = Project::new();
    let run = Run::from(project.command(&[DEMO]).stdout(writer).output().unwrap());
    assert_eq!((run.status, run.stderr.as_str()), (1, ""));
}

#[test]
fn timings_go_to_standard_error() {
    let run = Project::new().run(&[DEMO, "--timings"]);
    assert!(run.stderr.lines().last().unwrap().starts_with("timing: report: "), "{}", run.stderr);
}

#[test]
fn dumps_replace_the_report() {
    let dump = |flag| Project::new().run(&[DEMO, flag]);
    assert!(dump("--dump-call-graph").stdout.starts_with("digraph"));
    let ir = dump("--dump-ir");
    assert!(ir.status == 0 && ir.stdout.contains("canPay"), "{}", ir.stdout);
}
