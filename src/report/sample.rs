//! Small hand-made results for the tests of this layer.

use super::{Baseline, Filters, Suppressions, Triaged, identify};
use crate::results::*;

pub fn place(class: &str, method: &str, line: u32) -> Place {
    let file = format!("{}.java", class.split('$').next().unwrap().replace('.', "/"));
    Place { file: Some(file.into()), line: Some(line), class: class.into(), method: method.into(), ..Place::default() }
}

fn side(at: Place, action: Action, thread: ThreadId) -> Side {
    Side { at, action, thread, locks: Vec::new(), waits_for: None, path: Vec::new() }
}

pub fn finding(rule: Rule, subject: &str, places: &[Place]) -> Finding {
    Finding {
        locations: places.to_vec(),
        sides: vec![side(places[0], Action::Read, 0)],
        basis: Basis::Refined,
        ..Finding::new(rule, Confidence::High, subject, subject)
    }
}

pub fn no_filters() -> Filters {
    Filters {
        rules: vec![Rule::DataRace, Rule::Deadlock],
        min_confidence: Confidence::Low,
        bundled: false,
        include: Vec::new(),
        exclude: Vec::new(),
        suppressions: Suppressions::default(),
        baseline: Baseline::default(),
    }
}

/// `Account.get` reads `balance` on line 3, while a teller resets it on line 2.
pub fn triaged() -> Triaged {
    let ints = |values: &[i64]| Values::Int { ranges: values.iter().map(|&it| (it, it)).collect(), boolean: false };
    let (get, reset) = (place("bank.Account", "get", 3), place("bank.Account", "reset", 2));
    let in_main = |line| place("bank.Bank", "main", line);
    let writes = vec![
        Write { at: None, thread: None, values: ints(&[0]), racy: false },
        Write { at: Some(reset), thread: Some(1), values: ints(&[100]), racy: true },
    ];
    let late = Write { at: Some(in_main(40)), thread: Some(0), values: ints(&[7]), racy: false };
    let mut findings = vec![Finding {
        message: "`Account.balance` is read without the lock that guards its writes".into(),
        sides: vec![
            Side { path: vec![in_main(34)], ..side(get, Action::Read, 0) },
            Side { locks: vec!["this".into()], ..side(reset, Action::Write, 1) },
        ],
        visible: writes.clone(),
        help: Some("make `get` synchronized".into()),
        ..finding(Rule::DataRace, "bank.Account.balance", &[get, reset])
    }];
    identify(&mut findings);
    let teller = Thread { id: 1, parent: Some(0), started_at: Some(in_main(31)), ..Thread::default() };
    no_filters().apply(
        &["bank.jar".into()],
        Report {
            threads: vec![
                Thread { name: "main".into(), ..Thread::default() },
                Thread { name: "the thread started at Bank.java:31".into(), ..teller },
            ],
            reads: vec![Read {
                calls: Vec::new(),
                field: "bank.Account.balance".into(),
                at: get,
                values: ints(&[0, 100]),
                shared: true,
                writes,
                omitted_writes: 0,
                hidden: vec![HiddenWrite { write: late, reason: "it comes after the read".into() }],
            }],
            findings,
            assumptions: vec![Assumption {
                kind: AssumptionKind::MissingClass,
                subject: "org.slf4j.Logger".into(),
                places: vec![in_main(30)],
            }],
            reach: Reach { total: Share { methods: 8, reached: 5 }, ..Reach::default() },
            statistics: Statistics { classes: 2, methods: 5, contexts: 6, objects: 3 },
            ..Report::default()
        },
    )
}
