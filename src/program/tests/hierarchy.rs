//! Subtyping, resolution, dispatch and initialization, on one small hierarchy.

use std::sync::LazyLock;

use tempfile::TempDir;

use super::{action, unknown_class};
use crate::classfile::{FieldRef, MethodRef};
use crate::fixtures::{self, compile};
use crate::models::{self, Models};
use crate::program::{ClassId, Origin, Program, load, resolve, subtyping};
use crate::results::AssumptionKind;

static CLASSES: LazyLock<TempDir> = LazyLock::new(|| {
    let classes = compile(&[
        ("Base.java", "package p; public class Base { int a; void hidden() {} void opened() {} }"),
        ("Middle.java", "package p; public class Middle extends Base { long b; public void opened() {} }"),
        ("Leaf.java", "package q; public class Leaf extends p.Middle { void hidden() {} public void opened() {} }"),
        (
            "Rest.java",
            "interface Top { Object T = new Object(); default void run() {} }
             interface Lower extends Top { default void run() {} }
             interface Constants { Object C = new Object(); }
             class Parent { static Object p = new Object(); }
             class Child extends Parent implements Top, Lower, Constants { static Object c = new Object(); }
             class Gone { void inherited() {} }
             class Orphan extends Gone { native void outside(); }
             class Refusal extends RuntimeException {}",
        ),
    ]);
    std::fs::remove_file(classes.path().join("Gone.class")).unwrap();
    classes
});

fn program() -> Program {
    fixtures::load(CLASSES.path()).unwrap()
}

/// The name of what a call of `declared.name()` runs on an object of class `receiver`.
fn target(receiver: &str, declared: &str, name: &str) -> Option<String> {
    let program = &mut program();
    let (class, method) = (load::class_named(program, receiver), action(program, declared, name));
    models::target_of(program, &mut Models::default(), class, method).map(|target| program.method_name(target))
}

fn relation(program: &mut Program, sub: ClassId, sup: &str) -> &'static str {
    let sup = load::class_named(program, sup);
    match (program.is_subtype(sub, sup), subtyping::may_be_subtype(program, sub, sup)) {
        (true, true) => "is",
        (false, true) => "may be",
        (false, false) => "is not",
        (true, false) => "contradiction",
    }
}

#[test]
fn a_method_of_package_access_is_overridden_only_from_its_package_or_through_one_that_is() {
    assert_eq!(target("q/Leaf", "p/Base", "hidden").unwrap(), "p.Base.hidden");
    assert_eq!(target("q/Leaf", "p/Base", "opened").unwrap(), "q.Leaf.opened");
}

#[test]
fn the_most_specific_default_method_wins() {
    assert_eq!(target("Child", "Top", "run").unwrap(), "Lower.run");
    assert_eq!(target("Parent", "Top", "run"), None);
}

#[test]
fn subtyping_covers_arrays_the_jdk_and_missing_classes() {
    let mut program = program();
    for (sub, expected, sup) in [
        ("[[Lq/Leaf;", "is", "[[Lp/Base;"),
        ("[[I", "is", "[Ljava/lang/Cloneable;"),
        ("[I", "is not", "[Ljava/lang/Object;"),
        ("[Lp/Base;", "is not", "[Lq/Leaf;"),
        ("java/io/FileNotFoundException", "is", "java/lang/Exception"),
        ("java/lang/Integer", "is", "java/io/Serializable"),
        ("Orphan", "is", "Gone"),
        ("Orphan", "may be", "java/lang/Runnable"),
        ("Orphan", "is not", "java/lang/String"),
    ] {
        let class = load::class_named(&mut program, sub);
        assert_eq!(relation(&mut program, class, sup), expected, "{sub} and {sup}");
    }
}

#[test]
fn an_unknown_exception_may_be_any_of_the_jdk_but_none_of_the_program() {
    let mut program = program();
    let unknown = unknown_class(&mut program, "java/lang/RuntimeException");
    assert_eq!(relation(&mut program, unknown, "java/lang/Exception"), "is");
    assert_eq!(relation(&mut program, unknown, "java/lang/NumberFormatException"), "may be");
    assert_eq!(relation(&mut program, unknown, "java/io/IOException"), "is not");
    assert_eq!(relation(&mut program, unknown, "Refusal"), "is not");
}

#[test]
fn an_inherited_field_keeps_its_class_and_its_slot() {
    let mut program = program();
    let field = resolve::field(
        &mut program,
        FieldRef { class: "q/Leaf".into(), name: "a".into(), descriptor: "I".into() },
        false,
    );
    let (leaf, parent) = (load::class_named(&mut program, "q/Leaf"), load::class_named(&mut program, "Parent"));
    assert_eq!(program.field_name(field), "p.Base.a");
    assert_eq!(program.slot_in(leaf, field), Some(program[ClassId::OBJECT].layout.len() as u32));
    assert_eq!(program.slot_in(parent, field), None);
}

#[test]
fn initialization_runs_superclasses_and_interfaces_with_default_methods_first() {
    let mut program = program();
    let child = load::class_named(&mut program, "Child");
    let order: Vec<String> = program.initializers(child).into_iter().map(|it| program.method_name(it)).collect();
    assert_eq!(order, ["Parent.<clinit>", "Top.<clinit>", "Child.<clinit>"]);
}

#[test]
fn code_that_is_not_there_gets_a_body_and_an_assumption() {
    let (mut program, mut models) = (program(), Models::default());
    for (class, name, assumption, subject) in [
        ("Orphan", "inherited", AssumptionKind::MissingClass, "Gone"),
        ("Orphan", "outside", AssumptionKind::NativeMethod, "Orphan.outside"),
        ("Parent", "added", AssumptionKind::MissingMember, "Parent.added"),
        ("javax/sound/midi/Sequencer", "start", AssumptionKind::UnmodelledMethod, "javax.sound.midi.Sequencer.start"),
    ] {
        let mut method = action(&mut program, class, name);
        if program[method].is_abstract() {
            let unknown = unknown_class(&mut program, class);
            method = models::target_of(&mut program, &mut models, unknown, method).unwrap();
        }
        assert!(models.code(&mut program, method).is_some());
        assert_eq!(program.assumption(method), Some((assumption, subject.into())));
    }
}

#[test]
fn a_call_on_an_unknown_object_is_admitted_under_the_class_that_declares_the_method() {
    let (mut program, mut models) = (program(), Models::default());
    let (unknown, commit) =
        (unknown_class(&mut program, "java/lang/Object"), action(&mut program, "java/sql/Connection", "commit"));
    let target = models::target_of(&mut program, &mut models, unknown, commit).unwrap();
    assert_eq!(
        program.assumption(target),
        Some((AssumptionKind::UnmodelledMethod, "java.sql.Connection.commit".into()))
    );
}

#[test]
fn a_method_that_traits_cover_needs_no_assumption() {
    let mut program = program();
    let length = resolve::method(&mut program, MethodRef::new("java/lang/String", "length", "()I"), false);
    assert_eq!((program[length].origin, program.assumption(length)), (Origin::Jdk, None));
}

#[test]
fn concrete_subtypes_leave_out_interfaces() {
    let mut program = program();
    let top = load::class_named(&mut program, "Top");
    assert_eq!(load::concrete_subtypes(&mut program, top), [load::class_named(&mut program, "Child")]);
}
