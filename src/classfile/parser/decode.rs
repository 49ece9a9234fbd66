//! Maps each instruction of `classfile-parser` to its [`Opcode`].

use classfile_parser::code_attribute::{Instruction as I, instruction_parser};
use ustr::Ustr;

use super::reader::Reader;
use crate::classfile::Kind::{Double, Float, Int, Long, Ref};
use crate::classfile::{
    BinaryOp, Cmp, Constant, Element, Error, FieldRef, InvokeKind, Kind, Loadable, Opcode, Pool, Result, Type,
};

const TABLESWITCH: u8 = 0xAA;

/// Takes the instruction at `offset` off the front of `code`, which is not empty.
pub fn decode(pool: &Pool, code: &mut &[u8], offset: u32) -> Result<Opcode> {
    let byte = code[0];
    if byte == TABLESWITCH {
        check_table_size(code, offset)?;
    }
    let (rest, instruction) = instruction_parser(code, offset as usize)
        .map_err(|_| Error::new(format!("opcode {byte:#04x} is unknown or its operands are malformed")))?;
    *code = rest;
    translate(pool, instruction, offset)
}

fn translate(pool: &Pool, instruction: I, offset: u32) -> Result<Opcode> {
    let push = |constant| Opcode::Push(Loadable::Constant(constant));
    let load = |kind, slot| Opcode::Load { kind, slot };
    let store = |kind, slot| Opcode::Store { kind, slot };
    let access =
        |opcode: fn(FieldRef, Kind) -> Opcode, index| pool.field(index).map(|(field, of)| opcode(field, of.into()));
    // A jump to before the start wraps to an offset at which there is no instruction.
    let target = |jump: i32| offset.wrapping_add_signed(jump);
    let if_zero = |kind, cmp, jump: i16| Opcode::IfZero { kind, cmp, target: target(jump.into()) };
    let if_pair = |kind, cmp, jump: i16| Opcode::If { kind, cmp, target: target(jump.into()) };
    Ok(match instruction {
        I::Nop => Opcode::Nop,
        I::Aconstnull => push(Constant::Null),
        I::Iconstm1 => push(Constant::Int(-1)),
        I::Iconst0 => push(Constant::Int(0)),
        I::Iconst1 => push(Constant::Int(1)),
        I::Iconst2 => push(Constant::Int(2)),
        I::Iconst3 => push(Constant::Int(3)),
        I::Iconst4 => push(Constant::Int(4)),
        I::Iconst5 => push(Constant::Int(5)),
        I::Lconst0 => push(Constant::Long(0)),
        I::Lconst1 => push(Constant::Long(1)),
        I::Fconst0 => push(Constant::Float(0.0)),
        I::Fconst1 => push(Constant::Float(1.0)),
        I::Fconst2 => push(Constant::Float(2.0)),
        I::Dconst0 => push(Constant::Double(0.0)),
        I::Dconst1 => push(Constant::Double(1.0)),
        I::Bipush(value) => push(Constant::Int(value.into())),
        I::Sipush(value) => push(Constant::Int(value.into())),
        I::Ldc(index) => Opcode::Push(pool.loadable(index.into())?),
        I::LdcW(index) | I::Ldc2W(index) => Opcode::Push(pool.loadable(index)?),

        I::Iload(slot) => load(Int, slot.into()),
        I::IloadWide(slot) => load(Int, slot),
        I::Iload0 => load(Int, 0),
        I::Iload1 => load(Int, 1),
        I::Iload2 => load(Int, 2),
        I::Iload3 => load(Int, 3),
        I::Lload(slot) => load(Long, slot.into()),
        I::LloadWide(slot) => load(Long, slot),
        I::Lload0 => load(Long, 0),
        I::Lload1 => load(Long, 1),
        I::Lload2 => load(Long, 2),
        I::Lload3 => load(Long, 3),
        I::Fload(slot) => load(Float, slot.into()),
        I::FloadWide(slot) => load(Float, slot),
        I::Fload0 => load(Float, 0),
        I::Fload1 => load(Float, 1),
        I::Fload2 => load(Float, 2),
        I::Fload3 => load(Float, 3),
        I::Dload(slot) => load(Double, slot.into()),
        I::DloadWide(slot) => load(Double, slot),
        I::Dload0 => load(Double, 0),
        I::Dload1 => load(Double, 1),
        I::Dload2 => load(Double, 2),
        I::Dload3 => load(Double, 3),
        I::Aload(slot) => load(Ref, slot.into()),
        I::AloadWide(slot) => load(Ref, slot),
        I::Aload0 => load(Ref, 0),
        I::Aload1 => load(Ref, 1),
        I::Aload2 => load(Ref, 2),
        I::Aload3 => load(Ref, 3),

        I::Istore(slot) => store(Int, slot.into()),
        I::IstoreWide(slot) => store(Int, slot),
        I::Istore0 => store(Int, 0),
        I::Istore1 => store(Int, 1),
        I::Istore2 => store(Int, 2),
        I::Istore3 => store(Int, 3),
        I::Lstore(slot) => store(Long, slot.into()),
        I::LstoreWide(slot) => store(Long, slot),
        I::Lstore0 => store(Long, 0),
        I::Lstore1 => store(Long, 1),
        I::Lstore2 => store(Long, 2),
        I::Lstore3 => store(Long, 3),
        I::Fstore(slot) => store(Float, slot.into()),
        I::FstoreWide(slot) => store(Float, slot),
        I::Fstore0 => store(Float, 0),
        I::Fstore1 => store(Float, 1),
        I::Fstore2 => store(Float, 2),
        I::Fstore3 => store(Float, 3),
        I::Dstore(slot) => store(Double, slot.into()),
        I::DstoreWide(slot) => store(Double, slot),
        I::Dstore0 => store(Double, 0),
        I::Dstore1 => store(Double, 1),
        I::Dstore2 => store(Double, 2),
        I::Dstore3 => store(Double, 3),
        I::Astore(slot) => store(Ref, slot.into()),
        I::AstoreWide(slot) => store(Ref, slot),
        I::Astore0 => store(Ref, 0),
        I::Astore1 => store(Ref, 1),
        I::Astore2 => store(Ref, 2),
        I::Astore3 => store(Ref, 3),
        I::Iinc { index, value } => Opcode::Increment { slot: index.into(), by: value.into() },
        I::IincWide { index, value } => Opcode::Increment { slot: index, by: value.into() },

        I::Pop => Opcode::Pop { words: 1 },
        I::Pop2 => Opcode::Pop { words: 2 },
        I::Dup => Opcode::Dup { words: 1, under: 0 },
        I::Dupx1 => Opcode::Dup { words: 1, under: 1 },
        I::Dupx2 => Opcode::Dup { words: 1, under: 2 },
        I::Dup2 => Opcode::Dup { words: 2, under: 0 },
        I::Dup2x1 => Opcode::Dup { words: 2, under: 1 },
        I::Dup2x2 => Opcode::Dup { words: 2, under: 2 },
        I::Swap => Opcode::Swap,

        I::Ineg => Opcode::Neg(Int),
        I::Iadd => Opcode::Binary(Int, BinaryOp::Add),
        I::Isub => Opcode::Binary(Int, BinaryOp::Sub),
        I::Imul => Opcode::Binary(Int, BinaryOp::Mul),
        I::Idiv => Opcode::Binary(Int, BinaryOp::Div),
        I::Irem => Opcode::Binary(Int, BinaryOp::Rem),
        I::Ishl => Opcode::Binary(Int, BinaryOp::Shl),
        I::Ishr => Opcode::Binary(Int, BinaryOp::Shr),
        I::Iushr => Opcode::Binary(Int, BinaryOp::UShr),
        I::Iand => Opcode::Binary(Int, BinaryOp::And),
        I::Ior => Opcode::Binary(Int, BinaryOp::Or),
        I::Ixor => Opcode::Binary(Int, BinaryOp::Xor),
        I::Lneg => Opcode::Neg(Long),
        I::Ladd => Opcode::Binary(Long, BinaryOp::Add),
        I::Lsub => Opcode::Binary(Long, BinaryOp::Sub),
        I::Lmul => Opcode::Binary(Long, BinaryOp::Mul),
        I::Ldiv => Opcode::Binary(Long, BinaryOp::Div),
        I::Lrem => Opcode::Binary(Long, BinaryOp::Rem),
        I::Lshl => Opcode::Binary(Long, BinaryOp::Shl),
        I::Lshr => Opcode::Binary(Long, BinaryOp::Shr),
        I::Lushr => Opcode::Binary(Long, BinaryOp::UShr),
        I::Land => Opcode::Binary(Long, BinaryOp::And),
        I::Lor => Opcode::Binary(Long, BinaryOp::Or),
        I::Lxor => Opcode::Binary(Long, BinaryOp::Xor),
        I::Fneg => Opcode::Neg(Float),
        I::Fadd => Opcode::Binary(Float, BinaryOp::Add),
        I::Fsub => Opcode::Binary(Float, BinaryOp::Sub),
        I::Fmul => Opcode::Binary(Float, BinaryOp::Mul),
        I::Fdiv => Opcode::Binary(Float, BinaryOp::Div),
        I::Frem => Opcode::Binary(Float, BinaryOp::Rem),
        I::Dneg => Opcode::Neg(Double),
        I::Dadd => Opcode::Binary(Double, BinaryOp::Add),
        I::Dsub => Opcode::Binary(Double, BinaryOp::Sub),
        I::Dmul => Opcode::Binary(Double, BinaryOp::Mul),
        I::Ddiv => Opcode::Binary(Double, BinaryOp::Div),
        I::Drem => Opcode::Binary(Double, BinaryOp::Rem),
        I::I2l => Opcode::Convert { from: Int, to: Type::Long },
        I::I2f => Opcode::Convert { from: Int, to: Type::Float },
        I::I2d => Opcode::Convert { from: Int, to: Type::Double },
        I::L2i => Opcode::Convert { from: Long, to: Type::Int },
        I::L2f => Opcode::Convert { from: Long, to: Type::Float },
        I::L2d => Opcode::Convert { from: Long, to: Type::Double },
        I::F2i => Opcode::Convert { from: Float, to: Type::Int },
        I::F2l => Opcode::Convert { from: Float, to: Type::Long },
        I::F2d => Opcode::Convert { from: Float, to: Type::Double },
        I::D2i => Opcode::Convert { from: Double, to: Type::Int },
        I::D2l => Opcode::Convert { from: Double, to: Type::Long },
        I::D2f => Opcode::Convert { from: Double, to: Type::Float },
        I::I2b => Opcode::Convert { from: Int, to: Type::Byte },
        I::I2c => Opcode::Convert { from: Int, to: Type::Char },
        I::I2s => Opcode::Convert { from: Int, to: Type::Short },
        I::Lcmp => Opcode::Compare { kind: Long, if_nan: 0 },
        I::Fcmpl => Opcode::Compare { kind: Float, if_nan: -1 },
        I::Fcmpg => Opcode::Compare { kind: Float, if_nan: 1 },
        I::Dcmpl => Opcode::Compare { kind: Double, if_nan: -1 },
        I::Dcmpg => Opcode::Compare { kind: Double, if_nan: 1 },

        I::New(index) => new_object(pool.class(index)?)?,
        I::Newarray(code) => new_array(primitive_type(code)?.array(), 1)?,
        I::Anewarray(index) => new_array(Type::Ref(pool.class(index)?).array(), 1)?,
        I::Multianewarray { index, dimensions } => new_array(pool.class(index)?, dimensions)?,
        I::Arraylength => Opcode::ArrayLength,
        I::Baload => Opcode::ArrayLoad(Element::ByteOrBoolean),
        I::Caload => Opcode::ArrayLoad(Element::Char),
        I::Saload => Opcode::ArrayLoad(Element::Short),
        I::Iaload => Opcode::ArrayLoad(Element::Int),
        I::Laload => Opcode::ArrayLoad(Element::Long),
        I::Faload => Opcode::ArrayLoad(Element::Float),
        I::Daload => Opcode::ArrayLoad(Element::Double),
        I::Aaload => Opcode::ArrayLoad(Element::Ref),
        I::Bastore => Opcode::ArrayStore(Element::ByteOrBoolean),
        I::Castore => Opcode::ArrayStore(Element::Char),
        I::Sastore => Opcode::ArrayStore(Element::Short),
        I::Iastore => Opcode::ArrayStore(Element::Int),
        I::Lastore => Opcode::ArrayStore(Element::Long),
        I::Fastore => Opcode::ArrayStore(Element::Float),
        I::Dastore => Opcode::ArrayStore(Element::Double),
        I::Aastore => Opcode::ArrayStore(Element::Ref),
        I::Getfield(index) => access(Opcode::GetField, index)?,
        I::Putfield(index) => access(Opcode::PutField, index)?,
        I::Getstatic(index) => access(Opcode::GetStatic, index)?,
        I::Putstatic(index) => access(Opcode::PutStatic, index)?,
        I::Invokestatic(index) => Opcode::Invoke(InvokeKind::Static, pool.method(index)?),
        I::Invokespecial(index) => Opcode::Invoke(InvokeKind::Special, pool.method(index)?),
        I::Invokevirtual(index) => Opcode::Invoke(InvokeKind::Virtual, pool.method(index)?),
        I::Invokeinterface { index, .. } => Opcode::Invoke(InvokeKind::Interface, pool.method(index)?),
        I::Invokedynamic(index) => Opcode::InvokeDynamic(Box::new(pool.call_site(index)?)),
        I::Checkcast(index) => Opcode::CheckCast(pool.class(index)?),
        I::Instanceof(index) => Opcode::InstanceOf(pool.class(index)?),
        I::Monitorenter => Opcode::MonitorEnter,
        I::Monitorexit => Opcode::MonitorExit,

        I::Ifeq(jump) => if_zero(Int, Cmp::Eq, jump),
        I::Ifne(jump) => if_zero(Int, Cmp::Ne, jump),
        I::Iflt(jump) => if_zero(Int, Cmp::Lt, jump),
        I::Ifge(jump) => if_zero(Int, Cmp::Ge, jump),
        I::Ifgt(jump) => if_zero(Int, Cmp::Gt, jump),
        I::Ifle(jump) => if_zero(Int, Cmp::Le, jump),
        I::Ifnull(jump) => if_zero(Ref, Cmp::Eq, jump),
        I::Ifnonnull(jump) => if_zero(Ref, Cmp::Ne, jump),
        I::IfIcmpeq(jump) => if_pair(Int, Cmp::Eq, jump),
        I::IfIcmpne(jump) => if_pair(Int, Cmp::Ne, jump),
        I::IfIcmplt(jump) => if_pair(Int, Cmp::Lt, jump),
        I::IfIcmpge(jump) => if_pair(Int, Cmp::Ge, jump),
        I::IfIcmpgt(jump) => if_pair(Int, Cmp::Gt, jump),
        I::IfIcmple(jump) => if_pair(Int, Cmp::Le, jump),
        I::IfAcmpeq(jump) => if_pair(Ref, Cmp::Eq, jump),
        I::IfAcmpne(jump) => if_pair(Ref, Cmp::Ne, jump),
        I::Goto(jump) => Opcode::Goto(target(jump.into())),
        I::GotoW(jump) => Opcode::Goto(target(jump)),
        I::Jsr(jump) => Opcode::Jsr(target(jump.into())),
        I::JsrW(jump) => Opcode::Jsr(target(jump)),
        I::Ret(slot) => Opcode::Ret { slot: slot.into() },
        I::RetWide(slot) => Opcode::Ret { slot },
        I::Tableswitch { default, low, high, offsets } => switch((low..=high).zip(offsets), default, target)?,
        I::Lookupswitch { default, pairs } => switch(pairs, default, target)?,
        I::Return => Opcode::Return(None),
        I::Ireturn => Opcode::Return(Some(Int)),
        I::Lreturn => Opcode::Return(Some(Long)),
        I::Freturn => Opcode::Return(Some(Float)),
        I::Dreturn => Opcode::Return(Some(Double)),
        I::Areturn => Opcode::Return(Some(Ref)),
        I::Athrow => Opcode::Throw,
    })
}

