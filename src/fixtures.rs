//! Small Java programs for unit tests.

use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use crate::classpath::ClassPath;
use crate::entry::{self, Entrances};
use crate::ir::{Op, Var};
use crate::models::{self, Models};
use crate::points_to::{self, NodeId, Site};
use crate::program::{Error, Program};
use crate::summaries::Aliases;

/// Compiles files, each given by its name and its text, into a fresh folder.
pub fn compile(sources: &[(&str, &str)]) -> TempDir {
    let (folder, classes) = (TempDir::new().unwrap(), TempDir::new().unwrap());
    let files = sources.iter().map(|(name, text)| {
        let file = folder.path().join(name);
        std::fs::write(&file, text).unwrap();
        file
    });
    let mut javac = Command::new("javac");
    // The run is over before the optimizing compiler could help.
    javac.args(["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-proc:none"]);
    javac.args(["-cp", concat!(env!("CARGO_MANIFEST_DIR"), "/jdk-stubs/built/stubs.jar"), "-d"]).arg(classes.path());
    assert!(javac.args(files).status().expect("javac is on PATH").success());
    classes
}

pub fn load(classes: &Path) -> Result<Program, Error> {
    models::load_program(ClassPath::open(&[classes.into()], &[])?.into(), Default::default())
}

/// A program, with all that is known of it before any thread is interpreted.
pub struct Summarized {
    pub program: Program,
    pub aliases: Aliases,
}

impl Summarized {
    /// The source is the body of a class `Main`, which may use `java.util` and `java.util.concurrent`.
    pub fn new(source: &str) -> Self {
        let imports = "import java.util.*; import java.util.concurrent.*; import java.util.concurrent.atomic.*;";
        let classes = compile(&[("Main.java", &format!("{imports} class Main {{ {source} }}"))]);
        let (mut program, mut models) = (load(classes.path()).unwrap(), Models::default());
        let entrances = Entrances { main: None, is_library: false, methods: &[] };
        let entry = entry::write(&mut program, &mut models, &entrances).unwrap();
        let graph = points_to::solve(&mut program, &mut models, entry, &|_| {});
        Self { aliases: Aliases::new(&program, graph), program }
    }

    /// The first node of the program's own method with this name.
    pub fn node(&self, name: &str) -> NodeId {
        let mut methods = self.aliases.graph.nodes.iter().map(|(node, data)| (node, &self.program[data.method]));
        methods.find(|(_, method)| method.origin.is_user() && method.name == name).expect(name).0
    }

    /// The instructions of that node that pass the test.
    pub fn sites(&self, method: &str, test: impl Fn(&Op) -> bool) -> Vec<Site> {
        let node = self.node(method);
        let instrs = self.aliases.graph.nodes[node].instrs().filter(|(_, each, _)| test(&each.op));
        instrs.map(|(instr, ..)| Site { node, instr }).collect()
    }

    /// Each of its calls of a method with this name, with the arguments.
    pub fn calls(&self, method: &str, callee: &str) -> Vec<(Site, Vec<Var>)> {
        let sites = self.sites(method, |op| matches!(op, Op::Invoke { method, .. } if method.name == callee));
        sites
            .into_iter()
            .map(|it| (it, self.aliases.graph.nodes[it.node].instr(it.instr).op.operands().collect()))
            .collect()
    }
}
