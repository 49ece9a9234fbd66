//! Where outside callers keep their objects between calls.
//!
//! Each type has pools of its own, since one pool for all objects would make every parameter alias every other.
//! Pools are per-thread summary fields, so to be in one does not make an object escape.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use crate::classfile::{Flags, Type};
use crate::entry::driver::offer;
use crate::ir::Var;
use crate::models::{Emitter, Models, PerClass, Recipe, THIS};
use crate::program::{ClassId, FieldId, Intent, MethodId, Origin, Program, define, load};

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

pub struct Pools {
    home: ClassId,
    /// Each is declared when code that uses it is first written.
    fields: RefCell<BTreeMap<Purpose, FieldId>>,
}

impl Pools {
    pub fn new(home: ClassId) -> Self {
        Self { home, fields: RefCell::default() }
    }

    /// Gives each class its own version of the keepers. It comes when all else is written.
    pub fn sort_by_class(self, program: &mut Program, models: &mut Models, keepers: [(Tenure, MethodId); 2]) {
        let pools = Rc::new(self);
        for (tenure, keeper) in keepers {
            let pools = Rc::clone(&pools);
            let body = models.recipes.custom(move |e| pools.keep(e, e.method().class, tenure));
            models.recipes.assign(program, keeper, Recipe::PerClass(PerClass::Custom(body)));
        }
    }

    pub fn receiver(&self, e: &mut Emitter, class: ClassId, tenure: Tenure) -> Var {
        self.take(e, Purpose::Receivers(tenure, class))
    }

    pub fn lent_receiver(&self, e: &mut Emitter, class: ClassId) -> Var {
        self.take(e, Purpose::Lent(class))
    }

    /// Any value that a caller may pass.
    pub fn argument(&self, e: &mut Emitter, ty: Type) -> Var {
        let Type::Ref(name) = ty else { return e.any_value(ty) };
        let class = load::class_named(e.program, name);
        for element in std::iter::successors(Some(class), |&it| e.program[it].element_class).collect::<Vec<_>>() {
            self.pool(e.program, Purpose::Arguments(element));
        }
        self.take(e, Purpose::Arguments(class))
    }

    /// Makes an object available to later calls.
    pub fn retain(&self, e: &mut Emitter, object: Var, tenure: Tenure) {
        self.add(e, Purpose::Inbox(tenure), object);
    }

    /// Offers to sort a retained object into the pools of its class.
    pub fn offer_sorting(&self, e: &mut Emitter) {
        for tenure in [Tenure::Own, Tenure::Borrowed] {
            offer(e, |e| {
                let object = self.take(e, Purpose::Inbox(tenure));
                e.call_on_object(keeper(tenure), "()V", &[object]);
            });
        }
    }

    /// Offers to make the arguments that do not come from the library: null, and objects of the caller's own classes.
    /// It comes after every [`Self::argument`].
    pub fn offer_arguments(&self, e: &mut Emitter) {
        let wanted = |purpose: &Purpose| if let Purpose::Arguments(class) = *purpose { Some(class) } else { None };
        let classes: Vec<ClassId> = self.fields.borrow().keys().filter_map(wanted).collect();
        let null = e.null();
        for class in classes {
            self.add(e, Purpose::Arguments(class), null);
            if takes_instances(e.program, class) && !e.program[class].is_interface() {
                continue;
            }
            offer(e, |e| {
                let value = match e.program[class].element() {
                    Some(element) => e.any_array(element, |e| self.argument(e, element)),
                    None => e.any_value(Type::Ref(e.program[class].name)),
                };
                self.add(e, Purpose::Arguments(class), value);
            });
        }
    }

    /// How an object of `class` enters the pools of its supertypes.
    fn keep(&self, e: &mut Emitter, class: ClassId, tenure: Tenure) {
        let intent = e.program.callers.shared.get(&class).copied();
        let is_shared = intent.is_some_and(Intent::is_whole);
        let is_of_library = e.program[class].lineage.iter().any(|&it| e.program[it].origin == Origin::Input);
        if is_of_library && !e.program[class].is_unknown() {
            let tenure = if is_shared { Tenure::Borrowed } else { tenure };
            for supertype in e.program[class].supertypes.clone() {
                let arguments = takes_instances(e.program, supertype).then_some(Purpose::Arguments(supertype));
                let lent = (intent.is_some() && !is_shared).then_some(Purpose::Lent(supertype));
                for purpose in arguments.into_iter().chain(lent).chain([Purpose::Receivers(tenure, supertype)]) {
                    if self.fields.borrow().contains_key(&purpose) {
                        self.add(e, purpose, THIS);
                    }
                }
            }
            if intent.is_some() {
                self.add(e, Purpose::Published, THIS);
            }
        }
        e.ret(None);
    }

    fn take(&self, e: &mut Emitter, purpose: Purpose) -> Var {
        let pool = self.pool(e.program, purpose);
        e.get(pool, THIS)
    }

    fn add(&self, e: &mut Emitter, purpose: Purpose, object: Var) {
        let pool = self.pool(e.program, purpose);
        e.put(pool, THIS, object);
    }

    fn pool(&self, program: &mut Program, purpose: Purpose) -> FieldId {
        if let Some(&field) = self.fields.borrow().get(&purpose) {
            return field;
        }
        let is_own = match purpose {
            Purpose::Receivers(tenure, _) => tenure == Tenure::Own,
            Purpose::Arguments(class) => {
                let mut shared = program.callers.shared.iter().filter(|(_, intent)| intent.is_whole());
                !takes_instances(program, class) || !shared.any(|(&it, _)| program.is_subtype(it, class))
            }
            Purpose::Inbox(_) | Purpose::Lent(_) | Purpose::Published => false,
        };
        let is_private = purpose != Purpose::Published;
        let id = define::summary_field(program, self.home, if is_private { Flags::PUBLIC } else { Flags::VOLATILE });
        let field = &mut program[id];
        (field.is_per_thread, field.is_quiet, field.is_own) = (is_private, is_private, is_own);
        self.fields.borrow_mut().insert(purpose, id);
        id
    }
}

/// The methods of `Object` by which an object enters the pools of its class.
pub fn declare_keepers(program: &mut Program) -> [(Tenure, MethodId); 2] {
    [Tenure::Own, Tenure::Borrowed].map(|it| (it, define::action(program, ClassId::OBJECT, keeper(it), Flags::PUBLIC)))
}

/// Whether a parameter of this type gets the library's instances. An `Object` or a `List` would get most of them.
fn takes_instances(program: &Program, class: ClassId) -> bool {
    program[class].origin == Origin::Input
}

fn keeper(tenure: Tenure) -> &'static str {
    match tenure {
        Tenure::Own => "hb$keepOwn",
        Tenure::Borrowed => "hb$keepBorrowed",
    }
}
