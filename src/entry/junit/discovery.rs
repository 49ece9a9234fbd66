//! Finds the tests of JUnit 4 and 5 among the inputs, with the methods that run around them.

use rustc_hash::FxHashSet;

use crate::classfile::{Annotation, Flags, Type};
use crate::entry::references;
use crate::ir::Op;
use crate::program::{ClassId, FieldId, MethodId, Origin, Program, annotations, names};

const RUN_ONCE: [&str; 2] = ["Test", "TestFactory"];
const RUN_OFTEN: [&str; 4] = ["ParameterizedTest", "RepeatedTest", "TestTemplate", "Theory"];
const SKIPPED: [&str; 2] = ["Ignore", "Disabled"];
const BEFORE_EACH: [&str; 2] = ["Before", "BeforeEach"];
const AFTER_EACH: [&str; 2] = ["After", "AfterEach"];
const BEFORE_ALL: [&str; 6] = ["BeforeClass", "BeforeAll", "Parameters", "BeforeParam", "DataPoint", "DataPoints"];
const AFTER_ALL: [&str; 3] = ["AfterClass", "AfterAll", "AfterParam"];
const RULES: [&str; 3] = ["Rule", "ClassRule", "RegisterExtension"];

/// How many annotations deep a composed one is looked into, and how deep classes nest. A damaged class may have a cycle.
const MOST_DEPTH: usize = 8;

pub struct TestClass {
    pub class: ClassId,
    /// All its tests share one instance.
    pub has_one_instance: bool,
    /// Its tests run again for each set of parameters.
    pub is_parameterized: bool,
    pub is_concurrent: bool,
    /// Nothing that one test leaves behind can reach another.
    pub is_stateless: bool,
    pub before_all: Vec<MethodId>,
    pub before_each: Vec<MethodId>,
    pub after_each: Vec<MethodId>,
    pub after_all: Vec<MethodId>,
    /// The fields whose objects the framework calls around a test.
    pub rules: Vec<FieldId>,
    pub tests: Vec<Test>,
    pub nested: Vec<TestClass>,
}

pub struct Test {
    pub method: MethodId,
    pub is_repeated: bool,
    pub is_concurrent: bool,
    /// The resources that it locks, and whether it only reads each.
    pub resources: Vec<(&'static str, bool)>,
    /// The methods of its class that give it arguments.
    pub sources: Vec<MethodId>,
}

pub fn find(program: &Program) -> Vec<TestClass> {
    let is_nested = |class: ClassId| has(program, &program[class].annotations, &["Nested"]);
    let (nested, outermost): (Vec<_>, Vec<_>) = references::own_classes(program).partition(|&it| is_nested(it));
    outermost.into_iter().filter_map(|class| test_class(program, class, &nested, &[])).collect()
}

/// Whether the class has or inherits a method for JUnit, or is written inside one that does.
pub fn is_test_code(program: &Program, class: ClassId) -> bool {
    let mut holders = program.nesting(class).flat_map(|it| &program[it].supertypes);
    let is_for_junit = |&it: &MethodId| program[it].annotations.iter().any(is_of_junit);
    holders.any(|&it| program[it].origin == Origin::Input && program[it].methods.iter().any(is_for_junit))
}

fn is_of_junit(annotation: &Annotation) -> bool {
    annotation.class.starts_with("org/junit/")
}

/// `outer` has the classes that it is nested in, the innermost first.
fn test_class(program: &Program, class: ClassId, all_nested: &[ClassId], outer: &[ClassId]) -> Option<TestClass> {
    if !program[class].is_concrete() || has(program, &program[class].annotations, &SKIPPED) {
        return None;
    }
    let scopes = [&[class], outer].concat();
    let on = |classes: &[ClassId], name| -> Vec<&Annotation> {
        let types = classes.iter().flat_map(|&it| program[it].supertypes.iter().rev());
        types.filter_map(|&it| annotation(program, &program[it].annotations, &[name], MOST_DEPTH)).collect()
    };
    let says = |annotation: &Annotation, value| annotations::texts(annotation, "value").contains(&value);
    let mode = on(&scopes, "Execution").first().map(|it| says(it, "CONCURRENT"));
    let is_isolated = !on(&scopes, "Isolated").is_empty();

    let methods = methods(program, class);
    let with = |names: &[&str]| -> Vec<MethodId> {
        methods.iter().copied().filter(|&it| has(program, &program[it].annotations, names)).collect()
    };
    let test = |method: MethodId| {
        let own = |name| annotation(program, &program[method].annotations, &[name], MOST_DEPTH);
        let locks = own("ResourceLock").into_iter().chain(on(&scopes, "ResourceLock"));
        let resource = |it| Some((annotations::texts(it, "value").pop()?, annotations::texts(it, "mode") == ["READ"]));
        Test {
            method,
            is_repeated: has(program, &program[method].annotations, &RUN_OFTEN),
            is_concurrent: !is_isolated && own("Execution").map(|it| says(it, "CONCURRENT")).or(mode) == Some(true),
            resources: locks.filter_map(resource).collect(),
            sources: own("MethodSource").map(|it| sources(program, class, method, it)).unwrap_or_default(),
        }
    };
    let enabled = |&it: &MethodId| !has(program, &program[it].annotations, &SKIPPED) && !program[it].is_static();
    let tests: Vec<Test> = with(&[&RUN_ONCE[..], &RUN_OFTEN].concat()).into_iter().filter(enabled).map(test).collect();

    let is_inside = |&&inner: &&ClassId| {
        let mut holders = program[class].lineage.iter();
        scopes.len() < MOST_DEPTH && holders.any(|&it| program[inner].enclosing_class == Some(program[it].name))
    };
    let inner = all_nested.iter().filter(is_inside);
    let nested: Vec<TestClass> = inner.filter_map(|&it| test_class(program, it, all_nested, &scopes)).collect();
    if tests.is_empty() && nested.is_empty() {
        return None;
    }
    let has_one_instance = on(&[class], "TestInstance").first().is_some_and(|it| says(it, "PER_CLASS"));
    let fields = program[class].lineage.iter().flat_map(|&it| &program[it].fields).copied();
    Some(TestClass {
        class,
        has_one_instance,
        is_parameterized: !with(&["Parameters"]).is_empty() || !on(&[class], "ParameterizedClass").is_empty(),
        is_concurrent: !is_isolated && mode == Some(true),
        is_stateless: !has_one_instance && !may_use_static_state(program, &scopes),
        before_all: with(&BEFORE_ALL),
        before_each: with(&BEFORE_EACH),
        after_each: with(&AFTER_EACH).into_iter().rev().collect(),
        after_all: with(&AFTER_ALL).into_iter().rev().collect(),
        rules: fields.filter(|&it| has(program, &program[it].annotations, &RULES)).collect(),
        tests,
        nested,
    })
}

/// A name may have a class before it and parameters after it. With no name, the source has that of the test.
fn sources(program: &Program, class: ClassId, test: MethodId, annotation: &Annotation) -> Vec<MethodId> {
    let mut names = annotations::texts(annotation, "value");
    if names.is_empty() {
        names.push(program[test].name.as_str());
    }
    let named = |name: &'static str| {
        let name = name.split('(').next().unwrap_or_default();
        let (holder, name) = match name.split_once('#') {
            Some((holder, name)) => (program.find_class(&holder.replace('.', "/"))?, name),
            None => (class, name),
        };
        let methods = program[holder].supertypes.iter().flat_map(|&it| &program[it].methods).copied();
        let is_callable = move |it: MethodId| program[it].is_static() || holder == class;
        Some(methods.filter(move |&it| program[it].name == name && it != test && is_callable(it)))
    };
    names.into_iter().filter_map(named).flatten().collect()
}

