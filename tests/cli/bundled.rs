//! The user's own code beside its libraries: in a fat JAR, a WAR, a Spring Boot JAR, and on the class path.

use std::collections::BTreeSet;
use std::io::{Cursor, Write};
use std::process::Command;

use serde_json::Value;
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::support::{self, Project, javac, of_findings, run};

const SHOP: &str = include_str!("shop/com/acme/Shop.java");
const PARTS: &str = include_str!("shop/org/parts/Parts.java");
const OWN_FINDINGS: &str = "4 data-race (confidence: 4 high)";

type Files = Vec<(String, Vec<u8>)>;

/// The classes of the shop and of its library, which is moved to this package. Java 8 has accessors.
fn compile(project: &Project, package: &str) -> (Files, Files) {
    project.write("Shop.java", SHOP.replace("org.parts", package));
    project.write("Parts.java", PARTS.replace("org.parts", package));
    run(javac().args(["--release", "8", "-Xlint:-options", "-d", ".", "Shop.java", "Parts.java"]), project);
    let classes = |folder: &str| {
        let names = project.path(folder).read_dir().unwrap().map(|it| it.unwrap().file_name().into_string().unwrap());
        let paths = names.filter(|name| name.ends_with(".class")).map(|name| format!("{folder}/{name}"));
        paths.map(|path| (path.clone(), std::fs::read(project.path(&path)).unwrap())).collect()
    };
    (classes("com/acme"), classes(&package.replace('.', "/")))
}

fn file(name: &str, content: impl Into<Vec<u8>>) -> Files {
    vec![(name.to_owned(), content.into())]
}

fn manifest() -> Files {
    file("META-INF/MANIFEST.MF", "Main-Class: com.acme.Shop\n")
}

/// Each group of files goes into its folder.
fn archive(groups: &[(&str, &Files)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (folder, files) in groups {
        for (name, content) in *files {
            zip.start_file(format!("{folder}{name}"), SimpleFileOptions::default()).unwrap();
            zip.write_all(content).unwrap();
        }
    }
    zip.finish().unwrap().into_inner()
}

fn fat_jar(package: &str) -> Project {
    let project = Project::new();
    let (own, library) = compile(&project, package);
    let metadata = file("META-INF/maven/org.parts/parts/pom.properties", "version=2.0\n");
    project.write("fat.jar", archive(&[("", &manifest()), ("", &own), ("", &library), ("", &metadata)]));
    project
}

#[test]
fn a_bundled_servlet_is_an_entry_point_only_if_something_registers_it() {
    let servlet = |name| {
        format!(
            "public static class {name} extends javax.servlet.GenericServlet {{ int hits; public void service() {{ hits++; }} }}"
        )
    };
    let servlets = ["Unused", "Made", "Listed"].map(servlet).concat();
    let project = support::compile(&[
        ("GenericServlet.java", "package javax.servlet; public abstract class GenericServlet {}"),
        ("Parts.java", &format!("package org.parts; public class Parts {{ {servlets} }}")),
        (
            "Shop.java",
            "package com.acme; public class Shop { public static void main(String[] args) { new org.parts.Parts.Made(); } }",
        ),
    ]);
    let class = |name: &str| {
        (format!("{name}.class"), std::fs::read(project.path(&format!("WEB-INF/classes/{name}.class"))).unwrap())
    };
    let mut files: Files = ["", "$Unused", "$Made", "$Listed"].map(|it| class(&format!("org/parts/Parts{it}"))).into();
    files.push(class("com/acme/Shop"));
    files.extend(file("META-INF/maven/org.parts/parts/pom.properties", "version=2.0\n"));
    files.extend(file("WEB-INF/web.xml", "<servlet-class>org.parts.Parts$Listed</servlet-class>"));
    project.write("fat.jar", archive(&[("", &manifest()), ("", &files)]));
    let report = project.json(&["fat.jar"]);
    assert_eq!(of_findings(&report, "subject"), ["org.parts.Parts$Listed.hits", "org.parts.Parts$Made.hits"]);
}

/// A row of the summary.
fn row<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    let (_, summary) = text.rsplit_once("\nsummary")?;
    summary.lines().find_map(|line| line.trim().strip_prefix(name)).map(str::trim)
}

