//! Finds the objects that a framework makes once and calls from many threads.

use crate::classfile::{Annotation, Flags, Type};
use crate::entry::{Entrances, references};
use crate::ir::Op;
use crate::program::{ClassId, Intent, Method, MethodId, Origin, Program, annotations, load};

const SERVLET_TYPES: [&str; 7] =
    ["Servlet", "GenericServlet", "Filter", "GenericFilter", "http/HttpServlet", "http/HttpFilter", "jsp/JspPage"];
const SERVLET_HANDLERS: [&str; 11] = [
    "service",
    "doGet",
    "doPost",
    "doPut",
    "doDelete",
    "doHead",
    "doOptions",
    "doPatch",
    "doTrace",
    "doFilter",
    "getLastModified",
];
const SELF_REGISTERING: [&str; 3] = ["WebServlet", "WebFilter", "Component"];
const SINGLETONS: [&str; 13] = [
    "Component",
    "Service",
    "Repository",
    "Controller",
    "RestController",
    "ControllerAdvice",
    "RestControllerAdvice",
    "Configuration",
    "AutoConfiguration",
    "SpringBootApplication",
    "SpringBootConfiguration",
    "Singleton",
    "ApplicationScoped",
];
const NARROW_SCOPES: [&str; 5] = ["RequestScope", "SessionScope", "RequestScoped", "SessionScoped", "Dependent"];
const HANDLERS: [&str; 22] = [
    "RequestMapping",
    "GetMapping",
    "PostMapping",
    "PutMapping",
    "DeleteMapping",
    "PatchMapping",
    "MessageMapping",
    "ExceptionHandler",
    "ModelAttribute",
    "EventListener",
    "TransactionalEventListener",
    "KafkaListener",
    "RabbitListener",
    "JmsListener",
    "Asynchronous",
    "GET",
    "POST",
    "PUT",
    "DELETE",
    "PATCH",
    "HEAD",
    "OPTIONS",
];
const SCHEDULED: [&str; 4] = ["Scheduled", "Schedule", "Schedules", "Timeout"];
pub const INJECTED: [&str; 8] =
    ["Autowired", "Inject", "Resource", "EJB", "Value", "ConfigProperty", "PersistenceContext", "Context"];

/// Spring's interfaces, each with the method that it calls.
pub const RUNNERS: [(&str, &str); 5] = [
    ("CommandLineRunner", "run"),
    ("ApplicationRunner", "run"),
    ("SmartInitializingSingleton", "afterSingletonsInstantiated"),
    ("Lifecycle", "start"),
    ("SmartLifecycle", "start"),
];
const STOPPERS: [(&str, &str); 2] = [("Lifecycle", "stop"), ("SmartLifecycle", "stop")];
const AWARE: [(&str, &str); 4] = [
    ("ApplicationContextAware", "setApplicationContext"),
    ("BeanFactoryAware", "setBeanFactory"),
    ("BeanNameAware", "setBeanName"),
    ("EnvironmentAware", "setEnvironment"),
];
const LISTENERS: [(&str, &str); 5] = [
    ("ApplicationListener", "onApplicationEvent"),
    ("HandlerInterceptor", "preHandle"),
    ("HandlerInterceptor", "postHandle"),
    ("HandlerInterceptor", "afterCompletion"),
    ("HealthIndicator", "health"),
];

pub fn is_spring_type(class: &str, simple_name: &str) -> bool {
    class.starts_with("org/springframework/") && class.rsplit('/').next() == Some(simple_name)
}

/// How many annotations deep a stereotype is looked for. Annotations may annotate each other in a cycle.
const STEREOTYPE_DEPTH: usize = 3;

