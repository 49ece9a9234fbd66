//! Holds the embedded models, traits and index against their sources and against the real JDK.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::super::index::ApiIndex;
use super::super::load::EMBEDDED_STUBS;
use super::super::traits::TraitsTable;
use super::unknown_class;
use crate::classfile::{self, ClassFile, Flags};
use crate::classpath::ClassPath;
use crate::dense::Id;
use crate::ir;
use crate::models::{self, Models, Wanted};
use crate::program::{ClassId, Link, MethodId, Origin, Program, load, subtyping};

fn stubs_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("jdk-stubs")
}

fn stubs() -> Vec<ClassFile> {
    let jar = ClassPath::from_jar_bytes("stubs", EMBEDDED_STUBS).unwrap();
    let parse = |&name| classfile::parse(&jar.read(name).unwrap().unwrap().bytes).unwrap();
    jar.dependency_classes().iter().map(parse).collect()
}

fn empty_program() -> Program {
    models::load_program(Default::default(), Default::default()).unwrap()
}

fn java_files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = paths.flat_map(|path| if path.is_dir() { java_files(&path) } else { vec![path] });
    files.filter(|file| file.extension().is_some_and(|extension| extension == "java")).collect()
}

#[test]
fn the_embedded_models_are_built_from_the_present_sources() {
    let root = stubs_folder().join("src");
    let relative = |file: PathBuf| file.strip_prefix(&root).unwrap().to_str().unwrap().replace('\\', "/");
    let mut names: Vec<String> = java_files(&root).into_iter().map(relative).collect();
    names.sort();
    let text = names.iter().flat_map(|name| name.bytes().chain(fs::read(root.join(name)).unwrap()));
    let fnv = |digest: u64, byte| (digest ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let digest = text.filter(|&byte| byte != b'\r').fold(0xcbf2_9ce4_8422_2325, fnv);

    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(EMBEDDED_STUBS)).unwrap();
    let recorded = std::io::read_to_string(archive.by_name("sources.digest").unwrap()).unwrap();
    assert_eq!(recorded, format!("{digest:016x}"), "run jdk-stubs/build");
}

#[test]
fn the_index_has_every_member_that_a_modelled_class_has_in_the_installed_jdk() {
    let printer = stubs_folder().join("index/PrintApi.java");
    let output = Command::new("java").args(["--limit-modules", "java.sql,jdk.compiler"]).arg(printer).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    let mut index = ApiIndex::new();
    let modelled = stubs();
    let is_modelled = |name: &str| modelled.iter().any(|stub| stub.name == name);
    let mut checked = 0;
    for line in text.lines().filter(|line| line.split(' ').next().is_some_and(is_modelled)) {
        let mut parts = line.split('\t').map(|part| part.split(' ').collect::<Vec<_>>());
        let name = parts.next().unwrap()[0];
        let class = index.class(name).unwrap_or_else(|| panic!("{name} is not in the index"));
        let members = members(&class);
        for words in parts {
            assert!(members.iter().any(|member| (member.0, member.1) == (words[0], words[1])), "{name}: {words:?}");
            checked += 1;
        }
    }
    assert!(checked > 1_000, "only {checked} members were printed");
}

fn members(class: &ClassFile) -> Vec<(&'static str, &'static str, Flags)> {
    let fields = class.fields.iter().map(|it| (it.name.as_str(), it.descriptor.as_str(), it.flags));
    fields.chain(class.methods.iter().map(|it| (it.name.as_str(), it.descriptor.as_str(), it.flags))).collect()
}

/// A public member that the real class lacks is a typing mistake: no program would ever call that model.
#[test]
fn every_public_member_of_a_model_has_the_signature_of_a_real_one() {
    let mut index = ApiIndex::new();
    let mut strays = Vec::new();
    for stub in stubs() {
        let Some(real) = index.class(&stub.name) else { continue };
        let (mut real_members, mut pending) = (Vec::new(), vec![real]);
        while let Some(class) = pending.pop() {
            real_members.extend(members(&class));
            pending.extend(class.super_name.iter().chain(&class.interfaces).map(|name| index.class(name).unwrap()));
        }
        for (name, descriptor, flags) in members(&stub) {
            let is_own =
                name.starts_with("hb$") || flags.contains(Flags::SYNTHETIC) || (name, descriptor) == ("<init>", "()V");
            let is_real = real_members.iter().any(|real| {
                (real.0, real.1, real.2.contains(Flags::STATIC)) == (name, descriptor, flags.contains(Flags::STATIC))
            });
            if flags.contains(Flags::PUBLIC) && !is_own && !is_real {
                strays.push(format!("{}.{name}{descriptor}", stub.name));
            }
        }
    }
    assert_eq!(strays, [""; 0]);
}

