//! An independent judge: it lists every execution that the Java memory model allows for small generated programs, and
//! requires the analyzer to report each value and each race. It shares no code with the analyzer.
//!
//! `HB_JUDGE_SEEDS=0..10000 cargo test --release --test enumerator -- --nocapture` is the long run, and
//! `HB_JUDGE_KEEP=DIR` keeps the programs, with the enumerator's values on each line.

mod events;
mod execution;
mod generator;
mod hangs;
mod java;
mod judge;
mod litmus;
mod program;
mod relation;
mod search;
