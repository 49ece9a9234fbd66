//! What source constructs become.

use std::sync::LazyLock;

use super::interpreter::{Interpreter, Value, allocate};
use super::{compile, lower_verified};
use crate::classfile::{CallSite, ClassFile, Constant, Flags, Loadable, MethodRef, Signature};
use crate::ir::lower::select_case;
use crate::ir::{Body, BodyBuilder, Exit, Flow, Kind, Lowered, Op, Var};

const SOURCE: &str = r#"class T {
    static int sum(int limit) {
        int total = 0;
        for (int i = 0; i < limit; i++) total += i;
        return total;
    }
    static String concat(Object object, String text, int number) { return "a" + object + text + number; }
    static int[][] grid(int size) { return new int[size][size]; }
    static void locked(Object lock, Runnable task) { synchronized (lock) { task.run(); } }
    interface Marker {}
    static Runnable task(int captured) { return (Runnable & Marker & java.io.Serializable) () -> sum(captured); }
    static Runnable task(long captured) { return () -> sum((int) captured); }
    record Pair(int number, Object object) {}
}"#;

static CLASSES: LazyLock<Vec<ClassFile>> = LazyLock::new(|| compile("T.java", SOURCE));

/// Every overload.
fn lowered(class: &str, method: &str) -> Vec<Lowered> {
    let class = CLASSES.iter().find(|found| found.name == class).unwrap();
    let overloads = (0..class.methods.len()).filter(|&index| class.methods[index].name == method);
    overloads.map(|index| lower_verified(class, index).unwrap()).collect()
}

fn body(class: &str, method: &str) -> Body {
    lowered(class, method).remove(0).body
}

/// The names of the fields that a body reads and of the methods that it calls.
fn members_used(body: &Body) -> Vec<&str> {
    let name = |op: &Op| match op {
        Op::GetField { field, .. } => Some(field.name.as_str()),
        Op::Invoke { method, .. } => Some(method.name.as_str()),
        _ => None,
    };
    body.instrs.iter().filter_map(|instr| name(&instr.op)).collect()
}

#[test]
fn a_loop_has_parameters_for_what_it_changes() {
    let expected = "\
b0(int v0 `limit`):
    int v1 `total` = 0                                                       // offset 0, line 3
    int v2 `i` = 0                                                           // offset 2, line 4
    goto b1(v1, v2)                                                          // offset 3, line 4
b1(int v3 `total`, int v4 `i`):
    if v4 >= v0 goto b3() else b2()                                          // offset 6, line 4
b2():
    int v5 `total` = v3 + v4                                                 // offset 11, line 4
    int v6 = 1                                                               // offset 13, line 4
    int v7 `i` = v4 + v6                                                     // offset 13, line 4
    goto b1(v5, v7)                                                          // offset 16, line 4
b3():
    return v3                                                                // offset 20, line 5
";
    assert_eq!(body("T", "sum").to_string(), expected);
}

#[test]
fn concatenation_calls_to_string_on_objects_only() {
    let body = body("T", "concat");
    assert_eq!(members_used(&body), ["valueOf", "anyString"]);
    assert!(body.instrs[0].op.operands().eq([Var(0)]));
}

#[test]
fn inner_arrays_are_allocated_in_a_cycle() {
    let body = body("T", "grid");
    let flow = Flow::new(&body);
    for (index, instr) in body.instrs.iter().enumerate() {
        if let Op::NewArray { class, .. } = instr.op {
            assert_eq!(flow.is_in_cycle(body.block_of(index)), class == "[I");
        }
    }
    assert_eq!(flow.loops().len(), 1);
}

#[test]
fn a_synchronized_block_unlocks_its_own_variable_on_both_paths_and_is_no_loop() {
    let body = body("T", "locked");
    assert_eq!(body.instrs.iter().filter(|instr| instr.op == Op::MonitorExit(Var(0))).count(), 2);
    assert_eq!(Flow::new(&body).loops(), []);
}

#[test]
fn lambdas_of_overloads_get_classes_of_their_own() {
    let overloads = lowered("T", "task");
    let [first, second] = [0, 1].map(|index| &overloads[index].classes[0].class);
    assert_eq!([first.name, second.name], ["T$$Lambda$task$1", "T$$Lambda$task$1_2"]);
    assert_eq!(first.interfaces, ["java/lang/Runnable", "T$Marker", "java/io/Serializable"]);
    assert_eq!(second.fields[0].descriptor, "J");
    assert!(second.fields[0].flags.contains(Flags::FINAL));
}

#[test]
fn record_methods_read_the_components_and_call_into_them() {
    assert_eq!(members_used(&body("T$Pair", "toString")), ["number", "object", "valueOf", "anyString"]);
    assert_eq!(members_used(&body("T$Pair", "hashCode")), ["number", "object", "hashCode"]);
    assert_eq!(members_used(&body("T$Pair", "equals")), ["number", "number", "object", "object", "equals"]);
}

/// The call site is made by hand, because Java 17 has pattern switches only as a preview.
#[test]
fn a_type_switch_selects_the_first_match_from_the_restart_index() {
    let descriptor = "(Ljava/lang/Object;I)I";
    let site = CallSite {
        bootstrap: MethodRef::new("java/lang/runtime/SwitchBootstraps", "typeSwitch", "()V"),
        bootstrap_args: ["A", "B", "A"].map(|class| Loadable::Constant(Constant::Class(class.into()))).to_vec(),
        name: "typeSwitch".into(),
        descriptor: descriptor.into(),
        signature: Signature::parse(descriptor).unwrap(),
    };
    let mut builder = BodyBuilder::new([Kind::Ref, Kind::Int]);
    let case = select_case(&mut builder, &site, &[Var(0), Var(1)]);
    builder.exit(Exit::Return(case));
    let body = builder.finish();
    let [a, b, c] = ["A", "B", "C"].map(|class| allocate(class, Vec::new()));
    for (value, restart, expected) in
        [(&Value::Null, 0, -1), (&a, 0, 0), (&a, 1, 2), (&b, 1, 1), (&b, 2, 3), (&c, 0, 3)]
    {
        assert_eq!(Interpreter::default().run(&body, &[value.clone(), Value::Int(restart)]), Ok(Value::Int(expected)));
    }
}
