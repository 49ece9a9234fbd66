//! Tries every order of stores and every source for every read.

use crate::events::graphs;
use crate::execution::Execution;
use crate::program::{Behaviour, Mode, Program};
use crate::relation::{Relation, pairs};

type Visitor<'a> = dyn FnMut(&Execution, &Relation) + 'a;

/// Calls `visit` with each allowed execution and its happens-before.
pub fn for_each_execution(program: &Program, visit: &mut Visitor) {
    for graph in &graphs(program) {
        let stores = (0..program.location_count()).map(|initial| vec![initial]).collect();
        let mut execution = Execution { graph, source: vec![None; graph.events.len()], stores };
        let is_store = |&at: &usize| graph.events[at].writes.is_some() && graph.events[at].mode != Mode::Plain;
        order_stores(&mut execution, &(0..graph.events.len()).filter(is_store).collect::<Vec<_>>(), visit);
    }
}

pub fn behaviour(program: &Program) -> Behaviour {
    let mut behaviour = Behaviour::default();
    for_each_execution(program, &mut |execution, before| {
        let events = &execution.graph.events;
        for (at, event) in events.iter().enumerate() {
            if let Some((id, value)) = event.id.zip(execution.result(at)) {
                behaviour.values.entry(id).or_default().insert(value);
            }
        }
        let plain: Vec<_> = (0..events.len()).filter(|&at| events[at].mode == Mode::Plain).collect();
        for (a, b) in pairs(&plain).filter(|&(a, b)| !before.has(a, b) && !before.has(b, a)) {
            let conflict = events[a].location == events[b].location && events[a].writes.is_some();
            if conflict && !execution.is_frozen_for(a, b, before) {
                behaviour
                    .races
                    .entry(events[a].location)
                    .or_default()
                    .extend([events[a].id, events[b].id].iter().flatten());
            }
        }
    });
    behaviour
}

/// Orders one location after another. A read-modify-write sees the store just before it.
fn order_stores(execution: &mut Execution, pending: &[usize], visit: &mut Visitor) {
    let graph = execution.graph;
    let Some(&first) = pending.first() else { return choose_sources(execution, visit) };
    let location = graph.events[first].location;
    for &next in pending.iter().filter(|&&store| graph.events[store].location == location) {
        let rest: Vec<_> = pending.iter().copied().filter(|&store| store != next).collect();
        if rest.iter().any(|&store| graph.events[store].location == location && graph.order.has(store, next)) {
            continue;
        }
        execution.source[next] = execution.stores[location].last().copied().filter(|_| graph.events[next].reads);
        execution.stores[location].push(next);
        if execution.validate().is_some() {
            order_stores(execution, &rest, visit);
        }
        execution.stores[location].pop();
        execution.source[next] = None;
    }
}

fn choose_sources(execution: &mut Execution, visit: &mut Visitor) {
    let graph = execution.graph;
    let Some(before) = execution.validate() else { return };
    let Some(read) = (0..graph.events.len()).find(|&at| graph.events[at].reads && execution.source[at].is_none())
    else {
        return visit(execution, &before);
    };
    for write in graph.writes_to(graph.events[read].location) {
        execution.source[read] = Some(write);
        choose_sources(execution, visit);
    }
    execution.source[read] = None;
}
