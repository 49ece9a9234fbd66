//! Annotations that suppress findings. They are known by simple name, so any package will do.

use ustr::Ustr;

use crate::classfile::Annotation;
use crate::program::{ClassId, Method, MethodId, Program, annotations};
use crate::results::{Finding, Place, Rule};

const OWN: &str = "SuppressHbWarnings";
const CONCURRENCY: &str = "MT_CORRECTNESS";
const OF_SPOTBUGS: [&str; 2] = ["SuppressFBWarnings", "SuppressWarnings"];

/// How the names begin of those of SpotBugs' bug patterns and categories that are about the same fault as a rule.
fn spotbugs_patterns(rule: Rule) -> &'static [&'static str] {
    match rule {
        Rule::DataRace => {
            &["IS_", "IS2_", "LI_", "DC_", "AT_", "UG_", "VO_VOLATILE_REFERENCE", "STCAL_", "SSD_", "MSF_", CONCURRENCY]
        }
        Rule::Deadlock => &["DL_", "TLW_", "SWL_", CONCURRENCY],
        Rule::Atomicity => &["AT_", "VO_VOLATILE_INCREMENT", "LI_", "JLM_", CONCURRENCY],
        Rule::IllegalMonitorState => &["MWN_", "IMSE_", CONCURRENCY],
        Rule::NullDereference => &[
            "NP_ALWAYS_NULL",
            "NP_ARGUMENT_",
            "NP_CLOSING_NULL",
            "NP_DEREFERENCE_",
            "NP_EQUALS_",
            "NP_GUARANTEED_DEREF",
            "NP_IMMEDIATE_DEREFERENCE_",
            "NP_NULL_ON_",
            "NP_NULL_PARAM_DEREF",
            "NP_UNWRITTEN_",
        ],
        Rule::ClassCast => {
            &["BC_BAD_CAST_", "BC_EQUALS_", "BC_IMPOSSIBLE_CAST", "BC_IMPOSSIBLE_DOWNCAST", "BC_UNCONFIRMED_CAST"]
        }
        Rule::ArrayBounds => &["RANGE_ARRAY_"],
        Rule::Assertion | Rule::DivisionByZero | Rule::Overflow => &[],
    }
}

/// The reason for suppressing the finding, if its field, or the method or class of one of its sides, gives one.
pub fn of(program: &Program, finding: &Finding) -> Option<String> {
    let class_named = |name: &str| program.find_class(&name.replace('.', "/"));
    let of_field = finding.subject.rsplit_once('.').and_then(|(class, name)| {
        let class = class_named(class)?;
        let field = program[class].fields.iter().map(|&field| &program[field]).find(|field| field.name == name)?;
        field.annotations.iter().chain(class_annotations(program, class)).find_map(|it| reason(it, finding.rule))
    });
    let of_side = |at: Place| around(program, class_named(&at.class)?, (at.method, at.descriptor), finding.rule);
    // The write that comes between two steps is not at fault.
    let blamed = if finding.rule == Rule::Atomicity { 1 } else { usize::MAX };
    of_field.or_else(|| finding.sides.iter().take(blamed).find_map(|side| of_side(side.at)))
}

/// Whether the method or its class suppresses the rule.
pub fn covers(program: &Program, method: MethodId, rule: Rule) -> bool {
    let Method { class, name, descriptor, .. } = program[method];
    around(program, class, (name, descriptor), rule).is_some()
}

fn around(program: &Program, class: ClassId, (name, descriptor): (Ustr, Ustr), rule: Rule) -> Option<String> {
    // A lambda's body is a method named after the one that it is written in.
    let host = name.as_str().strip_prefix("lambda$").and_then(|rest| Some(rest.rsplit_once('$')?.0));
    let methods = program[class].methods.iter().map(|&method| &program[method]);
    let methods = methods.filter(|it| (it.name, it.descriptor) == (name, descriptor) || host == Some(&it.name));
    methods.flat_map(|it| &it.annotations).chain(class_annotations(program, class)).find_map(|it| reason(it, rule))
}

fn class_annotations(program: &Program, class: ClassId) -> impl Iterator<Item = &Annotation> {
    program.nesting(class).flat_map(|class| &program[class].annotations)
}

fn reason(annotation: &Annotation, rule: Rule) -> Option<String> {
    let name = annotations::simple_name(annotation);
    // A bare code, such as `NP`, stands for all its patterns.
    let matches = |text: &str, start: &str| text.starts_with(start) || start.split('_').next() == Some(text);
    let is_pattern = |text: &str| spotbugs_patterns(rule).iter().any(|start| matches(text, start));
    let listed = annotations::texts(annotation, "value");
    let covers = listed.is_empty() || listed.iter().any(|text| *text == rule.name() || is_pattern(text));
    let justification = annotations::texts(annotation, "justification").first().copied();
    ((name == OWN || OF_SPOTBUGS.contains(&name)) && covers).then(|| justification.unwrap_or(name).to_owned())
}
