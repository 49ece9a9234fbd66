//! Versions of one small program, for the tests that edit it.

use std::fs;
use std::io::{Cursor, Write};
use std::process::Command;

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::support::{Project, run};

/// A class with a counter, which two threads count up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Counter {
    pub is_locked: bool,
    pub is_volatile: bool,
    pub step: u8,
    pub idle_methods: u8,
}

/// `p.Main` uses `p.Used`, and nothing uses `p.Unused`.
pub const CLASSES: [&str; 3] = ["Main", "Used", "Unused"];
pub type Version = [Counter; 3];

/// The class files of a version, in the order of [`CLASSES`].
pub struct Compiled(pub [Vec<u8>; 3]);

fn source(name: &str, counter: Counter) -> String {
    let lock = if counter.is_locked { "synchronized" } else { "" };
    let volatile = if counter.is_volatile { "volatile" } else { "" };
    let idle: String = (0..counter.idle_methods).map(|it| format!("void idle{it}() {{}}\n")).collect();
    let main = "public void run() { add(); Used.add(); }
        public static void main(String[] args) { new Main().start(); new Main().start(); }";
    let (parent, main) = if name == "Main" { ("Thread", main) } else { ("Object", "") };
    format!(
        "package p;
        public class {name} extends {parent} {{
            static {volatile} int count;
            static {lock} void add() {{ if (count == 0) count = {}; }}
            {main}
            {idle}
        }}",
        counter.step + 1
    )
}

/// Each version is a module, so that one run of `javac` compiles them all.
pub fn compile(versions: &[Version]) -> Vec<Compiled> {
    let (project, mut files) = (Project::new(), Vec::new());
    for (number, version) in versions.iter().enumerate() {
        fs::create_dir_all(project.path(&format!("src/v{number}/p"))).unwrap();
        let classes = CLASSES.iter().zip(version).map(|(name, &it)| (format!("p/{name}"), source(name, it)));
        for (name, text) in classes.chain([("module-info".into(), format!("module v{number} {{}}"))]) {
            files.push(format!("src/v{number}/{name}.java"));
            project.write(files.last().unwrap(), text);
        }
    }
    let options = ["-J-XX:TieredStopAtLevel=1", "-nowarn", "-d", "out", "--module-source-path", "src"];
    run(Command::new("javac").args(options).args(files), &project);
    let read = |number, name| fs::read(project.path(&format!("out/v{number}/p/{name}.class"))).unwrap();
    (0..versions.len()).map(|number| Compiled(CLASSES.map(|name| read(number, name)))).collect()
}

impl Compiled {
    /// Writes `app.jar` and `lib.jar`.
    pub fn install(&self, project: &Project) {
        project.write("app.jar", jar(&[("p/Main.class", &self.0[0])]));
        project.write("lib.jar", jar(&[("p/Used.class", &self.0[1]), ("p/Unused.class", &self.0[2])]));
    }
}

pub fn jar(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        writer.start_file(name, SimpleFileOptions::default()).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// `Main` races, and then it does not, but `Used` does.
pub fn pair() -> &'static [Compiled] {
    static PAIR: std::sync::LazyLock<Vec<Compiled>> = std::sync::LazyLock::new(|| {
        let (racy, locked) = (Counter::default(), Counter { is_locked: true, ..Counter::default() });
        compile(&[[racy, locked, racy], [locked, racy, locked]])
    });
    &PAIR
}
