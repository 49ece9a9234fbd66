//! Finds classes by name: the inputs all at once and in parallel, everything else when it is first needed.

mod libraries;

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use ustr::Ustr;

use super::define::Definition;
use super::index::ApiIndex;
use super::traits::TraitsTable;
use super::{Callers, ClassId, ClassKind, Error, Modeller, Origin, Program, define, names};
use crate::classfile::{ClassFile, Flags, Type};
use crate::classpath::{ClassPath, Mention};
use crate::ir::edit::Edit;
use crate::{classfile, ir};
use libraries::AnalysedLibraries;
pub use libraries::library_of;

pub const EMBEDDED_STUBS: &[u8] = include_bytes!("../../../jdk-stubs/built/stubs.jar");

pub struct Sources {
    pub class_path: Arc<ClassPath>,
    stubs: Arc<ClassPath>,
    embedded_stubs: ClassPath,
    analysed_libraries: AnalysedLibraries,
    index: ApiIndex,
    /// Classes that were read ahead and are not defined yet.
    prepared: FxHashMap<Ustr, Definition>,
    mentions: Option<Vec<Mention>>,
}

impl Sources {
    pub fn has(&mut self, name: Ustr) -> bool {
        self.prepared.contains_key(&name)
            || self.class_path.origin(name).is_some()
            || self.has_embedded_model(name)
            || self.index.class(&name).is_some()
    }

    pub fn has_model(&self, name: Ustr) -> bool {
        self.prepared.get(&name).is_some_and(|it| it.origin == Origin::Stub) || self.has_embedded_model(name)
    }

    fn has_embedded_model(&self, name: Ustr) -> bool {
        self.embedded_stubs.origin(name).is_some() && !self.analysed_libraries.contain(name)
    }

    /// The user's models come first, then the embedded ones, the inputs, the JDK and the dependencies.
    fn find(&mut self, name: Ustr) -> Definition {
        if let Some(element) = Type::element_of(&name) {
            return array(name, element);
        }
        let prepared = self.prepared.remove(&name);
        let mut definition = match prepared {
            Some(model) if model.origin == Origin::Stub => model,
            _ if self.has_embedded_model(name) => {
                let model = read_or_admit(&self.embedded_stubs, name, Origin::Stub);
                if is_of_library(name) {
                    return self.complete_library_model(model);
                }
                model
            }
            Some(input) if input.origin == Origin::Input => return input,
            _ => match self.index.class(&name) {
                Some(api) => return Definition::new(api, Origin::Jdk),
                None => return prepared.unwrap_or_else(|| read_or_admit(&self.class_path, name, Origin::Dependency)),
            },
        };
        definition.real = self.index.class(&name);
        definition
    }

    /// A real class that cannot be read is as good as none.
    fn complete_library_model(&self, model: Definition) -> Definition {
        let real = read(&self.class_path, model.file.name).ok().flatten();
        // An anonymous class has nothing but its number in common with the real one.
        let is_anonymous = model.file.name.rsplit('$').next().is_some_and(|it| it.starts_with(char::is_numeric));
        let real = real.filter(|_| !is_anonymous).map(|(real, _)| libraries::beside_model(real, &model.file));
        Definition { real, is_partial: true, ..model }
    }
}

/// Whether a class of this name belongs to a third party, and not to the platform.
pub fn is_of_library(class: Ustr) -> bool {
    libraries::library_of(class).is_some()
}

pub fn are_of_one_library(a: Ustr, b: Ustr) -> bool {
    is_of_library(a) && libraries::library_of(a) == libraries::library_of(b)
}

/// Reads and checks every input class. `stubs` has the user's own models.
pub fn program(
    class_path: Arc<ClassPath>,
    stubs: Arc<ClassPath>,
    modeller: &'static dyn Modeller,
) -> Result<Program, Error> {
    with_edits(class_path, stubs, modeller, &[])
}

/// Reads the program's inputs again, and changes them.
pub fn edited(program: &Program, edits: &[Edit]) -> Result<Program, Error> {
    with_edits(Arc::clone(&program.sources.class_path), Arc::clone(&program.sources.stubs), program.modeller, edits)
}

