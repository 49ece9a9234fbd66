//! How a Spring application starts its container, and what the container is told by files.

use crate::classfile::{InvokeKind, MethodRef};
use crate::dense::reachable;
use crate::ir::Op;
use crate::program::{ClassId, FieldId, MethodId, Origin, Program};

const SPRING: &str = "org/springframework/";
const BOOT: &str = "org/springframework/boot/";

/// The classes whose method `run` starts the container.
const STARTERS: [&str; 3] = ["SpringApplication", "SpringApplication$Augmented", "builder/SpringApplicationBuilder"];

impl Program {
    /// The methods that start the container, if `main` leads to a call of one through the inputs' own methods.
    pub(super) fn spring_starts(&mut self, main: MethodId) -> Vec<MethodId> {
        let is_start = |call: &MethodRef| {
            let lineage = self.find_class(&call.class).into_iter().flat_map(|it| &self[it].lineage);
            let mut names = lineage.map(|&it| self[it].name).chain([call.class]);
            call.name == "run" && names.any(|name| name.strip_prefix(BOOT).is_some_and(|it| STARTERS.contains(&it)))
        };
        let calls = |method| {
            self.operations(method).filter_map(|operation| match *operation {
                Op::Invoke { kind, method, .. } => Some((method, kind == InvokeKind::Static)),
                _ => None,
            })
        };
        let named = |(call, _): (MethodRef, bool)| {
            let class = self.find_class(&call.class)?;
            self.find_method(class, call.name, call.descriptor, |it| self[it].origin == Origin::Input)
        };
        let below_main = reachable([main], |method| calls(method).filter_map(named));
        let starts: Vec<_> = below_main.iter().flat_map(calls).filter(|(call, _)| is_start(call)).collect();
        let mut starts: Vec<MethodId> = starts.into_iter().map(|(call, it)| self.resolve_method(call, it)).collect();
        // A subclass's own `run` comes to Spring's by itself.
        starts.retain(|&it| self[it].origin != Origin::Input || self[self[it].class].name.starts_with(BOOT));
        starts
    }

    /// The dependencies' classes that factory files list. Spring Boot's own make up the container.
    pub(super) fn auto_configurations(&mut self) -> Vec<ClassId> {
        let listed = self.mentions().iter().filter(|it| it.is_spring_factory && !it.class.starts_with(BOOT));
        let names: Vec<_> = listed.map(|it| it.class).collect();
        let mut classes: Vec<ClassId> = names.into_iter().map(|name| self.class_named(name)).collect();
        classes.retain(|class| !self.inputs.contains(class));
        classes
    }

    /// The field that holds every bean, if this is a call of `getBean` on the container.
    pub(in crate::program) fn beans_behind(&self, receiver: ClassId, method: MethodId) -> Option<FieldId> {
        let (beans, method) = (self.driver.beans?, &self[method]);
        let is_getter = method.name == "getBean" && method.descriptor.ends_with(")Ljava/lang/Object;");
        (is_getter && self[receiver].is_unknown() && self[method.class].name.starts_with(SPRING)).then_some(beans)
    }
}
