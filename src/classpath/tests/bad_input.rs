//! Damaged, mislabelled and oversized files.

use super::{Sandbox, class, jar};

const CRC_OFFSET: usize = 16;
const SIZE_OFFSET: usize = 24;

/// Overwrites one field of every record in an archive's central directory.
fn with_field(mut archive: Vec<u8>, offset: usize, value: u32) -> Vec<u8> {
    let records: Vec<usize> = (0..archive.len()).filter(|&at| archive[at..].starts_with(b"PK\x01\x02")).collect();
    for record in records {
        archive[record + offset..][..4].copy_from_slice(&value.to_le_bytes());
    }
    archive
}

fn one_class() -> Vec<u8> {
    jar(&[("A.class", class("A"))])
}

#[test]
fn an_unusable_input_is_named_with_the_cause() {
    let cases = [
        ("empty.jar", Vec::new(), "the file is empty"),
        ("cut.jar", one_class()[..60].to_vec(), "the archive is truncated or damaged"),
        ("page.jar", b"\n<!DOCTYPE html>".into(), "not a JAR: it looks like an HTML or XML page"),
        ("packed.jar", vec![0x1F, 0x8B, 8], "not a JAR: it looks like a gzip file"),
        ("notes.txt", b"hello".into(), "not a JAR: it is no ZIP archive"),
        ("Empty.class", Vec::new(), "the class file is empty"),
        ("Text.class", b"class Text {}".into(), "not a class file"),
        ("nothing.jar", jar(&[]), "holds no classes"),
        ("sources.jar", jar(&[("A.java", Vec::new())]), "holds no classes; compile its sources"),
        ("dist.zip", jar(&[("lib/a.jar", one_class())]), "holds no classes; name the archives in it"),
    ];
    for (name, bytes, cause) in cases {
        let error = Sandbox::new(&[(name, bytes)]).error(&[name], &[]);
        assert!(error.starts_with(&format!("{name}: {cause}")), "{error}");
    }
    assert_eq!(Sandbox::new(&[]).error(&["gone.jar"], &[]), "gone.jar: no such file or folder");
}

#[test]
fn a_missing_jar_on_the_class_path_is_an_error_and_a_missing_folder_a_warning() {
    let sandbox = Sandbox::new(&[("app.jar", one_class())]);
    assert_eq!(sandbox.error(&["app.jar"], &["gone.jar"]), "gone.jar: no such file or folder");
    let class_path = sandbox.open(&["app.jar"], &["gone"]).unwrap();
    assert_eq!(sandbox.warnings(&class_path), ["gone: no such file or folder; it is left off the class path"]);
}

#[test]
fn an_input_of_resources_among_others_is_a_warning() {
    let sandbox = Sandbox::new(&[("icons.jar", jar(&[("a.png", Vec::new())])), ("app.jar", one_class())]);
    let class_path = sandbox.open(&["icons.jar", "app.jar"], &[]).unwrap();
    assert_eq!(sandbox.warnings(&class_path), ["icons.jar: holds no classes"]);
}

#[test]
fn a_damaged_entry_is_an_error_when_it_is_read() {
    let cases = [
        (CRC_OFFSET, 1, "cannot be unpacked"),
        (SIZE_OFFSET, 10, "cannot be unpacked"),
        (SIZE_OFFSET, 10_000, "cannot be unpacked"),
        (SIZE_OFFSET, 33 << 20, "exceeds the limit of 32 MiB on the size of one file"),
    ];
    for (offset, value, cause) in cases {
        let sandbox = Sandbox::new(&[("app.jar", with_field(one_class(), offset, value))]);
        let error = sandbox.relative(sandbox.open(&["app.jar"], &[]).unwrap().read("A".into()).unwrap_err());
        assert!(error.starts_with(&format!("app.jar!/A.class: {cause}")), "{error}");
    }
}

#[test]
fn sizes_that_add_up_past_a_limit_are_refused_before_anything_is_unpacked() {
    let cases = [("", "class", "input classes"), ("WEB-INF/lib/", "jar", "nested archives")];
    for (folder, extension, subject) in cases {
        let names: Vec<String> = (0..20).map(|index| format!("{folder}{index}.{extension}")).collect();
        let files: Vec<_> = names.iter().map(|name| (name.as_str(), Vec::new())).collect();
        let sandbox = Sandbox::new(&[("app.jar", with_field(jar(&files), SIZE_OFFSET, 30 << 20))]);
        let expected = format!("app.jar: exceeds the limit of 512 MiB on the unpacked size of the {subject}");
        assert_eq!(sandbox.error(&["app.jar"], &[]), expected);
    }
}

#[test]
fn too_many_entries_are_refused_before_they_are_listed() {
    let count = 5_000_000_u64.to_le_bytes();
    let end_record = [&b"PK\x06\x06"[..], &[0; 20], &count, &count, &[0; 16], b"PK\x06\x07"].concat();
    let error = Sandbox::new(&[("app.jar", end_record)]).error(&["app.jar"], &[]);
    assert_eq!(error, "app.jar: exceeds the limit of 1000000 on the number of files in one archive or folder");
}

#[test]
fn archives_nest_up_to_the_limit() {
    let nested = |depth| {
        let wrap = |inner, _| jar(&[("BOOT-INF/classes/B.class", class("B")), ("BOOT-INF/lib/x.jar", inner)]);
        Sandbox::new(&[("app.jar", (0..depth).fold(one_class(), wrap))])
    };
    assert_eq!(nested(4).open(&["app.jar"], &[]).unwrap().dependency_classes(), ["A"]);
    assert!(nested(5).error(&["app.jar"], &[]).ends_with("x.jar: exceeds the limit of 4 on the nesting of archives"));
}
