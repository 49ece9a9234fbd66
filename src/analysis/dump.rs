//! The IR and the call graph as text, for whoever debugs the analyzer.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::{Classes, Error, points_to};
use crate::models::Models;
use crate::points_to::CallKind;
use crate::results::Options;

/// Every method of the inputs.
pub fn dump_ir(options: &Options) -> Result<String, Error> {
    let mut program = Classes::open(options, None)?.load()?;
    let (mut models, mut text) = (Models::default(), String::new());
    for class in program.input_classes().to_vec() {
        for method in program[class].methods.clone() {
            let has_bytecode = program[method].origin.is_user();
            if let Some(code) = models.code(&mut program, method).filter(|_| has_bytecode) {
                _ = writeln!(text, "{}{}\n{}", program.method_name(method), program[method].descriptor, code.body);
            }
        }
    }
    Ok(text)
}

/// The calls between reachable methods, in the DOT language. Contexts are merged.
pub fn dump_call_graph(options: &Options) -> Result<String, Error> {
    let mut program = Classes::open(options, None)?.load()?;
    let graph = points_to(&mut program, options, &|_| {})?;
    let calls = graph
        .nodes
        .values()
        .flat_map(|node| node.calls.iter().map(|it| (node.method, graph.nodes[it.callee].method, it.kind)));
    let quoted = |method| {
        let name = format!("{}{}", program.method_name(method), program.method(method).descriptor);
        format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\""))
    };
    let lines = calls.collect::<BTreeSet<_>>().into_iter().map(|(caller, callee, kind)| {
        let style = match kind {
            CallKind::Invoke => "",
            CallKind::Initialize => " [style=dotted, label=\"initializes\"]",
            CallKind::Spawn => " [style=bold, label=\"starts\"]",
        };
        format!("  {} -> {}{style};\n", quoted(caller), quoted(callee))
    });
    Ok(format!("digraph calls {{\n{}}}\n", lines.collect::<BTreeSet<_>>().into_iter().collect::<String>()))
}
