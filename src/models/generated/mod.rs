//! Classes that the program generates at run time, as a database does for each query.
//!
//! A generator has to spell out what its code extends and calls. So a generated class may extend each abstract class
//! that string constants of the inputs name with all its abstract methods, and may use each member that such constants name with its class.

pub mod bodies;

use rustc_hash::{FxHashMap, FxHashSet};
use ustr::Ustr;

use super::recipe::{Recipe, Recipes};
use crate::classfile::{Constant, Flags};
use crate::dense::Id;
use crate::ir::Op;
use crate::program::define::Definition;
use crate::program::{ClassId, ClassKind, FieldId, Method, MethodId, Origin, Program, define, names, resolve};
use crate::results::AssumptionKind;

/// The method that does all that the code of a generated class may do.
pub const CODE: &str = "<generated>";
const MOCKS: &str = "hb/mock/";
const USES: &str = "hb/generated/Uses";
/// A method of at most this many operations is there to be overridden.
const PLACEHOLDER_SIZE: usize = 2;

#[derive(Default)]
pub struct Generated {
    /// Empty if the inputs define no class.
    spelled: Option<FxHashSet<Ustr>>,
    /// The inputs' classes that are spelled out.
    classes: Vec<ClassId>,
    subclasses: FxHashMap<ClassId, ClassId>,
}

impl Generated {
    pub fn subtypes(&mut self, program: &mut Program, recipes: &mut Recipes, class: ClassId) -> Vec<ClassId> {
        self.read_spellings(program);
        let is_base = |&it: &ClassId| program.is_subtype(it, class) && self.can_be_generated(program, it);
        let bases: Vec<ClassId> = self.classes.iter().copied().filter(is_base).collect();
        bases.into_iter().map(|base| self.subclass(program, recipes, base)).collect()
    }

    fn can_be_generated(&self, program: &Program, base: ClassId) -> bool {
        let is_covered = |method: &Method| {
            let is_concrete = |it: MethodId| !program[it].is_abstract();
            !method.is_abstract()
                || self.is_spelled(method.name)
                || resolve::find_method(program, base, method.name, method.descriptor, is_concrete).is_some()
        };
        let mut methods = program[base].supertypes.iter().flat_map(|&it| &program[it].methods);
        !program[base].is_interface() && !program[base].is_concrete() && methods.all(|&it| is_covered(&program[it]))
    }

    pub fn contains(&self, program: &Program, class: ClassId) -> bool {
        program[class].superclass.and_then(|base| self.subclasses.get(&base)) == Some(&class)
    }

    fn read_spellings(&mut self, program: &Program) {
        if self.spelled.is_some() {
            return;
        }
        let (mut spelled, mut defines_classes) = (FxHashSet::default(), false);
        for operation in program.own_methods().flat_map(|method| program.operations(method)) {
            match operation {
                &Op::Const(Constant::String(text)) => _ = spelled.insert(text),
                Op::Invoke { method, .. } => {
                    defines_classes |= method.name == "defineClass" || method.name == "defineHiddenClass";
                }
                _ => {}
            }
        }
        spelled.retain(|_| defines_classes);
        let is_spelled =
            |&it: &ClassId| spelled.contains(&program[it].name) || spelled.contains(&program[it].display_name);
        self.classes = program.input_classes().iter().copied().filter(is_spelled).collect();
        self.spelled = Some(spelled);
    }

    fn is_spelled(&self, name: Ustr) -> bool {
        self.spelled.as_ref().is_some_and(|all| all.contains(&name))
    }

    fn subclass(&mut self, program: &mut Program, recipes: &mut Recipes, base: ClassId) -> ClassId {
        if let Some(&known) = self.subclasses.get(&base) {
            return known;
        }
        let name = format!("hb/generated/{}", program[base].name).into();
        let class = define::class(program, Definition::synthetic(name, &program[base], ClassKind::Plain));
        program[class].display_name = program[base].display_name;
        add_method(program, recipes, class, names::CONSTRUCTOR, Flags::PUBLIC, Recipe::GeneratedConstructor);
        let code = add_method(program, recipes, class, CODE, Flags::PUBLIC, Recipe::GeneratedCode);
        program[code].assumption = Some(AssumptionKind::UnresolvedReflection);
        self.subclasses.insert(base, class);
        class
    }