fn with_edits(
    class_path: Arc<ClassPath>,
    stubs: Arc<ClassPath>,
    modeller: &'static dyn Modeller,
    edits: &[Edit],
) -> Result<Program, Error> {
    let input_names = class_path.input_classes().to_vec();
    let mut prepared = read_inputs(&class_path, Origin::Input)?;
    for Definition { file, bodies, .. } in prepared.values_mut() {
        edits.iter().for_each(|edit| edit.apply(file, bodies));
    }
    let models = read_inputs(&stubs, Origin::Stub)?;
    let embedded_stubs = ClassPath::from_jar_bytes("the embedded JDK models", EMBEDDED_STUBS)?;
    let own = input_names.iter().copied().filter(|&name| class_path.bundled_library(name).is_none());
    let analysed_libraries = AnalysedLibraries::among(own, &embedded_stubs);
    let warnings = input_names
        .iter()
        .filter(|&&name| !is_of_library(name))
        .filter(|&name| !models.contains_key(name) && embedded_stubs.origin(*name).is_some())
        .map(|name| format!("the input class {} is replaced by its built-in model", names::dotted(name)))
        .collect();
    prepared.extend(models);

    let mut program = Program {
        sources: Sources {
            class_path,
            stubs,
            embedded_stubs,
            analysed_libraries,
            index: ApiIndex::new(),
            prepared,
            mentions: None,
        },
        traits: TraitsTable::new(),
        classes: Vec::new(),
        methods: Vec::new(),
        fields: Vec::new(),
        inputs: Vec::new(),
        class_by_name: FxHashMap::default(),
        declared_methods: FxHashMap::default(),
        declared_fields: FxHashMap::default(),
        phantom_methods: FxHashMap::default(),
        phantom_fields: FxHashMap::default(),
        callers: Callers::default(),
        modeller,
        warnings,
    };
    class_named(&mut program, names::OBJECT);
    for name in input_names {
        let class = class_named(&mut program, name);
        if let Some(cause) = program[class].damage.clone() {
            let file = program.class_path().read(name)?.map(|class| class.file).unwrap_or_default();
            return Err(Error::Damaged { file, class: names::dotted(&name), cause });
        }
        if program[class].origin == Origin::Input {
            program.inputs.push(class);
        }
    }
    Ok(program)
}

/// The class with this internal name or array descriptor. One that cannot be found is [`Origin::Missing`].
pub fn class_named(program: &mut Program, name: impl Into<Ustr>) -> ClassId {
    let name = name.into();
    match program.class_by_name.get(&name) {
        Some(&class) => class,
        None => {
            let definition = program.sources.find(name);
            with_supertypes(program, definition)
        }
    }
}

/// Uses a stack of its own, because a hierarchy may be thousands of classes deep.
pub fn with_supertypes(program: &mut Program, definition: Definition) -> ClassId {
    let mut waiting_names = FxHashSet::from_iter([definition.file.name]);
    let mut waiting = Vec::new();
    let mut current = definition;
    loop {
        let needed = current.prerequisites().find(|name| !program.class_by_name.contains_key(name));
        match needed {
            Some(name) if waiting_names.insert(name) => {
                waiting.push(std::mem::replace(&mut current, program.sources.find(name)));
            }
            Some(_) => current = Definition::damaged(current.file.name, "it is its own supertype".into()),
            None => {
                let class = define::class(program, current);
                match waiting.pop() {
                    Some(subtype) => current = subtype,
                    None => return class,
                }
            }
        }
    }
}

