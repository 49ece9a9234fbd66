//! Lists the files of a folder.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::store::Entry;
use super::{Error, Result, has_extension, limits};

#[derive(Default)]
pub struct Folder {
    /// For messages.
    pub name: String,
    pub entries: Vec<Entry>,
    /// One for each entry.
    pub paths: Vec<PathBuf>,
}

impl Folder {
    /// Every file below `root`, sorted. Links are followed, except in circles.
    pub fn open(root: &Path) -> Result<Self> {
        let mut folder = Self { name: root.display().to_string(), ..Self::default() };
        for found in WalkDir::new(root).follow_links(true).sort_by_file_name() {
            match found {
                Ok(file) if file.file_type().is_file() => folder.add(file.path(), root)?,
                Ok(_) => {}
                Err(error) => {
                    let path = error.path().unwrap_or(root);
                    let matters =
                        |cause: &&std::io::Error| cause.kind() != ErrorKind::NotFound || has_extension(path, "class");
                    if let Some(cause) = error.io_error().filter(matters) {
                        return Err(Error::io(path.display(), cause));
                    }
                }
            }
        }
        Ok(folder)
    }

    /// The class file at `path` and those of its nested classes, which the compiler leaves beside it.
    pub fn of_class_file(path: &Path, class: &str) -> Result<Self> {
        let parent = path.parent().unwrap_or(path);
        let mut folder = Self { name: path.display().to_string(), ..Self::default() };
        folder.add(path, parent)?;
        let simple_name = class.rsplit_once('/').map_or(class, |(_, simple)| simple);
        folder.entries[0].name = format!("{simple_name}.class");
        let prefix = format!("{simple_name}$");
        for sibling in files_in(parent)? {
            let is_nested = sibling.file_name().is_some_and(|name| name.to_string_lossy().starts_with(&prefix));
            if is_nested && has_extension(&sibling, "class") {
                folder.add(&sibling, parent)?;
            }
        }
        Ok(folder)
    }

    fn add(&mut self, path: &Path, root: &Path) -> Result<()> {
        limits::ENTRY_COUNT.check(self.entries.len() as u64 + 1, &self.name)?;
        let size = fs::metadata(path).map_err(|error| Error::io(path.display(), &error))?.len();
        self.entries.push(Entry::new(&path.strip_prefix(root).unwrap_or(path).to_string_lossy(), size));
        self.paths.push(path.to_owned());
        Ok(())
    }
}

/// The files directly in `folder`, sorted. The empty path stands for the working directory.
pub fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let listed = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    let paths =
        fs::read_dir(listed).and_then(|entries| entries.map(|entry| Ok(folder.join(entry?.file_name()))).collect());
    let mut paths: Vec<PathBuf> = paths.map_err(|error| Error::io(listed.display(), &error))?;
    paths.retain(|path| path.is_file());
    paths.sort();
    Ok(paths)
}