#[test]
fn every_class_that_traits_name_exists() {
    let (table, mut index) = (TraitsTable::new(), ApiIndex::new());
    let names = table.entries().iter().flat_map(|entry| &entry.classes);
    let is_known = |name: &&String| {
        name.ends_with(".*") || name.starts_with("hb.") || index.class(&name.replace('.', "/")).is_some()
    };
    assert_eq!(names.partition::<Vec<_>, _>(is_known).1, [""; 0]);
}

/// A later JDK may add a method for which such a claim is false.
#[test]
fn no_class_of_the_jdk_is_claimed_as_a_whole_to_give_no_null_or_not_to_throw() {
    let table = TraitsTable::new();
    for entry in table.entries().iter().filter(|entry| !entry.classes[0].starts_with("hb.")) {
        let mut patterns = entry.non_null.patterns().iter().chain(entry.never_throw.patterns());
        assert!(patterns.all(|pattern| pattern != "*"), "{:?}", entry.classes);
    }
}

/// Links everything that the classes' methods name, and checks each body.
fn check_bodies(program: &mut Program, models: &mut Models, methods: Vec<MethodId>) {
    for method in methods {
        let Some(code) = models.code(program, method) else { continue };
        let name = program.method_name(method);
        ir::verify(&code.body).unwrap_or_else(|cause| panic!("{name}: {cause}\n{}", code.body));
        // The models of a library may name its other classes, which are missing here.
        let is_absent =
            |class: ClassId| program[class].origin == Origin::Missing && load::is_of_library(program[class].name);
        for link in &code.links {
            let is_resolved = match *link {
                Link::Class(class) if is_absent(class) => true,
                Link::Method(callee) if is_absent(program[callee].class) => true,
                Link::Class(class) => program[class].origin != Origin::Missing,
                Link::Field(field, _) => program[program[field].class].fields.contains(&field),
                Link::Method(callee) => !program.phantom_methods.values().any(|&phantom| phantom == callee),
                Link::None | Link::Element(_) => true,
            };
            assert!(is_resolved, "{name} names something that does not exist: {link:?}\n{}", code.body);
        }
    }
}

#[test]
fn every_model_links() {
    let mut program = empty_program();
    let classes: Vec<ClassId> = stubs().iter().map(|stub| load::class_named(&mut program, stub.name)).collect();
    let methods = classes.iter().flat_map(|&class| program[class].methods.clone()).collect();
    check_bodies(&mut program, &mut Models::default(), methods);
}

#[test]
fn synthesized_bodies_are_well_formed() {
    let (mut program, mut models) = (empty_program(), Models::default());
    let mut receivers = vec![load::class_named(&mut program, "hb/AnyProxy"), load::class_named(&mut program, "[[I")];
    for name in ["java/lang/String", "java/lang/StringBuilder", "java/nio/ByteBuffer", "java/sql/ResultSet"] {
        receivers.extend([load::class_named(&mut program, name), unknown_class(&mut program, name)]);
    }
    // Between them these classes have fields of every kind, static ones too.
    for owner in ["java/awt/GridBagConstraints", "java/io/StreamTokenizer", "[J"] {
        let owner = load::class_named(&mut program, owner);
        receivers.push(models.accessors.mirror(&mut program, Some(owner)));
        for (kind, name) in [
            ("java/lang/reflect/Field", "weightx"),
            ("java/lang/reflect/Field", "sval"),
            ("java/lang/reflect/Field", "TT_EOF"),
            ("sun/misc/Unsafe", "ttype"),
            ("java/lang/invoke/VarHandle", "insets"),
            ("java/util/concurrent/atomic/AtomicIntegerFieldUpdater", "gridx"),
            ("java/lang/reflect/Method", "whitespaceChars"),
            ("java/lang/reflect/Constructor", "<init>"),
        ] {
            let kind = load::class_named(&mut program, kind);
            let wanted = Wanted { name: Some(name.into()), arity: None, only_annotated: false };
            receivers.extend(models.accessors.members(&mut program, Some(owner), wanted, kind));
        }
    }
    let declared: Vec<MethodId> = (0..program.methods.len()).map(MethodId::at).collect();
    let calls = receivers.iter().flat_map(|&class| declared.iter().map(move |&method| (class, method)));
    let applicable: Vec<_> = calls
        .filter(|&(class, method)| {
            !program[method].is_constructor() && subtyping::may_be_subtype(&program, class, program[method].class)
        })
        .collect();
    let targets: Vec<MethodId> = applicable
        .into_iter()
        .filter_map(|(class, it)| models::target_of(&mut program, &mut models, class, it))
        .collect();
    assert!(targets.len() > 1_000);
    check_bodies(&mut program, &mut models, targets);
}
