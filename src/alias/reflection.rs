//! Resolves the intrinsics of `hb.Reflect`: by constant, else by the cast that follows.
//!
//! They only name objects: classes, mirrors and accessors. What those objects do is IR like any other, and where a
//! look-up fails the models themselves report the assumption.

use std::collections::BTreeMap;

use ustr::Ustr;

use super::graph::{ObjectId, Objects, Site, Source};
use super::pointers::Pointer;
use super::solver::{Solver, Watcher};
use crate::ir::{Instr, Op};
use crate::program::{ClassId, Reflect};

const CLASS: &str = "java/lang/Class";
/// How many instructions after a constant its call is looked for, so that long tables of strings stay cheap.
const ARGUMENT_REACH: usize = 64;

/// The objects that travel in place of one of unknown class, to find the casts that it meets.
#[derive(Default)]
pub(super) struct Placeholders {
    all: Objects,
    /// For each, the pointer to the `Class` objects of the types that it is cast to.
    cast_types: BTreeMap<ObjectId, Pointer>,
}

impl Solver<'_> {
    pub(super) fn constrain_reflection(&mut self, site: Site, intrinsic: Reflect) {
        for (position, argument) in self.reference_arguments(site).into_iter().enumerate() {
            self.watch(argument, Watcher::Reflection(site, intrinsic, position as u8));
        }
    }

    fn reference_arguments(&self, site: Site) -> Vec<Pointer> {
        self.nodes[site.node].instr(site.instr).op.operands().filter_map(|var| self.var(site.node, var)).collect()
    }

    /// `arrived` have reached the argument at `position`.
    pub(super) fn reflect(&mut self, site: Site, intrinsic: Reflect, position: u8, arrived: &Objects) {
        let Some(result) = self.nodes[site.node].instr(site.instr).result.and_then(|var| self.var(site.node, var))
        else {
            return;
        };
        let mut arguments: Vec<Objects> =
            self.reference_arguments(site).into_iter().map(|it| self.pointers.objects(it).clone()).collect();
        arguments[usize::from(position)] = arrived.clone();

        for first in arguments[0].iter() {
            let class = self.constant_class(first);
            let found = match intrinsic {
                Reflect::ClassNamed => {
                    let named = self.constant_string(first).and_then(|name| self.program.class_for_name(&name));
                    self.class_objects(Vec::from_iter(named))
                }
                Reflect::Subtypes => {
                    let subtypes = class.map(|class| self.program.candidates_for_cast(class));
                    self.class_objects(subtypes.unwrap_or_default())
                }
                Reflect::Providers => {
                    let providers = class.map(|class| self.program.providers(class));
                    self.class_objects(providers.unwrap_or_default())
                }
                Reflect::Mirror => {
                    let mirror = self.program.mirror(class);
                    Objects::single(self.singleton(mirror, Source::Merged))
                }
                Reflect::Members => self.accessors(class, &arguments[1], &arguments[2]),
                Reflect::CastTypes => {
                    self.follow_placeholder(first, result);
                    continue;
                }
            };
            self.pointers.insert_all(result, &found);
        }
    }

    fn constant_class(&self, object: ObjectId) -> Option<ClassId> {
        match self.objects[object].source {
            Source::Class(class) => Some(class),
            _ => None,
        }
    }

    fn constant_string(&self, object: ObjectId) -> Option<Ustr> {
        match self.objects[object].source {
            Source::String(text) => Some(text),
            _ => None,
        }
    }

    /// Their `Class` objects; an unknown one if there are none.
    fn class_objects(&mut self, classes: Vec<ClassId>) -> Objects {
        if classes.is_empty() {
            let class = self.program.class_named(CLASS);
            let unknown = self.program.unknown_of(class);
            return Objects::single(self.singleton(unknown, Source::Merged));
        }
        classes.into_iter().map(|class| self.class_object(class)).collect()
    }

    fn accessors(&mut self, owner: Option<ClassId>, names: &Objects, kinds: &Objects) -> Objects {
        let mut accessors = Vec::new();
        for kind in kinds.iter().filter_map(|kind| self.constant_class(kind)).collect::<Vec<_>>() {
            for name in names.iter() {
                accessors.extend(self.program.members(owner, self.constant_string(name), kind));
            }
        }
        accessors.into_iter().map(|accessor| self.singleton(accessor, Source::Merged)).collect()
    }

    fn follow_placeholder(&mut self, placeholder: ObjectId, result: Pointer) {
        self.placeholders.all.extend([placeholder]);
        let types = *self.placeholders.cast_types.entry(placeholder).or_insert_with(|| self.pointers.add());
        self.pointers.connect(types, result);
    }

    /// `objects` have reached a cast to `class`.
    pub(super) fn note_cast(&mut self, class: ClassId, objects: &Objects) {
        for placeholder in self.placeholders.all.intersection(objects).iter() {
            let class_object = self.class_object(class);
            self.pointers.insert(self.placeholders.cast_types[&placeholder], class_object);
        }
    }

    /// Once nothing else is left to do, a placeholder that has met no cast counts as cast to `Object`. Returns whether
    /// there was one.
    pub(super) fn give_up_on_casts(&mut self) -> bool {
        let mut uncast: Vec<Pointer> = self.placeholders.cast_types.values().copied().collect();
        uncast.retain(|&types| self.pointers.objects(types).is_empty());
        for &types in &uncast {
            let object = self.class_object(ClassId::OBJECT);
            self.pointers.insert(types, object);
        }
        !uncast.is_empty()
    }

    /// Whether the string constant may be the name in a look-up: it names a class, or the instruction at `site` loads
    /// it for a call that involves a `Class`.
    pub(super) fn may_be_looked_up(&self, site: Site, text: Ustr) -> bool {
        let code = &self.nodes[site.node].code;
        let loaded = code.body.instrs[site.instr as usize].result;
        let takes_it_with_a_class = |instr: &Instr| match &instr.op {
            Op::Invoke { method, args, .. } => {
                loaded.is_some_and(|loaded| args.contains(&loaded))
                    && (method.class == CLASS || method.descriptor.contains(CLASS))
            }
            _ => false,
        };
        self.program.class_path().origin(text.replace('.', "/").into()).is_some()
            || code.body.instrs[site.instr as usize..].iter().take(ARGUMENT_REACH).any(takes_it_with_a_class)
    }
}
