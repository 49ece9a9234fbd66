//! The lock that a `GuardedBy` annotation names.

use super::{ClassId, FieldId, Program, annotations};
use crate::classfile::{Annotation, Type};

/// How many enclosing classes are searched. A damaged class file may claim to enclose itself.
const MOST_NESTING: usize = 16;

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

impl Program {
    pub fn field_guards(&self, id: FieldId) -> Vec<Guard> {
        let field = &self[id];
        let mut guards = self.guards(field.class, &field.annotations);
        for guard in guards.iter_mut().filter(|guard| guard.text == "itself") {
            guard.path = Some(GuardPath { class: None, fields: vec![id] });
        }
        guards
    }

    /// The guards among the annotations of a member of `class`.
    pub fn guards(&self, class: ClassId, annotations: &[Annotation]) -> Vec<Guard> {
        let annotation = annotations::find(annotations, &["GuardedBy"]);
        let texts = annotation.map(|it| annotations::texts(it, "value")).unwrap_or_default();
        texts.into_iter().map(|text| Guard { text, path: self.guard_path(class, text.trim()) }).collect()
    }

    fn guard_path(&self, class: ClassId, text: &str) -> Option<GuardPath> {
        let segments: Vec<&str> = text.split('.').collect();
        if let [name @ .., "class"] = &segments[..] {
            return Some(GuardPath { class: Some(self.class_in_scope(class, name)?), fields: Vec::new() });
        }
        let fields = match segments.iter().position(|&segment| segment == "this") {
            Some(0) => self.follow(class, Vec::new(), &segments[1..]),
            Some(this) => {
                let outer = self.class_in_scope(class, &segments[..this])?;
                self.follow(outer, self.way_out(class, outer)?, &segments[this + 1..])
            }
            None => self.unqualified(class, &segments).or_else(|| self.static_of_class(class, &segments)),
        };
        Some(GuardPath { class: None, fields: fields? })
    }

    /// A chain that starts with a field of the class or of one around it.
    fn unqualified(&self, class: ClassId, segments: &[&str]) -> Option<Vec<FieldId>> {
        self.nesting(class).find_map(|holder| {
            let is_static = self[self.field_named(holder, segments[0])?].is_static();
            self.follow(holder, if is_static { Vec::new() } else { self.way_out(class, holder)? }, segments)
        })
    }

    fn static_of_class(&self, class: ClassId, segments: &[&str]) -> Option<Vec<FieldId>> {
        (1..segments.len()).find_map(|split| {
            let fields =
                self.follow(self.class_in_scope(class, &segments[..split])?, Vec::new(), &segments[split..])?;
            self[fields[0]].is_static().then_some(fields)
        })
    }

    fn follow(&self, start: ClassId, mut fields: Vec<FieldId>, segments: &[&str]) -> Option<Vec<FieldId>> {
        let mut holder = Some(start);
        for segment in segments {
            let field = self.field_named(holder?, segment)?;
            let Type::Ref(name) = self[field].ty else { return None };
            if self[field].is_static() {
                fields.clear();
            }
            fields.push(field);
            holder = self.find_class(&name);
        }
        Some(fields)
    }

    /// The fields that lead from an inner object to its enclosing instance of class `outer`.
    fn way_out(&self, class: ClassId, outer: ClassId) -> Option<Vec<FieldId>> {
        let link = |inner: ClassId| self[inner].fields.iter().copied().find(|&it| self[it].name.starts_with("this$"));
        self.nesting(class).take_while(|&inner| !self.is_subtype(inner, outer)).map(link).collect()
    }

    fn field_named(&self, class: ClassId, name: &str) -> Option<FieldId> {
        let mut fields = self[class].lineage.iter().flat_map(|&holder| &self[holder].fields);
        fields.find(|&&field| self[field].name == name).copied()
    }

    fn class_in_scope(&self, class: ClassId, segments: &[&str]) -> Option<ClassId> {
        let (nested, package) = (segments.join("$"), super::names::package_of(&self[class].name));
        let is_named = |it: &ClassId| self[*it].name.rsplit(['/', '$']).next() == segments.last().copied();
        let around = self.nesting(class).flat_map(|it| &self[it].lineage).copied().find(is_named);
        let spellings = [format!("{}${nested}", self[class].name), format!("{package}/{nested}"), segments.join("/")];
        around.or_else(|| spellings.iter().find_map(|name| self.find_class(name)))
    }

    /// The class, then those that it is written in.
    pub fn nesting(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        std::iter::successors(Some(class), |&inner| self.find_class(&self[inner].enclosing_class?)).take(MOST_NESTING)
    }
}
