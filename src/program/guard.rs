//! The lock that a `GuardedBy` annotation names.

use super::{ClassId, FieldId, Program, annotations, names};
use crate::classfile::{Annotation, Type};

pub struct Guard {
    /// As the annotation spells it.
    pub text: &'static str,
    /// `None` for what is not a chain of fields, such as a call.
    pub path: Option<GuardPath>,
}

pub struct GuardPath {
    /// The class object to start from; else the first field if it is static, else `this`.
    pub class: Option<ClassId>,
    pub fields: Vec<FieldId>,
}

pub fn of_field(program: &Program, id: FieldId) -> Vec<Guard> {
    let field = &program[id];
    let mut guards = of_member(program, field.class, &field.annotations);
    for guard in guards.iter_mut().filter(|guard| guard.text == "itself") {
        guard.path = Some(GuardPath { class: None, fields: vec![id] });
    }
    guards
}

pub fn of_member(program: &Program, class: ClassId, annotations: &[Annotation]) -> Vec<Guard> {
    let annotation = annotations::find(annotations, &["GuardedBy"]);
    let texts = annotation.map(|it| annotations::texts(it, "value")).unwrap_or_default();
    texts.into_iter().map(|text| Guard { text, path: guard_path(program, class, text.trim()) }).collect()
}

fn guard_path(program: &Program, class: ClassId, text: &str) -> Option<GuardPath> {
    let segments: Vec<&str> = text.split('.').collect();
    if let [name @ .., "class"] = &segments[..] {
        return Some(GuardPath { class: Some(class_in_scope(program, class, name)?), fields: Vec::new() });
    }
    let fields = match segments.iter().position(|&segment| segment == "this") {
        Some(0) => follow(program, class, Vec::new(), &segments[1..]),
        Some(this) => {
            let outer = class_in_scope(program, class, &segments[..this])?;
            follow(program, outer, way_out(program, class, outer)?, &segments[this + 1..])
        }
        None => unqualified(program, class, &segments).or_else(|| static_of_class(program, class, &segments)),
    };
    Some(GuardPath { class: None, fields: fields? })
}

/// A chain that starts with a field of the class or of one around it.
fn unqualified(program: &Program, class: ClassId, segments: &[&str]) -> Option<Vec<FieldId>> {
    program.nesting(class).find_map(|holder| {
        let is_static = program[field_named(program, holder, segments[0])?].is_static();
        follow(program, holder, if is_static { Vec::new() } else { way_out(program, class, holder)? }, segments)
    })
}

fn static_of_class(program: &Program, class: ClassId, segments: &[&str]) -> Option<Vec<FieldId>> {
    (1..segments.len()).find_map(|split| {
        let fields =
            follow(program, class_in_scope(program, class, &segments[..split])?, Vec::new(), &segments[split..])?;
        program[fields[0]].is_static().then_some(fields)
    })
}

fn follow(program: &Program, start: ClassId, mut fields: Vec<FieldId>, segments: &[&str]) -> Option<Vec<FieldId>> {
    let mut holder = Some(start);
    for segment in segments {
        let field = field_named(program, holder?, segment)?;
        let Type::Ref(name) = program[field].ty else { return None };
        if program[field].is_static() {
            fields.clear();
        }
        fields.push(field);
        holder = program.find_class(&name);
    }
    Some(fields)
}

/// The fields that lead from an inner object to its enclosing instance of class `outer`.
fn way_out(program: &Program, class: ClassId, outer: ClassId) -> Option<Vec<FieldId>> {
    let link = |inner: ClassId| program[inner].fields.iter().copied().find(|&it| program[it].name.starts_with("this$"));
    program.nesting(class).take_while(|&inner| !program.is_subtype(inner, outer)).map(link).collect()
}

fn field_named(program: &Program, class: ClassId, name: &str) -> Option<FieldId> {
    let mut fields = program[class].lineage.iter().flat_map(|&holder| &program[holder].fields);
    fields.find(|&&field| program[field].name == name).copied()
}

fn class_in_scope(program: &Program, class: ClassId, segments: &[&str]) -> Option<ClassId> {
    let (nested, package) = (segments.join("$"), names::package_of(&program[class].name));
    let is_named = |it: &ClassId| program[*it].name.rsplit(['/', '$']).next() == segments.last().copied();
    let around = program.nesting(class).flat_map(|it| &program[it].lineage).copied().find(is_named);
    let spellings = [format!("{}${nested}", program[class].name), format!("{package}/{nested}"), segments.join("/")];
    around.or_else(|| spellings.iter().find_map(|name| program.find_class(name)))
}
