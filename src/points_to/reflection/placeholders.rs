//! Guesses the class of an object that reflection makes from the casts that it meets (Livshits, Whaley and Lam, 2005).
//!
//! ```java
//! Codec codec = (Codec) Class.forName(System.getProperty("codec")).newInstance();    // any subclass of Codec
//! ```
//!
//! A *placeholder* travels in place of the object, through any number of methods and fields.

use std::collections::BTreeMap;

use crate::dense::IdSet;
use crate::points_to::builder::GraphBuilder;
use crate::points_to::graph::{ObjectId, Objects};
use crate::points_to::pointers::Pointer;
use crate::program::{ClassId, Reflect};

/// A placeholder that meets more types has strayed into merged flows. It keeps the first, and counts as unresolved.
const MOST_CAST_TYPES: usize = 6;

#[derive(Default)]
pub struct Placeholders {
    all: Objects,
    casts: BTreeMap<ObjectId, Casts>,
}

struct Casts {
    met: IdSet<ClassId>,
    /// Points to the `Class` objects of the first types that it has met.
    types: Pointer,
    /// Points to those of the named classes that fit any, if its model asks for them.
    named: Option<Pointer>,
}

impl Placeholders {
    pub fn follow_placeholder(
        &mut self,
        graph: &mut GraphBuilder,
        placeholder: ObjectId,
        intrinsic: Reflect,
        result: Pointer,
    ) {
        self.all.extend([placeholder]);
        let new = || Casts { met: IdSet::default(), types: graph.pointers.add(), named: None };
        let casts = self.casts.entry(placeholder).or_insert_with(new);
        if intrinsic == Reflect::CastTypes {
            return graph.pointers.connect(casts.types, result);
        }
        let (named, met) = (*casts.named.get_or_insert_with(|| graph.pointers.add()), casts.met.clone());
        graph.pointers.connect(named, result);
        met.iter().for_each(|class| add_named(graph, named, class));
    }

    /// `objects` have reached a cast to `class`.
    pub fn note_cast(&mut self, graph: &mut GraphBuilder, class: ClassId, objects: &Objects) {
        for placeholder in self.all.intersection(objects).iter() {
            self.note_cast_of(graph, placeholder, class);
        }
    }

    fn note_cast_of(&mut self, graph: &mut GraphBuilder, placeholder: ObjectId, class: ClassId) {
        let Some(Casts { met, types, named }) = self.casts.get_mut(&placeholder) else { return };
        // Only a facade makes its own objects.
        if !graph.program[class].passes_for.is_empty() || !met.insert(class) {
            return;
        }
        let (count, types, named) = (met.len(), *types, *named);
        if count <= MOST_CAST_TYPES + 1 {
            let class_object = graph.class_object(if count > MOST_CAST_TYPES { ClassId::OBJECT } else { class });
            graph.pointers.insert(types, class_object);
        }
        named.into_iter().for_each(|named| add_named(graph, named, class));
    }

    /// Once nothing else is left to do, a placeholder that has met no cast counts as cast to `Object`. Returns whether
    /// there was one.
    pub fn give_up_on_casts(&mut self, graph: &mut GraphBuilder) -> bool {
        let uncast = self.casts.iter().filter(|(_, casts)| casts.met.is_empty());
        let uncast: Vec<ObjectId> = uncast.map(|(&placeholder, _)| placeholder).collect();
        uncast.iter().for_each(|&placeholder| self.note_cast_of(graph, placeholder, ClassId::OBJECT));
        !uncast.is_empty()
    }
}

fn add_named(graph: &mut GraphBuilder, pointer: Pointer, class: ClassId) {
    let objects =
        graph.models.named_subtypes(graph.program, class).into_iter().map(|it| graph.class_object(it)).collect();
    graph.pointers.insert_all(pointer, &objects);
}
