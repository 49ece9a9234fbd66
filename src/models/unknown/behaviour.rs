//! What one method with no code may do, once the claims of its traits are taken away from the worst case.

use ustr::Ustr;

use super::arguments::{Use, Writing};
use crate::program::traits::Traits;
use crate::program::{ClassId, Method, Program};

/// What a method calls on an argument that it knows only as an `Object`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Inspection {
    None,
    /// `toString`
    Print,
    /// Also what a format specifier may call.
    Format,
    /// `toString`, `hashCode` and `equals`
    Any,
}

impl Inspection {
    pub fn of(traits: &Traits, method: &Method) -> Self {
        if traits.format.contains(method) {
            Self::Format
        } else if traits.print.contains(method) {
            Self::Print
        } else if traits.ignore_objects.contains(method) || Self::is_comparison(method) {
            Self::None
        } else {
            Self::Any
        }
    }

    /// Whether it compares its receiver with an `Object`, of which it first tests the class.
    pub fn is_comparison(method: &Method) -> bool {
        let signature = (method.name.as_str(), method.descriptor.as_str());
        !method.is_static()
            && matches!(signature, ("equals", "(Ljava/lang/Object;)Z") | ("compareTo", "(Ljava/lang/Object;)I"))
    }
}

#[derive(Clone, Copy)]
pub struct Behaviour {
    /// It has no traits, so the report lists it as an assumption.
    pub is_conservative: bool,
    /// Whether it writes the state of its receiver, or only reads it; `None` if it is thread-safe.
    pub writes_state: Option<bool>,
    /// The same for the contents of a buffer.
    pub writes_contents: Option<bool>,
    pub arguments: Use,
    /// Whether an earlier call may have left something in the receiver.
    pub uses_kept: bool,
    /// The field of `System` to which it prints.
    pub stream: Option<Ustr>,
    pub is_synchronized: bool,
    pub blocks: bool,
    pub throws_unchecked: bool,
    /// An `Error` that it throws without declaring it.
    pub error: Option<Ustr>,
    pub is_nullable: bool,
    pub is_fluent: bool,
    pub is_fresh: bool,
    /// Its result keeps its arguments.
    pub is_wrapper: bool,
    /// Its result shares the contents of its receiver.
    pub is_view: bool,
    pub result_class: Option<Ustr>,
    pub range: Option<(i32, i32)>,
}

impl Behaviour {
    pub const CONSERVATIVE: Self = Self {
        is_conservative: true,
        writes_state: None,
        writes_contents: None,
        arguments: Use { keeps: true, writing: Writing::All, inspection: Inspection::Any, is_conservative: true },
        uses_kept: true,
        stream: None,
        is_synchronized: false,
        blocks: false,
        throws_unchecked: true,
        error: None,
        is_nullable: true,
        is_fluent: false,
        is_fresh: false,
        is_wrapper: false,
        is_view: false,
        result_class: None,
        range: None,
    };

    pub fn of(traits: &Traits, method: &Method) -> Self {
        let has_receiver = !method.is_static();
        let has_state = has_receiver && !traits.thread_safe.contains(method);
        let has_contents = has_receiver && traits.has_contents() && !traits.ignore_contents.contains(method);
        let internal = |name: &String| Ustr::from(&name.replace('.', "/"));
        let is_wrapper = traits.wrap.contains(method);
        let writing = if traits.consume.contains(method) {
            Writing::State
        } else if traits.write_nothing.contains(method) {
            Writing::None
        } else {
            Writing::All
        };
        Self {
            is_conservative: false,
            writes_state: has_state.then(|| !traits.readers.contains(method)),
            writes_contents: has_contents.then(|| !traits.read_contents.contains(method)),
            arguments: Use {
                keeps: is_wrapper || !traits.keep_nothing.contains(method),
                writing,
                inspection: Inspection::of(traits, method),
                is_conservative: false,
            },
            uses_kept: traits.may_keep(),
            stream: traits.streams.get(method).map(|name| name.as_str().into()),
            is_synchronized: has_receiver && traits.synchronized.contains(method),
            blocks: traits.block.contains(method),
            throws_unchecked: !traits.never_throw.contains(method),
            error: traits.errors.get(method).map(internal),
            is_nullable: !traits.non_null.contains(method),
            is_fluent: has_receiver && traits.fluent.contains(method),
            is_fresh: traits.fresh.contains(method),
            is_wrapper,
            is_view: has_receiver && traits.views.contains(method),
            result_class: traits.results.get(method).map(internal),
            range: traits.ranges.get(method).copied(),
        }
    }
}

/// Whether traits describe the class, and do not call all of it thread-safe.
pub fn has_state(program: &Program, class: ClassId) -> bool {
    program[class].traits.is_some_and(|traits| program.traits[traits].has_state())
}

pub fn has_contents(program: &Program, class: ClassId) -> bool {
    program[class].traits.is_some_and(|traits| program.traits[traits].has_contents())
}