/// What the class declares or inherits from the program, supertypes first.
fn methods(program: &Program, class: ClassId) -> Vec<MethodId> {
    let mut seen = FxHashSet::default();
    let holders = program[class].supertypes.iter().rev().filter(|&&it| program[it].origin.is_user());
    let mut methods: Vec<MethodId> = holders.flat_map(|&it| &program[it].methods).copied().collect();
    // JUnit 4 runs an override that is not annotated itself.
    methods.retain(|&id| {
        let method = &program[id];
        let is_written = !method.flags.contains(Flags::SYNTHETIC) && !method.annotations.is_empty();
        is_written && seen.insert((method.name, method.descriptor))
    });
    methods.sort_by_key(|&it| program[it].class);
    methods
}

fn has(program: &Program, on: &[Annotation], names: &[&str]) -> bool {
    annotation(program, on, names, MOST_DEPTH).is_some()
}

/// One of JUnit's, by itself or on an annotation of the inputs.
fn annotation<'a>(program: &'a Program, on: &'a [Annotation], names: &[&str], depth: usize) -> Option<&'a Annotation> {
    on.iter().find_map(|it| {
        if is_of_junit(it) {
            return names.contains(&annotations::simple_name(it)).then_some(it);
        }
        let declared = program.find_class(&it.class).filter(|&it| depth > 0 && program[it].origin == Origin::Input)?;
        annotation(program, &program[declared].annotations, names, depth / 2)
    })
}

/// Whether the classes lead to a static field that is no constant, or to a library, which may have one.
fn may_use_static_state(program: &Program, classes: &[ClassId]) -> bool {
    let is_state = |&it: &FieldId| {
        let field = &program[it];
        let is_value = !matches!(field.ty, Type::Ref(name) if name != names::STRING);
        field.is_static() && !(field.is_final() && (is_value || field.flags.contains(Flags::SYNTHETIC)))
    };
    let is_library_call = |operation: &Op| {
        let Op::Invoke { method, .. } = operation else { return false };
        let is_known = ["java/", "org/junit/", "org/hamcrest/", "["].iter().any(|it| method.class.starts_with(it));
        let is_input = program.find_class(&method.class).is_some_and(|it| program[it].origin == Origin::Input);
        // A lambda's class is not defined yet.
        !is_known && !is_input && method.name != names::CONSTRUCTOR
    };
    references::closure(program, classes.iter().copied()).iter().any(|class| {
        program[class].fields.iter().any(is_state) || references::operations(program, class).any(is_library_call)
    })
}
