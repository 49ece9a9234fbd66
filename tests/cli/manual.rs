//! The built-in documentation is complete and true.

use crate::support::{DEMO, Project, of_findings};

/// The rule reports the wrong example of its page, and not the right one.
fn check_examples(rule: &str) {
    let project = Project::new();
    let page = project.run(&["--explain", rule]).stdout;
    let examples: Vec<_> = page.split("```java").skip(1).map(|rest| rest.split_once("```").unwrap().0).collect();
    let findings = examples.iter().map(|example| {
        project.write("Example.java", example);
        of_findings(&project.json(&["Example.java", "--check", rule]), "rule").len()
    });
    assert_eq!(findings.collect::<Vec<_>>(), [1, 0], "{rule}");
}

macro_rules! examples_of {
    ($($rule:ident),*) => {$(
        #[test]
        fn $rule() {
            check_examples(&stringify!($rule).replace('_', "-"));
        }
    )*};
}

examples_of!(
    data_race,
    deadlock,
    atomicity,
    illegal_monitor_state,
    assertion,
    division_by_zero,
    array_bounds,
    null_dereference,
    class_cast,
    overflow
);

#[test]
fn the_usage_page_has_every_option() {
    let help = Project::new().run(&["-h"]).stdout;
    let options: Vec<_> = help.split([' ', '\n', ',']).filter(|word| word.starts_with("--")).collect();
    assert!(options.contains(&"--write-baseline"));
    for option in options {
        assert!(include_str!("../../docs/usage.md").contains(option), "{option}");
    }
}

#[test]
fn completions_and_the_man_page_list_the_options() {
    assert!(Project::new().run(&["--completions", "bash"]).stdout.contains("--memory-model"));
    assert!(Project::new().run(&["--man"]).stdout.contains(r"\-\-memory\-model"));
}

#[test]
fn the_commands_on_the_demo_work_as_printed() {
    let pages = [include_str!("../../docs/usage.md"), include_str!("../../docs/ci.md")];
    let lines = pages.iter().flat_map(|page| page.lines()).map(|line| line.split('#').next().unwrap().trim());
    let commands: Vec<_> = lines.filter_map(|line| line.strip_prefix("hb-analyze demo/bank.jar")).collect();
    assert!(commands.len() >= 6);
    let project = Project::new();
    for options in commands {
        let run = project.run(&[DEMO].into_iter().chain(options.split_whitespace()).collect::<Vec<_>>());
        assert!(run.status < 2 && run.stderr.is_empty(), "{options}: {}", run.stderr);
    }
}
