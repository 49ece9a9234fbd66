//! Programs as people ship them.

use std::env;
use std::io::{Cursor, Write};
use std::path::Path;

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::{Sandbox, class, jar, manifest};
use crate::classfile::assembler::Assembly;
use crate::classpath::manifest::{Manifest, resolve_url};
use crate::classpath::split_class_path;

fn zip64_jar() -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for index in 0..=u16::MAX {
        writer.start_file(index.to_string(), options).unwrap();
    }
    writer.start_file("a/Main.class", options.large_file(true)).unwrap();
    writer.write_all(&class("a/Main")).unwrap();
    writer.finish().unwrap().into_inner()
}

#[test]
fn every_packaging_gives_the_same_class() {
    let main = || class("a/Main");
    let plain = jar(&[("a/Main.class", main())]);
    let cluttered = jar(&[
        manifest("Manifest-Version: 1.0\r\n\r\nName: a/Main.class\r\nSHA-256-Digest: AAAA\r\n"),
        ("META-INF/SIGNER.SF", b"Signature-Version: 1.0".into()),
        ("META-INF/SIGNER.RSA", vec![0x30]),
        ("META-INF/versions/11/a/Other.class", class("a/Other")),
        ("__MACOSX/a/._Main.class", vec![0, 5, 22, 7]),
        ("a/._Main.class", vec![0, 5, 22, 7]),
        ("module-info.class", class("module-info")),
        ("a/Main.class", main()),
    ]);
    let files = [
        ("plain.jar", plain.clone()),
        ("my app (1) é.JAR", plain.clone()),
        ("no-extension", plain.clone()),
        ("launcher.sh", [&b"#!/bin/sh\nexec java -jar \"$0\" \"$@\"\n"[..], &plain].concat()),
        ("zip64.jar", zip64_jar()),
        ("cluttered.jar", cluttered),
        ("windows.zip", jar(&[("a\\Main.CLASS", main())])),
        ("zipped-folder.zip", jar(&[("./bin/a/Main.class", main())])),
        ("app.war", jar(&[("WEB-INF/classes/a/Main.class", main())])),
        ("target/classes/a/Main.class", main()),
        ("renamed.bin", main()),
    ];
    let sandbox = Sandbox::new(&files);
    for input in files.iter().map(|&(name, _)| name).chain(["target", "target/classes", "target/classes/a"]) {
        let class_path = sandbox.open(&[input], &[]).unwrap();
        assert_eq!(class_path.input_classes(), ["a/Main"], "{input}");
        assert_eq!(class_path.read("a/Main".into()).unwrap().unwrap().bytes, main(), "{input}");
        assert!(class_path.dependency_classes().is_empty() && class_path.warnings().is_empty(), "{input}");
    }
}

#[test]
fn spring_boot_libraries_and_launcher_are_dependencies_packed_or_not() {
    let library = jar(&[("l/Lib.class", class("l/Lib")), ("META-INF/services/l.Plugin", b"l.Lib\na.Main".into())]);
    let files = [
        manifest("Main-Class: org.springframework.boot.loader.Launcher\nStart-Class: a.Main\n"),
        ("org/springframework/boot/loader/Launcher.class", class("org/springframework/boot/loader/Launcher")),
        ("BOOT-INF/classes/a/Main.class", class("a/Main")),
        ("BOOT-INF/classes/META-INF/services/l.Plugin", b"# ours\r\n a.Main # first\r\n\r\n".into()),
        ("BOOT-INF/lib/lib.jar", library),
    ];
    let cases = [
        (Sandbox::new(&[("app.jar", jar(&files))]), "app.jar", "app.jar!/BOOT-INF/lib/lib.jar!/l/Lib.class"),
        (Sandbox::new(&files), "", "BOOT-INF/lib/lib.jar!/l/Lib.class"),
    ];
    for (sandbox, input, library_class) in cases {
        let class_path = sandbox.open(&[input], &[]).unwrap();
        assert_eq!(class_path.input_classes(), ["a/Main"]);
        assert_eq!(class_path.dependency_classes(), ["l/Lib", "org/springframework/boot/loader/Launcher"]);
        assert_eq!(class_path.main_class(), Some("a/Main".into()));
        assert_eq!(class_path.services(), [("l/Plugin".into(), vec!["a/Main".into(), "l/Lib".into()])]);
        assert_eq!(sandbox.file_of(&class_path, "l/Lib"), library_class);
    }
}

#[test]
fn a_multi_release_jar_gives_its_newest_version_without_a_warning() {
    let paths = ["A.class", "META-INF/versions/11/A.class", "META-INF/versions/9/A.class"];
    let files = [&paths.map(|path| (path, class("A")))[..], &[manifest("multi-release: TRUE")]].concat();
    let sandbox = Sandbox::new(&[("app.jar", jar(&files))]);
    let class_path = sandbox.open(&["app.jar"], &[]).unwrap();
    assert_eq!(sandbox.file_of(&class_path, "A"), "app.jar!/META-INF/versions/11/A.class");
    assert!(class_path.warnings().is_empty());
}

#[test]
fn manifests_are_read_with_any_line_end_and_any_fold() {
    let expected = Manifest {
        main_class: Some("é/Main".into()),
        class_path: vec!["a.jar".into(), "lib/b.jar".into()],
        is_multi_release: false,
    };
    let lines: [&[u8]; 6] = [
        b"\xEF\xBB\xBFMAIN-CLASS: \xC3",
        b" \xA9.Main ",
        b"Class-Path: a.jar",
        b"  lib/b.jar",
        b"",
        b"Main-Class: Other",
    ];
    for line_end in [&b"\n"[..], b"\r\n", b"\r"] {
        assert_eq!(Manifest::parse(&lines.join(line_end)), expected);
    }
}

