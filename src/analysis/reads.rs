//! The report's list of field reads.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::narrowed::exclude_writes;
use crate::dense::IdSet;
use crate::explain::{Solution, places, writes};
use crate::fixpoint::ReadResult;
use crate::points_to::{CodePoint, HeapOp};
use crate::program::FieldId;
use crate::results::{Options, Read, ReadsMode};
use crate::threads::ThreadId;

pub fn list(solution: &Solution, options: &Options) -> Vec<Read> {
    let (program, shared) = (solution.program, shared_fields(solution));
    let is_detailed = !options.fields.is_empty();
    let calls = solution.accessors.calls(program);
    let describe = |(&point, result): (&CodePoint, &ReadResult)| {
        let field = HeapOp::of(program.linked_code(point.method)?, point.instr)?.slot.field()?;
        let name = program.field_name(field);
        let is_selected = match options.reads {
            _ if is_detailed => options.fields.iter().any(|pattern| pattern.matches(&name)),
            ReadsMode::All => true,
            ReadsMode::Shared => shared.contains(field),
            ReadsMode::None => false,
        };
        // A lambda's class reads what it has captured, which is no read of the user's.
        if !is_selected || result.value.is_empty() || program[program[point.method].class].is_synthetic {
            return None;
        }
        let most = if is_detailed || result.joint_race.is_some() { usize::MAX } else { Read::LISTED_WRITES };
        let (writes, count) = writes::visible_writes(solution, &result.queries, most);
        let mut read = Read {
            field: name.into(),
            at: solution.place(point),
            calls: places::places(solution, calls.get(&point.method).into_iter().flatten().copied()),
            values: writes::values(solution, [result.value.clone()], program[field].ty),
            shared: shared.contains(field),
            omitted_writes: count - writes.len(),
            writes,
            hidden: if is_detailed { writes::hidden_writes(solution, &result.queries) } else { Vec::new() },
        };
        if let Some(may_race) = result.joint_race {
            exclude_writes(&mut read, may_race, is_detailed);
        }
        Some(read)
    };
    let mut reads: Vec<Read> = solution.observed.reads.par_iter().filter_map(describe).collect();
    reads.par_sort_by_key(|read| read.at);
    reads
}

/// The fields that more than one thread touches, on objects that more than one can reach.
fn shared_fields(solution: &Solution) -> IdSet<FieldId> {
    let mut threads: FxHashMap<FieldId, IdSet<ThreadId>> = FxHashMap::default();
    for access in solution.observed.accesses.iter().map(|event| event.access) {
        let escapes = || solution.order.sets[access.objects].intersects(&solution.aliases.ownership.escaping);
        if let Some(field) = access.slot.field().filter(|_| escapes()) {
            threads.entry(field).or_default().insert(access.sync_context.thread);
        }
    }
    let is_shared = |threads: &IdSet<ThreadId>| threads.only().is_none_or(|thread| !solution.aliases.is_unique(thread));
    threads.into_iter().filter(|(_, threads)| is_shared(threads)).map(|(field, _)| field).collect()
}
