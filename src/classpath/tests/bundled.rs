//! Whose the classes of a fat JAR are.

use std::collections::BTreeMap;

use super::{Sandbox, jar, manifest};
use crate::classfile::assembler::{Assembly, utf8};

/// `a/B > c/D` is a class that refers to another, and `group:artifact:version` is Maven's metadata.
fn file(item: &'static str) -> (String, Vec<u8>) {
    if let [group, artifact, version] = item.split(':').collect::<Vec<_>>()[..] {
        return (format!("META-INF/maven/{group}/{artifact}/pom.properties"), format!("version={version}\n").into());
    }
    let (name, used) = item.split_once(" > ").unwrap_or((item, "java/lang/Object"));
    let constants = vec![utf8(used.as_bytes()), vec![7, 0, Assembly::FIRST_FREE_CONSTANT]];
    (format!("{name}.class"), Assembly { constants, ..Assembly::class(name) }.bytes())
}

fn archive(main: &str, folder: &str, items: &[&'static str]) -> Vec<u8> {
    let files: Vec<_> =
        items.iter().copied().map(file).map(|(name, bytes)| (format!("{folder}{name}"), bytes)).collect();
    let files = files.iter().map(|(name, bytes)| (name.as_str(), bytes.clone()));
    jar(&files.chain([manifest(&format!("Main-Class: {main}\n"))]).collect::<Vec<_>>())
}

/// Each bundled class as `class=library`.
fn bundled_in(sandbox: &Sandbox, inputs: &[&str], main: Option<&str>) -> Vec<String> {
    let class_path = sandbox.open(inputs, &[]).unwrap().with_bundled_libraries(main);
    let classes = class_path.input_classes().iter();
    classes.filter_map(|&class| Some(format!("{class}={}", class_path.bundled_library(class)?))).collect()
}

fn bundled(main: &str, items: &[&'static str]) -> Vec<String> {
    bundled_in(&Sandbox::new(&[("app.jar", archive(main, "", items))]), &["app.jar"], None)
}

#[test]
fn the_author_of_the_main_class_owns_every_package_of_that_domain() {
    let items = ["com/acme/cli/Main", "com/acme/core/A", "org/acme/B", "io/netty/a/C", "io/netty/b/D", "okhttp3/E"];
    let expected = ["io/netty/a/C=io.netty", "io/netty/b/D=io.netty", "okhttp3/E=okhttp3"];
    assert_eq!(bundled("com.acme.cli.Main", &items), expected);
    let items = ["org/apache/kafka/tools/Main", "org/apache/kafka/A", "org/apache/commons/io/B"];
    assert_eq!(bundled("org.apache.kafka.tools.Main", &items), ["org/apache/commons/io/B=org.apache.commons.io"]);
}

#[test]
fn metadata_names_libraries_and_keeps_the_modules_of_one_build() {
    let items = [
        "com.acme.shop:web:1.0",
        "com.acme.stock:stock:1.0",
        "com.acme.log:log:7.2",
        "commons-io:commons-io:2.0",
        "org.json:json-core:1",
        "org.json:json-tree:1",
        "com/acme/shop/Main",
        "com/acme/stock/A",
        "com/acme/log/B",
        "org/apache/commons/io/C",
        "org/json/D",
        "org/json/tree/E",
    ];
    let expected = [
        "com/acme/log/B=com.acme.log:log",
        "org/apache/commons/io/C=commons-io:commons-io",
        "org/json/D=org.json",
        "org/json/tree/E=org.json:json-tree",
    ];
    assert_eq!(bundled("com.acme.shop.Main", &items), expected);
}

#[test]
fn relocated_packages_go_by_their_old_names() {
    let items = ["com/acme/Main", "com/acme/org/chart/A", "com/acme/shaded/okio/B", "com/acme/libs/org/json/C"];
    assert_eq!(bundled("com.acme.Main", &items), ["com/acme/libs/org/json/C=org.json", "com/acme/shaded/okio/B=okio"]);
    let items = ["app/Main > app/core/A", "app/core/A", "app/util/B", "app/org/json/C", "app/com/zaxxer/D"];
    assert_eq!(bundled("app.Main", &items), ["app/com/zaxxer/D=com.zaxxer", "app/org/json/C=org.json"]);
}

#[test]
fn a_launcher_leads_to_the_own_code() {
    let items = [
        "mock/Run > com/github/tom/server/Runner",
        "com/github/tom/server/Runner",
        "com/github/tom/http/A",
        "org/mock/B",
        "org/jspecify/C",
        "mock/org/eclipse/jetty/D",
        "mock/com/jayway/E",
        "mock/joptsimple/F",
    ];
    let expected = [
        "mock/com/jayway/E=com.jayway",
        "mock/joptsimple/F=joptsimple",
        "mock/org/eclipse/jetty/D=org.eclipse.jetty",
        "org/jspecify/C=org.jspecify",
    ];
    assert_eq!(bundled("mock.Run", &items), expected);
}

#[test]
fn what_uses_the_own_code_is_no_library() {
    let items = ["io/vertx/Launcher", "com/acme/A > io/vertx/Launcher", "org/partner/B > com/acme/A", "io/netty/a/C"];
    assert_eq!(bundled("io.vertx.Launcher", &items), ["io/netty/a/C=io.netty.a"]);
}

#[test]
fn a_main_class_with_no_domain_gives_up_only_what_is_surely_a_library() {
    let items =
        ["Main > com/google/common/B", "model/A", "com/google/common/B", "kotlin/C", "com.google.guava:guava:1"];
    assert_eq!(bundled("Main", &items), ["com/google/common/B=com.google.common", "kotlin/C=kotlin"]);
}

#[test]
fn a_plain_jar_is_all_the_users() {
    let plain: BTreeMap<&str, &[&str]> = BTreeMap::from([
        ("Gui", &["Gui", "org/sunflow/A", "com/other/B"][..]),
        ("app.Main", &["app/Main", "model/A", "ui/forms/B", "org/acme/C"]),
        ("com.acme.Main", &["com/acme/Main", "com/acme/net/http/A", "util/B", "db/pool/C", "com.acme:app:1"]),
        ("", &["com/acme/A", "org/other/B", "org.other:other:1"]),
    ]);
    for (main, items) in plain {
        assert_eq!(bundled(main, items), [""; 0], "{main}");
    }
}

#[test]
fn only_a_jar_that_is_the_sole_input_is_taken_apart() {
    let items = ["com/acme/Main", "org/json/A"];
    let sandbox = Sandbox::new(&[
        ("bare.jar", archive("", "", &items)),
        ("boot.jar", archive("com.acme.Main", "BOOT-INF/classes/", &items)),
        ("more.jar", archive("", "", &["org/more/B"])),
        ("classes/com/acme/Main.class", file(items[0]).1),
        ("classes/org/json/A.class", file(items[1]).1),
    ]);
    let main = Some("com.acme.Main");
    assert_eq!(bundled_in(&sandbox, &["bare.jar"], main), ["org/json/A=org.json"]);
    for inputs in [&["boot.jar"][..], &["bare.jar", "more.jar"], &["classes"]] {
        assert_eq!(bundled_in(&sandbox, inputs, main), [""; 0], "{inputs:?}");
    }
}
