//! Bad and extreme inputs, and the user's own models.

use std::fs;

use tempfile::TempDir;

use super::action;
use crate::classpath::ClassPath;
use crate::fixtures::{compile, load};
use crate::models;
use crate::program::{Origin, load};
use crate::results::AssumptionKind;

/// Writes `class <name> extends <superclass> {}` for each pair, by renaming in one compiled class.
fn hierarchy(pairs: impl IntoIterator<Item = (usize, usize)>) -> TempDir {
    let compiled = compile(&[("Pair.java", "class Upper {} class Lower extends Upper {}")]);
    let template = fs::read(compiled.path().join("Lower.class")).unwrap();
    let folder = TempDir::new().unwrap();
    for (class, superclass) in pairs {
        let mut bytes = template.clone();
        for (old, number) in [(b"Lower", class), (b"Upper", superclass)] {
            let at = bytes.windows(old.len()).position(|window| window == old).unwrap();
            bytes[at..at + old.len()].copy_from_slice(format!("C{number:04}").as_bytes());
        }
        fs::write(folder.path().join(format!("C{class:04}.class")), bytes).unwrap();
    }
    folder
}

#[test]
fn a_hierarchy_two_thousand_deep_loads() {
    let classes = hierarchy((0..2000).map(|number| (number, number + 1)));
    let mut program = load(classes.path()).unwrap();
    let (leaf, root) = (load::class_named(&mut program, "C0000"), load::class_named(&mut program, "C1999"));
    assert!(program.is_subtype(leaf, root) && !program.is_subtype(root, leaf));
}

#[test]
fn a_cyclic_hierarchy_is_an_error_that_names_the_class() {
    let classes = hierarchy([(1, 2), (2, 1)]);
    let message = load(classes.path()).err().unwrap().to_string();
    assert!(message.ends_with("C0002.class: class C0002 is damaged: it is its own supertype"), "{message}");
}

#[test]
fn damage_is_an_error_in_an_input_and_an_assumption_in_a_dependency() {
    let (sound, damaged) = (hierarchy([(1, 2)]), hierarchy([(2, 3)]));
    let file = damaged.path().join("C0002.class");
    let bytes = fs::read(&file).unwrap();
    fs::write(&file, &bytes[..bytes.len() - 9]).unwrap();

    let message = load(damaged.path()).err().unwrap().to_string();
    assert!(message.contains("C0002.class: class C0002 is damaged"), "{message}");

    let class_path = ClassPath::open(&[sound.path().into()], &[damaged.path().into()]).unwrap();
    let mut program = models::load_program(class_path.into(), Default::default()).unwrap();
    let inherited = action(&mut program, "C0001", "run");
    assert_eq!(program.assumption(inherited), Some((AssumptionKind::DamagedClass, "C0002".into())));
}

#[test]
fn a_model_of_the_user_replaces_the_class_and_its_annotations_count() {
    let real = compile(&[("Pool.java", "class Pool { @hb.Summary Object slot; }")]);
    let is_summary = |stubs: &[_]| {
        let open = |paths: &[_]| ClassPath::open(paths, &[]).unwrap().into();
        let mut program = models::load_program(open(&[real.path().into()]), open(stubs)).unwrap();
        let pool = load::class_named(&mut program, "Pool");
        (program[pool].origin, program[program[pool].fields[0]].is_summary)
    };
    assert_eq!(is_summary(&[]), (Origin::Input, false));
    assert_eq!(is_summary(&[real.path().into()]), (Origin::Stub, true));
}
