//! Short names for objects, variables and locks, as a Java programmer would write them.

use rustc_hash::FxHashMap;

use super::Solution;
use super::places;
use crate::domains::{Mode, PermissionsId, Via};
use crate::fixpoint::{Lock, METHOD_ENTRY, Point};
use crate::ir::{Op, Var};
use crate::points_to::{NodeId, ObjectId, SetId, Slot, Source, THIS};
use crate::program::{ClassId, FieldId, Link};

/// `a.Outer$Inner` without its package.
pub fn simple_name(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}

/// `Account.balance`
pub fn short_field_name(solution: &Solution, field: FieldId) -> String {
    format!(
        "{}.{}",
        simple_name(&solution.program[solution.program[field].class].display_name),
        solution.program[field].name
    )
}

/// `Account.balance`, or `an element of an array`, with backticks where they belong.
pub fn slot_phrase(solution: &Solution, slot: Slot) -> String {
    match slot.field() {
        Some(field) if solution.program[solution.program[field].class].origin.is_user() => {
            format!("`{}`", short_field_name(solution, field))
        }
        Some(_) => "an object of the JDK that is not thread-safe".into(),
        None => "an element of an array".into(),
    }
}

/// The variable's name in the source, or the field or call that it comes from.
pub fn variable_name(solution: &Solution, node: NodeId, var: Var) -> Option<String> {
    let data = &solution.aliases.graph.nodes[node];
    let body = &data.code.body;
    if var == THIS && !solution.program[data.method].is_static() {
        return Some("this".into());
    }
    if let Some(name) = body.name(var) {
        return Some(name.to_string());
    }
    let crate::ir::Definition::Instr(instr) = body.definition(var) else { return None };
    match (&data.instr(instr).op, data.code.links[instr as usize]) {
        (Op::GetStatic { .. }, Link::Field(field, _)) => Some(short_field_name(solution, field)),
        (&Op::GetField { object, .. }, Link::Field(field, _)) => {
            let holder = variable_name(solution, node, object).filter(|holder| holder != "this");
            Some(format!("{}{}", holder.map_or(String::new(), |holder| holder + "."), solution.program[field].name))
        }
        (&Op::CheckCast { value, .. }, _) => variable_name(solution, node, value),
        (&Op::ArrayLoad { array, .. }, _) => Some(format!("{}[..]", variable_name(solution, node, array)?)),
        (Op::Invoke { .. }, Link::Method(method)) => Some(format!("{}()", solution.program[method].name)),
        _ => None,
    }
}

/// The local variable that this access is to, if Kotlin or Scala has moved it into a cell for a lambda to change.
pub fn captured_variable(solution: &Solution, at: Point) -> Option<String> {
    let node = solution.fixpoint.contexts.all[at.context].node;
    let (Op::GetField { field, object } | Op::PutField { field, object, .. }) =
        &solution.node(at.context).code.body.instrs.get(at.instr as usize)?.op
    else {
        return None;
    };
    let is_cell = field.class.starts_with("kotlin/jvm/internal/Ref$")
        || field.class.starts_with("scala/runtime/") && field.class.ends_with("Ref");
    let name = || variable_name(solution, node, *object).and_then(|it| Some(it.rsplit('.').next()?.to_owned()));
    is_cell.then(|| name().map_or("a captured variable".into(), |name| format!("the variable `{name}`")))
}

/// A name that does not depend on where it is used: the field that holds the object, else its class.
pub fn object_name(solution: &Solution, object: ObjectId) -> String {
    let data = solution.aliases.graph.objects[object];
    let class = |class| simple_name(&solution.program.class(class).display_name);
    match (data.source, field_holding(solution, object)) {
        (Source::Class(of), _) => format!("{}.class", class(of)),
        (Source::String(text), _) => format!("{:?}", text.as_str()),
        (_, Some(field)) if !solution.program[data.class].origin.is_user() => short_field_name(solution, field),
        _ => class(data.class).to_owned(),
    }
}

/// The first field of user code that may hold the object.
pub fn field_holding(solution: &Solution, object: ObjectId) -> Option<FieldId> {
    solution
        .holders
        .get_or_init(|| holders(solution, |class| solution.program[class].origin.is_user()))
        .get(&object)
        .copied()
}

/// The same, but a library's field only if the user's own code has none.
pub fn own_field_holding(solution: &Solution, object: ObjectId) -> Option<FieldId> {
    let is_own = |class: ClassId| solution.program[class].origin.is_user() && !solution.is_library_class(class);
    let own = solution.own_holders.get_or_init(|| holders(solution, is_own)).get(&object).copied();
    own.or_else(|| field_holding(solution, object))
}

fn holders(solution: &Solution, is_wanted: impl Fn(ClassId) -> bool) -> FxHashMap<ObjectId, FieldId> {
    let mut fields: Vec<(FieldId, SetId)> = (solution.aliases.graph.heap.iter())
        .filter_map(|(&(_, slot), &set)| Some((slot.field()?, set)))
        .filter(|&(field, _)| {
            let class = solution.program[field].class;
            is_wanted(class) && !solution.program[class].is_synthetic
        })
        .collect();
    // The field that may hold the fewest objects says most about each.
    fields.sort_unstable();
    fields.dedup();
    fields.sort_by_cached_key(|&(field, set)| (solution.order.sets[set].len(), solution.program.field_name(field)));
    let mut holders = FxHashMap::default();
    for (field, set) in fields {
        solution.order.sets[set].iter().for_each(|object| _ = holders.entry(object).or_insert(field));
    }
    holders
}

pub fn objects_name(solution: &Solution, objects: SetId) -> String {
    solution.order.sets[objects].iter().map(|object| object_name(solution, object)).min().unwrap_or("a lock".into())
}

pub fn lock_name(solution: &Solution, lock: &Lock) -> String {
    with_mode(objects_name(solution, lock.objects), lock.mode)
}

/// The locks that an access surely holds. `this` is the receiver of the method that it stands in.
pub fn held_names(solution: &Solution, at: Point, permissions: PermissionsId) -> Vec<String> {
    let user = places::user_point(solution, at);
    let node = solution.fixpoint.contexts.all[user.context].node;
    let has_this = !solution.program[solution.node(user.context).method].is_static() && user.instr != METHOD_ENTRY;
    let this = has_this.then(|| solution.aliases.graph.set_of(node, THIS));
    let locks = super::locks::held(solution, permissions);
    let mut seen = Vec::new();
    let mut names = Vec::new();
    for permission in locks.filter(|permission| permission.via == Via::Objects || !permission.objects.is_empty()) {
        if !seen.contains(&(permission.mode, permission.objects)) {
            seen.push((permission.mode, permission.objects));
            let is_this = this.is_some_and(|this| !permission.objects.is_empty() && this == permission.objects);
            let name = if is_this { "this".into() } else { objects_name(solution, permission.objects) };
            names.push(with_mode(name, permission.mode));
        }
    }
    names.dedup();
    names
}

fn with_mode(name: String, mode: Mode) -> String {
    if mode == Mode::Shared { format!("{name}.readLock()") } else { name }
}
