//! The members that a reflective look-up finds.
//!
//! ```java
//! bean.getClass().getMethod(name).invoke(bean);
//! ```
//!
//! Where the analysis has mixed many classes up in `bean`, this would call every method on every object. So each look-up has
//! a budget, and the classes that come after that count as unresolved.

use std::collections::{BTreeMap, BTreeSet};

use crate::classfile::Constant;
use crate::dataflow::int_constant;
use crate::dense::IdSet;
use crate::ir::Op;
use crate::models::Wanted;
use crate::points_to::builder::GraphBuilder;
use crate::points_to::graph::{CodePoint, Objects, Site, Source};
use crate::program::ClassId;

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
pub struct LookUps {
    /// By the call in user code.
    of_members: BTreeMap<Option<CodePoint>, LookUp>,
    mirrored: BTreeMap<Site, IdSet<ClassId>>,
}

impl LookUps {
    pub fn may_mirror(&mut self, site: Site, class: ClassId) -> bool {
        let mirrored = self.mirrored.entry(site).or_default();
        mirrored.contains(class) || mirrored.len() < MOST_MIRRORS && mirrored.insert(class)
    }

    pub fn accessors(
        &mut self,
        graph: &mut GraphBuilder,
        site: Site,
        owner: Option<ClassId>,
        names: &Objects,
        kinds: &Objects,
    ) -> Objects {
        let is_telling = names.len() <= MOST_NAMES;
        let names = names.iter().take(MOST_NAMES).map(|it| graph.constant_string(it).filter(|_| is_telling));
        let names: BTreeSet<_> = names.collect();
        let (arity, mut accessors) = (arity(graph, site), Vec::new());
        for kind in kinds.iter().filter_map(|kind| graph.constant_class(kind)).collect::<Vec<_>>() {
            for &name in &names {
                accessors.extend(self.members(graph, site, owner, Wanted { name, arity, only_annotated: false }, kind));
            }
        }
        accessors.into_iter().map(|accessor| graph.singleton(accessor, Source::Merged)).collect()
    }

    fn members(
        &mut self,
        graph: &mut GraphBuilder,
        site: Site,
        owner: Option<ClassId>,
        wanted: Wanted,
        kind: ClassId,
    ) -> Vec<ClassId> {
        let is_call = ["Method", "Constructor", "MethodHandle"].iter().any(|it| graph.program[kind].name.ends_with(it));
        let is_field = !is_call && (wanted.name.is_some() || owner.is_some_and(|it| graph.program[it].is_array()));
        let is_likely = wanted.arity == Some(0) && wanted.name.is_some_and(|name| name == "<init>");
        let (anchor, is_followed) = (graph.anchor_at(site), !graph.is_fed_by_users(site));
        let LookUp { searched, found } = self.of_members.entry(anchor).or_default();
        let has_budget = found.len() < if is_likely { MOST_LIKELY_MEMBERS } else { MOST_MEMBERS };
        let admitted =
            owner.filter(|&it| is_field || is_followed && (searched.contains(it) || has_budget && searched.insert(it)));
        let mut members = graph.models.accessors.members(graph.program, admitted, wanted, kind);
        if admitted != owner && is_followed && is_call && wanted.name.is_none() && found.len() < MOST_LIKELY_MEMBERS {
            members.extend(graph.models.accessors.members(
                graph.program,
                owner,
                Wanted { only_annotated: true, ..wanted },
                kind,
            ));
        }
        found.extend(members.iter().copied());
        members
    }
}

#[derive(Default)]
struct LookUp {
    searched: IdSet<ClassId>,
    /// The classes of the accessors.
    found: IdSet<ClassId>,
}

/// The number of parameters, if the program's call spells it out.
fn arity(graph: &GraphBuilder, site: Site) -> Option<usize> {
    let call = graph.user_call(site)?;
    let body = &graph.program.linked_code(call.method)?.body;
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
