//! What the arguments of `probe` point to, in small programs.

use super::{PointsTo, solve};
use crate::entry::{self, Entrances};
use crate::fixtures::{compile, load};
use crate::ir::Var;
use crate::models::Models;
use crate::program::Program;

pub struct Solved {
    program: Program,
    graph: PointsTo,
}

impl Solved {
    /// `members` are those of the main class, which also has the classes `A`, `B` and `Box`.
    pub fn new(members: &str) -> Self {
        let source = format!(
            "class T {{
                static class A implements Runnable {{ public void run() {{}} }}
                static class B implements Runnable {{ public void run() {{}} }}
                static class Box {{ Object first, second; }}
                static void probe(Object it) {{ it.hashCode(); }}
                {members}
            }}"
        );
        let (mut program, mut models) = (load(compile(&[("T.java", &source)]).path()).unwrap(), Models::default());
        let entrances = Entrances { main: None, is_library: false, methods: &[] };
        let entry = entry::write(&mut program, &mut models, &entrances).unwrap();
        let graph = solve(&mut program, &mut models, entry, &|_| {});
        Self { program, graph }
    }

    /// For each context of the method, whether it is a clone.
    pub fn contexts_of(&self, method: &str) -> Vec<bool> {
        let nodes = self.graph.nodes.values().filter(|node| self.program.method_name(node.method) == method);
        nodes.map(|node| node.context.is_clone).collect()
    }

    /// The classes of the objects that each call of `probe` gets, in the order of the calls.
    pub fn probed(&self) -> Vec<String> {
        let probes = self.graph.nodes.iter().filter(|(_, node)| self.program[node.method].name == "probe");
        let mut probes: Vec<_> = probes.collect();
        probes.sort_by_key(|(_, node)| node.context.caller);
        let classes = |node| {
            let objects = self.graph.objects_of(node, Var(0)).iter();
            let mut names: Vec<_> =
                objects.map(|it| self.program[self.graph.objects[it].class].name.as_str()).collect();
            names.sort_unstable();
            names.dedup();
            names.join(" ").replace("T$", "")
        };
        probes.into_iter().map(|(node, _)| classes(node)).collect()
    }
}

fn run(statements: &str) -> Solved {
    Solved::new(&format!("public static void main(String[] args) throws Exception {{ {statements} }}"))
}

#[test]
fn fields_and_objects_are_told_apart_but_not_the_order_of_stores() {
    let solved = run("Box one = new Box(), other = new Box();
        one.first = new A(); one.second = new B(); other.first = new B();
        probe(one.first); probe(one.second); probe(other.first);
        other.first = new A();");
    assert_eq!(solved.probed(), ["A", "B", "A B"]);
}

#[test]
fn a_cast_and_an_array_let_only_their_own_type_through() {
    let solved = run("Object either = args.length > 0 ? new A() : new B();
        Object[] array = new B[1]; array[0] = either;
        probe(either); probe((A) either); probe(array[0]);");
    assert_eq!(solved.probed(), ["A B", "A", "B"]);
}

#[test]
fn a_call_reaches_only_the_methods_of_its_receivers() {
    let solved = run("Runnable task = new A(), idle = new B(); task.run();");
    assert_eq!((solved.contexts_of("T$A.run").len(), solved.contexts_of("T$B.run").len()), (1, 0));
}

#[test]
fn reflection_follows_a_constant_name() {
    let solved = run(r#"probe((A) Class.forName("T$A").getDeclaredConstructor().newInstance());"#);
    assert_eq!(solved.probed(), ["A"]);
}
