//! Resolves the intrinsics of `hb.Reflect`: by constant, else by the cast that follows.
//!
//! They only name objects: classes, mirrors and accessors. What those objects do is IR like any other, and where a
//! look-up fails the models themselves report the assumption.

use std::collections::BTreeMap;

use ustr::Ustr;

use super::graph::{CodePoint, ObjectId, Objects, Site, Source};
use super::pointers::Pointer;
use super::solver::{Solver, Watcher};
use crate::dense::IdSet;
use crate::ir::{Instr, Op};
use crate::program::{ClassId, Link, Reflect};

const CLASS: &str = "java/lang/Class";
/// How many instructions after a constant its call is looked for, so that long tables of strings stay cheap.
const ARGUMENT_REACH: usize = 64;
/// A placeholder that meets more types has strayed into merged flows. It keeps the first, and counts as unresolved.
const MOST_CAST_TYPES: usize = 6;
/// A cast that more classes would pass says too little, and counts as unresolved.
const MOST_GUESSES: usize = 64;
/// Once a look-up has found this many members, it is not followed on further classes.
const MOST_MEMBERS: usize = 48;

/// The objects that travel in place of one of unknown class, to find the casts that it meets.
#[derive(Default)]
pub(super) struct Placeholders {
    all: Objects,
    cast_types: BTreeMap<ObjectId, CastTypes>,
    /// For each look-up in user code, the classes that it has searched and the accessors that it has found.
    listed: BTreeMap<Option<CodePoint>, (IdSet<ClassId>, IdSet<ClassId>)>,
}

struct CastTypes {
    /// Points to their `Class` objects.
    pointer: Pointer,
    noted: Vec<ClassId>,
}

