//! Bytecode that today's `javac` does not emit: subroutines, odd control flow, huge methods and invalid code.

use super::interpreter::{Interpreter, Value};
use super::lower_assembly;
use crate::classfile::assembler::*;
use crate::ir::{Flow, Op};

fn run(assembly: &Assembly, arg: i32) -> i32 {
    match Interpreter::default().run(&lower_assembly(assembly).unwrap(), &[Value::Int(arg)]) {
        Ok(Value::Int(result)) => result,
        other => panic!("{other:?}"),
    }
}

#[test]
fn nested_subroutines_return_to_each_caller() {
    let code = [
        &[JSR, 0, 11, JSR_W, 0, 0, 0, 8, ILOAD, 0, IRETURN][..],
        &[ASTORE, 1, IINC, 0, 1, JSR, 0, 8, JSR, 0, 5, RET, 1], // 11
        &[ASTORE, 2, IINC, 0, 10, WIDE, RET, 0, 2],             // 24
    ];
    assert_eq!(run(&Assembly::method("(I)I", &code.concat()), 100), 142);
}

#[test]
fn a_local_may_have_another_kind_for_each_caller_of_a_subroutine() {
    let code = [
        &[FCONST_0, FSTORE, 2, JSR, 0, 13, ILOAD, 0, ISTORE, 2, JSR, 0, 6, ILOAD, 2, IRETURN][..],
        &[ASTORE, 1, IINC, 0, 1, RET, 1], // 16
    ];
    assert_eq!(run(&Assembly::method("(I)I", &code.concat()), 5), 6);
}

#[test]
fn a_subroutine_may_be_left_by_a_jump_back_to_its_caller() {
    let code = [
        &[JSR, 0, 6, ILOAD, 0, IRETURN][..],
        &[ASTORE, 1, IINC, 0, -3_i8 as u8, ILOAD, 0, IFGT, 0xFF, -13_i8 as u8, RET, 1], // 6
    ];
    assert_eq!(run(&Assembly::method("(I)I", &code.concat()), 10), -2);
}

#[test]
fn a_subroutine_may_be_left_by_an_exception() {
    let code = [
        &[JSR, 0, 6, ILOAD, 0, IRETURN][..],
        &[ASTORE, 1, ICONST_1, ILOAD, 0, IDIV, POP, RET, 1], // 6
        &[POP, IINC, 0, 7, GOTO, 0xFF, -19_i8 as u8],        // 15
    ];
    let assembly = Assembly { handlers: vec![[0, 15, 15]], ..Assembly::method("(I)I", &code.concat()) };
    assert_eq!((run(&assembly, 0), run(&assembly, 2)), (7, 2));
}

#[test]
fn wide_forms_and_swap_work() {
    let code = [
        &[ILOAD, 0, WIDE, ISTORE, 1, 0, WIDE, IINC, 1, 0, 0x10, 0, GOTO_W, 0, 0, 0, 6, NOP][..],
        &[ICONST_1, WIDE, ILOAD, 1, 0, SWAP, ISUB, IRETURN],
    ];
    assert_eq!(run(&Assembly { max_locals: 257, ..Assembly::method("(I)I", &code.concat()) }, 5), 4100);
}

#[test]
fn a_loop_with_two_entrances_is_a_cycle_but_not_natural() {
    let code =
        [ILOAD, 0, IFEQ, 0, 6, IINC, 0, -3_i8 as u8, IINC, 0, 1, ILOAD, 0, IFGT, 0xFF, -8_i8 as u8, ILOAD, 0, IRETURN];
    let assembly = Assembly::method("(I)I", &code);
    assert_eq!((run(&assembly, 0), run(&assembly, 4)), (-1, 0));
    let flow = Flow::new(&lower_assembly(&assembly).unwrap());
    let loops: Vec<_> = flow.loops().iter().map(|found| (found.blocks.len(), found.is_natural)).collect();
    assert_eq!(loops, [(2, false)]);
}

