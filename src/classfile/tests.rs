//! Tests of class-file parsing.

use std::fs;

use ustr::Ustr;

use super::assembler::{Assembly, RETURN};
use super::parser::annotations;
use super::*;
use crate::classpath::ClassPath;

const SOURCE: &str = r#"
package p;
@Outer.Tag(name = "n", sizes = {1, 2}, type = int[].class, state = Thread.State.NEW, inner = @Deprecated)
public abstract class Outer extends Thread implements Cloneable {
    @interface Tag { String name(); int[] sizes(); Class<?> type(); Thread.State state(); Deprecated inner(); }
    static final long BIG = 1L << 40;
    static final String TEXT = "a\0\uD83D\uDE00";
    final int perInstance = 3;
    @Deprecated volatile int flag;
    @Deprecated abstract void work() throws java.io.IOException;
    Object local() { return new Object() {}; }
}"#;

#[test]
fn declarations_are_read_as_the_source_has_them() {
    let folder = tempfile::tempdir().unwrap();
    let source = folder.path().join("Outer.java");
    fs::write(&source, SOURCE).unwrap();
    let class_path = ClassPath::open(&[source], &[]).unwrap();
    let load = |name: &str| parse(&class_path.read(name.into()).unwrap().unwrap().bytes).unwrap();

    let outer = load("p/Outer");
    assert_eq!(outer.super_name.unwrap(), "java/lang/Thread");
    assert_eq!(outer.interfaces, ["java/lang/Cloneable"]);
    assert_eq!((outer.source_file, outer.enclosing_class), (Some("Outer.java".into()), None));
    assert!(outer.flags.contains(Flags::PUBLIC | Flags::ABSTRACT));
    for nested in ["p/Outer$Tag", "p/Outer$1"] {
        assert_eq!(load(nested).enclosing_class, Some(outer.name));
    }

    let initial_values: Vec<_> = outer.fields.iter().map(|field| field.constant_value).collect();
    assert_eq!(initial_values, [Some(Constant::Long(1 << 40)), Some(Constant::String("a\0😀".into())), None, None]);
    let deprecated = Annotation { class: "java/lang/Deprecated".into(), elements: Vec::new() };
    let (flag, work) = (&outer.fields[3], &outer.methods[1]);
    assert!(flag.flags.contains(Flags::VOLATILE) && work.code.is_none());
    assert_eq!(work.exceptions, ["java/io/IOException"]);
    assert_eq!((&flag.annotations[0], &work.annotations[0]), (&deprecated, &deprecated));

    let int = |value| AnnotationValue::Constant(Constant::Int(value));
    let elements = [
        ("name", AnnotationValue::Constant(Constant::String("n".into()))),
        ("sizes", AnnotationValue::Array(vec![int(1), int(2)])),
        ("type", AnnotationValue::Constant(Constant::Class("[I".into()))),
        ("state", AnnotationValue::Enum { class: "java/lang/Thread$State".into(), name: "NEW".into() }),
        ("inner", AnnotationValue::Annotation(deprecated)),
    ];
    let elements = elements.map(|(name, value)| (Ustr::from(name), value)).to_vec();
    assert_eq!(outer.annotations, [Annotation { class: "p/Outer$Tag".into(), elements }]);
}

#[test]
fn every_truncation_is_an_error_that_says_so() {
    let bytes = Assembly::class("T").bytes();
    assert_eq!(parse(&bytes).unwrap().name, "T");
    assert_eq!(parse(&[]).unwrap_err().to_string(), "the class file is empty");
    for length in 1..bytes.len() {
        assert_eq!(parse(&bytes[..length]).unwrap_err(), Error::truncated(), "{length}");
    }
}

#[test]
fn damage_is_named() {
    let with_constant =
        |constant: &[u8]| Assembly { constants: vec![constant.to_vec()], ..Assembly::class("T") }.bytes();
    let mut empty_pool = Assembly::class("T").bytes();
    empty_pool[9] = 0;
    let cases = [
        (b"public class T {}".to_vec(), "not a class file: it does not start with 0xCAFEBABE"),
        (Assembly { version: 2, ..Assembly::class("T") }.bytes(), "not a class file: there is no class-file version 2"),
        (empty_pool, "the constant pool cannot have a size of 0"),
        (with_constant(&[5, 0, 0, 0, 0, 0, 0, 0, 0]), "the constant pool cannot have a size of 9"),
        (with_constant(&[42]), "the constant pool has the unknown tag 42"),
        ([Assembly::class("T").bytes(), vec![0; 3]].concat(), "3 stray bytes follow the end of the class file"),
        (Assembly::class("").bytes(), "\"\" is not a class name"),
        (Assembly::class("[I").bytes(), "the array type [I cannot be declared or extended"),
        (Assembly::method("(", &[RETURN]).bytes(), "method m: \"(\" is not a method descriptor"),
    ];
    for (bytes, message) in cases {
        assert_eq!(parse(&bytes).unwrap_err().to_string(), message);
    }
}

#[test]
fn dynamic_module_and_package_constants_are_accepted() {
    let constants = vec![vec![17, 0, 0, 0, 0], vec![19, 0, 1], vec![20, 0, 1]];
    let class = parse(&Assembly { constants, version: 69, ..Assembly::class("T") }.bytes()).unwrap();
    assert_eq!(class.version.java_release(), 25);
}

#[test]
fn endlessly_nested_annotations_read_as_none() {
    let constants = vec![assembler::utf8(b"LA;")];
    let pool = parse(&Assembly { constants, ..Assembly::class("T") }.bytes()).unwrap().pool;
    let nested = |depth| {
        let head = [0, 1, 0, Assembly::FIRST_FREE_CONSTANT, 0, 1, 0, 1];
        annotations::read(&pool, &[&head[..], &[b'[', 0, 1].repeat(depth), &[b's', 0, 1]].concat())
    };
    assert_eq!((nested(3).len(), nested(100_000).len()), (1, 0));
}
