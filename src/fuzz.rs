//! The bodies of the targets in `fuzz/`. None may panic, whatever the bytes. Ordinary builds leave this module out.
//!
//! Each says whether the bytes were accepted.

use std::path::Path;

use crate::classfile::assembler::{Assembly, utf8};
use crate::classpath::manifest::{Manifest, providers, resolve_url};
use crate::classpath::{ClassPath, decode};
use crate::report::Baseline;
use crate::{classfile, ir};

/// A class file is refused, or each of its methods is refused or becomes valid IR.
pub fn class_file(bytes: &[u8]) -> bool {
    let identity = classfile::identify(bytes);
    let Ok(class) = classfile::parse(bytes) else { return false };
    assert_eq!(identity.map(|identity| identity.name), Ok(class.name));
    let mut is_accepted = true;
    for index in (0..class.methods.len()).filter(|&index| class.methods[index].code.is_some()) {
        let lowered = ir::lower(&class, index);
        is_accepted &= lowered.is_ok();
        for lowered in lowered.iter() {
            for body in lowered.classes.iter().flat_map(|lambda| &lambda.bodies).chain([&lowered.body]) {
                ir::verify(body).unwrap_or_else(|fault| panic!("{fault}\n{body}"));
            }
        }
    }
    is_accepted
}

/// The bytes are a count of handlers, three offsets for each, and then the code of a method in a valid class.
pub fn bytecode(bytes: &[u8]) -> bool {
    let Some((count, rest)) = bytes.split_first() else { return false };
    let Some((handlers, code)) = rest.split_at_checked(3 * usize::from(count % 4)) else { return false };
    let handlers = handlers.as_chunks().0.iter().map(|offsets: &[u8; 3]| offsets.map(u16::from)).collect();
    // An array class, a field and a method, for the code to refer to.
    let first = Assembly::FIRST_FREE_CONSTANT;
    let constants = vec![
        utf8(b"[[J"),
        vec![7, 0, first],
        vec![12, 0, 3, 0, first],
        vec![9, 0, 6, 0, first + 2],
        vec![12, 0, 3, 0, 4],
        vec![10, 0, 6, 0, first + 4],
    ];
    class_file(&Assembly { handlers, constants, ..Assembly::method("(ILjava/lang/Object;J)V", code) }.bytes())
}

/// The bytes are read as a manifest and as a service file.
pub fn manifest(bytes: &[u8]) -> bool {
    let manifest = Manifest::parse(bytes);
    let files = manifest.class_path.iter().filter_map(|url| resolve_url(Path::new("app.jar"), url)).count();
    assert!(providers(bytes).iter().all(|provider| !provider.is_empty()));
    manifest.main_class.is_some() || files > 0
}

pub fn archive(bytes: &[u8]) -> bool {
    let Ok(class_path) = ClassPath::from_jar_bytes("app.jar", bytes) else { return false };
    class_path.dependency_classes().iter().all(|&class| class_path.read(class).is_ok())
}

/// A baseline that is accepted can be written and read again.
pub fn baseline(bytes: &[u8]) -> bool {
    let Ok(baseline) = Baseline::parse(&decode(bytes)) else { return false };
    let written = baseline.render();
    assert_eq!(Baseline::parse(&written).expect("a written baseline can be read").render(), written);
    true
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::classfile::assembler::{IDIV, ILOAD, RETURN};

    #[test]
    fn the_targets_reach_past_their_parsers() {
        assert!(bytecode(&[1, 0, 5, 6, ILOAD, 0, ILOAD, 0, IDIV, RETURN, RETURN]) && !bytecode(&[0, IDIV]));
        assert!(manifest(b"Class-Path: a.jar") && !manifest(b"Class-Path"));
        assert!(baseline(Baseline::of(&[]).render().as_bytes()) && !baseline(b"{}"));
        assert!(archive(&[&b"PK\x05\x06"[..], &[0; 18]].concat()) && !archive(b"PK"));
    }
}