impl Solver<'_> {
    pub(super) fn constrain_reflection(&mut self, site: Site, intrinsic: Reflect) {
        if intrinsic == Reflect::UnknownOfCast {
            return self.make_unknown_of_cast(site);
        }
        for (position, argument) in self.reference_arguments(site).into_iter().enumerate() {
            self.watch(argument, Watcher::Reflection(site, intrinsic, position as u8));
        }
    }

    fn make_unknown_of_cast(&mut self, site: Site) {
        let Some(call) = self.nodes[site.node].context.caller else { return };
        let code = self.nodes[call.node].code.clone();
        let returned = code.body.instrs[call.instr as usize].result;
        let cast = code.body.instrs.iter().zip(&code.links).skip(call.instr as usize).find_map(|pair| match pair {
            (&Instr { op: Op::CheckCast { value, .. }, .. }, &Link::Class(class)) if Some(value) == returned => {
                Some(class)
            }
            _ => None,
        });
        if let Some(class) =
            cast.filter(|&class| self.program[class].is_array() || self.program[class].origin.is_user())
        {
            let unknown = self.program.unknown_of(class);
            let unknowns = self.unknowns_in(site.node);
            self.result_of(site).into_iter().for_each(|it| self.add_unknown(it, unknown, Source::Opaque, unknowns));
        }
    }

    fn result_of(&self, site: Site) -> Option<Pointer> {
        self.var(site.node, self.nodes[site.node].instr(site.instr).result?)
    }

    fn reference_arguments(&self, site: Site) -> Vec<Pointer> {
        self.nodes[site.node].instr(site.instr).op.operands().filter_map(|var| self.var(site.node, var)).collect()
    }

    /// `arrived` have reached the argument at `position`.
    pub(super) fn reflect(&mut self, site: Site, intrinsic: Reflect, position: u8, arrived: &Objects) {
        let Some(result) = self.result_of(site) else { return };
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
                Reflect::Subtypes if self.is_fed_by_users(site) => self.class_objects(Vec::new()),
                Reflect::Subtypes => {
                    let subtypes = class.map(|class| self.program.candidates_for_cast(class));
                    let is_telling = |it: &Vec<_>| it.len() <= MOST_GUESSES;
                    self.class_objects(subtypes.filter(is_telling).unwrap_or_default())
                }
                Reflect::Providers => {
                    let providers = class.map(|class| self.program.providers(class));
                    self.class_objects(providers.unwrap_or_default())
                }
                Reflect::Mirror => {
                    let mirror = self.program.mirror(class);
                    Objects::single(self.singleton(mirror, Source::Merged))
                }
                Reflect::Members => self.accessors(site, class, &arguments[1], &arguments[2]),
                Reflect::UnknownOfCast => continue,
                Reflect::CastTypes => {
                    self.follow_placeholder(first, result);
                    continue;
                }
            };
            self.pointers.insert_all(result, &found);
        }
    }

    /// A library's users pass every class and object that they have to its merged code. They also make its objects and
    /// call its methods themselves, so that following its look-ups would add little but noise.
    fn is_fed_by_users(&self, site: Site) -> bool {
        self.program.library_users().is_some() && !self.is_clone(site.node)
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

    fn accessors(&mut self, site: Site, owner: Option<ClassId>, names: &Objects, kinds: &Objects) -> Objects {
        let mut accessors = Vec::new();
        for kind in kinds.iter().filter_map(|kind| self.constant_class(kind)).collect::<Vec<_>>() {
            for name in names.iter() {
                let name = self.constant_string(name);
                let is_call =
                    ["Method", "Constructor", "MethodHandle"].iter().any(|it| self.program[kind].name.ends_with(it));
                let is_named = name.is_some() || owner.is_some_and(|owner| self.program[owner].is_array());
                let is_field = is_named && !is_call;
                let owner =
                    owner.filter(|&owner| is_field || !self.is_fed_by_users(site) && self.may_search(site, owner));
                let found = self.program.members(owner, name, kind);
                self.placeholders.listed.entry(self.anchor_at(site)).or_default().1.extend(found.iter().copied());
                accessors.extend(found);
            }
        }
        accessors.into_iter().map(|accessor| self.singleton(accessor, Source::Merged)).collect()
    }

    /// A look-up on many classes has strayed into merged flows, where it would call everything with everything, so the
    /// later classes count as unresolved.
    fn may_search(&mut self, site: Site, owner: ClassId) -> bool {
        let (searched, found) = self.placeholders.listed.entry(self.anchor_at(site)).or_default();
        searched.contains(owner) || found.len() < MOST_MEMBERS && searched.insert(owner)
    }

    fn follow_placeholder(&mut self, placeholder: ObjectId, result: Pointer) {
        self.placeholders.all.extend([placeholder]);
        let new = || CastTypes { pointer: self.pointers.add(), noted: Vec::new() };
        let types = self.placeholders.cast_types.entry(placeholder).or_insert_with(new).pointer;
        self.pointers.connect(types, result);
    }

    /// `objects` have reached a cast to `class`.
    pub(super) fn note_cast(&mut self, class: ClassId, objects: &Objects) {
        for placeholder in self.placeholders.all.intersection(objects).iter() {
            self.note_cast_of(placeholder, class);
        }
    }

    fn note_cast_of(&mut self, placeholder: ObjectId, class: ClassId) {
        let Some(CastTypes { pointer, noted }) = self.placeholders.cast_types.get_mut(&placeholder) else { return };
        if noted.contains(&class) || noted.len() > MOST_CAST_TYPES {
            return;
        }
        let class = if noted.len() == MOST_CAST_TYPES { ClassId::OBJECT } else { class };
        noted.push(class);
        let (pointer, class_object) = (*pointer, self.class_object(class));
        self.pointers.insert(pointer, class_object);
    }

    /// Once nothing else is left to do, a placeholder that has met no cast counts as cast to `Object`. Returns whether
    /// there was one.
    pub(super) fn give_up_on_casts(&mut self) -> bool {
        let uncast = self.placeholders.cast_types.iter().filter(|(_, types)| types.noted.is_empty());
        let uncast: Vec<ObjectId> = uncast.map(|(&placeholder, _)| placeholder).collect();
        uncast.iter().for_each(|&placeholder| self.note_cast_of(placeholder, ClassId::OBJECT));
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
