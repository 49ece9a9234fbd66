//! The IR of `Samples.java` computes what the JVM computes.

use std::process::Command;

use super::compile;
use super::interpreter::{Interpreter, Value};
use crate::classfile::{InvokeKind, MethodRef};

#[test]
fn samples_give_the_results_of_the_jvm() {
    let interpreter = Interpreter::new(&compile("Samples.java", include_str!("Samples.java")));
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/src/ir/tests/Samples.java");
    let printed = String::from_utf8(Command::new("java").arg(source).output().unwrap().stdout).unwrap();
    assert_eq!(printed.lines().count(), 11 * 8 * 8);
    for line in printed.lines() {
        let [name, a, b, expected] = line.split(' ').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let args = [a, b].map(|arg| Value::Int(arg.parse().unwrap()));
        let outcome = match interpreter.call(InvokeKind::Static, MethodRef::new("Samples", name, "(II)J"), &args) {
            Ok(Value::Long(result)) => result.to_string(),
            Err(Value::Object(thrown)) => thrown.class.to_string(),
            other => format!("{other:?}"),
        };
        assert_eq!(outcome, expected, "{name}({a}, {b})");
    }
}