    /// How a generated class implements the method, if it may override it.
    pub fn override_of(&self, program: &Program, class: ClassId, method: MethodId) -> Option<Recipe> {
        let (name, descriptor) = (program[method].name, program[method].descriptor);
        let inherited =
            resolve::find_method(program, class, name, descriptor, |_| true).filter(|&it| !program[it].is_abstract());
        let may_override = |it: MethodId| {
            let is_open = !program[it].flags.contains(Flags::FINAL) && is_exported(program[it].flags);
            program[it].origin == Origin::Input
                && is_open
                && (self.is_spelled(name) || program.operations(it).nth(PLACEHOLDER_SIZE).is_none())
        };
        inherited.is_none_or(may_override).then_some(Recipe::GeneratedOverride(inherited))
    }

    /// A static method for each class that the code of a generated class may use. All generated classes share them.
    pub fn uses(&self, program: &mut Program, recipes: &mut Recipes, class: ClassId) -> Vec<MethodId> {
        // Bundled libraries spell out names of their own.
        let project = |it: ClassId| names::package_of(&program[it].name).split('/').take(2);
        let base = program[class].superclass.unwrap_or(class);
        let is_near = |&it: &ClassId| project(it).eq(project(base));
        let spelled = self.classes.iter().copied().filter(is_near);
        let mut used: Vec<ClassId> = spelled.flat_map(|it| program[it].supertypes.clone()).collect();
        used.sort_unstable();
        used.dedup();
        used.retain(|&it| program[it].origin == Origin::Input && !self.calls(program, it).is_empty());
        let home = program.find_class(USES).unwrap_or_else(|| {
            define::class(program, Definition::synthetic(USES.into(), &program[ClassId::OBJECT], ClassKind::Plain))
        });
        let method = |used: ClassId| {
            let name = format!("use{}", used.index());
            let known = program.declared_method(home, name.as_str().into(), "()V".into());
            known
                .unwrap_or_else(|| add_method(program, recipes, home, &name, Flags::STATIC, Recipe::GeneratedUse(used)))
        };
        used.into_iter().map(method).collect()
    }

    /// Those of the class's methods that generated code may call.
    pub fn calls(&self, program: &Program, class: ClassId) -> Vec<MethodId> {
        let can_construct = program[class].is_concrete() && self.classes.contains(&class);
        let is_called = |method: &Method| {
            is_exported(method.flags) && self.is_spelled(method.name) && (!method.is_constructor() || can_construct)
        };
        program[class].methods.iter().copied().filter(|&it| is_called(&program[it])).collect()
    }

    /// The inherited fields that it may set.
    pub fn writes(&self, program: &Program, class: ClassId) -> Vec<FieldId> {
        let is_set = |&it: &FieldId| {
            is_exported(program[it].flags) && !program[it].is_final() && self.is_spelled(program[it].name)
        };
        program[class].layout.iter().copied().filter(is_set).collect()
    }
}

/// The subclass that a mocking library generates.
pub fn mock_of(program: &mut Program, base: ClassId) -> ClassId {
    let name = format!("{MOCKS}{}", program[base].name);
    program.find_class(&name).unwrap_or_else(|| {
        let class = define::class(program, Definition::synthetic(name.into(), &program[base], ClassKind::Plain));
        program[class].display_name = program[base].display_name;
        class
    })
}

pub fn is_mock(program: &Program, class: ClassId) -> bool {
    program[class].name.starts_with(MOCKS)
}

fn is_exported(flags: Flags) -> bool {
    flags.contains(Flags::PUBLIC) || flags.contains(Flags::PROTECTED)
}

fn add_method(
    program: &mut Program,
    recipes: &mut Recipes,
    class: ClassId,
    name: &str,
    flags: Flags,
    recipe: Recipe,
) -> MethodId {
    let method = define::action(program, class, name, flags);
    recipes.assign(program, method, recipe);
    program[class].methods.push(method);
    method
}