fn findings(report: &Value) -> impl Iterator<Item = &Value> {
    report["findings"].as_array().unwrap().iter()
}

/// The high findings of the own code stand on the lines whose comments name them, and on no others.
#[track_caller]
fn assert_races_are_as_marked(report: &Value) {
    let marked = SHOP.lines().zip(1..).filter_map(|(line, number)| Some((line.split_once("; // ")?.1, number)));
    let own = findings(report).filter(|it| it["confidence"] == "high" && it["library"].is_null());
    let found = own.flat_map(|finding| {
        let name = finding["subject"].as_str().unwrap().rsplit(['.', '$']).next().unwrap();
        finding["locations"].as_array().unwrap().iter().map(move |place| {
            assert_eq!(place["file"], "com/acme/Shop.java");
            (name, place["line"].as_u64().unwrap())
        })
    });
    assert_eq!(found.collect::<BTreeSet<_>>(), marked.collect());
}

#[test]
fn a_fat_jar_shows_its_own_findings_and_counts_the_rest() {
    let project = fat_jar("org.parts");
    let text = project.run(&["fat.jar"]).stdout;
    assert_eq!((row(&text, "findings"), row(&text, "by library")), (Some(OWN_FINDINGS), Some("5 in org.parts:parts")));
    assert!(text.starts_with("error[data-race]") && !text.contains("`Parts.ticks`"), "{text}");

    for options in [&["--bundled"][..], &["--include", "com,org"]] {
        let text = project.run(&[&["fat.jar"], options].concat()).stdout;
        let position = |part| text.find(part).unwrap_or_else(|| panic!("{part} is not in\n{text}"));
        assert!(position("`Shop.totals`") < position("= library: org.parts:parts"));
        assert!(position("`Shop.totals`") < position("`Parts.ticks`"));
        assert_eq!(row(&text, "by library"), None);
    }

    let report = project.json(&["fat.jar"]);
    assert_races_are_as_marked(&report);
    assert_eq!(report["libraries"], serde_json::json!({"org.parts": "org.parts:parts"}));
    let is_bundled: Vec<_> = findings(&report).map(|it| it["library"] == "org.parts:parts").collect();
    assert_eq!(is_bundled, [&[false; 6][..], &[true; 5]].concat());
}

#[test]
fn a_relocated_library_is_not_the_users() {
    let text = fat_jar("com.acme.libs.org.parts").run(&["fat.jar"]).stdout;
    assert_eq!((row(&text, "findings"), row(&text, "by library")), (Some(OWN_FINDINGS), Some("5 in org.parts:parts")));
}

#[test]
fn a_library_that_is_set_apart_is_reported_only_at_the_users_calls() {
    let project = Project::new();
    let (own, library) = compile(&project, "org.parts");
    let parts = file("parts.jar", archive(&[("", &library)]));
    project.write("parts.jar", &parts[0].1);
    project.write("thin.jar", archive(&[("", &manifest()), ("", &own)]));
    project.write("boot.jar", archive(&[("", &manifest()), ("BOOT-INF/classes/", &own), ("BOOT-INF/lib/", &parts)]));
    project.write("app.war", archive(&[("WEB-INF/classes/", &own), ("WEB-INF/lib/", &parts)]));
    for args in [&["thin.jar", "-cp", "parts.jar"][..], &["boot.jar"], &["app.war", "--main", "com.acme.Shop"]] {
        let report = project.json(args);
        assert_races_are_as_marked(&report);
        assert!(!of_findings(&report, "subject").contains(&"org.parts.Parts.ticks"), "{args:?}");
    }

    project.write("executable.war", archive(&[("", &manifest()), ("WEB-INF/classes/", &own), ("", &library)]));
    let text = project.run(&["executable.war"]).stdout;
    assert_eq!((row(&text, "findings"), row(&text, "by library")), (Some(OWN_FINDINGS), Some("5 in org.parts")));
}

