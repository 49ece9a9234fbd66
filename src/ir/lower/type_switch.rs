//! The case selection that `SwitchBootstraps` generates for a pattern switch.

use crate::classfile::{CallSite, Constant, Loadable, Type};
use crate::ir::{BodyBuilder, Cmp, Edge, Exit, Kind, Op, Var};

/// The index of the first label from `restart` on that `value` matches: -1 for null, the number of labels for none.
///
/// A label that is not a class may or may not match. Returns `None` if the site is malformed.
pub fn select(builder: &mut BodyBuilder, site: &CallSite, args: &[Var]) -> Option<Var> {
    let &[value, restart] = args else { return None };
    if builder.kind(restart) != Kind::Int {
        return None;
    }
    let is_object = builder.kind(value) == Kind::Ref;
    let (done, result) = builder.new_block([Kind::Int]);
    let answer = |index| Edge { target: done, args: vec![index] };
    if is_object {
        let (null, minus_one) = (builder.constant(Constant::Null), builder.constant(Constant::Int(-1)));
        builder.leave_if(value, Cmp::Eq, null, answer(minus_one));
    }
    for (label, index) in site.bootstrap_args.iter().zip(0..) {
        let (next, _) = builder.new_block([]);
        let index = builder.constant(Constant::Int(index));
        builder.leave_if(restart, Cmp::Gt, index, next.into());
        let test = match *label {
            Loadable::Constant(Constant::Class(class)) if is_object => Op::InstanceOf { class, value },
            _ => Op::Any(Type::Boolean),
        };
        let (matches, no) = (builder.value(Kind::Int, test), builder.constant(Constant::Int(0)));
        builder.exit(Exit::If { cmp: Cmp::Ne, lhs: matches, rhs: no, then: answer(index), otherwise: next.into() });
        builder.switch_to(next);
    }
    let no_match = builder.constant(Constant::Int(site.bootstrap_args.len() as i32));
    builder.exit(Exit::Goto(answer(no_match)));
    builder.switch_to(done);
    Some(result[0])
}
