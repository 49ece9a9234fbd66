//! The fixes that stop the sharing of a container, or replace it by one that can be shared.

use super::Fix;
use super::locking::{method_name, method_ref, own_monitor};
use super::race::Race;
use super::scope::Scope;
use super::slice::Effect;
use crate::classfile::Type;
use crate::explain::{names, places, simple_name};
use crate::heap::Root;
use crate::ir::edit::{Change, Edit, sequential_twin};
use crate::ir::{Definition, Op, Var};
use crate::points_to::{CodePoint, Node, Source};
use crate::program::{MethodId, Origin};

/// Classes of `java.util`, and those of `java.util.concurrent` that keep their contracts.
const REPLACEMENTS: [(&str, &str); 7] = [
    ("HashMap", "ConcurrentHashMap"),
    ("TreeMap", "ConcurrentSkipListMap"),
    ("TreeSet", "ConcurrentSkipListSet"),
    ("HashSet", "CopyOnWriteArraySet"),
    ("ArrayList", "CopyOnWriteArrayList"),
    ("ArrayDeque", "ConcurrentLinkedDeque"),
    ("PriorityQueue", "PriorityBlockingQueue"),
];

/// For each result type in `java.util`, the class of a copy and what its constructor takes.
const COPIES: [(&str, &str, &str); 4] = [
    ("Collection", "ArrayList", "Collection"),
    ("List", "ArrayList", "Collection"),
    ("Set", "LinkedHashSet", "Collection"),
    ("Map", "LinkedHashMap", "Map"),
];

fn fix(sentence: String, edits: Vec<Edit>) -> Fix {
    Fix { sentence, edits, effect: Effect::Unknown }
}

/// A collector gives each task of a stream its own state, so the stream then shares no more than a sequential one does.
pub fn sequential(race: &Race) -> Option<Fix> {
    let solution = race.solution;
    let writes = race.conflict.sides.iter().filter(|side| side.event.is_write);
    let callers = writes.flat_map(|side| places::chain_in(solution, side.thread, side.event.at));
    let mut own = callers.filter(|&it| solution.is_input(solution.code_point(it)));
    let at = own.find_map(|call| {
        let node = solution.node(call.context);
        let is_parallel =
            |&it: &u32| matches!(node.instr(it).op, Op::Invoke { method, .. } if sequential_twin(method).is_some());
        let instr = sources(node, node.instr(call.instr).op.operands().next()).find(is_parallel)?;
        Some(CodePoint { method: node.method, instr })
    })?;
    let place = solution.place(at);
    let sentence = format!(
        "use a collector to gather the results of the parallel stream at {place}, in place of changing shared state"
    );
    Some(fix(sentence, vec![Edit::Body(method_ref(solution.program, at.method), Change::Sequential(place.offset))]))
}

/// The instruction that gives a value, the one that gives that one's first operand, and so on.
fn sources(node: &Node, mut next: Option<Var>) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let Definition::Instr(instr) = node.code.body.definition(next?) else { return None };
        next = node.instr(instr).op.operands().next();
        Some(instr)
    })
}

/// For a getter that hands out the container, or a view of it: as it is, and under its object's monitor.
pub fn copies(race: &Race) -> Vec<Fix> {
    let program = race.solution.program;
    let copy = |getter: MethodId| {
        let Some(Type::Ref(result)) = program[getter].signature.result else { return None };
        let (_, class, of) = COPIES.iter().find(|it| result.strip_prefix("java/util/") == Some(it.0))?;
        let [class, of] = [class, of].map(|it| format!("java/util/{it}").into());
        (program[getter].origin == Origin::Input).then_some((getter, Change::ReturnCopy { class, of }))
    };
    let Some((getter, change)) = getters(race).filter(|_| race.conflict.field.is_none()).find_map(copy) else {
        return Vec::new();
    };
    let (name, method) =
        (method_name(race.solution.place(CodePoint { method: getter, instr: 0 })), method_ref(program, getter));
    let edit = Edit::Body(method, change);
    let mut fixes = vec![fix(format!("return a copy from {name}, whose callers read its result"), vec![edit.clone()])];
    if !program[getter].is_synchronized() && own_monitor(program, getter).is_some() {
        fixes.push(fix(
            format!("make {name} synchronized, and return a copy from it"),
            vec![edit, Edit::Synchronized(method)],
        ));
    }
    fixes
}

/// The methods whose results the witness only reads.
fn getters<'r>(race: &'r Race) -> impl Iterator<Item = MethodId> + 'r {
    let solution = race.solution;
    let reads = || race.conflict.sides.iter().filter(|side| !side.event.is_write);
    let of_users =
        reads().filter_map(|it| places::getter_read_by(solution, places::chain_in(solution, it.thread, it.event.at)));
    let of_sites = reads().flat_map(|it| race.sites_of(it.event.at).unwrap_or_default()).flat_map(move |site| {
        let node = solution.node(site.context);
        let calls = sources(node, Scope::at(solution, site).operand(race.conflict.object));
        calls.flat_map(|it| node.callees_at(it)).map(|it| solution.aliases.graph.nodes[it].method)
    });
    // The write to a copy would be lost, so no site of a write may have its container from the getter.
    let is_written = move |getter: &MethodId| {
        let mut sites =
            race.events.iter().filter(|it| it.is_write).flat_map(|it| race.sites_of(it.at).unwrap_or_default());
        sites.any(|site| {
            let (node, scope) = (solution.node(site.context), Scope::at(solution, site));
            let source = scope.operand(race.conflict.object).map(|it| node.code.body.definition(it));
            matches!(source, Some(Definition::Instr(it)) if node.callees_at(it).any(|it| solution.aliases.graph.nodes[it].method == *getter))
        })
    };
    of_users.map(|it| it.method).chain(of_sites).filter(move |it| !is_written(it))
}

pub fn concurrent(race: &Race) -> Option<Fix> {
    let (solution, program) = (race.solution, race.solution.program);
    let object = race.conflict.object.filter(|_| race.conflict.field.is_none())?;
    let data = solution.aliases.graph.objects[object];
    let (Source::Allocated(at), class) = (data.source, program[data.class].name) else { return None };
    let (_, safe) = REPLACEMENTS.iter().find(|it| class.strip_prefix("java/util/") == Some(it.0))?;
    // Code that names the class would have to change as well.
    let names_class = |site| {
        let scope = Scope::at(solution, site);
        scope.operand(Some(object)).map(|it| scope.path_of(it)).is_some_and(|path| {
            matches!(solution.node(site.context).instr(site.instr).op, Op::Invoke { method, .. } if method.class == class)
                || (matches!(path.root, Root::Static(_)) || !path.fields.is_empty()) && scope.type_of(&path) == Some(data.class)
        })
    };
    let mut sites = race.events.iter().flat_map(|it| race.sites_of(it.at).unwrap_or_default());
    if !solution.is_input(at) || sites.any(names_class) {
        return None;
    }
    let place = solution.place(at);
    let name = match names::field_holding(solution, object) {
        Some(field) => format!("`{}`", names::short_field_name(solution, field)),
        None => format!("the `{}` made at {place}", simple_name(&program[data.class].display_name)),
    };
    let change = Change::Allocate { offset: place.offset, class: format!("java/util/concurrent/{safe}").into() };
    Some(fix(format!("use a `{safe}` for {name}"), vec![Edit::Body(method_ref(program, at.method), change)]))
}
