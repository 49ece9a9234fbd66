//! Which facades there are, and which classes each stands before.

use rustc_hash::FxHashMap;
use ustr::Ustr;

use crate::classfile::Annotation;
use crate::classpath::Origin;
use crate::program::{Program, annotations, load};

const PACKAGE: &str = "hb/facade/";

/// `Facade.java` documents each.
#[derive(Clone, Copy)]
enum When {
    UnlessAnalysed,
    Always,
    Missing,
}

struct Claim {
    /// A class, or with a final `*` every class whose name starts so.
    pattern: &'static str,
    facade: Ustr,
    /// How many patterns the facade has.
    breadth: usize,
    when: When,
}

impl Claim {
    fn covers(&self, class: &str) -> bool {
        match self.pattern.strip_suffix('*') {
            Some(start) => class.starts_with(start),
            None => class.strip_prefix(self.pattern).is_some_and(|rest| ["", "$DefaultImpls"].contains(&rest)),
        }
    }

    fn applies(&self, program: &Program, class: Ustr) -> bool {
        let origin = program.class_path().origin(class);
        match self.when {
            When::Always => true,
            When::Missing => origin.is_none(),
            When::UnlessAnalysed => {
                origin != Some(Origin::Input) || program.class_path().bundled_library(class).is_some()
            }
        }
    }
}

pub struct Catalogue {
    /// The most specific come first.
    claims: Vec<Claim>,
    is_claimed: FxHashMap<Ustr, bool>,
}

impl Catalogue {
    /// It defines no class, so a program that uses none of the libraries is left as it is.
    pub fn new(program: &Program) -> Self {
        let mut claims = Vec::new();
        for (facade, annotations) in load::models_in(program, PACKAGE) {
            let Some(annotation) = annotations::find(&annotations, &["Facade"]) else { continue };
            let patterns: Vec<_> =
                annotations::texts(annotation, "value").into_iter().flat_map(str::split_whitespace).collect();
            let (breadth, when) = (patterns.len(), when(annotation));
            claims.extend(patterns.into_iter().map(|pattern| Claim { pattern, facade, breadth, when }));
        }
        claims.sort_by_key(|claim| (std::cmp::Reverse(claim.pattern.len()), claim.breadth, claim.facade.as_str()));
        Self { claims, is_claimed: FxHashMap::default() }
    }

    pub fn claims(&mut self, class: Ustr) -> bool {
        *self.is_claimed.entry(class).or_insert_with(|| self.claims.iter().any(|claim| claim.covers(&class)))
    }

    /// A class that has a model of its own needs none.
    pub fn facades_of(&self, program: &Program, class: Ustr) -> Vec<Ustr> {
        let claims = self.claims.iter().filter(|claim| claim.covers(&class) && claim.applies(program, class));
        let is_modelled = program
            .find_class(&class)
            .map_or(program.may_have_model(class), |it| program[it].origin == crate::program::Origin::Stub);
        claims.filter(|_| !is_modelled).map(|claim| claim.facade).collect()
    }
}

fn when(annotation: &Annotation) -> When {
    match annotations::texts(annotation, "when")[..] {
        ["ALWAYS"] => When::Always,
        ["MISSING"] => When::Missing,
        _ => When::UnlessAnalysed,
    }
}
