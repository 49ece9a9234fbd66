//! The threads whose every handle is a result of one function object.
//!
//! ```scala
//! Await.result(Future.sequence(urls.map(url => Future { fetch(url) })), timeout)
//! ```

use std::collections::BTreeMap;

use super::handles::is_returned;
use crate::dense::IdSet;
use crate::points_to::{ObjectId, Site, THIS};
use crate::program::Intrinsic;
use crate::threads::abstract_threads::ThreadId;
use crate::threads::basis::Basis;

/// For each function whose results are joined.
pub fn returned_threads(basis: &Basis) -> BTreeMap<ObjectId, IdSet<ThreadId>> {
    let joins = basis.calls_of(&[Intrinsic::JoinResults]);
    let functions = joins.iter().flat_map(|(site, args)| basis.graph.objects_of(site.node, args[0]).iter());
    let threads = |function| {
        let handles = basis.threads.handles.iter().filter(|&handle| is_result_of(basis, handle, function));
        handles.filter_map(|handle| basis.threads.of_handle(handle)).collect()
    };
    functions.map(|function| (function, threads(function))).collect()
}

/// Whether each way up from its allocations returns the handle, until a method of the function returns it to other code.
fn is_result_of(basis: &Basis, handle: ObjectId, function: ObjectId) -> bool {
    let Basis { program, graph, counts, .. } = *basis;
    let is_in_function = |site: &Site| {
        let method = &program[graph.nodes[site.node].method];
        method.origin.is_user() && !method.is_static() && graph.objects_of(site.node, THIS).only() == Some(function)
    };
    let (mut pending, mut climbed) = (counts.allocations[handle].to_vec(), IdSet::default());
    while let Some(site) = pending.pop() {
        let callers = &counts.callers[site.node];
        if callers.is_empty() || !is_returned(basis, site) {
            return false;
        }
        if climbed.insert(site.node) {
            pending.extend(callers.iter().filter(|caller| !is_in_function(&site) || is_in_function(caller)));
        }
    }
    true
}
