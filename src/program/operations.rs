//! What a call on a container, an atomic or a lock means to its caller, as the models say with `@hb.Operations`.

use rustc_hash::FxHashMap;

use super::{ClassId, FieldId, MethodId, Origin, Program, annotations, traits};
use crate::classfile::{Annotation, AnnotationValue, Constant};

/// `Operations.java` documents each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    Measure,
    Find,
    Get,
    Demand,
    Take,
    Poll,
    Drop,
    Add,
    Subtract,
    Set,
    Check,
    NeedMonitor,
    NeedLock,
    NeedReadLock,
    AskHolder,
}

const ELEMENTS: [(&str, Operation); 15] = [
    ("measures", Operation::Measure),
    ("finds", Operation::Find),
    ("gets", Operation::Get),
    ("demands", Operation::Demand),
    ("takes", Operation::Take),
    ("polls", Operation::Poll),
    ("drops", Operation::Drop),
    ("adds", Operation::Add),
    ("subtracts", Operation::Subtract),
    ("sets", Operation::Set),
    ("checks", Operation::Check),
    ("needMonitor", Operation::NeedMonitor),
    ("needLock", Operation::NeedLock),
    ("needReadLock", Operation::NeedReadLock),
    ("askHolder", Operation::AskHolder),
];

impl Operation {
    pub fn only_reads(self) -> bool {
        matches!(self, Self::Measure | Self::Find | Self::Get | Self::Demand)
    }
}

/// The patterns of all models, looked up when they are first needed.
#[derive(Default)]
pub struct Operations {
    patterns: Option<Vec<(ClassId, &'static str, Operation)>>,
    /// The types whose patterns a method's name and descriptor match, the one that decides first.
    matching: FxHashMap<MethodId, Vec<(ClassId, Operation)>>,
}

impl Operations {
    /// What the method is on the first of these classes for which a model says so.
    pub fn of(
        &mut self,
        program: &Program,
        method: MethodId,
        mut classes: impl Iterator<Item = ClassId>,
    ) -> Option<(ClassId, Operation)> {
        let patterns = self.patterns.get_or_insert_with(|| patterns(program));
        let matching = self.matching.entry(method).or_insert_with(|| {
            let fitting = patterns.iter().filter(|(_, pattern, _)| traits::matches(pattern, &program[method]));
            fitting.map(|&(class, _, operation)| (class, operation)).collect()
        });
        matching.first()?;
        classes.find_map(|class| Some((class, matching.iter().find(|it| program.is_subtype(class, it.0))?.1)))
    }
}

fn patterns(program: &Program) -> Vec<(ClassId, &'static str, Operation)> {
    let mut patterns = Vec::new();
    for class in program.classes() {
        let Some(listed) = annotation(program, class, "hb/Operations") else { continue };
        for (element, operation) in ELEMENTS {
            patterns.extend(annotations::texts(listed, element).into_iter().map(|it| (class, it, operation)));
        }
    }
    patterns.sort_by_key(|&(class, pattern, _)| {
        std::cmp::Reverse((program[class].supertypes.len(), !pattern.ends_with('*'), pattern.len()))
    });
    patterns
}

/// Whether the first argument of an operation says which part of the object it is about.
pub fn is_keyed(program: &Program, class: ClassId) -> bool {
    inherited(program, class, "hb/Operations").any(|it| is_set(it, "keyed"))
}

/// What makes each operation of a class atomic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Protection {
    /// Only a lock of its callers.
    None,
    Internal,
    Monitor,
}

pub fn protection(program: &Program, class: ClassId) -> Protection {
    let of = |it| if is_set(it, "monitor") { Protection::Monitor } else { Protection::Internal };
    inherited(program, class, "hb/Concurrent").map(of).max().unwrap_or(Protection::None)
}

/// The fields that lead from a view or a wrapper to its container.
pub fn backing_fields(program: &Program, class: ClassId) -> impl Iterator<Item = FieldId> {
    let fields = program[class].layout.iter().copied();
    fields.filter(|&field| program[field].annotations.iter().any(|it| it.class == "hb/Backing"))
}

fn inherited<'p>(program: &'p Program, class: ClassId, name: &str) -> impl Iterator<Item = &'p Annotation> {
    program[class].supertypes.iter().filter_map(move |&it| annotation(program, it, name))
}

fn annotation<'p>(program: &'p Program, class: ClassId, name: &str) -> Option<&'p Annotation> {
    program[class].annotations.iter().find(|it| program[class].origin == Origin::Stub && it.class == name)
}

fn is_set(annotation: &Annotation, element: &str) -> bool {
    annotation.elements.iter().any(|it| it.0 == element && it.1 == AnnotationValue::Constant(Constant::Int(1)))
}
