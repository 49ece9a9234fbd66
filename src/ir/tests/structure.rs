//! `Flow` against its definitions on random graphs, and the verifier against broken bodies.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::classfile::{Constant, InvokeKind, MethodRef};
use crate::ir::*;

/// Each block switches to its successors on the method's parameter.
fn body_of(graph: &[Vec<usize>]) -> Body {
    let mut builder = BodyBuilder::new([Kind::Int]);
    let blocks: Vec<BlockId> = graph.iter().map(|_| builder.new_block([]).0).collect();
    builder.exit(Exit::Goto(blocks[0].into()));
    for (&block, successors) in blocks.iter().zip(graph) {
        builder.switch_to(block);
        let mut cases: Vec<(i32, Edge)> =
            (0..).zip(successors.iter().map(|to| blocks[to % blocks.len()].into())).collect();
        let exit =
            cases.pop().map_or(Exit::Return(None), |(_, default)| Exit::Switch { value: Var(0), cases, default });
        builder.exit(exit);
    }
    builder.finish()
}

/// Whether a path of one edge or more leads from `from` to `to` through blocks that are all `allowed`.
fn has_path(body: &Body, from: BlockId, to: BlockId, allowed: impl Fn(BlockId) -> bool) -> bool {
    let (mut seen, mut pending) = (Vec::new(), Vec::from_iter(body[from].successors()));
    while let Some(block) = pending.pop() {
        if allowed(block) && !seen.contains(&block) {
            seen.push(block);
            pending.extend(body[block].successors());
        }
    }
    seen.contains(&to)
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::with_cases(500) })]

    #[test]
    fn flow_agrees_with_the_definitions(graph in vec(vec(0..64_usize, 0..4), 1..12)) {
        let body = body_of(&graph);
        prop_assert_eq!(verify(&body), Ok(()));
        let flow = Flow::new(&body);
        for a in body.block_ids() {
            prop_assert_eq!(flow.is_in_cycle(a), has_path(&body, a, a, |_| true));
            prop_assert!(!has_path(&body, a, a, |block| flow.loops().iter().all(|it| it.head != block)));
            prop_assert_eq!(flow.live_in(a) == [Var(0)], body[a].successors().next().is_some());
            for b in body.block_ids().skip(1) {
                let avoidable = a != BlockId::ENTRY && has_path(&body, BlockId::ENTRY, b, |block| block != a);
                prop_assert_eq!(flow.dominates(a, b), !avoidable);
            }
        }
        for found in flow.loops() {
            prop_assert_eq!(found.is_natural, found.blocks.iter().all(|&block| flow.dominates(found.head, block)));
        }
    }
}

/// `try { v2 = f(); return v2; } catch (any) { return v1; }`, where `v1` is 0.
fn guarded_call() -> Body {
    let mut builder = BodyBuilder::new([Kind::Ref]);
    let (handler, _) = builder.new_block([]);
    let zero = builder.constant(Constant::Int(0));
    builder.set_handlers(vec![Handler { catch: None, edge: handler.into() }]);
    let result = builder.invoke(InvokeKind::Static, MethodRef::new("T", "f", "()I"), &[]);
    builder.set_position(1, None);
    builder.exit(Exit::Return(result));
    builder.switch_to(handler);
    builder.set_position(2, None);
    builder.value(Kind::Ref, Op::Catch);
    builder.exit(Exit::Return(Some(zero)));
    builder.finish()
}

#[test]
fn the_verifier_finds_broken_invariants() {
    assert_eq!(verify(&guarded_call()), Ok(()));
    type Damage = fn(&mut Body);
    let cases: [(Damage, &str); 9] = [
        (|body| body.blocks[2].exit = Exit::Return(Some(Var(2))), "a handler uses v2"),
        (|body| body.blocks[1].exit = Exit::Return(Some(Var(3))), "v3 is used where it may be undefined"),
        (|body| body.instrs[0].op = Op::Neg(Var(2)), "v2 is used before it is defined"),
        (|body| body.instrs[0].op = Op::Neg(Var(0)), "of the wrong kind"),
        (|body| body.instrs[0].op = Op::ArrayLength(Var(0)), "must throw at its end"),
        (|body| body.instrs[1].result = Some(Var(1)), "not defined once each"),
        (|body| body.blocks[0].handlers[0].edge.args.push(Var(1)), "has the wrong arguments"),
        (|body| body.blocks[0].handlers.clear(), "no earlier block leads to b2"),
        (|body| body.blocks[1].exit = Exit::Goto(BlockId(2).into()), "a jump leads to a catch"),
    ];
    for (damage, fault) in cases {
        let mut body = guarded_call();
        damage(&mut body);
        let found = verify(&body).unwrap_err();
        assert!(found.contains(fault), "{found}");
    }
}
