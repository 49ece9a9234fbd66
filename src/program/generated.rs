//! Classes that the program generates at run time, as a database does for each query.
//!
//! A generator has to spell out what its code extends and calls. So a generated class may extend each abstract class
//! that string constants of the inputs name with all its abstract methods, and may use each member that such constants name with its class.

use rustc_hash::{FxHashMap, FxHashSet};
use ustr::Ustr;

use super::define::Definition;
use super::model::Implementation;
use super::synth::Recipe;
use super::{ClassId, ClassKind, FieldId, Method, MethodId, Origin, Program, names};
use crate::classfile::{self, Constant, Flags};
use crate::dense::Id;
use crate::ir::Op;
use crate::results::AssumptionKind;

/// The method that does all that the code of a generated class may do.
pub(super) const CODE: &str = "<generated>";
const MOCKS: &str = "hb/mock/";
const USES: &str = "hb/generated/Uses";
/// A method of at most this many operations is there to be overridden.
const PLACEHOLDER_SIZE: usize = 2;

#[derive(Default)]
pub(super) struct Generated {
    /// Empty if the inputs define no class.
    spelled: Option<FxHashSet<Ustr>>,
    /// The inputs' classes that are spelled out.
    classes: Vec<ClassId>,
    subclasses: FxHashMap<ClassId, ClassId>,
}

impl Program {
    pub(super) fn generated_subtypes(&mut self, class: ClassId) -> Vec<ClassId> {
        self.read_spellings();
        let is_base = |&it: &ClassId| self.is_subtype(it, class) && self.can_be_generated(it);
        let bases: Vec<ClassId> = self.generated.classes.iter().copied().filter(is_base).collect();
        bases.into_iter().map(|base| self.generated_subclass(base)).collect()
    }

    fn can_be_generated(&self, base: ClassId) -> bool {
        let is_covered = |method: &Method| {
            let is_concrete = |it: MethodId| !self[it].is_abstract();
            !method.is_abstract()
                || self.is_spelled(method.name)
                || self.find_method(base, method.name, method.descriptor, is_concrete).is_some()
        };
        let mut methods = self[base].supertypes.iter().flat_map(|&it| &self[it].methods);
        !self[base].is_interface() && !self[base].is_concrete() && methods.all(|&it| is_covered(&self[it]))
    }

    pub fn is_generated(&self, class: ClassId) -> bool {
        self[class].superclass.and_then(|base| self.generated.subclasses.get(&base)) == Some(&class)
    }

    fn read_spellings(&mut self) {
        if self.generated.spelled.is_some() {
            return;
        }
        let (mut spelled, mut defines_classes) = (FxHashSet::default(), false);
        for operation in self.own_methods().flat_map(|method| self.operations(method)) {
            match operation {
                &Op::Const(Constant::String(text)) => _ = spelled.insert(text),
                Op::Invoke { method, .. } => {
                    defines_classes |= method.name == "defineClass" || method.name == "defineHiddenClass";
                }
                _ => {}
            }
        }
        spelled.retain(|_| defines_classes);
        let is_spelled = |&it: &ClassId| spelled.contains(&self[it].name) || spelled.contains(&self[it].display_name);
        self.generated.classes = self.inputs.iter().copied().filter(is_spelled).collect();
        self.generated.spelled = Some(spelled);
    }

    fn is_spelled(&self, name: Ustr) -> bool {
        self.generated.spelled.as_ref().is_some_and(|all| all.contains(&name))
    }

    fn generated_subclass(&mut self, base: ClassId) -> ClassId {
        if let Some(&known) = self.generated.subclasses.get(&base) {
            return known;
        }
        let name = format!("hb/generated/{}", self[base].name).into();
        let class = self.define(Definition::synthetic(name, &self[base], ClassKind::Plain));
        self.classes[class.index()].display_name = self[base].display_name;
        self.add_generated(class, names::CONSTRUCTOR, Flags::PUBLIC, Recipe::GeneratedConstructor);
        let code = self.add_generated(class, CODE, Flags::PUBLIC, Recipe::GeneratedCode);
        self.methods[code.index()].assumption = Some(AssumptionKind::UnresolvedReflection);
        self.generated.subclasses.insert(base, class);
        class
    }