#[test]
fn class_path_urls_name_local_files_only() {
    let resolve = |url| resolve_url(Path::new("/app/main.jar"), url);
    for url in ["lib/a%20b.jar", "/app/lib/a%20b.jar", "file:lib/a%20b.jar", "FILE:///app/lib/a%20b.jar"] {
        assert_eq!(resolve(url), Some("/app/lib/a b.jar".into()), "{url}");
    }
    assert_eq!((resolve("https://example.invalid/a.jar"), resolve("file://server/a.jar")), (None, None));
}

#[test]
fn class_path_attributes_are_followed_in_the_order_of_the_jvm() {
    let sandbox = Sandbox::new(&[
        (
            "app.jar",
            jar(&[manifest("Class-Path: lib/one.jar gone.jar empty.jar two.jar input.jar"), ("A.class", class("A"))]),
        ),
        ("empty.jar", Vec::new()),
        ("input.jar", jar(&[("I.class", class("I"))])),
        ("lib/one.jar", jar(&[manifest("Class-Path: ../app.jar classes/")])),
        ("lib/classes/B.class", class("B")),
        ("two.jar", jar(&[("B.class", class("B")), ("C.class", class("C"))])),
    ]);
    let class_path = sandbox.open(&["app.jar", "input.jar"], &["two.jar"]).unwrap();
    assert_eq!([class_path.input_classes(), class_path.dependency_classes()], [["A", "I"], ["B", "C"]]);
    let warnings = [
        "empty.jar: the file is empty; the Class-Path of app.jar names it",
        "two.jar: duplicate class B; using the first, in lib/classes/",
    ];
    assert_eq!(sandbox.warnings(&class_path), warnings);
}

#[test]
fn the_first_of_two_classes_wins_with_one_warning_for_each_pair_of_files() {
    let both = jar(&[("p/A.class", class("p/A")), ("p/B.class", class("p/B"))]);
    let sandbox = Sandbox::new(&[("one.jar", both.clone()), ("two.jar", both)]);
    let class_path = sandbox.open(&["two.jar", "one.jar", "./two.jar"], &[]).unwrap();
    assert_eq!(sandbox.file_of(&class_path, "p/B"), "two.jar!/p/B.class");
    assert_eq!(sandbox.warnings(&class_path), ["one.jar: duplicate class p.A and 1 more; using the first, in two.jar"]);
}

#[test]
fn the_last_of_two_entries_in_one_archive_wins() {
    let newer = Assembly { version: 50, ..Assembly::class("A") }.bytes();
    let mut bytes = jar(&[("A.class", class("A")), ("B.class", newer.clone())]);
    while let Some(position) = bytes.windows(7).position(|window| window == b"B.class") {
        bytes[position] = b'A';
    }
    let sandbox = Sandbox::new(&[("app.jar", bytes)]);
    let class_path = sandbox.open(&["app.jar"], &[]).unwrap();
    assert_eq!(class_path.read("A".into()).unwrap().unwrap().bytes, newer);
    assert_eq!(sandbox.warnings(&class_path), ["app.jar: duplicate entries; using the last of each"]);
}

#[test]
fn a_class_file_brings_its_nested_classes() {
    let sandbox =
        Sandbox::new(&[("A.class", class("p/A")), ("A$1.class", class("p/A$1")), ("AB.class", class("p/AB"))]);
    for inputs in [&["A.class"][..], &["A$1.class", "A.class"]] {
        let class_path = sandbox.open(inputs, &[]).unwrap();
        assert_eq!(class_path.input_classes(), ["p/A", "p/A$1"]);
        assert!(class_path.warnings().is_empty());
    }
}

#[test]
fn a_newer_class_version_gives_a_warning() {
    let sandbox = Sandbox::new(&[("A.class", Assembly { version: 72, ..Assembly::class("A") }.bytes())]);
    let class_path = sandbox.open(&["A.class"], &[]).unwrap();
    assert_eq!(sandbox.warnings(&class_path), ["A.class: compiled for Java 28, and read as if for Java 25"]);
}

#[test]
fn a_wildcard_stands_for_the_jars_of_one_folder() {
    let sandbox =
        Sandbox::new(&["lib/b.jar", "lib/a.JAR", "lib/c.txt", "lib/deep/d.jar"].map(|name| (name, Vec::new())));
    let spelled = env::join_paths([sandbox.path("classes"), "".into(), sandbox.path("lib/*")]).unwrap();
    assert_eq!(split_class_path(&spelled), ["classes", "lib/a.JAR", "lib/b.jar"].map(|name| sandbox.path(name)));
}

#[cfg(unix)]
#[test]
fn circular_and_dangling_links_are_passed_over() {
    let sandbox = Sandbox::new(&[("classes/A.class", class("A"))]);
    std::os::unix::fs::symlink(sandbox.path("classes"), sandbox.path("classes/again")).unwrap();
    std::os::unix::fs::symlink(sandbox.path("gone"), sandbox.path("classes/dangling")).unwrap();
    assert_eq!(sandbox.open(&["classes"], &[]).unwrap().input_classes(), ["A"]);
}
