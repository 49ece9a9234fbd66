//! What the report says of the code that it has not reached, and the ways in which applications get to their code.

use std::fs;

use serde_json::{Value, json};

use crate::support::{Project, compile, of_findings};

const CLASSES: &str = "WEB-INF/classes";

/// The kind, the subject and the method of each stop that matters.
fn stops(report: &Value) -> Vec<String> {
    let stops = report["reach"]["stops"].as_array().unwrap().iter().filter(|stop| stop["matters"] == true);
    let words = |stop: &Value| {
        [&stop["kind"], &stop["subject"], &stop["at"]["method"]].map(|it| it.as_str().unwrap().to_owned())
    };
    stops.map(|stop| words(stop).join(" ")).collect()
}

fn read_fields(project: &Project) -> Vec<String> {
    let report = project.json(&[CLASSES, "--reads", "all"]);
    report["reads"].as_array().unwrap().iter().map(|read| read["field"].as_str().unwrap().to_owned()).collect()
}

fn injected() -> Project {
    let main = "package app; public class Main {
        static lib.Service service;
        static void start() { service.open(); }
        public static void main(String[] args) { start(); lib.Service.work(); }
    }";
    let service = "package lib; public class Service {
        static int count;
        public void open() {}
        public static void work() { count(); }
        static void count() { count++; }
    }";
    compile(&[("Main.java", main), ("Service.java", service)])
}

#[test]
fn a_call_on_nothing_is_a_stop_and_makes_the_result_incomplete() {
    let project = injected();
    let report = project.json(&[CLASSES]);
    let packages =
        json!([{"package": "app", "methods": 3, "reached": 2}, {"package": "lib", "methods": 4, "reached": 0}]);
    assert_eq!(report["reach"]["packages"], packages);
    assert_eq!(stops(&report), ["never-returns app.Main.start main", "no-object lib.Service.open start"]);
    assert_eq!(report["reach"]["stops"][0]["behind"], json!({"methods": 2, "classes": ["lib.Service"]}));

    let run = project.run(&[CLASSES]);
    let last = run.stdout.lines().last().unwrap();
    assert!(run.status == 0 && last.contains("the result is incomplete") && last.contains("--library"), "{last}");
    let covered = project.json(&[CLASSES, "--main", "app.Main", "--library"]);
    assert_eq!(of_findings(&covered, "subject"), ["lib.Service.count"]);
}

#[test]
fn too_little_reach_fails_on_request_and_still_gives_the_report() {
    let project = injected();
    let run = project.run(&[CLASSES, "--min-reach", "29"]);
    assert!(run.status == 2 && run.stdout.contains("2 of 7 methods (28%)"), "{}", run.stdout);
    assert_eq!(run.stderr, "error: only 28% of the inputs' methods are reached, and --min-reach is 29\n");
    assert_eq!(project.run(&[CLASSES, "--min-reach", "28%"]).status, 0);
    project.run(&[CLASSES, "--min-reach", "101"]).assert_fails_with("from 0 to 100");
}

#[test]
fn code_after_an_exit_does_not_make_the_result_incomplete() {
    let main = "public class Main {
        static void fail() { System.exit(1); }
        static void never() {}
        public static void main(String[] args) { if (args.length > 0) { fail(); never(); } }
    }";
    let reach = &compile(&[("Main.java", main)]).json(&[CLASSES])["reach"];
    assert_eq!((&reach["stops"][0]["matters"], &reach["remedy"]), (&json!(false), &Value::Null));
}

#[test]
fn a_launcher_says_that_it_runs_other_code() {
    let main = r#"public class Main {
        public static void main(String[] args) throws Exception {
            Class.forName("elsewhere.Broker").getMethod("main", String[].class).invoke(null, (Object) args);
        }
    }"#;
    let report = compile(&[("Main.java", main)]).json(&[CLASSES]);
    assert_eq!(stops(&report), ["unresolved-reflection java.lang.reflect.Method.invoke main"]);
    assert!(report["reach"]["remedy"].as_str().unwrap().starts_with("give the JARs that it loads"));
}

#[test]
fn a_class_that_a_missing_framework_is_given_is_a_stop() {
    let main = "public class Main {
        static class Page { void show() {} }
        public static void main(String[] args) { Web.serve(Page.class); }
    }
    class Web { static void serve(Class<?> page) {} }";
    let project = compile(&[("Main.java", main)]);
    fs::remove_file(project.path("WEB-INF/classes/Web.class")).unwrap();
    assert_eq!(stops(&project.json(&[CLASSES])), ["unknown-code Web main"]);
}

/// Too many classes pass the cast for it to say which is meant.
fn plug_ins(main: &str) -> Project {
    let classes: String =
        (0..70).map(|n| format!("class P{n} implements Part {{ int n; public int go() {{ return n; }} }}\n")).collect();
    let source = format!(
        "package app; interface Part {{ int go(); }} {classes}
        class QuietAddOn implements Part {{ int n; public int go() {{ return n; }} }}
        public class Main {{ public static void main(String[] args) throws Exception {{ {main} }} }}"
    );
    compile(&[("Main.java", &source)])
}

