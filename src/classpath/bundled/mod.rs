//! Tells the user's own classes in a fat JAR from the libraries that the build has copied into it.
//!
//! It goes by packages. A mistake hides the user's findings or shows a library's, and the first is worse, so a package
//! is the user's in case of doubt.

mod maven;
mod packages;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use ustr::Ustr;

use super::manifest::internal_name;
use super::store::Store;
use super::{ClassPath, Origin, layout};
use crate::classfile;
use maven::Artifact;
use packages::{Package, is_domain, is_runtime, root};

/// The internal name of a class's package.
pub fn package_of(class: Ustr) -> &'static str {
    class.as_str().rsplit_once('/').map_or("", |(package, _)| package)
}

fn segments(class: Ustr) -> Package {
    package_of(class).split('/').filter(|it| !it.is_empty()).collect()
}

/// The library of each package that is not the user's. Whoever names a folder or several inputs has chosen them.
pub fn libraries(class_path: &ClassPath, main: Option<&str>) -> FxHashMap<&'static str, Ustr> {
    let Some(store) = sole_jar(class_path) else { return FxHashMap::default() };
    let requested = main.map(|name| internal_name(name.strip_suffix(".class").unwrap_or(name)));
    let is_input = |&class: &Ustr| class_path.origin(class) == Some(Origin::Input);
    // An executable WAR has its server at the root, beside the folder of the own classes.
    let is_set_apart = |class: &Ustr| layout::is_in_class_folder(&store.entries()[class_path.locations[class].entry]);
    let set_apart: Vec<Ustr> = class_path.input_classes.iter().copied().filter(is_set_apart).collect();
    if set_apart.len() == class_path.input_classes.len() {
        return FxHashMap::default();
    }
    let named = [class_path.main_class, requested].into_iter().flatten().filter(is_input);
    let mains = named.chain(set_apart).map(segments).collect::<BTreeSet<_>>().into_iter().collect();
    let mut classes: BTreeMap<Package, Vec<Ustr>> = BTreeMap::new();
    class_path.input_classes.iter().for_each(|&class| classes.entry(segments(class)).or_default().push(class));
    let artifacts = maven::artifacts(store);
    let jar = Jar::new(class_path, &classes, mains, &artifacts, store.name());
    let named = jar.bundled().into_iter().flat_map(|(library, all)| all.into_iter().map(move |it| (it, library)));
    named.map(|(package, library)| (package_of(classes[package][0]), library)).collect()
}

fn sole_jar(class_path: &ClassPath) -> Option<&Store> {
    let mut stores = class_path.input_classes.iter().map(|class| class_path.locations[class].store);
    let first = stores.next()?;
    let store = &class_path.stores[first];
    (matches!(store, Store::Archive(_)) && stores.all(|other| other == first)).then_some(store)
}

struct Jar<'a> {
    class_path: &'a ClassPath,
    classes: &'a BTreeMap<Package, Vec<Ustr>>,
    /// The packages of the main classes, and of those that a WAR sets apart as its own.
    mains: Vec<Package>,
    own_artifacts: Vec<&'a Artifact>,
    other_artifacts: Vec<&'a Artifact>,
    shades: Vec<&'a [&'static str]>,
    /// The packages of main classes that only hand over to code elsewhere, and use nothing below themselves.
    launchers: Vec<Package>,
}

impl<'a> Jar<'a> {
    fn new(
        class_path: &'a ClassPath,
        classes: &'a BTreeMap<Package, Vec<Ustr>>,
        mains: Vec<Package>,
        artifacts: &'a [Artifact],
        path: &str,
    ) -> Self {
        let file = Path::new(path).file_name().and_then(|it| it.to_str()).unwrap_or(path);
        let is_first = |it: &&Artifact| it.is_name_of(file) || mains.iter().any(|main| it.fit(main).is_some());
        let first: Vec<&Artifact> = artifacts.iter().filter(is_first).collect();
        // The modules of one build have one group, or one author and one version.
        let author = |it: &'a Artifact| it.group.split('.').take(2);
        let is_sibling = |a: &'a Artifact, b: &'a Artifact| {
            a.group == b.group || a.version.is_some() && a.version == b.version && author(a).eq(author(b))
        };
        let (own_artifacts, other_artifacts): (Vec<_>, Vec<_>) =
            artifacts.iter().partition(|it| first.iter().any(|own| is_sibling(own, it)));
        let is_in_group = |package: &[&str]| other_artifacts.iter().any(|it| it.is_group_of(package));
        let shades = packages::shades(classes.keys(), is_in_group).into_iter().collect();
        let is_launcher = |main: &&Package| {
            let mut used =
                references(class_path, &classes[*main]).into_iter().map(segments).filter(|it| it != *main).peekable();
            used.peek().is_some() && used.all(|it| !it.starts_with(main))
        };
        let launchers = mains.iter().filter(is_launcher).cloned().collect();
        Self { class_path, classes, mains, own_artifacts, other_artifacts, shades, launchers }
    }