    /// The subclass that a mocking library generates.
    pub(super) fn mock_of(&mut self, base: ClassId) -> ClassId {
        let name = format!("{MOCKS}{}", self[base].name);
        self.find_class(&name).unwrap_or_else(|| {
            let class = self.define(Definition::synthetic(name.into(), &self[base], ClassKind::Plain));
            self.classes[class.index()].display_name = self[base].display_name;
            class
        })
    }

    pub(super) fn is_mock(&self, class: ClassId) -> bool {
        self[class].name.starts_with(MOCKS)
    }

    fn add_generated(&mut self, class: ClassId, name: &str, flags: Flags, recipe: Recipe) -> MethodId {
        let (name, descriptor) = (name.into(), "()V".into());
        let declared = classfile::Method { name, descriptor, flags, ..Default::default() };
        let method = self.add_method(class, &declared, Implementation::Abstract);
        self.synthesize_as(method, recipe);
        self.declared_methods.insert((class, name, descriptor), method);
        self.classes[class.index()].methods.push(method);
        method
    }

    /// How a generated class implements the method, if it may override it.
    pub(super) fn generated_override(&self, class: ClassId, method: MethodId) -> Option<Recipe> {
        let (name, descriptor) = (self[method].name, self[method].descriptor);
        let inherited = self.find_method(class, name, descriptor, |_| true).filter(|&it| !self[it].is_abstract());
        let may_override = |it: MethodId| {
            let is_open = !self[it].flags.contains(Flags::FINAL) && is_exported(self[it].flags);
            self[it].origin == Origin::Input
                && is_open
                && (self.is_spelled(name) || self.operations(it).nth(PLACEHOLDER_SIZE).is_none())
        };
        inherited.is_none_or(may_override).then_some(Recipe::GeneratedOverride(inherited))
    }

    /// A static method for each class that the code of a generated class may use. All generated classes share them.
    pub(super) fn generated_uses(&mut self, class: ClassId) -> Vec<MethodId> {
        // Bundled libraries spell out names of their own.
        let project = |it: ClassId| names::package_of(&self[it].name).split('/').take(2);
        let base = self[class].superclass.unwrap_or(class);
        let is_near = |&it: &ClassId| project(it).eq(project(base));
        let spelled = self.generated.classes.iter().copied().filter(is_near);
        let mut used: Vec<ClassId> = spelled.flat_map(|it| self[it].supertypes.clone()).collect();
        used.sort_unstable();
        used.dedup();
        used.retain(|&it| self[it].origin == Origin::Input && !self.generated_calls(it).is_empty());
        let home = self.find_class(USES).unwrap_or_else(|| {
            self.define(Definition::synthetic(USES.into(), &self[ClassId::OBJECT], ClassKind::Plain))
        });
        let method = |used: ClassId| {
            let name = format!("use{}", used.index());
            let known = self.declared_method(home, name.as_str().into(), "()V".into());
            known.unwrap_or_else(|| self.add_generated(home, &name, Flags::STATIC, Recipe::GeneratedUse(used)))
        };
        used.into_iter().map(method).collect()
    }

    /// Those of the class's methods that generated code may call.
    pub(super) fn generated_calls(&self, class: ClassId) -> Vec<MethodId> {
        let can_construct = self[class].is_concrete() && self.generated.classes.contains(&class);
        let is_called = |method: &Method| {
            is_exported(method.flags) && self.is_spelled(method.name) && (!method.is_constructor() || can_construct)
        };
        self[class].methods.iter().copied().filter(|&it| is_called(&self[it])).collect()
    }

    /// The inherited fields that it may set.
    pub(super) fn generated_writes(&self, class: ClassId) -> Vec<FieldId> {
        let is_set =
            |&it: &FieldId| is_exported(self[it].flags) && !self[it].is_final() && self.is_spelled(self[it].name);
        self[class].layout.iter().copied().filter(is_set).collect()
    }
}

fn is_exported(flags: Flags) -> bool {
    flags.contains(Flags::PUBLIC) || flags.contains(Flags::PROTECTED)
}