/// The parser computes the size of the table without checking for overflow.
fn check_table_size(code: &[u8], offset: u32) -> Result<()> {
    let mut reader = Reader::new(code);
    let _opcode_and_padding = reader.bytes(4 - offset as usize % 4)?;
    let (_default, low, high) = (reader.i32()?, reader.i32()?, reader.i32()?);
    if low <= high && (high.abs_diff(low) as usize) < reader.remaining() {
        Ok(())
    } else {
        Err(Error::new(format!("a tableswitch cannot run from {low} to {high}")))
    }
}

fn switch(cases: impl IntoIterator<Item = (i32, i32)>, default: i32, target: impl Fn(i32) -> u32) -> Result<Opcode> {
    let cases: Vec<_> = cases.into_iter().map(|(key, jump)| (key, target(jump))).collect();
    if !cases.is_sorted_by(|a, b| a.0 < b.0) {
        return Err(Error::new("the keys of a lookupswitch are not in increasing order"));
    }
    Ok(Opcode::Switch { cases, default: target(default) })
}

fn new_object(class: Ustr) -> Result<Opcode> {
    if class.starts_with('[') {
        Err(Error::new(format!("new cannot make the array {class}")))
    } else {
        Ok(Opcode::New(class))
    }
}

fn new_array(class: Ustr, dimensions: u8) -> Result<Opcode> {
    let available = class.bytes().take_while(|&byte| byte == b'[').count();
    if (1..=available).contains(&dimensions.into()) && Type::parse(&class).is_some() {
        Ok(Opcode::NewArray { class, dimensions })
    } else {
        Err(Error::new(format!("cannot make {dimensions} dimensions of {class}")))
    }
}

/// JVMS table 6.5.newarray-A.
fn primitive_type(code: u8) -> Result<Type> {
    let from_four =
        [Type::Boolean, Type::Char, Type::Float, Type::Double, Type::Byte, Type::Short, Type::Int, Type::Long];
    let found = from_four.get(usize::from(code).wrapping_sub(4));
    found.copied().ok_or_else(|| Error::new(format!("newarray has the unknown type {code}")))
}
