//! The programs of one folder and language share a run of the compiler and a run of the recorder, both kept until a source changes.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::jdk::{self, Jdk};
use super::languages::Language;
use super::{Outcome, at_path, libraries};

const RECORDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/support/Recorder.java");
/// Last on the class path, for `javax.realtime` and other APIs that Debian lacks.
const STUBS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/jdk-stubs/built/stubs.jar");
/// The recorder uses the JDK's internal copy of ASM, which later releases lack.
const LAST_JDK_WITH_ASM: u32 = 23;

pub struct Folder {
    jdk: &'static Jdk,
    sources: Vec<PathBuf>,
    /// Of all the libraries that the programs need.
    jars: Vec<PathBuf>,
    /// The classes whose `main` the recorder runs.
    runnable: Vec<String>,
    cache: PathBuf,
    compiled: OnceLock<Outcome<PathBuf>>,
    recorded: OnceLock<Outcome<String>>,
}

impl Folder {
    pub fn new(
        name: &str,
        jdk: &'static Jdk,
        sources: Vec<PathBuf>,
        jars: Vec<PathBuf>,
        runnable: Vec<String>,
    ) -> Folder {
        let cache = Path::new(env!("CARGO_TARGET_TMPDIR")).join("java-tests").join(format!("{name}-{}", jdk.version));
        Folder { jdk, sources, jars, runnable, cache, compiled: OnceLock::new(), recorded: OnceLock::new() }
    }

    pub fn can_record(&self) -> bool {
        self.jdk.version <= LAST_JDK_WITH_ASM
    }

    /// Holds a folder of classes for each program, under the program's name.
    pub fn classes(&self) -> Outcome<PathBuf> {
        self.compiled.get_or_init(|| self.compile()).clone()
    }

    /// What the recorder printed for all the programs.
    pub fn recording(&self) -> Outcome<&str> {
        self.recorded.get_or_init(|| self.record()).as_deref().map_err(String::clone)
    }

    fn compile(&self) -> Outcome<PathBuf> {
        let done = self.cache.join(self.digest()?);
        if done.exists() {
            return Ok(done);
        }
        if self.cache.exists() {
            fs::remove_dir_all(&self.cache).map_err(at_path(&self.cache))?;
        }
        let partial = self.cache.join("partial");
        let class_path = libraries::class_path(&[&self.jars[..], &[STUBS.into()]].concat())?;
        let language = self.sources.first().and_then(|it| Language::of(it)).unwrap_or(Language::Java);
        language.compile(self.jdk, &self.sources, &class_path, &partial)?;
        fs::rename(&partial, &done).map_err(at_path(&partial))?;
        Ok(done)
    }

    fn digest(&self) -> Outcome<String> {
        let mut hasher = DefaultHasher::new();
        for path in self.sources.iter().map(PathBuf::as_path).chain([Path::new(RECORDER)]) {
            fs::read(path).map_err(at_path(path))?.hash(&mut hasher);
        }
        Ok(format!("{:016x}", hasher.finish()))
    }

    fn record(&self) -> Outcome<String> {
        let classes = self.classes()?;
        let kept = classes.join("reads.txt");
        if let Ok(recording) = fs::read_to_string(&kept) {
            return Ok(recording);
        }
        let mut java = self.jdk.java();
        java.args([
            "-Djava.awt.headless=true",
            "--add-exports",
            "java.base/jdk.internal.org.objectweb.asm=ALL-UNNAMED",
        ]);
        if !self.jars.is_empty() {
            java.args(["-cp", &libraries::class_path(&self.jars)?]);
        }
        let recording = jdk::run(java.arg(RECORDER).arg(&classes).args(&self.runnable))?;
        fs::write(&kept, &recording).map_err(at_path(&kept))?;
        Ok(recording)
    }
}