    /// The packages of each library.
    fn bundled(&self) -> BTreeMap<Ustr, Vec<&'a Package>> {
        let mut own: FxHashSet<&Package> = self.classes.keys().filter(|it| self.is_own_by_name(it)).collect();
        if own.len() == self.classes.len() || own.is_empty() {
            return BTreeMap::new();
        }
        self.follow_launchers(&mut own);
        let mut libraries = self.by_library(self.classes.keys().filter(|it| !own.contains(it)));
        // A library knows nothing of the program that bundles it.
        loop {
            let is_used = |class: Ustr| own.contains(&segments(class));
            let uses_own = |package: &&Package| self.references(package).into_iter().any(is_used);
            let users: Vec<_> =
                libraries.iter().filter(|(_, it)| it.par_iter().any(uses_own)).map(|it| *it.0).collect();
            if users.is_empty() {
                return libraries;
            }
            own.extend(users.iter().filter_map(|name| libraries.remove(name)).flatten());
        }
    }

    fn is_own_by_name(&self, package: &Package) -> bool {
        if package.is_empty() || self.mains.contains(package) {
            return true;
        }
        if self.original(package).len() < package.len() {
            return false;
        }
        let fit = |artifacts: &[&Artifact]| artifacts.iter().filter_map(|it| it.fit(package)).max();
        match (fit(&self.own_artifacts), fit(&self.other_artifacts)) {
            // With no main class and no artifact of its own, nothing says which of them the JAR is.
            _ if self.mains.is_empty() && self.own_artifacts.is_empty() => true,
            (None, None) => self.has_own_author(package),
            (own, other) => own >= other,
        }
    }

    /// For a package that the metadata is silent about.
    fn has_own_author(&self, package: &Package) -> bool {
        if self.mains.iter().any(|main| root(main).last() == root(package).last()) {
            return true;
        }
        let is_fat = !self.other_artifacts.is_empty() || !self.shades.is_empty();
        let has_domain = self.mains.iter().any(|main| is_domain(main));
        // `ui.widgets` and `db.pool` look like domains, so it takes more to call them libraries.
        let has_plain_domain = |it: &Package| is_domain(it) && (it[0].len() > 2 || it[0] == "io" && it.len() > 2);
        let has_other_author =
            |it: &Package| has_plain_domain(it) && self.mains.iter().all(|main| root(main) != root(it));
        match (is_runtime(package), has_domain) {
            (true, _) => false,
            (false, true) => !is_fat && !self.classes.keys().any(has_other_author),
            (false, false) => !is_fat || !is_domain(package),
        }
    }

    /// The name that a package had before it was relocated.
    fn original<'p>(&self, package: &'p [&'static str]) -> &'p [&'static str] {
        let Some(shade) = self.shades.iter().find(|it| package.len() > it.len() && package.starts_with(it)) else {
            return package;
        };
        let rest = &package[shade.len()..];
        let is_library = packages::is_likely_shade(shade)
            || is_runtime(rest)
            || matches!(rest, ["com" | "org", _, ..])
            || self.other_artifacts.iter().any(|it| it.fit(rest).is_some())
            || self.launchers.iter().any(|it| it == shade);
        if is_library { rest } else { package }
    }

    /// A main class outside of any domain says nothing of the author. The code that it calls does.
    fn follow_launchers(&self, own: &mut FxHashSet<&'a Package>) {
        let is_unclaimed = |package: &[&'static str]| {
            let is_claimed = |it: &&Artifact| it.fit(package).is_some() || it.has_domain_of(package);
            self.original(package).len() == package.len()
                && !is_runtime(package)
                && !self.other_artifacts.iter().any(is_claimed)
        };
        if !self.mains.iter().any(|main| is_domain(main)) {
            let called: Vec<Package> = own.iter().flat_map(|it| self.references(it)).map(segments).collect();
            let roots: FxHashSet<&[&str]> = called.iter().map(|it| root(it)).collect();
            own.extend(self.classes.keys().filter(|it| roots.contains(root(it)) && is_unclaimed(it)));
        }
    }

    /// What has no coordinates goes by the package that all of its author's classes are in.
    fn by_library(&self, packages: impl Iterator<Item = &'a Package> + Clone) -> BTreeMap<Ustr, Vec<&'a Package>> {
        let mut libraries: BTreeMap<Ustr, Vec<&Package>> = BTreeMap::new();
        let mut by_root: BTreeMap<&[&str], Vec<&Package>> = BTreeMap::new();
        // What a library has shaded itself is part of it.
        let hosts: FxHashSet<_> = packages.clone().filter(|it| self.original(it) == *it).map(|it| root(it)).collect();
        let known_as = |it: &'a Package| if hosts.contains(root(it)) { &it[..] } else { self.original(it) };
        for package in packages {
            match maven::coordinates(&self.other_artifacts, known_as(package)) {
                Some(name) => libraries.entry(name.into()).or_default().push(package),
                None => by_root.entry(root(known_as(package))).or_default().push(package),
            }
        }
        for packages in by_root.into_values() {
            let common = packages.iter().map(|it| known_as(it)).reduce(|a, b| {
                let length = a.iter().zip(b).take_while(|(a, b)| a == b).count();
                &a[..length]
            });
            libraries.entry(common.unwrap_or_default().join(".").into()).or_default().extend(packages);
        }
        libraries
    }

    fn references(&self, package: &Package) -> Vec<Ustr> {
        references(self.class_path, &self.classes[package])
    }
}

/// The input classes that these refer to. A damaged class is reported when it is loaded.
fn references(class_path: &ClassPath, classes: &[Ustr]) -> Vec<Ustr> {
    let read = |&class: &Ustr| classfile::referenced_classes(&class_path.read(class).ok()??.bytes).ok();
    classes.iter().filter_map(read).flatten().filter(|&it| class_path.origin(it) == Some(Origin::Input)).collect()
}
