//! Which findings are about the libraries in a fat JAR, and not about the user's own code.

use crate::classpath::Origin;
use crate::program::Program;
use crate::results::{Finding, Libraries};

pub fn libraries(program: &Program) -> Libraries {
    let packages = program.class_path().bundled_packages();
    Libraries(packages.map(|(package, library)| (package.replace('/', "."), library)).collect())
}

/// A finding is the user's if the own code takes part in it, or has made or declared what it is about.
pub fn attribute(program: &Program, libraries: &Libraries, finding: &mut Finding) {
    let is_own = |class: &str| {
        let is_input = program.class_path().origin(class.replace('.', "/").into()) == Some(Origin::Input);
        is_input && libraries.of_class(class).is_none()
    };
    let sides = finding.sides.iter().map(|side| &side.at);
    finding.has_bundled_witness =
        !finding.sides.is_empty() && sides.clone().all(|place| libraries.of_class(&place.class).is_some());
    let places = sides.chain(&finding.locations).chain(&finding.allocation).chain(&finding.holders);
    let declaring = finding.subject.rsplit_once('.').map(|(class, _)| class);
    let mut classes = declaring.into_iter().chain(places.map(|place| place.class.as_str()));
    if !libraries.is_empty() && !classes.clone().any(is_own) {
        finding.library = classes.find_map(|class| libraries.of_class(class));
    }
}