/// The classes among the inputs and dependencies that can be instantiated and are surely subtypes of `class`,
/// sorted by name. The first call reads every dependency.
pub fn concrete_subtypes(program: &mut Program, class: ClassId) -> Vec<ClassId> {
    let Sources { class_path, prepared, .. } = &mut program.sources;
    let unread: Vec<_> = (class_path.dependency_classes().par_iter())
        .filter(|name| !program.class_by_name.contains_key(name) && !prepared.contains_key(name))
        .map(|&name| (name, read_or_admit(class_path, name, Origin::Dependency)))
        .collect();
    prepared.extend(unread);

    let all = [class_path.input_classes(), class_path.dependency_classes()].concat();
    let mut found: Vec<ClassId> = all.into_iter().map(|name| class_named(program, name)).collect();
    found.retain(|&sub| program[sub].origin.is_user() && program[sub].is_concrete() && program.is_subtype(sub, class));
    found.sort_by_key(|&sub| program[sub].name);
    found
}

/// The annotations of each model in a package, without defining it.
pub fn models_in(program: &Program, package: &str) -> Vec<(Ustr, Vec<classfile::Annotation>)> {
    let Sources { embedded_stubs, prepared, .. } = &program.sources;
    let given = prepared.iter().filter(|(_, it)| it.origin == Origin::Stub).map(|(name, _)| name);
    let all = embedded_stubs.input_classes().iter().chain(embedded_stubs.dependency_classes()).chain(given);
    let names: FxHashSet<Ustr> = all.copied().filter(|name| name.starts_with(package)).collect();
    let annotations = |name: Ustr| match prepared.get(&name) {
        Some(given) => given.file.annotations.clone(),
        None => read_or_admit(embedded_stubs, name, Origin::Stub).file.annotations,
    };
    names.into_iter().map(|name| (name, annotations(name))).collect()
}

/// The classes that configuration files name. The first call reads the resources.
pub fn mentions(program: &mut Program) -> &[Mention] {
    program.sources.mentions.get_or_insert_with(|| {
        let (mentions, warnings) = program.sources.class_path.mentions();
        program.warnings.extend(warnings);
        mentions
    })
}

fn array(name: Ustr, element: Type) -> Definition {
    let file = ClassFile {
        name,
        super_name: Some(names::OBJECT.into()),
        interfaces: vec![names::CLONEABLE.into(), names::SERIALIZABLE.into()],
        flags: Flags::PUBLIC | Flags::FINAL,
        ..ClassFile::default()
    };
    Definition { kind: ClassKind::Array { element }, ..Definition::new(file, Origin::Jdk) }
}

/// Of several errors the first by class name is reported, whichever thread meets it.
fn read_inputs(class_path: &ClassPath, origin: Origin) -> Result<FxHashMap<Ustr, Definition>, Error> {
    let read_and_lower = |&name: &Ustr| {
        let Some((class, file)) = read(class_path, name)? else { return Ok((name, Definition::missing(name))) };
        let lower = |index: usize| class.methods[index].code.as_ref().map(|_| ir::lower(&class, index)).transpose();
        let bodies = (0..class.methods.len()).map(lower).collect::<Result<_, _>>();
        let bodies = bodies.map_err(|cause| damaged(&file, name, cause))?;
        Ok((name, Definition { bodies, ..Definition::new(class, origin) }))
    };
    class_path.input_classes().par_iter().map(read_and_lower).collect::<Vec<_>>().into_iter().collect()
}

fn read_or_admit(class_path: &ClassPath, name: Ustr, origin: Origin) -> Definition {
    match read(class_path, name) {
        Ok(Some((class, _))) => Definition::new(class, origin),
        Ok(None) => Definition::missing(name),
        Err(error) => Definition::damaged(name, error.to_string()),
    }
}

/// The class and the file that it is in.
fn read(class_path: &ClassPath, name: Ustr) -> Result<Option<(ClassFile, String)>, Error> {
    let Some(found) = class_path.read(name)? else { return Ok(None) };
    let class = classfile::parse(&found.bytes).map_err(|cause| damaged(&found.file, name, cause))?;
    if class.name != name {
        return Err(damaged(&found.file, name, format!("the file declares {}", names::dotted(&class.name))));
    }
    Ok(Some((class, found.file)))
}

fn damaged(file: &str, class: Ustr, cause: impl ToString) -> Error {
    Error::Damaged { file: file.to_owned(), class: names::dotted(&class), cause: cause.to_string() }
}
