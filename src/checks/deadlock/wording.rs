//! What all findings of the rule say alike, and the finding for a thread that waits by itself.

use std::collections::BTreeSet;

use crate::domains::Mode;
use crate::explain::{Solution, locks, names, places, threads};
use crate::fixpoint::{Blocking, Obstacle};
use crate::results::{Action, Basis, Confidence, Finding, Rule, Side};

/// It enters the subject, and so the fingerprint.
pub fn target_name(solution: &Solution, blocking: &Blocking) -> String {
    let name = names::objects_name(solution, blocking.target.objects);
    match blocking.obstacle {
        Obstacle::Lock(Mode::Initializing) => format!("{name}.<clinit>"),
        Obstacle::Lock(_) | Obstacle::Reacquisition(_) => name,
        Obstacle::Notification(_) => format!("{name}.wait"),
        Obstacle::End | Obstacle::Group | Obstacle::Termination => format!("{name}.join"),
        Obstacle::Count(..) => format!("{name}.await"),
        Obstacle::Element => format!("{name}.take"),
        Obstacle::Room(_) => format!("{name}.put"),
    }
}

/// What the thread does there, and a phrase for what it waits for. `article` stands before the name of a lock.
pub fn awaited(solution: &Solution, blocking: &Blocking, target: &str, article: &str) -> (Action, String) {
    let mut objects = solution.order.sets[blocking.target.objects].iter();
    match blocking.obstacle {
        Obstacle::Lock(Mode::Initializing) => (Action::Acquire, format!("the initializer of `{target}`")),
        Obstacle::Lock(mode)
            if blocking.target.is_certain && locks::is_turn(solution, mode, blocking.target.objects) =>
        {
            (Action::Wait, "its executor's only thread".into())
        }
        Obstacle::Lock(Mode::Shared) => (Action::Acquire, format!("the read lock of `{target}`")),
        Obstacle::Lock(Mode::Exclusive) if !blocking.target.is_certain => {
            (Action::Acquire, format!("a bin of `{target}`"))
        }
        Obstacle::Lock(_) => (Action::Acquire, format!("{article}`{target}`")),
        Obstacle::Reacquisition(_) => (Action::Acquire, format!("`{target}` again after a wait")),
        Obstacle::Notification(_) => (Action::Wait, format!("a notification on `{target}`")),
        Obstacle::Count(..) if objects.clone().all(|it| locks::is_future(solution, it)) => {
            (Action::Wait, format!("`{target}` to be completed"))
        }
        Obstacle::Count(..) => (Action::Wait, format!("`{target}` to be counted down")),
        Obstacle::Element => (Action::Wait, format!("an element of `{target}`")),
        Obstacle::Room(_) => (Action::Wait, format!("room in `{target}`")),
        Obstacle::Termination if target == "Runtime" => (Action::Join, "the end of the shutdown hooks".into()),
        Obstacle::Termination => (Action::Join, format!("the end of the tasks of `{target}`")),
        Obstacle::End | Obstacle::Group => {
            let thread = objects.find_map(|it| solution.aliases.threads.of_handle(it));
            (
                Action::Join,
                format!("the end of {}", thread.map_or("its tasks".into(), |it| threads::thread_name(solution, it))),
            )
        }
    }
}

pub fn side(solution: &Solution, blocking: &Blocking) -> Side {
    let thread = solution.example_thread(blocking.at.context);
    let (at, path) = places::witness(solution, places::chain_in(solution, thread, blocking.at));
    let (action, waits_for) = awaited(solution, blocking, &names::objects_name(solution, blocking.target.objects), "");
    Side { at, action, thread: solution.thread_number(thread), locks: Vec::new(), waits_for: Some(waits_for), path }
}

/// Threads that wait for what never comes. `is_plain` says that nothing else speaks against it.
pub fn stuck(solution: &Solution, waits: &[&Blocking], is_plain: bool, message: String, help: &str) -> Option<Finding> {
    let points = places::user_points(solution, waits.iter().map(|it| it.at));
    let names: BTreeSet<String> = waits.iter().map(|it| target_name(solution, it)).collect();
    let is_refined = is_plain && waits.iter().all(|it| solution.is_established(it.at.context));
    let is_one_object = |it: &&Blocking| solution.order.sole(it.target.objects).is_some();
    let (confidence, basis) = match is_refined {
        true if waits.iter().all(is_one_object) => (Confidence::High, Basis::Refined),
        true => (Confidence::Medium, Basis::Refined),
        false => (Confidence::Low, Basis::NotDisproved),
    };
    points.iter().any(|&it| solution.is_input(it)).then(|| Finding {
        basis,
        locations: places::places(solution, points.clone()),
        sides: waits.iter().map(|it| side(solution, it)).collect(),
        help: Some(help.into()),
        ..Finding::new(Rule::Deadlock, confidence, Vec::from_iter(names).join(", "), message)
    })
}

/// The most convincing finding about each set of locks takes the locations of the others.
pub fn one_for_each_subject(mut findings: Vec<Finding>) -> Vec<Finding> {
    findings.sort_by(|a, b| (&a.subject, b.confidence).cmp(&(&b.subject, a.confidence)));
    findings.dedup_by(|later, first| {
        if later.subject == first.subject {
            first.locations =
                first.locations.iter().chain(&later.locations).copied().collect::<BTreeSet<_>>().into_iter().collect();
        }
        later.subject == first.subject
    });
    findings
}