pub struct Component {
    pub class: ClassId,
    pub intent: Intent,
    /// The method of another component whose result it is. Else the container constructs it.
    pub factory: Option<MethodId>,
    /// What runs once before any handler, in order: injection, then initialization.
    pub setup: Vec<MethodId>,
    /// The methods that make more singletons.
    pub factories: Vec<MethodId>,
    /// What the thread that starts the container runs last, while handlers may run already.
    pub runners: Vec<MethodId>,
    pub handlers: Vec<MethodId>,
    /// The handlers that are such only because they are annotated `Async`.
    pub only_asynchronous: Vec<MethodId>,
    /// Each runs again and again, but never overlaps itself.
    pub scheduled: Vec<MethodId>,
    /// What runs when the container stops.
    pub teardown: Vec<MethodId>,
}

impl Component {
    pub fn is_entered(&self) -> bool {
        !self.handlers.is_empty() || !self.scheduled.is_empty()
    }

    /// Whether a framework, and not the library's user, makes its instances.
    pub fn is_managed(&self) -> bool {
        self.intent != Intent::Entered
    }
}

pub fn find(program: &mut Program, classes: &[ClassId], entrances: &Entrances) -> Vec<Component> {
    let mut components: Vec<_> = classes.iter().filter_map(|&it| component(program, it, None, entrances)).collect();
    drop_unregistered_servlets(program, &mut components, entrances);
    let of_products = Entrances { is_library: false, methods: &[], ..*entrances };
    for factory in components.iter().flat_map(|it| it.factories.clone()).collect::<Vec<_>>() {
        for class in made_by(program, factory) {
            // A servlet is a component by its class alone.
            let is_servlet = components.iter().any(|it| it.class == class && it.intent == Intent::Servlet);
            if program[class].origin.is_user() && !is_servlet {
                components.extend(component(program, class, Some(factory), &of_products));
            }
        }
    }
    components
}

/// A library brings along servlets that the application never uses. One counts if a file names it, or code that the
/// user's own classes lead to.
fn drop_unregistered_servlets(program: &mut Program, components: &mut Vec<Component>, entrances: &Entrances) {
    let is_doubtful = |program: &Program, it: &Component| {
        let is_named = it.handlers.iter().any(|handler| entrances.methods.contains(handler));
        let is_named = is_named || annotations::find(&program[it.class].annotations, &SELF_REGISTERING).is_some();
        it.intent == Intent::Servlet && references::is_bundled(program, it.class) && !is_named
    };
    if components.iter().any(|it| is_doubtful(program, it)) {
        let mut names: Vec<_> = load::mentions(program).iter().map(|it| it.class).collect();
        names.extend(program.class_path().main_class());
        let beans = components.iter().filter(|it| !is_doubtful(program, it)).map(|it| it.class);
        let roots = names.iter().filter_map(|name| program.find_class(name)).chain(references::own_classes(program));
        let named = references::closure(program, roots.chain(beans));
        components.retain(|it| !is_doubtful(program, it) || named.contains(it.class));
    }
}

/// The classes that a factory constructs and may return, or else its declared type.
pub fn made_by(program: &mut Program, factory: MethodId) -> Vec<ClassId> {
    let Some(Type::Ref(declared)) = program[factory].signature.result else { return Vec::new() };
    let declared = load::class_named(program, declared);
    let made = program.operations(factory).filter_map(|it| if let Op::New(name) = *it { Some(name) } else { None });
    let made: Vec<_> =
        made.filter(|&name| program.class_path().origin(name).is_some() || program.may_have_model(name)).collect();
    let mut classes: Vec<ClassId> = made.into_iter().map(|name| load::class_named(program, name)).collect();
    classes.retain(|&it| program.is_subtype(it, declared));
    classes.sort_unstable();
    classes.dedup();
    if classes.is_empty() {
        classes.push(declared);
    }
    classes
}

/// The names by which a factory's result can be asked for.
pub fn bean_names(factory: &Method) -> Vec<&'static str> {
    let naming = factory.annotations.iter().filter(|it| ["Bean", "Qualifier"].contains(&annotations::simple_name(it)));
    let given = naming.flat_map(|it| ["value", "name"].map(|element| annotations::texts(it, element))).flatten();
    given.chain([factory.name.as_str()]).collect()
}

