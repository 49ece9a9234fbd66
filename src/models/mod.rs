//! Bodies for the methods that have no bytecode, such as a native method, `clone` or a reflective call.
//!
//! They are ordinary IR, so later layers know only IR and intrinsics. The models that are written in Java are in `jdk-stubs`.

mod convert;
mod copy;
mod dispatch;
mod emitter;
mod facades;
mod generated;
mod proxies;
mod recipe;
mod reflection;
mod unknown;
mod varargs;

use std::sync::Arc;

pub use dispatch::{dispatcher_of, target_of};
pub use emitter::{Emitter, THIS};
pub use facades::consume;
pub use proxies::may_be_proxy;
pub use recipe::{PerClass, Recipe};
pub use reflection::{Wanted, named};

use crate::classpath::ClassPath;
use crate::ir::{self, Body};
use crate::program;
use crate::program::traits::TraitsId;
use crate::program::{ClassId, Code, MethodId, Modeller, Origin, Program, link, load};
use crate::results::AssumptionKind;
use dispatch::DispatchTables;
use facades::Facades;
use generated::Generated;
use proxies::Proxies;
use recipe::Recipes;
use reflection::Accessors;
use reflection::named::NamedClasses;
use unknown::default;

/// What has been synthesized for one program.
#[derive(Default)]
pub struct Models {
    pub recipes: Recipes,
    pub accessors: Accessors,
    pub generated: Generated,
    pub proxies: Proxies,
    named: NamedClasses,
    dispatch: DispatchTables,
    facades: Facades,
}

impl Models {
    /// `None` only for abstract methods and intrinsics.
    pub fn code(&mut self, program: &mut Program, method: MethodId) -> Option<Arc<Code>> {
        if program.linked_code(method).is_none() {
            let mut body = self.bytecode(program, method).or_else(|| self.synthesize(program, method))?;
            varargs::spread(program, &mut body);
            self.proxies.reroute(program, method, &mut body);
            link::install(program, method, body);
        }
        program.linked_code(method).cloned()
    }

    /// The subtypes of `class` that a resource names, or that the program may generate.
    pub fn named_subtypes(&mut self, program: &mut Program, class: ClassId) -> Vec<ClassId> {
        let generated = |program: &mut Program| self.generated.subtypes(program, &mut self.recipes, class);
        self.named.subtypes(program, class, generated)
    }

    /// The method's own code, with its uses of libraries turned to their facades.
    fn bytecode(&mut self, program: &mut Program, method: MethodId) -> Option<Body> {
        let mut body = link::take_bytecode(program, method)?;
        let class = &program[program[method].class];
        if class.origin.is_user() && facades::claims(program, self, ir::CONTINUATION.into()) {
            let is_lambda = class.superclass.is_some_and(|it| program[it].name == ir::SUSPEND_LAMBDA);
            body = ir::direct_style(body, &program[method].name, is_lambda);
        } else if class.origin == Origin::Stub {
            facades::by_name::make_virtual(program, self, &mut body);
        }
        facades::redirect(program, self, &mut body);
        Some(body)
    }

    fn synthesize(&mut self, program: &mut Program, method: MethodId) -> Option<Body> {
        let recipe = self.recipes.of(program, method)?;
        let mut emitter = Emitter::new(program, self, method);
        recipe.emit(&mut emitter);
        Some(emitter.finish())
    }
}

/// Reads the inputs. `stubs` are JARs or folders of the user's own models.
pub fn load_program(class_path: Arc<ClassPath>, stubs: Arc<ClassPath>) -> Result<Program, program::Error> {
    load::program(class_path, stubs, &BuiltIn)
}

struct BuiltIn;

impl Modeller for BuiltIn {
    fn model_native(&self, program: &mut Program, method: MethodId) {
        let holder = &program[program[method].class];
        if let Some(recipe) = Recipe::for_native(holder, &program[method]) {
            return recipe.mark(&mut program[method]);
        }
        let assumption =
            if holder.origin.is_user() { AssumptionKind::NativeMethod } else { AssumptionKind::UnmodelledMethod };
        let traits = holder.traits;
        default::give(program, method, traits, assumption);
    }

    fn model_missing(
        &self,
        program: &mut Program,
        method: MethodId,
        traits: Option<TraitsId>,
        assumption: AssumptionKind,
    ) {
        default::give(program, method, traits, assumption);
    }
}
