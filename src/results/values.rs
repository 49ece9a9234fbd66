//! The values that a read may return or a write may store.

use std::fmt;

use serde::Serialize;
use ustr::Ustr;

use super::source_names;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Values {
    /// Any integral type.
    Int {
        /// Inclusive, ascending and disjoint.
        ranges: Vec<(i64, i64)>,
        /// Whether 0 and 1 mean `false` and `true`.
        #[serde(skip_serializing_if = "std::ops::Not::not")]
        boolean: bool,
    },
    Float {
        /// Inclusive; absent if only NaN is possible. JSON writes an infinite bound as `null`.
        range: Option<(f64, f64)>,
        nan: bool,
    },
    Ref {
        null: bool,
        classes: Vec<Ustr>,
        /// Whether an object made by code outside the analysis may be seen too.
        unknown: bool,
        /// When not empty, every string that may be seen is one of these constants.
        #[serde(skip_serializing_if = "Vec::is_empty")]
        strings: Vec<Ustr>,
    },
}

/// How many alternatives the short form spells out.
const SHOWN_ALTERNATIVES: usize = 6;

/// The short form for people: `0 | 5..7`, `null | Account`, `any int`.
impl fmt::Display for Values {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut alternatives = self.alternatives();
        if alternatives.is_empty() {
            return f.write_str("no value");
        }
        if alternatives.len() > SHOWN_ALTERNATIVES + 1 {
            let rest = alternatives.split_off(SHOWN_ALTERNATIVES);
            alternatives.push(format!("{} more", rest.len()));
        }
        f.write_str(&alternatives.join(" | "))
    }
}

impl Values {
    fn alternatives(&self) -> Vec<String> {
        match self {
            Values::Int { ranges, boolean: true } => [false, true]
                .into_iter()
                .filter(|&truth| ranges.iter().any(|&(lo, hi)| (lo..=hi).contains(&i64::from(truth))))
                .map(|truth| truth.to_string())
                .collect(),
            Values::Int { ranges, .. } => ranges.iter().map(|&(lo, hi)| int_range(lo, hi)).collect(),
            Values::Float { range, nan } => {
                range.map(|(lo, hi)| float_range(lo, hi)).into_iter().chain(nan.then(|| "NaN".into())).collect()
            }
            Values::Ref { null, classes, unknown, strings } => {
                let spelled_out = |class: &Ustr| !strings.is_empty() && *class == "java.lang.String";
                let simple = |class: &Ustr| source_names::class(class.rsplit('.').next().unwrap_or_default());
                (null.then(|| "null".to_owned()).into_iter())
                    .chain(strings.iter().map(|string| format!("{:?}", string.as_str())))
                    .chain(classes.iter().filter(|class| !spelled_out(class)).map(simple))
                    .chain(unknown.then(|| "an unknown object".to_owned()))
                    .collect()
            }
        }
    }
}

fn int_range(lo: i64, hi: i64) -> String {
    match (lo, hi) {
        (i64::MIN, i64::MAX) => "any long".into(),
        _ if (lo, hi) == (i32::MIN.into(), i32::MAX.into()) => "any int".into(),
        _ if lo == hi => lo.to_string(),
        _ => format!("{lo}..{hi}"),
    }
}

fn float_range(lo: f64, hi: f64) -> String {
    match (lo, hi) {
        (f64::NEG_INFINITY, f64::INFINITY) => "any number".into(),
        _ if lo == hi => format!("{lo:?}"),
        _ => format!("{lo:?}..{hi:?}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use ustr::ustr;

    #[test]
    fn numbers_read_as_ranges() {
        let ints = |ranges: &[(i64, i64)], boolean| Values::Int { ranges: ranges.to_vec(), boolean }.to_string();
        assert_eq!(ints(&[(0, 0), (5, 7)], false), "0 | 5..7");
        assert_eq!(ints(&[(-1 << 31, (1 << 31) - 1)], false), "any int");
        assert_eq!(ints(&[(0, 1)], true), "false | true");
        assert_eq!(Values::Float { range: Some((0.0, 1.5)), nan: true }.to_string(), "0.0..1.5 | NaN");
    }

    #[test]
    fn string_constants_stand_for_their_class() {
        let classes = vec![ustr("java.lang.String"), ustr("a.B")];
        let values = Values::Ref { null: true, classes, unknown: false, strings: vec![ustr("a\n")] };
        assert_eq!(values.to_string(), r#"null | "a\n" | B"#);
    }
}
