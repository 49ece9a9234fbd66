//! Annotations that suppress findings. They are known by simple name, so any package will do.

use crate::classfile::Annotation;
use crate::program::{ClassId, Program, annotations};
use crate::results::{Finding, Place, Rule};

const OWN: &str = "SuppressHbWarnings";
const OF_SPOTBUGS: [&str; 2] = ["SuppressFBWarnings", "SuppressWarnings"];

/// The prefixes of SpotBugs' bug patterns that are about the same fault as a rule.
fn spotbugs_patterns(rule: Rule) -> &'static [&'static str] {
    match rule {
        Rule::DataRace => {
            &["IS", "LI_", "DC_", "AT_", "UG_", "VO_", "STCAL", "ST_WRITE", "SSD_", "MSF_", "MT_CORRECTNESS"]
        }
        Rule::Deadlock => &["DL_", "TLW_", "SWL_", "MT_CORRECTNESS"],
        Rule::NullDereference => &["NP"],
        Rule::ClassCast => &["BC"],
        Rule::ArrayBounds => &["RANGE"],
        Rule::Assertion | Rule::DivisionByZero | Rule::Overflow => &[],
    }
}

/// The reason for suppressing the finding, if its field, or the method or class of one of its sides, gives one.
pub fn of(program: &Program, finding: &Finding) -> Option<String> {
    let class_named = |name: &str| program.find_class(&name.replace('.', "/"));
    let field = finding.subject.rsplit_once('.').and_then(|(class, name)| {
        let class = class_named(class)?;
        let field = program[class].fields.iter().map(|&field| &program[field]).find(|field| field.name == name)?;
        Some(field.annotations.iter().chain(class_annotations(program, class)))
    });
    let around = |at: Place| {
        let class = class_named(&at.class)?;
        // A lambda's body is a method named after the one that it is written in.
        let host = at.method.as_str().strip_prefix("lambda$").and_then(|rest| Some(rest.rsplit_once('$')?.0));
        let methods = program[class].methods.iter().map(|&method| &program[method]);
        let methods =
            methods.filter(move |it| (it.name, it.descriptor) == (at.method, at.descriptor) || host == Some(&it.name));
        Some(methods.flat_map(|method| &method.annotations).chain(class_annotations(program, class)))
    };
    let sides = finding.sides.iter().filter_map(|side| around(side.at)).flatten();
    field.into_iter().flatten().chain(sides).find_map(|annotation| reason(annotation, finding.rule))
}

fn class_annotations(program: &Program, class: ClassId) -> impl Iterator<Item = &Annotation> {
    program.nesting(class).flat_map(|class| &program[class].annotations)
}

fn reason(annotation: &Annotation, rule: Rule) -> Option<String> {
    let name = annotations::simple_name(annotation);
    let is_pattern = |text: &str| spotbugs_patterns(rule).iter().any(|prefix| text.starts_with(prefix));
    let listed = annotations::texts(annotation, "value");
    let covers = listed.is_empty() || listed.iter().any(|text| *text == rule.name() || is_pattern(text));
    let justification = annotations::texts(annotation, "justification").first().copied();
    ((name == OWN || OF_SPOTBUGS.contains(&name)) && covers).then(|| justification.unwrap_or(name).to_owned())
}
