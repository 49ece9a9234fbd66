//! Resolves the intrinsics of `hb.Reflect`: by constant, else by the cast that follows.
//!
//! They only name objects: classes, mirrors and accessors. What those objects do is IR like any other, and where a
//! look-up fails the models themselves report the assumption.

pub mod look_ups;
pub mod placeholders;

use ustr::Ustr;

use super::graph::{Objects, Site, Source};
use super::pointers::Pointer;
use super::solver::{Solver, Watcher};
use super::unknowns;
use crate::ir::{Instr, Op};
use crate::models::named;
use crate::program::{ClassId, Link, Reflect, load, subtyping};

const CLASS: &str = "java/lang/Class";
/// How many instructions after a constant its call is looked for, so that long tables of strings stay cheap.
const ARGUMENT_REACH: usize = 64;
/// A cast that more classes would pass says too little, and counts as unresolved.
const MOST_GUESSES: usize = 64;

pub fn constrain_reflection(solver: &mut Solver, site: Site, intrinsic: Reflect) {
    if intrinsic == Reflect::UnknownOfCast {
        return make_unknown_of_cast(solver, site);
    }
    for (position, argument) in reference_arguments(solver, site).into_iter().enumerate() {
        solver.watch(argument, Watcher::Reflection(site, intrinsic, position as u8));
    }
}

fn make_unknown_of_cast(solver: &mut Solver, site: Site) {
    let Some(call) = solver.graph.nodes[site.node].context.caller else { return };
    let code = solver.graph.nodes[call.node].code.clone();
    let returned = code.body.instrs[call.instr as usize].result;
    let cast = code.body.instrs.iter().zip(&code.links).skip(call.instr as usize).find_map(|pair| match pair {
        (&Instr { op: Op::CheckCast { value, .. }, .. }, &Link::Class(class)) if Some(value) == returned => Some(class),
        _ => None,
    });
    if let Some(class) =
        cast.filter(|&class| solver.graph.program[class].is_array() || solver.graph.program[class].origin.is_user())
    {
        let unknown = subtyping::unknown_of(solver.graph.program, class);
        let unknowns = unknowns::unknowns_in(solver, site.node);
        result_of(solver, site)
            .into_iter()
            .for_each(|it| unknowns::add_unknown(solver, it, unknown, Source::Opaque, unknowns));
    }
}

fn result_of(solver: &Solver, site: Site) -> Option<Pointer> {
    solver.graph.var(site.node, solver.graph.nodes[site.node].instr(site.instr).result?)
}

fn reference_arguments(solver: &Solver, site: Site) -> Vec<Pointer> {
    solver.graph.nodes[site.node]
        .instr(site.instr)
        .op
        .operands()
        .filter_map(|var| solver.graph.var(site.node, var))
        .collect()
}

/// `arrived` have reached the argument at `position`.
pub fn reflect(solver: &mut Solver, site: Site, intrinsic: Reflect, position: u8, arrived: &Objects) {
    let Some(result) = result_of(solver, site) else { return };
    let mut arguments: Vec<Objects> =
        reference_arguments(solver, site).into_iter().map(|it| solver.graph.pointers.objects(it).clone()).collect();
    arguments[usize::from(position)] = arrived.clone();

    for first in arguments[0].iter() {
        let class = solver.graph.constant_class(first);
        let found = match intrinsic {
            Reflect::ClassNamed => {
                let name = solver.graph.constant_string(first);
                let named = name.and_then(|name| named::class_for_name(solver.graph.program, &name));
                let caller =
                    solver.graph.user_call(site).filter(|_| name.is_none() && !solver.graph.is_fed_by_users(site));
                let completions =
                    caller.map(|call| named::completions_in(solver.graph.program, call.method)).unwrap_or_default();
                let completions: Objects = completions.into_iter().map(|it| solver.graph.class_object(it)).collect();
                class_objects(solver, Vec::from_iter(named)).union(&completions)
            }
            Reflect::Subtypes if solver.graph.is_fed_by_users(site) => class_objects(solver, Vec::new()),
            Reflect::Subtypes => {
                let subtypes = class.map(|class| named::candidates_for_cast(solver.graph.program, class));
                let is_telling = |it: &Vec<_>| it.len() <= MOST_GUESSES;
                class_objects(solver, subtypes.filter(is_telling).unwrap_or_default())
            }
            Reflect::Providers => {
                let providers = class.map(|class| named::providers(solver.graph.program, class));
                class_objects(solver, providers.unwrap_or_default())
            }
            Reflect::Mirror => {
                let class = class.filter(|&class| solver.look_ups.may_mirror(site, class));
                let mirror = solver.graph.models.accessors.mirror(solver.graph.program, class);
                Objects::single(solver.graph.singleton(mirror, Source::Merged))
            }
            Reflect::Members => solver.look_ups.accessors(&mut solver.graph, site, class, &arguments[1], &arguments[2]),
            Reflect::UnknownOfCast => continue,
            Reflect::NamedTypes if solver.graph.is_fed_by_users(site) => continue,
            Reflect::CastTypes | Reflect::NamedTypes => {
                solver.placeholders.follow_placeholder(&mut solver.graph, first, intrinsic, result);
                continue;
            }
            Reflect::InstanceOf => {
                let instances = class.map(|class| unknowns::stand_ins_for(solver, class));
                solver.graph.connect(instances, Some(result));
                continue;
            }
        };
        solver.graph.pointers.insert_all(result, &found);
    }
}

/// Their `Class` objects; an unknown one if there are none.
fn class_objects(solver: &mut Solver, classes: Vec<ClassId>) -> Objects {
    if classes.is_empty() {
        let class = load::class_named(solver.graph.program, CLASS);
        let unknown = subtyping::unknown_of(solver.graph.program, class);
        return Objects::single(solver.graph.singleton(unknown, Source::Merged));
    }
    classes.into_iter().map(|class| solver.graph.class_object(class)).collect()
}

/// Whether the string constant may be the name in a look-up: it names a class, or the instruction at `site` loads
/// it for a call that involves a `Class`.
pub fn may_be_looked_up(solver: &Solver, site: Site, text: Ustr) -> bool {
    let code = &solver.graph.nodes[site.node].code;
    let loaded = code.body.instrs[site.instr as usize].result;
    let takes_it_with_a_class = |instr: &Instr| match &instr.op {
        Op::Invoke { method, args, .. } => {
            loaded.is_some_and(|loaded| args.contains(&loaded))
                && (method.class == CLASS || method.descriptor.contains(CLASS))
        }
        _ => false,
    };
    solver.graph.program.class_path().origin(text.replace('.', "/").into()).is_some()
        || code.body.instrs[site.instr as usize..].iter().take(ARGUMENT_REACH).any(takes_it_with_a_class)
}
