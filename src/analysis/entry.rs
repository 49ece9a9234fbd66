//! Where a run starts, and which classes that choice takes as shared.

use super::Error;
use crate::classfile::Flags;
use crate::entry::{self, Entrances};
use crate::models::Models;
use crate::program::{MethodId, Program};
use crate::results::{Options, Pattern, SharedClass};

pub fn choose(program: &mut Program, models: &mut Models, options: &Options) -> Result<MethodId, Error> {
    let named: Vec<_> = options.entries.iter().map(|it| methods_matching(program, it)).collect::<Result<_, _>>()?;
    let entrances = Entrances { main: options.main.as_deref(), is_library: options.library, methods: &named.concat() };
    Ok(entry::write(program, models, &entrances)?)
}

/// A pattern that names a whole class or package leaves out the private methods.
fn methods_matching(program: &Program, pattern: &Pattern) -> Result<Vec<MethodId>, Error> {
    let declared = program.input_classes().iter().flat_map(|&class| &program[class].methods).copied();
    let matches = |&id: &MethodId| {
        let method = &program[id];
        let is_hidden = method.flags.contains(Flags::PRIVATE) && pattern.matches(&program[method.class].display_name);
        let is_written =
            !(method.is_constructor() || method.is_initializer() || method.flags.contains(Flags::SYNTHETIC));
        is_written && !is_hidden && pattern.matches(&program.method_name(id))
    };
    let methods: Vec<MethodId> = declared.filter(matches).collect();
    if methods.is_empty() { Err(Error::UnmatchedEntry(pattern.to_string())) } else { Ok(methods) }
}

pub fn shared_classes(program: &Program) -> Vec<SharedClass> {
    let declared = program.shared_classes().iter().filter(|&(&class, _)| !program[class].is_synthetic);
    let mut classes: Vec<SharedClass> = declared
        .map(|(&class, intent)| SharedClass { class: program[class].display_name, reason: intent.to_string() })
        .collect();
    classes.sort_by_key(|shared| shared.class);
    classes
}