#[test]
fn hidden_findings_of_libraries_fail_no_build_and_are_in_a_baseline() {
    let project = fat_jar("org.parts");
    let status = |options: &[&str]| project.run(&[&["fat.jar"], options].concat()).status;
    assert_eq!(status(&["--exclude", "com.acme"]), 0);
    assert_eq!(status(&["--exclude", "com.acme", "--bundled"]), 1);
    assert_eq!(status(&["--write-baseline", "known.json"]), 0);
    assert_eq!(project.json(&["fat.jar", "--baseline", "known.json"])["hidden"]["in_baseline"], 11);
}

/// Written when races stood inside libraries and accessors. Users keep such files, so it must never be brought up to date.
const STORED_BASELINE: &str = r#"{"baseline":1,"findings":[
    {"rule":"data-race","subject":"com.acme.Shop.visits","fingerprint":"f08174f0af8c2b20","methods":[]},
    {"rule":"data-race","subject":"int[]","fingerprint":"fa16097c8399f842","methods":["org.parts.Parts.increase"]},
    {"rule":"data-race","subject":"java.lang.StringBuilder","fingerprint":"cebaea16e0eab0b5",
     "methods":["com.acme.Shop$.run"]},
    {"rule":"data-race","subject":"java.util.ArrayList","fingerprint":"c8d810b81b2fb016",
     "methods":["org.parts.Parts$Bag.add"]},
    {"rule":"data-race","subject":"org.parts.Parts$Bag.size","fingerprint":"583ef2a3e8033968",
     "methods":["org.parts.Parts$Bag$View.size","org.parts.Parts$Bag.add"]},
    {"rule":"data-race","subject":"org.parts.Parts$Log.lines","fingerprint":"20de1197566dc31c",
     "methods":["org.parts.Parts$Log.print"]},
    {"rule":"data-race","subject":"org.parts.Parts$Name.upper","fingerprint":"704d7c85e3471f70",
     "methods":["org.parts.Parts$Name.upper"]},
    {"rule":"data-race","subject":"org.parts.Parts.ticks","fingerprint":"a2137be5be9a12d5",
     "methods":["org.parts.Parts.lambda$tick","org.parts.Parts.tick"]}]}"#;

#[test]
fn a_stored_baseline_covers_the_races_that_now_stand_at_calls() {
    let project = fat_jar("org.parts");
    project.write("known.json", STORED_BASELINE);
    assert_eq!(of_findings(&project.json(&["fat.jar", "--baseline", "known.json"]), "subject"), [""; 0]);

    project.write("known.json", STORED_BASELINE.replace("Log.print", "Log.flush").replace("fa16097c", "00000000"));
    let report = project.json(&["fat.jar", "--baseline", "known.json"]);
    assert_eq!(of_findings(&report, "subject"), ["int[]", "org.parts.Parts$Log", "org.parts.Parts$Log.lines"]);
}

#[test]
fn what_the_users_code_does_itself_comes_before_what_it_only_meets() {
    let library = "package org.parts;
        public class Box {
            public static final Box COMMON = new Box();
            int size;
            public static Box make() { return new Box(); }
            public void add() { size++; }
        }";
    let app = "package com.acme;
        import org.parts.Box;
        public class Shop {
            static final java.util.List<Box> boxes = new java.util.ArrayList<>();
            static boolean done;
            static void work() { boxes.get(0).add(); Box.COMMON.add(); done = true; }
            public static void main(String[] args) {
                Box.COMMON.add();
                boxes.add(Box.make());
                new Thread(Shop::work).start();
                work();
            }
        }";
    let project = crate::support::compile(&[("Box.java", library), ("Shop.java", app)]);
    run(Command::new("jar").args(["cfe", "fat.jar", "com.acme.Shop", "-C", "WEB-INF/classes", "."]), &project);
    let report = project.json(&["fat.jar"]);
    let own = findings(&report).filter(|it| it["library"].is_null());
    let own: Vec<_> = own.map(|it| ["subject", "confidence"].map(|key| it[key].as_str().unwrap())).collect();
    assert_eq!(own, [["com.acme.Shop.done", "high"], ["org.parts.Box", "high"], ["org.parts.Box", "low"]]);
}
