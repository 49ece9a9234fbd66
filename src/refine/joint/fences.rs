//! The fences of `VarHandle` and `Unsafe`, which lend opaque accesses the strength of releases and acquires.

use super::global::{LockKey, Move};
use super::search::Search;
use super::threads;
use crate::program::{MethodId, Program};

/// The weaker fences, between two loads or two stores, give no happens-before and are left out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fence {
    Acquire,
    Release,
    Full,
}

impl Fence {
    pub fn of(program: &Program, method: MethodId) -> Option<Self> {
        let fence = match program[method].name.as_str() {
            "acquireFence" | "loadFence" => Self::Acquire,
            "releaseFence" | "storeFence" => Self::Release,
            "fullFence" => Self::Full,
            _ => return None,
        };
        let class = program[program[method].class].name;
        (class == "java/lang/invoke/VarHandle" || class == "sun/misc/Unsafe").then_some(fence)
    }
}

pub fn fence(search: &mut Search, run: Move, fence: Fence) {
    // Full fences are totally ordered, as if each took and released one lock.
    let key = (fence == Fence::Full).then_some(LockKey::FullFence);
    let Some(mut run) = threads::acquire(search, run, key) else { return };
    let thread_state = run.thread_state_mut();
    if fence != Fence::Release {
        thread_state.view.import(&std::mem::take(&mut thread_state.unacquired));
    }
    // Each of the three keeps later stores after earlier loads.
    thread_state.view.loose_reads = Default::default();
    if fence != Fence::Acquire {
        thread_state.fenced = thread_state.view.clone();
    }
    threads::release(search, &mut run, key);
    search.proceed(run, None);
}
