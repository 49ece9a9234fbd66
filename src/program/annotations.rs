//! Reads the program's annotations. They are known by simple name, so any package and any retention will do.

use crate::classfile::{Annotation, AnnotationValue, Constant};

/// `GuardedBy` for `a/GuardedBy` and for `a/Outer$GuardedBy`.
pub fn simple_name(annotation: &Annotation) -> &'static str {
    annotation.class.as_str().rsplit(['/', '$']).next().unwrap_or_default()
}

/// The first annotation that has one of these simple names.
pub fn find<'a>(annotations: &'a [Annotation], names: &[&str]) -> Option<&'a Annotation> {
    annotations.iter().find(|annotation| names.contains(&simple_name(annotation)))
}

/// The strings, or the names of the enum constants, that an element lists.
pub fn texts(annotation: &Annotation, element: &str) -> Vec<&'static str> {
    let values = annotation.elements.iter().filter(|(name, _)| *name == element);
    values.flat_map(|(_, value)| texts_of(value)).collect()
}

fn texts_of(value: &AnnotationValue) -> Vec<&'static str> {
    match value {
        AnnotationValue::Constant(Constant::String(text)) | AnnotationValue::Enum { name: text, .. } => {
            vec![text.as_str()]
        }
        AnnotationValue::Array(values) => values.iter().flat_map(texts_of).collect(),
        _ => Vec::new(),
    }
}
