//! What is known at each store to the field `x` of small programs.

use super::Hold;
use crate::entry::{self, Entrances};
use crate::fixtures;
use crate::ir::Var;
use crate::models::Models;
use crate::points_to::{self, Site};
use crate::summaries::Aliases;

/// The answers come in the order of the stores in `main`, whose class has the fields `x`, `next` and `shared`.
fn at_stores<T>(statements: &str, ask: impl Fn(&Aliases, Site, Var) -> T) -> Vec<T> {
    let source = format!(
        "class T {{ int x; T next; static T shared; public static void main(String[] args) throws Exception {{ {statements} }} }}"
    );
    let classes = fixtures::compile(&[("T.java", &source)]);
    let (mut program, mut models) = (fixtures::load(classes.path()).unwrap(), Models::default());
    let entrances = Entrances { main: None, is_library: false, methods: &[] };
    let entry = entry::write(&mut program, &mut models, &entrances).unwrap();
    let graph = points_to::solve(&mut program, &mut models, entry, &|_| {});
    let aliases = Aliases::new(&program, graph);
    let (node, main) = aliases.graph.nodes.iter().find(|(_, it)| program.method_name(it.method) == "T.main").unwrap();
    let stores =
        main.heap_ops().filter(|(_, op)| op.stored.and(op.slot.field()).is_some_and(|it| program[it].name == "x"));
    stores.map(|(instr, op)| ask(&aliases, Site { node, instr }, op.base.unwrap())).collect()
}

fn holds(statements: &str) -> Vec<&'static str> {
    at_stores(statements, |aliases, site, _| match aliases.ownership.tokens.hold(site) {
        Some(Hold::Private) => "private",
        Some(Hold::Owned) => "owned",
        Some(_) => "lent",
        None => "none",
    })
}

#[test]
fn an_object_is_fresh_until_any_path_has_stored_or_thrown_it() {
    let is_fresh = |aliases: &Aliases, site, var| aliases.ownership.freshness.is_fresh(site, var);
    assert_eq!(at_stores("T t = new T(); t.x = 1; if (args.length > 0) shared = t; t.x = 2;", is_fresh), [true, false]);
    let thrown = "class E extends Exception { int x; } E e = new E(); try { throw e; } catch (E caught) { e.x = 1; }";
    assert_eq!(at_stores(thrown, is_fresh), [false]);
}

#[test]
fn a_part_is_private_until_its_holder_is_published() {
    assert_eq!(holds("T a = new T(), b = new T(); a.next = b; b.x = 1; shared = a; b.x = 2;"), ["private", "owned"]);
}

#[test]
fn a_token_goes_into_a_queue_and_comes_out_only_by_a_take() {
    let statements = "var queue = new java.util.concurrent.LinkedBlockingQueue<T>();
        T t = new T(); t.x = 1; queue.put(t); t.x = 2; queue.peek().x = 3; queue.take().x = 4;";
    assert_eq!(holds(statements), ["private", "none", "none", "owned"]);
}

#[test]
fn a_field_lends_its_value_until_a_release_and_gives_it_when_overwritten() {
    let statements = "shared = new T(); T lent, taken;
        synchronized (args) { lent = shared; lent.x = 1; }
        lent.x = 2;
        synchronized (args) { taken = shared; shared = null; }
        taken.x = 3;";
    assert_eq!(holds(statements), ["lent", "none", "owned"]);
}

#[test]
fn a_thread_has_what_it_captured_until_it_is_joined() {
    let statements = "T t = new T(); Thread thread = new Thread(() -> t.x++);
        t.x = 1; thread.start(); t.x = 2; thread.join(); t.x = 3;";
    assert_eq!(holds(statements), ["private", "none", "owned"]);
}

#[test]
fn only_a_fresh_part_has_a_first_holder() {
    let holders = |aliases: &Aliases, site: Site, var| aliases.ancestry(site.node).first_holders(var).count() - 1;
    assert_eq!(at_stores("T a = new T(); a.next = new T(); a.next.x = 1;", holders), [1]);
    assert_eq!(at_stores("T a = new T(); shared = new T(); a.next = shared; a.next.x = 1;", holders), [0]);
}

#[test]
fn an_element_that_is_put_back_has_no_sole_taker() {
    let is_sole = |aliases: &Aliases, site: Site, var| {
        let ancestry = aliases.ancestry(site.node);
        ancestry.first_holders(var).any(|it| ancestry.is_sole_taker(it))
    };
    let once = "var queue = new java.util.concurrent.LinkedBlockingQueue<T>(); queue.put(new T()); T t = queue.take(); t.x = 1;";
    assert_eq!(at_stores(once, is_sole), [true]);
    assert_eq!(at_stores(&format!("{once} queue.put(t);"), is_sole), [false]);
}

#[test]
fn a_part_that_is_handed_out_has_no_owner_and_a_local_object_is_confined() {
    let is_owned = |aliases: &Aliases, site: Site, var| {
        let part = aliases.graph.objects_of(site.node, var).only().unwrap();
        aliases
            .ownership
            .owners
            .of(part)
            .iter()
            .any(|&it| aliases.graph.objects[it].source != points_to::Source::Statics)
    };
    let made = "class Box { final T part = new T(); T get() { return part; } } class Home { static Box box; } Home.box = new Box();";
    assert_eq!(at_stores(&format!("{made} Home.box.get().x = 1;"), is_owned), [false]);
    assert_eq!(
        at_stores("T t = new T(); t.x = 1;", |aliases, site, var| {
            aliases.graph.objects_of(site.node, var).intersects(&aliases.ownership.escaping)
        }),
        [false]
    );
}
