//! The members that a reflective look-up finds.
//!
//! A look-up on many classes has strayed into merged flows, where it would call everything with everything. So each has
//! a budget, and the classes that come after that count as unresolved.

use std::collections::{BTreeMap, BTreeSet};

use super::graph::{CodePoint, Objects, Site, Source};
use super::solver::Solver;
use crate::classfile::Constant;
use crate::dataflow::int_constant;
use crate::dense::IdSet;
use crate::ir::Op;
use crate::program::{ClassId, Wanted};

const MOST_MEMBERS: usize = 48;
/// On how many classes one instruction of a model reflects in any other way.
const MOST_MIRRORS: usize = 384;
/// More names than this count as any name.
const MOST_NAMES: usize = 32;
/// The budget for constructors that take nothing, and so join no flows, and for annotated methods.
const MOST_LIKELY_MEMBERS: usize = 512;

/// Their last argument has an element for each parameter.
const WITH_ARITY: [&str; 5] =
    ["getMethod", "getDeclaredMethod", "getConstructor", "getDeclaredConstructor", "newInstance"];

#[derive(Default)]
pub(super) struct LookUps {
    /// By the call in user code.
    of_members: BTreeMap<Option<CodePoint>, LookUp>,
    mirrored: BTreeMap<Site, IdSet<ClassId>>,
}

impl LookUps {
    pub fn may_mirror(&mut self, site: Site, class: ClassId) -> bool {
        let mirrored = self.mirrored.entry(site).or_default();
        mirrored.contains(class) || mirrored.len() < MOST_MIRRORS && mirrored.insert(class)
    }
}

#[derive(Default)]
struct LookUp {
    searched: IdSet<ClassId>,
    /// The classes of the accessors.
    found: IdSet<ClassId>,
}

impl Solver<'_> {
    pub(super) fn accessors(
        &mut self,
        site: Site,
        owner: Option<ClassId>,
        names: &Objects,
        kinds: &Objects,
    ) -> Objects {
        let is_telling = names.len() <= MOST_NAMES;
        let names = names.iter().take(MOST_NAMES).map(|it| self.constant_string(it).filter(|_| is_telling));
        let names: BTreeSet<_> = names.collect();
        let (arity, mut accessors) = (self.arity(site), Vec::new());
        for kind in kinds.iter().filter_map(|kind| self.constant_class(kind)).collect::<Vec<_>>() {
            for &name in &names {
                accessors.extend(self.members(site, owner, Wanted { name, arity, only_annotated: false }, kind));
            }
        }
        accessors.into_iter().map(|accessor| self.singleton(accessor, Source::Merged)).collect()
    }

    fn members(&mut self, site: Site, owner: Option<ClassId>, wanted: Wanted, kind: ClassId) -> Vec<ClassId> {
        let is_call = ["Method", "Constructor", "MethodHandle"].iter().any(|it| self.program[kind].name.ends_with(it));
        let is_field = !is_call && (wanted.name.is_some() || owner.is_some_and(|it| self.program[it].is_array()));
        let is_likely = wanted.arity == Some(0) && wanted.name.is_some_and(|name| name == "<init>");
        let (anchor, is_followed) = (self.anchor_at(site), !self.is_fed_by_users(site));
        let LookUp { searched, found } = self.look_ups.of_members.entry(anchor).or_default();
        let has_budget = found.len() < if is_likely { MOST_LIKELY_MEMBERS } else { MOST_MEMBERS };
        let admitted =
            owner.filter(|&it| is_field || is_followed && (searched.contains(it) || has_budget && searched.insert(it)));
        let mut members = self.program.members(admitted, wanted, kind);
        if admitted != owner && is_followed && is_call && wanted.name.is_none() && found.len() < MOST_LIKELY_MEMBERS {
            members.extend(self.program.members(owner, Wanted { only_annotated: true, ..wanted }, kind));
        }
        found.extend(members.iter().copied());
        members
    }

    /// The number of parameters, if the program's call spells it out.
    fn arity(&self, site: Site) -> Option<usize> {
        let call = self.user_call(site)?;
        let body = &self.program.linked_code(call.method)?.body;
        let Op::Invoke { method, args, .. } = &body.instrs[call.instr as usize].op else { return None };
        let is_reflective = method.class == "java/lang/Class" || method.class == "java/lang/reflect/Constructor";
        let list =
            args[1.min(args.len())..].last().filter(|_| is_reflective && WITH_ARITY.contains(&method.name.as_str()))?;
        match *body.defining_op(*list)? {
            Op::Const(Constant::Null) => Some(0),
            Op::NewArray { length, .. } => usize::try_from(int_constant(body, length)?).ok(),
            _ => None,
        }
    }
}