#[test]
fn a_class_that_a_resource_names_is_loaded() {
    let project = plug_ins("((Part) Class.forName(args[0]).getDeclaredConstructor().newInstance()).go();");
    project.write("WEB-INF/classes/parts.properties", "first = app.P3, \\\r\n  app.P4\n");
    project.write("WEB-INF/classes/parts.xml", r#"<part class="app.P50"/>"#);
    assert_eq!(read_fields(&project), ["app.P3.n", "app.P4.n", "app.P50.n"]);
}

#[test]
fn a_class_whose_name_is_built_from_a_prefix_is_loaded() {
    let project = plug_ins(r#"((Part) Class.forName("app.Quiet" + args[0]).newInstance()).go();"#);
    assert_eq!(read_fields(&project), ["app.QuietAddOn.n"]);
}

#[test]
fn an_event_bus_finds_annotated_methods_past_the_budget_of_its_look_up() {
    let listener = |n| {
        format!(
            "static class L{n} {{ int n; void a() {{}} void b() {{}} void c() {{}} @On void on(String event) {{ n++; }} }}\n"
        )
    };
    let source = format!(
        "public class Main {{
            @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) @interface On {{}}
            {}
            public static void main(String[] args) throws Exception {{
                for (Object listener : new Object[] {{ {} }})
                    for (var method : listener.getClass().getDeclaredMethods())
                        if (method.isAnnotationPresent(On.class)) method.invoke(listener, \"event\");
            }}
        }}",
        (0..30).map(listener).collect::<String>(),
        (0..30).map(|n| format!("new L{n}(),")).collect::<String>()
    );
    assert_eq!(read_fields(&compile(&[("Main.java", &source)])).len(), 30);
}

#[test]
fn generated_code_may_call_what_its_generator_spells_out() {
    let source = r#"package db; public class Main extends ClassLoader {
        public abstract static class Plan { public abstract void execute(); }
        public static class Table {
            int rows, pages;
            public void scan() { rows++; }
            public void compact() { pages++; }
        }
        static native byte[] assemble(String superclass, String name, String owner, String method);
        public static void main(String[] args) throws Exception {
            new Table();
            byte[] code = assemble("db.Main$Plan", "execute", "db.Main$Table", "scan");
            Plan plan = (Plan) new Main().defineClass(null, code, 0, code.length).getConstructor().newInstance();
            new Thread(plan::execute).start();
            plan.execute();
        }
    }"#;
    let report = compile(&[("Main.java", source)]).json(&[CLASSES]);
    assert_eq!(of_findings(&report, "subject"), ["db.Main$Table.rows"]);
}

#[test]
fn code_behind_a_mock_is_reached_and_the_mocked_code_is_not() {
    let mockito =
        "package org.mockito; public class Mockito { public static <T> T mock(Class<T> type) { return null; } }";
    let main = "public class Main {
        static class Store { int size; boolean isEmpty() { throw new Error(\"\" + size); } }
        static int after;
        public static void main(String[] args) {
            if (org.mockito.Mockito.mock(Store.class).isEmpty()) System.out.println(after);
        }
    }";
    let project = compile(&[("stub/Mockito.java", mockito), ("Main.java", main)]);
    fs::remove_dir_all(project.path("WEB-INF/classes/org")).unwrap();
    assert_eq!(read_fields(&project), ["java.lang.System.out", "Main.after"]);
}

#[test]
fn a_missing_framework_calls_the_handlers_and_listeners_that_it_is_given() {
    let web = "package web; public class Web {
        public static class Page {}
        public @interface Subscribe {}
        public static void serve(Class<?> page) {}
        public static void register(Object listener) {}
    }";
    let main = "import web.Web; public class Main {
        public static class Home extends Web.Page { int hits; public int render() { return hits; } }
        static class Audit { int seen, other; @Web.Subscribe void on(String event) { seen++; } void off() { other++; } }
        public static void main(String[] args) { Web.serve(Home.class); Web.register(new Audit()); }
    }";
    let project = compile(&[("stub/Web.java", web), ("Main.java", main)]);
    fs::remove_dir_all(project.path("WEB-INF/classes/web")).unwrap();
    assert_eq!(read_fields(&project), ["Main$Home.hits", "Main$Audit.seen"]);
}

#[test]
fn the_jdk_asks_an_enum_for_its_values() {
    for call in ["java.util.EnumSet.noneOf(Mode.class)", "new java.util.EnumMap<Mode, String>(Mode.class)"] {
        let main =
            format!("public class Main {{ enum Mode {{ ON }} public static void main(String[] args) {{ {call}; }} }}");
        assert_eq!(read_fields(&compile(&[("Main.java", &main)])).last().unwrap(), "Main$Mode.$VALUES", "{call}");
    }
}