fn component(program: &Program, class: ClassId, factory: Option<MethodId>, entrances: &Entrances) -> Option<Component> {
    let is_named = |&method: &MethodId| {
        let holder = program[method].class;
        if program[method].is_static() { holder == class } else { is_instantiable_as(program, class, holder) }
    };
    let named: Vec<MethodId> = entrances.methods.iter().copied().filter(is_named).collect();
    let managed = match factory {
        Some(_) => Some(Intent::Annotated("Bean")),
        None => program[class].is_concrete().then(|| managed_intent(program, class, entrances)).flatten(),
    };
    let intent = managed.or((!named.is_empty()).then_some(Intent::Entered))?;

    let methods = instance_methods(program, class);
    let select = |wanted: &dyn Fn(&Method) -> bool| -> Vec<MethodId> {
        methods.iter().copied().filter(|&it| managed.is_some() && wanted(&program[it])).collect()
    };
    let has = |method: &Method, names: &[&str]| is_annotated(program, class, method, names);
    let is_servlet = intent == Intent::Servlet;
    let bean = factory.and_then(|it| annotations::find(&program[it].annotations, &["Bean"]));
    let is_named_by = |method: &Method, element, defaults: &[&str]| {
        let names = bean.map(|it| annotations::texts(it, element)).filter(|_| method.signature.params.is_empty());
        names.is_some_and(|names| if names.is_empty() { defaults } else { &names[..] }.contains(&method.name.as_str()))
    };
    let implements = |method: &Method, callbacks: &[(&str, &str)]| {
        let has_type = |name: &str| program[class].supertypes.iter().any(|&it| is_spring_type(&program[it].name, name));
        callbacks.iter().any(|&(interface, name)| method.name == name && has_type(interface))
    };
    let runners = select(&|method| implements(method, &RUNNERS));
    let mut setup = select(&|method| has(method, &INJECTED) || implements(method, &AWARE));
    setup.extend(in_order([
        select(&|it| has(it, &["PostConstruct"])),
        select(&|it| it.name == "afterPropertiesSet" || is_servlet && it.name == "init"),
        select(&|it| is_named_by(it, "initMethod", &[])),
    ]));
    let teardown = in_order([
        select(&|it| implements(it, &STOPPERS) && it.signature.params.is_empty()),
        select(&|it| has(it, &["PreDestroy"])),
        select(&|it| implements(it, &[("DisposableBean", "destroy")])),
        select(&|it| is_named_by(it, "destroyMethod", &["close", "shutdown"])),
    ]);
    let factories = select(&|it| factory.is_none() && has(it, &["Bean", "Produces"]) && !has(it, &HANDLERS));
    let is_on_class = annotations::find(&program[class].annotations, &["Async"]).is_some();
    let overlaps = |it: &Method| has(it, &SCHEDULED) && (is_on_class || has(it, &["Async"]));
    let scheduled = select(&|it| has(it, &SCHEDULED) && !overlaps(it));
    let is_handler = |it: &Method| {
        let serves = is_servlet && SERVLET_HANDLERS.contains(&it.name.as_str());
        has(it, &HANDLERS) || implements(it, &LISTENERS) || serves || overlaps(it)
    };
    let is_api = |method: &Method| {
        let is_lifecycle = has(method, &["PreDestroy"]) || method.name == "destroy";
        entrances.is_library && !is_servlet && method.flags.contains(Flags::PUBLIC) && !is_lifecycle
    };
    let mut handlers = select(&is_api);
    handlers
        .retain(|it| !(setup.contains(it) || factories.contains(it) || scheduled.contains(it) || runners.contains(it)));
    handlers.extend(select(&is_handler).into_iter().chain(named));
    let mut only_asynchronous = select(&|it| has(it, &["Async"]));
    only_asynchronous.retain(|it| !handlers.contains(it));
    handlers.extend(&only_asynchronous);
    handlers.sort_unstable();
    handlers.dedup();
    let mut component = Component {
        class,
        intent,
        factory,
        setup,
        factories,
        runners,
        handlers,
        only_asynchronous,
        scheduled,
        teardown,
    };
    if factory.is_some() && program[class].origin != Origin::Input {
        // Like a library's annotated classes, its objects are no entry points.
        (component.runners, component.handlers, component.scheduled, component.teardown) = Default::default();
    }
    Some(component)
}

