//! Lowers and verifies every method of real code.

use std::env;
use std::iter::Sum;
use std::path::{Path, PathBuf};
use std::process::Command;

use rayon::prelude::*;

use super::lower_verified;
use crate::classfile::parse;
use crate::classpath::{ClassPath, split_class_path};
use crate::ir::Op;

#[derive(Debug, Default)]
struct Counts {
    classes: usize,
    methods: usize,
    lambdas: usize,
    unknown_bootstraps: usize,
}

impl Sum for Counts {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        all.fold(Self::default(), |a, b| Self {
            classes: a.classes + b.classes,
            methods: a.methods + b.methods,
            lambdas: a.lambdas + b.lambdas,
            unknown_bootstraps: a.unknown_bootstraps + b.unknown_bootstraps,
        })
    }
}

/// Panics unless every method of `input` becomes valid IR.
fn verify_all(input: &Path) -> Counts {
    let class_path = ClassPath::open(&[input.to_owned()], &[]).unwrap();
    let files = class_path.input_classes().par_iter().map(|&name| class_path.read(name).unwrap().unwrap());
    files.map(|found| verify_class(&found.file, &found.bytes)).sum()
}

fn verify_class(file: &str, bytes: &[u8]) -> Counts {
    let class = parse(bytes).unwrap_or_else(|error| panic!("{file}: {error}"));
    let mut counts = Counts { classes: 1, ..Counts::default() };
    for index in (0..class.methods.len()).filter(|&index| class.methods[index].code.is_some()) {
        let lowered = lower_verified(&class, index).unwrap_or_else(|error| panic!("{file}: {error}"));
        let is_unknown = |op: &Op| matches!(op, Op::Invoke { method, .. } if method.class == "hb/Dynamic");
        counts.unknown_bootstraps += lowered.body.instrs.iter().filter(|instr| is_unknown(&instr.op)).count();
        counts.methods += 1;
        counts.lambdas += lowered.classes.len();
    }
    counts
}

/// Checks the classes of a JDK whose paths in its image match `pattern`.
fn verify_jdk(home: &Path, pattern: &str) -> Counts {
    let folder = tempfile::tempdir().unwrap();
    let mut jimage = Command::new(home.join("bin/jimage"));
    jimage.args(["extract", "--include", pattern, "--dir"]).arg(folder.path()).arg(home.join("lib/modules"));
    assert!(jimage.status().unwrap().success());
    verify_all(folder.path())
}

fn installed_jdk() -> PathBuf {
    let path = env::var_os("PATH").unwrap();
    let javac = env::split_paths(&path).map(|folder| folder.join("javac")).find(|javac| javac.is_file());
    javac.expect("the tests need a JDK on PATH").canonicalize().unwrap().ancestors().nth(2).unwrap().to_owned()
}

#[test]
fn java_util_becomes_valid_ir() {
    let counts = verify_jdk(&installed_jdk(), "regex:/java.base/java/util/.*");
    assert!(counts.methods > 10_000 && counts.lambdas > 400, "{counts:?}");
}

/// `HB_CORPUS` is a class path of JARs, folders and JDK homes. The default is the JDK on `PATH`.
#[test]
#[ignore = "takes a minute; docs/inputs.md has the command"]
fn whole_corpus_becomes_valid_ir() {
    for input in env::var_os("HB_CORPUS").map_or_else(|| vec![installed_jdk()], |corpus| split_class_path(&corpus)) {
        let counts =
            if input.join("lib/modules").is_file() { verify_jdk(&input, "regex:.*") } else { verify_all(&input) };
        println!("{}: {counts:?}", input.display());
        assert!(counts.classes > 0);
    }
}
