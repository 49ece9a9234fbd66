//! How a Spring application starts its container, and what the container is told by files.

use crate::classfile::{InvokeKind, MethodRef};
use crate::dense::reachable;
use crate::ir::Op;
use crate::program::{ClassId, MethodId, Origin, Program, load, resolve};

const BOOT: &str = "org/springframework/boot/";

/// Its model calls `hb$start`.
const CONTEXT: &str = "org/springframework/context/annotation/AnnotationConfigApplicationContext";

/// The classes whose method `run` starts the container.
const STARTERS: [&str; 3] = ["SpringApplication", "SpringApplication$Augmented", "builder/SpringApplicationBuilder"];

/// The methods that start the container, if `main` leads to a call of one through the inputs' own methods.
pub fn starts(program: &mut Program, main: MethodId) -> Vec<MethodId> {
    let is_start = |call: &MethodRef| {
        let lineage = program.find_class(&call.class).into_iter().flat_map(|it| &program[it].lineage);
        let mut names = lineage.map(|&it| program[it].name).chain([call.class]);
        call.name == "run" && names.any(|name| name.strip_prefix(BOOT).is_some_and(|it| STARTERS.contains(&it)))
    };
    let calls = |method| {
        program.operations(method).filter_map(|operation| match *operation {
            Op::Invoke { kind, method, .. } => Some((method, kind == InvokeKind::Static)),
            _ => None,
        })
    };
    let named = |(call, _): (MethodRef, bool)| {
        let class = program.find_class(&call.class)?;
        resolve::find_method(program, class, call.name, call.descriptor, |it| program[it].origin == Origin::Input)
    };
    let below_main = reachable([main], |method| calls(method).filter_map(named));
    let mut starts: Vec<_> = below_main.iter().flat_map(calls).filter(|(call, _)| is_start(call)).collect();
    if below_main.iter().flat_map(calls).any(|(call, _)| call.class == CONTEXT)
        && program.may_have_model(CONTEXT.into())
    {
        let context = load::class_named(program, CONTEXT);
        let start = MethodRef::new(CONTEXT, "hb$start", "()V");
        starts.extend(program.declared_method(context, start.name, start.descriptor).map(|_| (start, true)));
    }
    let mut starts: Vec<MethodId> = starts.into_iter().map(|(call, it)| resolve::method(program, call, it)).collect();
    // A subclass's own `run` comes to Spring's by itself.
    starts.retain(|&it| program[it].origin != Origin::Input || program[program[it].class].name.starts_with(BOOT));
    starts
}

/// The dependencies' classes that factory files list. Spring Boot's own make up the container.
pub fn auto_configurations(program: &mut Program) -> Vec<ClassId> {
    let listed = load::mentions(program).iter().filter(|it| it.is_spring_factory && !it.class.starts_with(BOOT));
    let names: Vec<_> = listed.map(|it| it.class).collect();
    let mut classes: Vec<ClassId> = names.into_iter().map(|name| load::class_named(program, name)).collect();
    classes.retain(|class| !program.input_classes().contains(class));
    classes
}
