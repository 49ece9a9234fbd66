//! Must-join analysis for threads that are many: the groups that a method starts and then joins, one at a time or
//! through an array or a list.
//!
//! ```java
//! for (int i = 1; i < n; i++) { helpers[i] = new Thread(task); helpers[i].start(); }
//! for (int i = n - 1; i > 0; i--) helpers[i].join();
//! ```
//!
//! Every handle comes from one instruction and is started only through that value or its container. No store replaces
//! another, and a loop visits each index that was stored to. Whether each handle is really stored and really joined depends
//! on which exceptions can be thrown, so the interpreter checks that, as *join obligations*.

mod coverage;
mod group;
mod handles;
mod local;
mod registries;
mod results;
mod stages;
mod usage;

use rustc_hash::FxHashMap;

pub use self::group::Group;
use self::handles::Handles;
pub use self::results::returned_threads;
use super::basis::Basis;
use crate::points_to::NodeId;

pub fn groups(basis: &Basis) -> FxHashMap<NodeId, Vec<Group>> {
    let handles = Handles::new(basis);
    let mut groups: FxHashMap<_, _> =
        handles.makers().map(|node| (node, local::groups(basis, &handles, node))).collect();
    for (node, group) in registries::groups(basis, &handles) {
        groups.entry(node).or_default().push(group);
    }
    groups
}