#[test]
fn a_method_of_64_kb_needs_no_deep_stack() {
    let step = [ILOAD, 0, IFEQ, 0, 6, IINC, 0, 1];
    let code = [step.repeat(8191), vec![ILOAD, 0, IRETURN]].concat();
    let small_stack = std::thread::Builder::new().stack_size(128 << 10);
    let result = small_stack.spawn(move || run(&Assembly::method("(I)I", &code), 1)).unwrap().join().unwrap();
    assert_eq!(result, 8192);
}

#[test]
fn hundreds_of_locals_may_stay_live_across_thousands_of_branches() {
    let locals = || 1..=u8::MAX;
    let initialize = locals().flat_map(|slot| [ICONST_0, ISTORE, slot]);
    let branches = locals().cycle().take(7000).flat_map(|slot| [ILOAD, 0, IFEQ, 0, 6, IINC, slot, 1]);
    let subtract = locals().flat_map(|slot| [ILOAD, slot, ISUB]);
    let code: Vec<u8> = initialize.chain(branches).chain([ICONST_0]).chain(subtract).chain([IRETURN]).collect();
    assert_eq!(run(&Assembly { max_locals: 256, ..Assembly::method("(I)I", &code) }, 1), -7000);
}

#[test]
fn a_string_with_a_lone_surrogate_is_no_constant() {
    let index = Assembly::FIRST_FREE_CONSTANT;
    let constants = vec![vec![8, 0, index + 1], utf8(&[0xED, 0xA0, 0x80])];
    let body =
        lower_assembly(&Assembly { constants, ..Assembly::method("()Ljava/lang/String;", &[LDC, index, ARETURN]) });
    assert!(matches!(&body.unwrap().instrs[0].op, Op::Invoke { method, .. } if method.name == "anyString"));
}

#[test]
fn subroutines_that_unfold_exponentially_are_refused() {
    let level = |slot| [ASTORE, slot, JSR, 0, 8, JSR, 0, 5, RET, slot];
    let code = [vec![JSR, 0, 4, RETURN], (0..30).flat_map(level).collect(), vec![ASTORE, 30, RET, 30]].concat();
    let error = lower_assembly(&Assembly { max_locals: 31, ..Assembly::method("()V", &code) }).unwrap_err();
    assert_eq!(error.to_string(), "method m()V unfolds to more than the limit of 4000000 variables and edges");
}

#[test]
fn invalid_code_is_refused_with_its_place_and_cause() {
    let huge_table =
        [&[ICONST_0, TABLESWITCH, 0, 0][..], &[0; 4], &i32::MIN.to_be_bytes(), &i32::MAX.to_be_bytes()].concat();
    let cases: [(&[u8], &str); 15] = [
        (&[], "code cannot be 0 bytes long"),
        (&[NOP, 0xFE], "offset 1: opcode 0xfe is unknown or its operands are malformed"),
        (&[NOP], "offset 0: control runs off the end of the code"),
        (&[GOTO, 0, 1], "offset 0: there is no instruction at its target 1"),
        (&[GOTO, 0xFF, 0xFF], "offset 0: there is no instruction at its target -1"),
        (&huge_table, "offset 1: a tableswitch cannot run from -2147483648 to 2147483647"),
        (&[LDC, 99, RETURN], "offset 0: constant #99 is not a loadable constant"),
        (&[POP, RETURN], "offset 0: the stack is empty"),
        (&[LCONST_0, POP, RETURN], "offset 1: it splits a long in two"),
        (&[FCONST_0, ISTORE, 1, RETURN], "offset 1: expected int on the stack, found float"),
        (&[ILOAD, 1, RETURN], "local 1 may be read before it is assigned"),
        (&[ICONST_0, ISTORE, 8, RETURN], "local 8 is past the method's 8 locals"),
        (&[ICONST_0, IRETURN], "offset 1: the return does not fit the method's descriptor"),
        (&[ICONST_0, GOTO, 0xFF, 0xFF], "offset 1: the paths to offset 0 disagree on the stack or on a local"),
        (&[RET, 0], "offset 0: local 0 holds no return address"),
    ];
    for (code, cause) in cases {
        let error = lower_assembly(&Assembly::method("(I)V", code)).unwrap_err();
        assert_eq!(error.to_string(), format!("invalid bytecode in method m(I)V: {cause}"));
    }
}
