//! `.java` inputs.

use super::{Sandbox, class, jar};
use crate::classfile::{Constant, parse};

#[test]
fn sources_compile_in_any_encoding_with_their_neighbours_and_dependencies() {
    let source =
        |name| format!("package p;\r\nclass {name} extends Base {{ static final char C = 'é'; lib.Lib lib; }}");
    let sandbox = Sandbox::new(&[
        ("src/p/Bom.JAVA", format!("\u{feff}{}", source("Bom")).into()),
        ("src/p/Latin.java", source("Latin").chars().map(|letter| letter as u8).collect()),
        ("src/p/Wide.java", source("Wide").encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("src/p/Base.java", b"package p; class Base {}".into()),
        ("lib.jar", jar(&[("lib/Lib.class", class("lib/Lib"))])),
    ]);
    let class_path = sandbox.open(&["src/p/Bom.JAVA", "src/p/Latin.java", "src/p/Wide.java"], &["lib.jar"]).unwrap();
    assert_eq!(class_path.input_classes(), ["p/Base", "p/Bom", "p/Latin", "p/Wide"]);
    for &name in &class_path.input_classes()[1..] {
        let class = parse(&class_path.read(name).unwrap().unwrap().bytes).unwrap();
        assert_eq!(class.fields[0].constant_value, Some(Constant::Int('é' as i32)));
    }
}

#[test]
fn a_compile_error_is_one_line_about_the_original_file() {
    let sandbox = Sandbox::new(&[("A.java", b"class A {\n int x = 1\n int y = 2\n}".into())]);
    assert_eq!(sandbox.error(&["A.java"], &[]), "A.java:2: does not compile: ';' expected (and 1 more)");
    assert_eq!(sandbox.error(&["Gone.java"], &[]), "Gone.java: no such file or folder");
}

#[test]
fn a_source_hides_its_stale_class_and_no_message_names_a_temporary_file() {
    let sandbox = Sandbox::new(&[("A.java", b"class A {}".into()), ("old/A.class", class("A"))]);
    let class_path = sandbox.open(&["old", "A.java"], &[]).unwrap();
    assert_eq!(sandbox.warnings(&class_path), ["old: duplicate class A; using the first, in A.java"]);
}
