//! Which facades there are, and which classes each stands before.

use rustc_hash::{FxHashMap, FxHashSet};
use ustr::Ustr;

use crate::program::{Origin, Program, annotations, load};

const PACKAGE: &str = "hb/facade/";

struct Claim {
    /// A class, or with a final `*` every class whose name starts so.
    pattern: &'static str,
    facade: Ustr,
    /// How many patterns the facade has.
    breadth: usize,
    is_only_if_missing: bool,
}

impl Claim {
    fn covers(&self, class: &str) -> bool {
        match self.pattern.strip_suffix('*') {
            Some(start) => class.starts_with(start),
            None => class.strip_prefix(self.pattern).is_some_and(|rest| ["", "$DefaultImpls"].contains(&rest)),
        }
    }

    fn library(&self) -> Option<&'static str> {
        load::library_of(self.pattern.into())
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
            let (breadth, is_only_if_missing) = (patterns.len(), annotations::texts(annotation, "when") == ["MISSING"]);
            claims.extend(patterns.into_iter().map(|pattern| Claim { pattern, facade, breadth, is_only_if_missing }));
        }
        let analysed = analysed_libraries(program, &claims);
        claims.retain(|claim| !analysed.contains(&claim.library()));
        claims.sort_by_key(|claim| (std::cmp::Reverse(claim.pattern.len()), claim.breadth, claim.facade.as_str()));
        Self { claims, is_claimed: FxHashMap::default() }
    }

    pub fn claims(&mut self, class: Ustr) -> bool {
        *self.is_claimed.entry(class).or_insert_with(|| self.claims.iter().any(|claim| claim.covers(&class)))
    }

    /// A class that has a model of its own needs none.
    pub fn facades_of(&self, program: &Program, class: Ustr) -> Vec<Ustr> {
        let is_there = program.class_path().origin(class).is_some();
        let claims = self.claims.iter().filter(|claim| claim.covers(&class) && !(claim.is_only_if_missing && is_there));
        let is_modelled =
            program.find_class(&class).map_or(program.may_have_model(class), |it| program[it].origin == Origin::Stub);
        claims.filter(|_| !is_modelled).map(|claim| claim.facade).collect()
    }
}

/// Those that are the user's own code, and all that share a facade with one: real code cannot use a facade's objects.
fn analysed_libraries(program: &Program, claims: &[Claim]) -> FxHashSet<Option<&'static str>> {
    let (class_path, libraries) = (program.class_path(), claims.iter().map(Claim::library).collect::<FxHashSet<_>>());
    let is_own =
        |&name: &Ustr| libraries.contains(&load::library_of(name)) && class_path.bundled_library(name).is_none();
    let own: Vec<Ustr> = class_path.input_classes().iter().copied().filter(is_own).collect();
    let mut analysed: FxHashSet<_> =
        claims.iter().filter(|claim| own.iter().any(|name| claim.covers(name))).map(Claim::library).collect();
    for _ in &libraries {
        let unused: FxHashSet<_> =
            claims.iter().filter(|it| analysed.contains(&it.library())).map(|it| it.facade).collect();
        analysed.extend(claims.iter().filter(|it| unused.contains(&it.facade)).map(Claim::library));
    }
    analysed
}