/// A method that has several roles in the life cycle runs once.
fn in_order<const N: usize>(phases: [Vec<MethodId>; N]) -> Vec<MethodId> {
    let mut seen = rustc_hash::FxHashSet::default();
    phases.into_iter().flatten().filter(|&it| seen.insert(it)).collect()
}

fn is_instantiable_as(program: &Program, class: ClassId, supertype: ClassId) -> bool {
    program[class].is_concrete() && program.is_subtype(class, supertype)
}

fn managed_intent(program: &Program, class: ClassId, entrances: &Entrances) -> Option<Intent> {
    let is_servlet_type = |&supertype: &ClassId| {
        let name = program[supertype].name.as_str();
        let simple = name.strip_prefix("javax/servlet/").or(name.strip_prefix("jakarta/servlet/"));
        // A `main` that is named has its container on the class path, or has none.
        let can_run = entrances.main.is_none() || program[supertype].origin != Origin::Missing;
        can_run && simple.is_some_and(|simple| SERVLET_TYPES.contains(&simple))
    };
    let own = &program[class].annotations;
    if program[class].supertypes.iter().any(is_servlet_type) || annotations::find(own, &["WebServlet"]).is_some() {
        return Some(Intent::Servlet);
    }
    let scope =
        annotations::find(own, &["Scope"]).map(|it| ["value", "scopeName"].map(|name| annotations::texts(it, name)));
    let is_narrow = scope.iter().flatten().flatten().any(|&name| !["singleton", "application"].contains(&name));
    let is_single = !is_narrow && annotations::find(own, &NARROW_SCOPES).is_none();
    stereotype(program, own, STEREOTYPE_DEPTH).filter(|_| is_single).map(Intent::Annotated)
}

/// The annotation that makes a singleton, by itself or through an annotation on it.
fn stereotype(program: &Program, on_class: &[Annotation], depth: usize) -> Option<&'static str> {
    let is_composed = |annotation: &&Annotation| {
        let declared = program.find_class(&annotation.class).filter(|_| depth > 0);
        declared.is_some_and(|it| stereotype(program, &program[it].annotations, depth - 1).is_some())
    };
    annotations::find(on_class, &SINGLETONS).or_else(|| on_class.iter().find(is_composed)).map(annotations::simple_name)
}

/// What the class declares or inherits from the program's own classes, superclasses first.
fn instance_methods(program: &Program, class: ClassId) -> Vec<MethodId> {
    let mut seen = rustc_hash::FxHashSet::default();
    let holders = program[class].lineage.iter().filter(|&&it| program[it].origin.is_user());
    let mut methods: Vec<MethodId> = holders.flat_map(|&it| &program[it].methods).copied().collect();
    methods.retain(|&id| {
        let method = &program[id];
        let is_own = method.flags.contains(Flags::PRIVATE) || seen.insert((method.name, method.descriptor));
        is_own && !(method.is_static() || method.is_constructor() || method.flags.contains(Flags::SYNTHETIC))
    });
    methods.sort_by_key(|&it| program[it].class);
    methods
}

/// Frameworks also heed an annotation on a declaration that the method overrides.
fn is_annotated(program: &Program, class: ClassId, method: &Method, names: &[&str]) -> bool {
    let declarations = program[class].supertypes.iter();
    let mut declarations = declarations.filter_map(|&it| program.declared_method(it, method.name, method.descriptor));
    declarations.any(|it| annotations::find(&program[it].annotations, names).is_some())
}
