//! What each file of a JAR, a WAR or a Spring Boot archive is for. An unpacked one is laid out alike.

use std::cmp::Reverse;

use ustr::Ustr;

use super::manifest::internal_name;
use super::store::Entry;
use super::strip_extension;

const CLASS_FOLDERS: [&str; 2] = ["WEB-INF/classes/", "BOOT-INF/classes/"];
const LIBRARY_FOLDERS: [&str; 3] = ["WEB-INF/lib/", "WEB-INF/lib-provided/", "BOOT-INF/lib/"];
const SPRING_BOOT_LAUNCHER: &str = "org/springframework/boot/loader/";

/// Entries are given by their index in the store.
#[derive(Default)]
pub struct Layout {
    /// Of two with one name, the first is the one to use.
    pub classes: Vec<ClassEntry>,
    /// Spring Boot's own classes, which start the application but are no part of it.
    pub launcher: Vec<ClassEntry>,
    pub services: Vec<(Ustr, usize)>,
    pub libraries: Vec<usize>,
}

#[derive(Clone, Copy)]
pub struct ClassEntry {
    pub name: Ustr,
    pub entry: usize,
    /// The Java release that it is for in a multi-release JAR, else 0.
    pub release: u32,
}

pub fn find_manifest(entries: &[Entry]) -> Option<usize> {
    entries.iter().position(|entry| entry.name.eq_ignore_ascii_case("META-INF/MANIFEST.MF"))
}

/// Whether it is among the classes that a WAR keeps apart from its libraries.
pub fn is_in_class_folder(entry: &Entry) -> bool {
    CLASS_FOLDERS.iter().any(|folder| entry.name.starts_with(folder))
}

impl Layout {
    pub fn new(entries: &[Entry], is_multi_release: bool) -> Self {
        let mut layout = Self::default();
        for (entry, Entry { name: path, .. }) in entries.iter().enumerate() {
            if is_finder_metadata(path) {
                continue;
            }
            let path = CLASS_FOLDERS.iter().find_map(|folder| path.strip_prefix(folder)).unwrap_or(path);
            if is_library(path) {
                layout.libraries.push(entry);
            } else if let Some(service) = file_in(path, "META-INF/services/") {
                layout.services.push((internal_name(service), entry));
            } else if let Some((name, release)) = class_at(path, is_multi_release) {
                layout.classes.push(ClassEntry { name: name.into(), entry, release });
            }
        }
        if entries.iter().any(is_in_class_folder) {
            layout.launcher =
                layout.classes.extract_if(.., |class| class.name.starts_with(SPRING_BOOT_LAUNCHER)).collect();
        }
        layout.classes.sort_by_key(|class| Reverse(class.release));
        layout
    }
}

/// What macOS adds to archives and to foreign file systems.
fn is_finder_metadata(path: &str) -> bool {
    path.split('/').any(|part| part == "__MACOSX" || part.starts_with("._"))
}

fn is_library(path: &str) -> bool {
    LIBRARY_FOLDERS.iter().filter_map(|folder| file_in(path, folder)).any(|file| strip_extension(file, "jar").is_some())
}

/// The name of the file at `path`, if it is directly in `folder`.
fn file_in<'a>(path: &'a str, folder: &str) -> Option<&'a str> {
    path.strip_prefix(folder).filter(|file| !file.is_empty() && !file.contains('/'))
}

/// The name of the class at `path`, and the release that it is for.
fn class_at(path: &str, is_multi_release: bool) -> Option<(&str, u32)> {
    let stem = strip_extension(path, "class")?;
    let (name, release) = match stem.split_once("META-INF/") {
        None => (stem, 0),
        Some(("", versioned)) if is_multi_release => {
            let (release, name) = versioned.strip_prefix("versions/")?.split_once('/')?;
            (name, release.parse().ok()?)
        }
        Some(_) => return None,
    };
    (name.rsplit('/').next() != Some("module-info")).then_some((name, release))
}
