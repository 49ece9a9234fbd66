//! Where outside callers keep their objects between calls.
//!
//! Each type has pools of its own, since one pool for all objects would make every parameter alias every other.
//! Pools are per-thread summary fields, so to be in one does not make an object escape.

use std::collections::BTreeMap;

use super::{Intent, offer};
use crate::classfile::{self, Flags, Type};
use crate::dense::Id;
use crate::ir::Var;
use crate::program::synth::{Emitter, PerClass, Recipe, THIS};
use crate::program::{ClassId, FieldId, Origin, Program};

/// What a caller knows of an object that it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tenure {
    /// It has made the object, and gives it to no other caller.
    Own,
    /// The library has handed it out, perhaps to others too.
    Borrowed,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Purpose {
    /// Objects that are not sorted into the other pools yet.
    Inbox(Tenure),
    Receivers(Tenure, ClassId),
    /// The instances that other threads than their maker use, through the methods that say that they are thread-safe.
    Lent(ClassId),
    Arguments(ClassId),
    /// Safely publishes the instances of shared classes, which lets two threads take the same one from their pools.
    Published,
}

#[derive(Default)]
pub struct Pools {
    home: Option<ClassId>,
    fields: BTreeMap<Purpose, FieldId>,
}

impl Pools {
    pub fn new(program: &mut Program, home: ClassId) -> Self {
        for tenure in [Tenure::Own, Tenure::Borrowed] {
            let method = program.declare_driver_method(ClassId::OBJECT, keeper(tenure), Flags::PUBLIC);
            program.synthesize_as(method, Recipe::PerClass(PerClass::Keep(tenure)));
        }
        Self { home: Some(home), fields: BTreeMap::new() }
    }
}

fn keeper(tenure: Tenure) -> &'static str {
    match tenure {
        Tenure::Own => "hb$keepOwn",
        Tenure::Borrowed => "hb$keepBorrowed",
    }
}

impl Program {
    /// A static summary field of the driver.
    pub(super) fn declare_summary(&mut self, home: ClassId, flags: Flags) -> FieldId {
        let (name, descriptor) = (format!("pool{}", self.fields.len()).into(), "Ljava/lang/Object;".into());
        let declared = classfile::Field { name, descriptor, flags: flags | Flags::STATIC, ..Default::default() };
        let field = self.add_field(home, &declared, false);
        self.declared_fields.insert((home, name, descriptor), field);
        self.fields[field.index()].is_summary = true;
        field
    }

    fn pool(&mut self, purpose: Purpose) -> FieldId {
        if let Some(&field) = self.driver.pools.fields.get(&purpose) {
            return field;
        }
        let is_own = match purpose {
            Purpose::Receivers(tenure, _) => tenure == Tenure::Own,
            Purpose::Arguments(class) => {
                let mut shared = self.driver.shared.iter().filter(|(_, intent)| intent.is_whole());
                !self.takes_instances(class) || !shared.any(|(&it, _)| self.is_subtype(it, class))
            }
            Purpose::Inbox(_) | Purpose::Lent(_) | Purpose::Published => false,
        };
        let home = self.driver.pools.home.expect("only a driver has pools");
        let is_private = purpose != Purpose::Published;
        let id = self.declare_summary(home, if is_private { Flags::PUBLIC } else { Flags::VOLATILE });
        let field = &mut self.fields[id.index()];
        (field.is_per_thread, field.is_quiet, field.is_own) = (is_private, is_private, is_own);
        self.driver.pools.fields.insert(purpose, id);
        id
    }

    /// Whether a parameter of this type gets the library's instances. An `Object` or a `List` would get most of them.
    fn takes_instances(&self, class: ClassId) -> bool {
        self[class].origin == Origin::Input
    }
}

fn take(e: &mut Emitter, purpose: Purpose) -> Var {
    let pool = e.program.pool(purpose);
    e.get(pool, THIS)
}

fn add(e: &mut Emitter, purpose: Purpose, object: Var) {
    let pool = e.program.pool(purpose);
    e.put(pool, THIS, object);
}

pub fn receiver(e: &mut Emitter, class: ClassId, tenure: Tenure) -> Var {
    take(e, Purpose::Receivers(tenure, class))
}

pub fn lent_receiver(e: &mut Emitter, class: ClassId) -> Var {
    take(e, Purpose::Lent(class))
}

/// Any value that a caller may pass.
pub fn argument(e: &mut Emitter, ty: Type) -> Var {
    let Type::Ref(name) = ty else { return e.any_value(ty) };
    let class = e.program.class_named(name);
    for element in std::iter::successors(Some(class), |&it| e.program[it].element_class).collect::<Vec<_>>() {
        e.program.pool(Purpose::Arguments(element));
    }
    take(e, Purpose::Arguments(class))
}

/// Makes an object available to later calls.
pub fn retain(e: &mut Emitter, object: Var, tenure: Tenure) {
    add(e, Purpose::Inbox(tenure), object);
}

/// Offers to sort a retained object into the pools of its class.
pub fn offer_sorting(e: &mut Emitter) {
    for tenure in [Tenure::Own, Tenure::Borrowed] {
        offer(e, |e| {
            let object = take(e, Purpose::Inbox(tenure));
            e.call_on_object(keeper(tenure), "()V", &[object]);
        });
    }
}

/// How an object of `class` enters the pools of its supertypes.
pub fn keep(e: &mut Emitter, class: ClassId, tenure: Tenure) {
    let intent = e.program.driver.shared.get(&class).copied();
    let is_shared = intent.is_some_and(Intent::is_whole);
    let is_of_library = e.program[class].lineage.iter().any(|&it| e.program[it].origin == Origin::Input);
    if is_of_library && !e.program[class].is_unknown() {
        let tenure = if is_shared { Tenure::Borrowed } else { tenure };
        for supertype in e.program[class].supertypes.clone() {
            let arguments = e.program.takes_instances(supertype).then_some(Purpose::Arguments(supertype));
            let lent = (intent.is_some() && !is_shared).then_some(Purpose::Lent(supertype));
            for purpose in arguments.into_iter().chain(lent).chain([Purpose::Receivers(tenure, supertype)]) {
                if e.program.driver.pools.fields.contains_key(&purpose) {
                    add(e, purpose, THIS);
                }
            }
        }
        if intent.is_some() {
            add(e, Purpose::Published, THIS);
        }
    }
    e.ret(None);
}

/// Offers to make the arguments that do not come from the library: null, and objects of the caller's own classes.
/// It comes after every [`argument`].
pub fn offer_arguments(e: &mut Emitter) {
    let wanted = |purpose: &Purpose| if let Purpose::Arguments(class) = *purpose { Some(class) } else { None };
    let classes: Vec<ClassId> = e.program.driver.pools.fields.keys().filter_map(wanted).collect();
    let null = e.null();
    for class in classes {
        add(e, Purpose::Arguments(class), null);
        if e.program.takes_instances(class) && !e.program[class].is_interface() {
            continue;
        }
        offer(e, |e| {
            let value = match e.program[class].element() {
                Some(element) => e.any_array(element, |e| argument(e, element)),
                None => e.any_value(Type::Ref(e.program[class].name)),
            };
            add(e, Purpose::Arguments(class), value);
        });
    }
}
