//! The indices that one access may have in a whole run, in terms that mean the same in every thread.
//!
//! ```java
//! for (int i = 0; i < middle; i++) data[i]++;              // [0, middle)
//! for (int i = 0; i < data.length; i += n) data[i]++;      // the multiples of n
//! ```

use super::stores::ElementAccess;
use crate::dataflow::{Atom, CountedLoop, IndexRange, Limits, Symbolic, is_stopped_by_array};
use crate::ir::{BlockId, Loop};
use crate::points_to::{NodeId, Site};
use crate::value_numbers::{InNode, Name, Value, ValueNumbers};

/// How many callers up the loop of a counter is looked for.
const MOST_CALLERS: usize = 8;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Extent {
    pub range: IndexRange<Name>,
    pub remainders: Option<Remainders>,
}

/// If the divisor is positive, `index % divisor` lies within the limits.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Remainders {
    pub divisor: Value,
    pub limits: Limits,
}

impl Extent {
    pub fn all() -> Self {
        Self { range: IndexRange::all(), remainders: None }
    }

    pub fn of(values: ValueNumbers, access: ElementAccess) -> Self {
        let local = values.in_node(access.site.node);
        let (index, block) = (local.value(access.index), local.body().block_of(access.site.instr as usize));
        let cycle = local.flow().loops_around(block).filter(|cycle| !local.is_invariant(&index, cycle)).last();
        let range =
            cycle.map_or_else(|| IndexRange::single(&index), |it| IndexRange::touched(&local, it, &index, block));
        let limits = |name: &Name| match *name {
            Name::OwnField(_, object, field) => values.own_field(object, field).map_or(Limits::INT, Value::limits),
            Name::Var(node, _) => limits_of_counter(values, access.site, node, name).unwrap_or(Limits::INT),
            _ => name.limits(),
        };
        let remainders = cycle.and_then(|cycle| remainders(&local, cycle, &index, block));
        Self {
            range: range.keeping(|name| values.is_constant(name), &limits),
            remainders: remainders.filter(|it| values.is_constant_value(&it.divisor)),
        }
    }

    pub fn is_disjoint_from(&self, other: &Self) -> bool {
        let are_apart = |(a, b): (&Remainders, &Remainders)| {
            a.divisor == b.divisor && (a.limits.greatest < b.limits.least || b.limits.greatest < a.limits.least)
        };
        self.range.is_disjoint_from(&other.range)
            || self.remainders.as_ref().zip(other.remainders.as_ref()).is_some_and(are_apart)
    }
}

/// Of a counter that rises from a literal which is less than its step.
fn remainders(local: &InNode, cycle: &Loop, index: &Value, block: BlockId) -> Option<Remainders> {
    let counted =
        CountedLoop::of(local, cycle).filter(|it| it.ascends() && it.counter.step.as_constant() != Some(1))?;
    let (first, step) = (i64::from(counted.counter.first.as_constant()?), &counted.counter.step);
    let (lhs, _, rhs) = counted.test.condition;
    let is_counter = counted.test.guards(local.flow(), block) && [lhs, rhs].iter().any(|&it| local.value(it) == *index);
    let cannot_wrap = || counted.never_wraps() || is_stopped_by_array(local, cycle, &counted);
    (is_counter && (first == 0 || (0..step.limits().least).contains(&first)) && cannot_wrap())
        .then(|| Remainders { divisor: step.clone(), limits: Limits { least: first, greatest: first } })
}

/// The limits of a variable of the node that counts the iterations of a loop on the way to the site.
fn limits_of_counter(values: ValueNumbers, site: Site, node: NodeId, name: &Name) -> Option<Limits> {
    let mut chain = std::iter::successors(Some(site), |it| values.counts.sole_caller(it.node)).take(MOST_CALLERS);
    let (local, call) = (values.in_node(node), chain.find(|link| link.node == node)?);
    let (var, block) = (local.variable(name)?, local.body().block_of(call.instr as usize));
    let cycle = local.flow().loops_around(block).find(|cycle| local.body()[cycle.head].params.contains(&var))?;
    let counted = CountedLoop::of(&local, cycle).filter(|it| it.test.guards(local.flow(), block))?;
    [counted.test.condition.0, counted.test.condition.2].contains(&var).then(|| counted.limits())?
}
