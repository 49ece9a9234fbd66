//! Resolves the intrinsics of `hb.Reflect`: by constant, else by the cast that follows.
//!
//! They only name objects: classes, mirrors and accessors. What those objects do is IR like any other, and where a
//! look-up fails the models themselves report the assumption.

use ustr::Ustr;

use super::graph::{ObjectId, Objects, Site, Source};
use super::pointers::Pointer;
use super::solver::{Solver, Watcher};
use crate::ir::{Instr, Op};
use crate::program::{ClassId, Link, Reflect};

const CLASS: &str = "java/lang/Class";
/// How many instructions after a constant its call is looked for, so that long tables of strings stay cheap.
const ARGUMENT_REACH: usize = 64;
/// A cast that more classes would pass says too little, and counts as unresolved.
const MOST_GUESSES: usize = 64;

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
                    let name = self.constant_string(first);
                    let named = name.and_then(|name| self.program.class_for_name(&name));
                    let caller = self.user_call(site).filter(|_| name.is_none() && !self.is_fed_by_users(site));
                    let completions = caller.map(|call| self.program.completions_in(call.method)).unwrap_or_default();
                    let completions: Objects = completions.into_iter().map(|it| self.class_object(it)).collect();
                    self.class_objects(Vec::from_iter(named)).union(&completions)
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
                    let class = class.filter(|&class| self.look_ups.may_mirror(site, class));
                    let mirror = self.program.mirror(class);
                    Objects::single(self.singleton(mirror, Source::Merged))
                }
                Reflect::Members => self.accessors(site, class, &arguments[1], &arguments[2]),
                Reflect::UnknownOfCast => continue,
                Reflect::NamedTypes if self.is_fed_by_users(site) => continue,
                Reflect::CastTypes | Reflect::NamedTypes => {
                    self.follow_placeholder(first, intrinsic, result);
                    continue;
                }
                Reflect::InstanceOf => {
                    let instances = class.map(|class| self.stand_ins_for(class));
                    self.connect(instances, Some(result));
                    continue;
                }
            };
            self.pointers.insert_all(result, &found);
        }
    }

    /// A library's users pass every class and object that they have to its merged code. They also make its objects and
    /// call its methods themselves, so that following its look-ups would add little but noise.
    pub(super) fn is_fed_by_users(&self, site: Site) -> bool {
        self.program.library_users().is_some() && !self.is_clone(site.node)
    }

    pub(super) fn constant_class(&self, object: ObjectId) -> Option<ClassId> {
        match self.objects[object].source {
            Source::Class(class) => Some(class),
            _ => None,
        }
    }

    pub(super) fn constant_string(&self, object: ObjectId) -> Option<Ustr> {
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
