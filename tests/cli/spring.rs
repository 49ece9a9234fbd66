//! The ways in which a Spring Boot application starts. Spring itself is missing from the class path.

use std::fs;

use crate::support::{Project, compile, of_findings};

fn application(source: &str) -> Project {
    let spring = "package org.springframework.boot;
        public class SpringApplication {
            public interface Context { <T> T getBean(Class<T> type); }
            public static Context run(Class<?> source, String... args) { return null; }
            public Context run(String... args) { return null; }
        }";
    let builder = "package org.springframework.boot.builder;
        public class SpringApplicationBuilder { public Object run(String... args) { return null; } }";
    let runner = "package org.springframework.boot; public interface CommandLineRunner { void run(String... args); }";
    let source = format!(
        "import org.springframework.boot.*; import org.springframework.boot.builder.*;
        @interface Component {{}} @interface GetMapping {{}} @interface Bean {{}} @interface Autowired {{}} {source}"
    );
    let project = compile(&[
        ("spring/SpringApplication.java", spring),
        ("spring/SpringApplicationBuilder.java", builder),
        ("spring/CommandLineRunner.java", runner),
        ("App.java", &source),
    ]);
    fs::remove_dir_all(project.path("WEB-INF/classes/org")).unwrap();
    project
}

fn races(project: &Project, args: &[&str]) -> Vec<String> {
    let report = project.json(&[&["WEB-INF/classes"], args].concat());
    of_findings(&report, "subject").into_iter().map(str::to_owned).collect()
}

#[test]
fn handlers_start_where_main_starts_spring() {
    for start in
        ["SpringApplication.run(App.class)", "new SpringApplication().run()", "new SpringApplicationBuilder().run()"]
    {
        let project = application(&format!(
            "@Component public class App {{
                static int before, after;
                @GetMapping int get() {{ return before + after; }}
                static void start() {{ {start}; }}
                public static void main(String[] args) {{ before = 1; start(); after = 1; }}
            }}"
        ));
        assert_eq!(races(&project, &[]), ["App.after"], "{start}");
    }
}

#[test]
fn runners_and_the_beans_that_main_asks_for_run_with_no_handler() {
    let project = application(
        "@Component class Job implements CommandLineRunner {
            int ofClass, ofLambda, ofMain;
            public void run(String... args) { new Thread(() -> ofClass = ofLambda = ofMain = 1).start(); ofClass = 2; }
        }
        @Component public class App {
            @Bean CommandLineRunner second(Job job) { return args -> job.ofLambda = 2; }
            public static void main(String[] args) { SpringApplication.run(App.class).getBean(Job.class).ofMain = 2; }
        }",
    );
    assert_eq!(races(&project, &[]), ["Job.ofClass", "Job.ofLambda", "Job.ofMain"]);
}

#[test]
fn a_dependency_s_factory_file_adds_its_beans() {
    let project = application(
        "interface Server { void onRequest(Runnable handler); }
        @Component class Starter { @Bean Server server() { return handler -> new Thread(handler).start(); } }
        @Component public class App {
            int requests;
            @Autowired void listen(Server server) { server.onRequest(() -> requests++); requests = 0; }
            public static void main(String[] args) { SpringApplication.run(App.class); }
        }",
    );
    fs::create_dir_all(project.path("starter/META-INF")).unwrap();
    fs::rename(project.path("WEB-INF/classes/Starter.class"), project.path("starter/Starter.class")).unwrap();
    assert_eq!(races(&project, &["-cp", "starter"]), [""; 0]);
    project.write("starter/META-INF/spring.factories", "EnableAutoConfiguration=\\\nStarter\n");
    assert_eq!(races(&project, &["-cp", "starter"]), ["App.requests"]);
}

#[test]
fn a_bean_that_is_never_ready_is_a_stop() {
    let project = application(
        "@Component public class App {
            static Runnable setElsewhere;
            @Autowired void prepare() { setElsewhere.run(); }
            @GetMapping void get() {}
            public static void main(String[] args) { SpringApplication.run(App.class); }
        }",
    );
    let stop = &project.json(&["WEB-INF/classes"])["reach"]["stops"][0];
    assert_eq!((stop["subject"].as_str(), stop["matters"].as_bool()), (Some("App.prepare"), Some(true)));
}
