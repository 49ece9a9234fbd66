//! The command as its users meet it: arguments, files, exit status.

mod adoption;
mod advice;
mod analysis;
mod bundled;
mod cache;
mod compilers;
mod concurrency;
mod dependencies;
mod failures;
mod large;
mod libraries;
mod manual;
mod output;
mod reach;
mod spring;
mod support;
mod suppression;
mod versions;
mod watch;
mod wording;
