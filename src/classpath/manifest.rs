//! The main section of `META-INF/MANIFEST.MF`, and the files in `META-INF/services`.

use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;
use ustr::Ustr;

use super::decode;

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Manifest {
    /// An internal name. Spring Boot's `Start-Class` counts for more than `Main-Class`, which names its launcher.
    pub main_class: Option<Ustr>,
    /// The URLs of `Class-Path`.
    pub class_path: Vec<String>,
    pub is_multi_release: bool,
}

impl Manifest {
    /// Reads what it can and skips the rest: no manifest is a reason not to analyse the classes.
    pub fn parse(bytes: &[u8]) -> Self {
        let text = decode(&unfold(bytes));
        let main_section = text.trim_start_matches('\n').lines().take_while(|line| !line.is_empty());
        let attributes: Vec<(&str, &str)> = main_section.filter_map(|line| line.split_once(':')).collect();
        let get = |wanted: &str| {
            let found = attributes.iter().rfind(|(name, _)| name.eq_ignore_ascii_case(wanted));
            found.map(|(_, value)| value.trim()).filter(|value| !value.is_empty())
        };
        Self {
            main_class: get("Start-Class").or_else(|| get("Main-Class")).map(internal_name),
            class_path: get("Class-Path").unwrap_or_default().split_whitespace().map(str::to_owned).collect(),
            is_multi_release: get("Multi-Release").is_some_and(|value| value.eq_ignore_ascii_case("true")),
        }
    }
}

/// Joins continuation lines. This comes before decoding, because a fold may fall inside a character.
fn unfold(mut bytes: &[u8]) -> Vec<u8> {
    let mut unfolded = Vec::with_capacity(bytes.len());
    loop {
        bytes = match bytes {
            [b'\r', b'\n', b' ', rest @ ..] | [b'\r' | b'\n', b' ', rest @ ..] => rest,
            [byte, rest @ ..] => {
                unfolded.push(*byte);
                rest
            }
            [] => return unfolded,
        };
    }
}

/// The file that a `Class-Path` URL of `jar` names. `None` if it is not a local file, which the JVM ignores as well.
pub fn resolve_url(jar: &Path, url: &str) -> Option<PathBuf> {
    let path = match url.split_once(':') {
        Some((scheme, path)) if scheme.eq_ignore_ascii_case("file") => path,
        Some((scheme, _)) if !scheme.contains('/') => return None,
        _ => url,
    };
    let path = match path.strip_prefix("//") {
        Some(host_and_path) => {
            Some(host_and_path.trim_start_matches("localhost")).filter(|rest| rest.starts_with('/'))?
        }
        None => path,
    };
    Some(jar.parent()?.join(&*percent_decode_str(path).decode_utf8_lossy()))
}

/// The internal names in a provider-configuration file (see `java.util.ServiceLoader`).
pub fn providers(bytes: &[u8]) -> Vec<Ustr> {
    let text = decode(bytes);
    let names = text.lines().map(|line| line.split_once('#').map_or(line, |(name, _comment)| name).trim());
    names.filter(|name| !name.is_empty()).map(internal_name).collect()
}

pub fn internal_name(binary_name: &str) -> Ustr {
    binary_name.replace('.', "/").into()
}
