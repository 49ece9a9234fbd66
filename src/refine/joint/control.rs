//! Branches, calls, returns and exceptions.

use super::compute;
use super::global::{Activation, Datum, InstanceId, LockKey, Move};
use super::search::Search;
use super::threads;
use crate::classfile::InvokeKind;
use crate::domains::{IntSet, width_of};
use crate::ir::{Cmp, Edge, Exit, Var};
use crate::points_to::THIS;

const MOST_NESTED_CALLS: usize = 40;
/// Then a move ends, so that a loop that synchronizes nothing still meets the global states that it has been in.
const MOST_JUMPS_BACK: u8 = 3;

pub fn leave_block(search: &mut Search, mut run: Move) {
    match &search.node(run.site()).code.body[run.top().block].exit {
        Exit::Goto(edge) => jump(search, run, edge, None),
        &Exit::If { cmp, lhs, rhs, ref then, ref otherwise } => {
            let ways = [(cmp, then), (cmp.negated(), otherwise)];
            let ways = ways.map(|(cmp, edge)| Some((assume(search, run.get(lhs), cmp, run.get(rhs))?, edge)));
            let runs = std::iter::repeat_n(run, ways.iter().flatten().count());
            for (((left, right), edge), mut run) in ways.into_iter().flatten().zip(runs) {
                run.set(lhs, left);
                run.set(rhs, right);
                jump(search, run, edge, None);
            }
        }
        Exit::Switch { value, cases, default } => {
            let mut rest = run.get(*value).ints();
            for (key, edge) in cases.iter().map(|(key, edge)| (i64::from(*key), edge)) {
                if rest.contains(key) {
                    run.set(*value, Datum::Int(IntSet::constant(key)));
                    jump(search, run.clone(), edge, None);
                    rest = rest.without(key);
                }
            }
            if !rest.is_empty() {
                run.set(*value, Datum::Int(rest));
                jump(search, run, default, None);
            }
        }
        Exit::Return(result) => {
            let value = result.map(|result| run.get(result).clone());
            match leave_method(search, &mut run) {
                _ if run.thread_state().stack.is_empty() => search.park(run),
                Some(LockKey::Initializer(_)) => search.resume(run),
                _ => search.proceed(run, value),
            }
        }
        &Exit::Throw(exception) => {
            if let Some(exception) = compute::dereference(search, &run, exception) {
                throw(search, run, exception);
            }
        }
    }
}

/// The operands for which the comparison can hold.
fn assume(search: &Search, left: &Datum, cmp: Cmp, right: &Datum) -> Option<(Datum, Datum)> {
    let (&Datum::Ref(a), &Datum::Ref(b)) = (left, right) else {
        let (left, right) = IntSet::refine(cmp, &left.ints(), &right.ints())?;
        return Some((Datum::Int(left), Datum::Int(right)));
    };
    let is_undecided = a.zip(b).is_some_and(|(a, b)| !search.is_distinct(a) || !search.is_distinct(b));
    (is_undecided || (a == b) == (cmp == Cmp::Eq)).then(|| (left.clone(), right.clone()))
}

fn jump(search: &mut Search, mut run: Move, edge: &Edge, exception: Option<InstanceId>) {
    let (node, code) = (run.site().node, &search.node(run.site()).code);
    let (target, is_back_edge) = (&code.body[edge.target], edge.target <= run.top().block);
    let args: Vec<Datum> = edge.args.iter().map(|&arg| run.get(arg).clone()).collect();
    let top = run.top_mut();
    top.values.retain(|(var, _)| code.flow.live_in(edge.target).binary_search(var).is_ok());
    (top.block, top.site.instr) = (edge.target, target.instrs.start as u32);
    for (&param, mut value) in target.params.iter().zip(args) {
        if is_back_edge && let Datum::Int(ints) = &mut value {
            search.refinements.record_counter((node, param), ints, width_of(code.body.kind(param)));
        }
        run.set(param, value);
    }
    if let Some(caught) = exception.and(code.body.instrs_of(edge.target).first()).and_then(|it| it.result) {
        run.set(caught, Datum::Ref(exception));
    }
    run.jumps_back += u8::from(is_back_edge);
    if run.jumps_back == MOST_JUMPS_BACK { search.park(run) } else { search.resume(run) }
}

pub fn invoke(search: &mut Search, run: Move, kind: InvokeKind, args: &[Var]) {
    let receiver = match args.first().filter(|_| kind != InvokeKind::Static) {
        Some(&receiver) => match compute::dereference(search, &run, receiver) {
            None => return,
            instance => instance,
        },
        None => None,
    };
    let (graph, object) = (&search.aliases.graph, receiver.map(|instance| search.instances[instance].object));
    let callees = search.node(run.site()).callees_at(run.site().instr);
    let callees = callees.filter(|&callee| object.is_none_or(|it| graph.objects_of(callee, THIS).contains(it)));
    let count = callees.clone().count();
    if count == 0 {
        return search.halt(run);
    }
    for (callee, run) in callees.zip(std::iter::repeat_n(run, count)) {
        let method = &search.program[graph.nodes[callee].method];
        let mut key = None;
        if method.is_synchronized() {
            let holder = receiver.or_else(|| Some(search.singleton(graph.class_object(method.class)?)));
            key = holder.and_then(|holder| threads::monitor_of(search, holder));
        }
        if let Some(run) = threads::acquire(search, run, key) {
            let callee = Activation::new(callee, args.iter().map(|&arg| run.get(arg).clone()), key);
            call(search, run, callee);
        }
    }
}

pub fn call(search: &mut Search, mut run: Move, callee: std::rc::Rc<Activation>) {
    if run.thread_state().stack.len() == MOST_NESTED_CALLS {
        return search.give_up();
    }
    drop_dead_values(search, &mut run);
    run.thread_state_mut().stack.push(callee);
    search.resume(run);
}

/// Returns the lock that the method held.
fn leave_method(search: &mut Search, run: &mut Move) -> Option<LockKey> {
    let key = run.thread_state_mut().stack.pop()?.lock;
    threads::release(search, run, key);
    key
}

pub fn throw(search: &mut Search, mut run: Move, exception: InstanceId) {
    while !run.thread_state().stack.is_empty() {
        let (code, block) = (&search.node(run.site()).code, run.top().block);
        for (handler, class) in code.body[block].handlers.iter().zip(&code.catches[block.index()]) {
            let (may_catch, may_miss) = class.map_or((true, false), |class| compute::test(search, exception, class));
            if may_catch {
                jump(search, run.clone(), &handler.edge, Some(exception));
            }
            if !may_miss {
                return;
            }
        }
        // An initializer that fails causes a linkage error, which is assumed not to happen.
        if let Some(LockKey::Initializer(_)) = run.top().lock {
            return search.halt(run);
        }
        leave_method(search, &mut run);
    }
    search.park(run);
}

/// Values that nothing will use must not keep global states apart.
pub fn drop_dead_values(search: &mut Search, run: &mut Move) {
    let (site, code) = (run.site(), &search.node(run.site()).code);
    let live = search.live_variables.entry((site, run.top().block)).or_insert_with(|| {
        let block = &code.body[run.top().block];
        let rest = code.body.instrs[site.instr as usize..block.instrs.end].iter().flat_map(|it| it.op.operands());
        let onward = block.edges().flat_map(|edge| edge.args.iter().chain(code.flow.live_in(edge.target)));
        rest.chain(block.exit.operands()).chain(onward.copied()).collect()
    });
    if run.top().values.iter().any(|(var, _)| !live.contains(var)) {
        run.top_mut().values.retain(|(var, _)| live.contains(var));
    }
}
