//! Criterion benchmarks of each phase of the analysis, and of the sets that all phases spend their time in.
//!
//! `HB_BENCH_ARGS` names the program, as in `app.jar --main Main`; the default is the demo.

// The crate exports nothing but `run`, so the sets are compiled in here, and the phases are timed by `--timings`.
#[allow(dead_code, unused_imports, unused_macros)]
#[path = "../src/dense/mod.rs"]
mod dense;

use std::hint::black_box;
use std::process::{Command, Stdio};
use std::time::Duration;

use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};
use dense::{Components, Id, IdSet, Interner, dense_id};

dense_id!(Number);

const DEMO: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/demo/bank.jar");

fn time_of(phase: &str, args: &[&str]) -> Duration {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hb-analyze"));
    let output = command.args(args).arg("--timings").stdout(Stdio::null()).output().expect("the analyzer starts");
    let log = String::from_utf8_lossy(&output.stderr);
    let prefix = format!("timing: {phase}: ");
    let seconds = log.lines().find_map(|line| line.strip_prefix(&prefix)?.strip_suffix(" s")?.parse().ok());
    Duration::from_secs_f64(seconds.unwrap_or_else(|| panic!("no time for {phase} in: {log}")))
}

fn phases(criterion: &mut Criterion) {
    let given = std::env::var("HB_BENCH_ARGS");
    let args = given.as_ref().map_or(vec![DEMO], |args| args.split_whitespace().collect());
    let mut group = criterion.benchmark_group("phase");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    // Each sample runs all phases, but Criterion knows only the time of one.
    group.warm_up_time(Duration::from_millis(10)).measurement_time(Duration::from_millis(100));
    for phase in ["classes", "points-to", "must-alias", "threads", "checks"] {
        group.bench_function(phase, |bencher| {
            bencher.iter_custom(|runs| (0..runs).map(|_| time_of(phase, &args)).sum())
        });
    }
}

/// Every `step`th id among as many as a large program has objects.
fn spread(step: usize) -> IdSet<Number> {
    (0..10_000).step_by(step).map(Number::at).collect()
}

fn sets(criterion: &mut Criterion) {
    let (dense, sparse, few) = (spread(2), spread(97), [9_001, 9_999].map(Number::at).into_iter().collect());
    let mut group = criterion.benchmark_group("set");
    group.bench_function("few meet many", |bencher| bencher.iter(|| black_box(&dense).intersects(&few)));
    group.bench_function("union", |bencher| bencher.iter(|| black_box(&sparse).union(&dense)));
    group.bench_function("difference", |bencher| bencher.iter(|| black_box(&dense).difference(&sparse)));
    let mut known: Interner<Number, IdSet<Number>> = Interner::default();
    (1..500).for_each(|step| _ = known.intern(spread(step)));
    group.bench_function("look up interned", |bencher| bencher.iter(|| known.find(black_box(&sparse))));
}

fn cycles(criterion: &mut Criterion) {
    const VERTICES: usize = 50_000;
    let successors = |vertex: Number| [3, 7, 11].map(|factor| Number::at((vertex.index() * factor + 1) % VERTICES));
    criterion.bench_function("components", |bencher| {
        bencher.iter(|| Components::new(VERTICES, |it| successors(it).into_iter()))
    });
}

criterion_group!(benches, phases, sets, cycles);
criterion_main!(benches);
