//! Which futures a collection holds, where the method that passes it to a facade shows that.
//!
//! ```scala
//! Future.sequence(List(a, b))         // listed
//! Future.sequence(urls.map(fetch))    // all that a function returns
//! ```
//!
//! Kotlin's `map` is inlined as a loop, which the proof about groups of threads reads.

use crate::classfile::MethodRef;
use crate::ir::{Body, Definition, Flow, Op, Var};
use crate::models::varargs::{MOST_SPREAD, literal_elements};
use crate::program::names;

/// A value, and the instruction that takes it.
#[derive(Clone, Copy)]
pub struct Use {
    pub value: Var,
    pub at: usize,
}

pub fn listed(body: &Body, collection: Use) -> Option<Vec<Var>> {
    let source = source(body, collection)?;
    literal_elements(body, source.value, source.at).or_else(|| cells(body, source.value))
}

/// The function of the `map` that has made the collection, if it has no other use.
pub fn mapper(body: &Body, collection: Use) -> Option<Var> {
    let source = source(body, collection)?;
    let made = definition(body, source.value)?;
    let Op::Invoke { method, ref args, .. } = body.instrs[made].op else { return None };
    let is_map = method.name == "map" && method.class.starts_with("scala/collection/") && is_unchanged(body, source);
    args.get(1).copied().filter(|&value| is_map && is_sole_use(body, Use { value, at: made }))
}

/// Whether the object is made for this instruction, which gets it once.
pub fn is_sole_use(body: &Body, Use { value, at }: Use) -> bool {
    let builds = |op: &Op| {
        constructor_arguments(op, value).is_some() || matches!(*op, Op::PutField { object, .. } if object == value)
    };
    matches!(body.defining_op(value), Some(Op::New(_)))
        && !is_merged(body, value)
        && users(body, value).all(|user| user == at || builds(&body.instrs[user].op))
        && !Flow::new(body).is_in_cycle(body.block_of(at))
}

/// Goes back through casts, wrappers and copies.
fn source(body: &Body, mut collection: Use) -> Option<Use> {
    loop {
        let at = definition(body, collection.value)?;
        let value = match body.instrs[at].op {
            Op::CheckCast { value, .. } => value,
            Op::Invoke { method, ref args, .. } if keeps_elements(method) => *args.last()?,
            _ => return Some(collection),
        };
        if !is_unchanged(body, collection) {
            return None;
        }
        collection = Use { value, at };
    }
}

fn keeps_elements(method: MethodRef) -> bool {
    let (class, descriptor) = (method.class.as_str(), method.descriptor.as_str());
    match method.name.as_str() {
        "listOf" => class.starts_with("kotlin/") && descriptor.starts_with("(["),
        "wrapRefArray" => class.starts_with("scala/"),
        "toList" | "toSeq" | "toVector" => class.starts_with("scala/collection/") && descriptor.starts_with("()"),
        "apply" => {
            class.starts_with("scala/collection/")
                && ["/List$", "/Seq$", "/Vector$"].iter().any(|it| class.ends_with(it))
        }
        _ => false,
    }
}

/// The heads of a list that is made of `::` and `Nil`.
fn cells(body: &Body, mut list: Var) -> Option<Vec<Var>> {
    let mut heads = Vec::new();
    while heads.len() <= MOST_SPREAD {
        match *body.defining_op(list)? {
            Op::GetStatic { field } if field.class == "scala/collection/immutable/Nil$" && !heads.is_empty() => {
                return Some(heads);
            }
            Op::New(class) if class == "scala/collection/immutable/$colon$colon" => {
                let &[head, tail] = body.instrs.iter().find_map(|it| constructor_arguments(&it.op, list))? else {
                    break;
                };
                heads.push(head);
                list = tail;
            }
            _ => break,
        }
    }
    None
}

/// Whether nothing else can have touched the value on its way to this use.
fn is_unchanged(body: &Body, Use { value, at }: Use) -> bool {
    let (flow, block) = (Flow::new(body), body.block_of(at));
    let is_later = |user: usize| user > at && flow.dominates(block, body.block_of(user)) && !flow.is_in_cycle(block);
    !is_merged(body, value) && users(body, value).all(|user| user == at || is_later(user))
}

fn definition(body: &Body, value: Var) -> Option<usize> {
    if let Definition::Instr(at) = body.definition(value) { Some(at as usize) } else { None }
}

fn users(body: &Body, value: Var) -> impl Iterator<Item = usize> {
    (0..body.instrs.len()).filter(move |&at| body.instrs[at].op.operands().any(|it| it == value))
}

fn is_merged(body: &Body, value: Var) -> bool {
    let mut exits = body.blocks.iter();
    exits.any(|block| block.exit.operands().any(|it| it == value) || block.edges().any(|it| it.args.contains(&value)))
}

fn constructor_arguments(op: &Op, object: Var) -> Option<&[Var]> {
    match op {
        Op::Invoke { method, args, .. } if method.name == names::CONSTRUCTOR => args.strip_prefix(&[object]),
        _ => None,
    }
}
