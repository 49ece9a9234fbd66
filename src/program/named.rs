//! The classes that a program may load by a name that the analysis cannot follow: one that stands in a resource, or
//! that is built from a prefix.

use rustc_hash::FxHashMap;

use super::{ClassId, MethodId, Program};
use crate::classfile::Constant;
use crate::classpath::Mention;
use crate::ir::Op;

/// A prefix of more classes than this, such as `org.`, is not meant as one.
const MOST_COMPLETIONS: usize = 256;

#[derive(Default)]
pub(super) struct Named {
    mentions: Option<Vec<Mention>>,
    /// Those that can have instances.
    concrete: Option<Vec<ClassId>>,
    below: FxHashMap<ClassId, Vec<ClassId>>,
}

impl Program {
    /// The first call reads the resources.
    pub(super) fn mentions(&mut self) -> &[Mention] {
        self.named.mentions.get_or_insert_with(|| {
            let (mentions, warnings) = self.sources.class_path.mentions();
            self.warnings.extend(warnings);
            mentions
        })
    }

    /// The subtypes of `class` that a resource names, or that the program may generate.
    pub fn named_subtypes(&mut self, class: ClassId) -> Vec<ClassId> {
        if let Some(known) = self.named.below.get(&class) {
            return known.clone();
        }
        let mut found = self.named_classes();
        found.retain(|&it| self.is_subtype(it, class) && self.is_telling(class));
        if self[class].origin.is_user() {
            found.extend(self.generated_subtypes(class));
        }
        self.named.below.insert(class, found.clone());
        found
    }

    fn named_classes(&mut self) -> Vec<ClassId> {
        if self.named.concrete.is_none() {
            let mut names: Vec<_> = self.mentions().iter().map(|it| it.class).collect();
            names.dedup();
            let mut classes: Vec<ClassId> = names.into_iter().map(|name| self.class_named(name)).collect();
            classes.retain(|&it| self[it].origin.is_user() && self[it].is_concrete());
            self.named.concrete = Some(classes);
        }
        self.named.concrete.clone().unwrap_or_default()
    }

    /// The classes whose names go on from a string constant of the method.
    pub fn completions_in(&mut self, method: MethodId) -> Vec<ClassId> {
        let prefix = |operation: &Op| match operation {
            Op::Const(Constant::String(text)) if text.contains(['.', '$']) => {
                Some(text.split(['%', '{']).next()?.replace('.', "/"))
            }
            _ => None,
        };
        let class_path = self.class_path();
        let mut names = Vec::new();
        for prefix in self.operations(method).filter_map(prefix).filter(|it| it.len() > 1) {
            let completions = [class_path.input_classes(), class_path.dependency_classes()].map(|sorted| {
                let rest = &sorted[sorted.partition_point(|name| name.as_str() < prefix.as_str())..];
                &rest[..rest.partition_point(|name| name.starts_with(&prefix))]
            });
            let is_whole = completions.iter().any(|it| it.first().is_some_and(|name| *name == prefix));
            if !is_whole && completions.iter().map(|it| it.len()).sum::<usize>() <= MOST_COMPLETIONS {
                names.extend(completions.concat().into_iter().filter(|name| !name[prefix.len()..].contains('$')));
            }
        }
        names.into_iter().map(|name| self.class_named(name)).collect()
    }
}
