//! Runs IR on concrete values, so that tests can compare its meaning with the bytecode's.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use ustr::Ustr;

use super::lower_verified;
use crate::classfile::{ClassFile, Constant, InvokeKind, MethodRef, Type};
use crate::ir::{BinaryOp, BlockId, Body, Cmp, Edge, Exit, Op, Var};

/// A boxed number is the number itself.
#[derive(Debug, Clone, PartialEq)]
pub enum Value {
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    Null,
    Object(Rc<Object>),
}

#[derive(Debug)]
pub struct Object {
    pub class: Ustr,
    fields: RefCell<FxHashMap<Ustr, Value>>,
    elements: RefCell<Vec<Value>>,
}

impl PartialEq for Object {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// The error is a thrown exception. A handler catches its exact class only.
type Outcome<T = Value> = Result<T, Value>;

#[derive(Default)]
pub struct Interpreter {
    methods: FxHashMap<MethodRef, Body>,
}

impl Interpreter {
    pub fn new(classes: &[ClassFile]) -> Self {
        let mut interpreter = Self::default();
        for class in classes {
            for index in (0..class.methods.len()).filter(|&index| class.methods[index].code.is_some()) {
                let lowered = lower_verified(class, index).unwrap();
                interpreter.define(class, index, lowered.body);
                for lambda in lowered.classes {
                    for (index, body) in lambda.bodies.into_iter().enumerate() {
                        interpreter.define(&lambda.class, index, body);
                    }
                }
            }
        }
        interpreter
    }

    fn define(&mut self, class: &ClassFile, index: usize, body: Body) {
        let method = &class.methods[index];
        self.methods.insert(MethodRef { class: class.name, name: method.name, descriptor: method.descriptor }, body);
    }

    pub fn call(&self, kind: InvokeKind, mut method: MethodRef, args: &[Value]) -> Outcome {
        if let (InvokeKind::Virtual | InvokeKind::Interface, [Value::Object(receiver), ..]) = (kind, args) {
            method.class = receiver.class;
        }
        match (self.methods.get(&method), method.name.as_str()) {
            (Some(body), _) => self.run(body, args),
            (None, "<init>" | "valueOf" | "requireNonNull") => Ok(args[0].clone()),
            (None, getter) if getter.ends_with("Value") => Ok(args[0].clone()),
            _ => panic!("{method} is not modelled"),
        }
    }

    /// A `void` method gives null.
    pub fn run(&self, body: &Body, args: &[Value]) -> Outcome {
        let mut vars = args.to_vec();
        vars.resize(body.kinds.len(), Value::Null);
        let (mut block, mut caught) = (BlockId::ENTRY, Value::Null);
        loop {
            let edge = match self.run_block(body, block, &mut vars, &caught) {
                Ok(Some(edge)) => edge,
                Ok(None) => {
                    return Ok(body[block].exit.operands().next().map_or(Value::Null, |var| vars[var.index()].clone()));
                }
                Err(thrown) => {
                    let class = object(&thrown)?.class;
                    let handler =
                        body[block].handlers.iter().find(|handler| handler.catch.is_none_or(|it| it == class));
                    caught = thrown;
                    &handler.ok_or_else(|| caught.clone())?.edge
                }
            };
            let values: Vec<Value> = edge.args.iter().map(|arg| vars[arg.index()].clone()).collect();
            for (param, value) in body[edge.target].params.iter().zip(values) {
                vars[param.index()] = value;
            }
            block = edge.target;
        }
    }

    /// The edge that the block's exit takes, unless it returns.
    fn run_block<'a>(
        &self,
        body: &'a Body,
        block: BlockId,
        vars: &mut [Value],
        caught: &Value,
    ) -> Outcome<Option<&'a Edge>> {
        for instr in body.instrs_of(block) {
            let operands: Vec<Value> = instr.op.operands().map(|var| vars[var.index()].clone()).collect();
            let value = if instr.op == Op::Catch { caught.clone() } else { self.evaluate(&instr.op, &operands)? };
            if let Some(result) = instr.result {
                vars[result.index()] = value;
            }
        }
        let get = |var: &Var| &vars[var.index()];
        Ok(Some(match &body[block].exit {
            Exit::Goto(edge) => edge,
            Exit::If { cmp, lhs, rhs, then, .. } if holds(*cmp, get(lhs), get(rhs)) => then,
            Exit::If { otherwise, .. } => otherwise,
            Exit::Switch { value, cases, default } => {
                cases.iter().find(|(key, _)| Value::Int(*key) == *get(value)).map_or(default, |(_, edge)| edge)
            }
            Exit::Return(_) => return Ok(None),
            Exit::Throw(exception) => return Err(get(exception).clone()),
        }))
    }

    fn evaluate(&self, op: &Op, operands: &[Value]) -> Outcome {
        use Value::{Double, Float, Int, Long, Null};
        Ok(match (op, operands) {
            (Op::Const(Constant::Int(value)), _) => Int(*value),
            (Op::Const(Constant::Long(value)), _) => Long(*value),
            (Op::Const(Constant::Float(value)), _) => Float(*value),
            (Op::Const(Constant::Double(value)), _) => Double(*value),
            (Op::Const(Constant::Null), _) => Null,
            (Op::Neg(_), [Int(value)]) => Int(value.wrapping_neg()),
            (Op::Neg(_), [Long(value)]) => Long(value.wrapping_neg()),
            (Op::Neg(_), [Float(value)]) => Float(-value),
            (Op::Neg(_), [Double(value)]) => Double(-value),
            (Op::Convert { to, .. }, [value]) => convert(value, *to),
            (Op::Binary { op, .. }, [lhs, rhs]) => binary(*op, lhs, rhs)?,
            (Op::Compare { .. }, [Long(lhs), Long(rhs)]) => Int(lhs.cmp(rhs) as i32),
            (Op::Compare { if_nan, .. }, [lhs, rhs]) => {
                Int(real(lhs).partial_cmp(&real(rhs)).map_or((*if_nan).into(), |order| order as i32))
            }
            (Op::New(class), _) => allocate(class, Vec::new()),
            (Op::NewArray { class, .. }, [Int(length)]) => {
                let length = usize::try_from(*length).map_err(|_| exception("NegativeArraySizeException"))?;
                allocate(class, vec![convert(&Int(0), Type::element_of(class).unwrap()); length])
            }
            (Op::ArrayLength(_), [array]) => Int(object(array)?.elements.borrow().len() as i32),
            (Op::ArrayLoad { .. } | Op::ArrayStore { .. }, [array, Int(index), stored @ ..]) => {
                let mut elements = object(array)?.elements.borrow_mut();
                let element =
                    elements.get_mut(*index as usize).ok_or_else(|| exception("ArrayIndexOutOfBoundsException"))?;
                *element = stored.first().unwrap_or(element).clone();
                element.clone()
            }
            (Op::GetField { field, .. }, [owner]) => object(owner)?.fields.borrow()[&field.name].clone(),
            (Op::PutField { field, .. }, [owner, value]) => {
                object(owner)?.fields.borrow_mut().insert(field.name, value.clone());
                Null
            }
            (Op::Invoke { kind, method, .. }, args) => self.call(*kind, *method, args)?,
            (Op::CheckCast { .. }, [value]) => value.clone(),
            (Op::InstanceOf { class, .. }, [value]) => Int(object(value).is_ok_and(|it| it.class == *class).into()),
            (Op::MonitorEnter(_) | Op::MonitorExit(_), [monitor]) => object(monitor).map(|_| Null)?,
            _ => panic!("`{op}` is not modelled for {operands:?}"),
        })
    }
}

pub fn allocate(class: &str, elements: Vec<Value>) -> Value {
    Value::Object(Rc::new(Object { class: class.into(), fields: RefCell::default(), elements: elements.into() }))
}

fn exception(class: &str) -> Value {
    allocate(&format!("java/lang/{class}"), Vec::new())
}

fn object(value: &Value) -> Outcome<&Object> {
    if let Value::Object(object) = value { Ok(object) } else { Err(exception("NullPointerException")) }
}

fn real(value: &Value) -> f64 {
    match *value {
        Value::Float(value) => value.into(),
        Value::Double(value) => value,
        _ => panic!("{value:?} is not a float"),
    }
}

fn holds(cmp: Cmp, lhs: &Value, rhs: &Value) -> bool {
    match (cmp, lhs, rhs) {
        (Cmp::Eq, ..) => lhs == rhs,
        (Cmp::Ne, ..) => lhs != rhs,
        (Cmp::Lt, Value::Int(lhs), Value::Int(rhs)) => lhs < rhs,
        (Cmp::Le, Value::Int(lhs), Value::Int(rhs)) => lhs <= rhs,
        (Cmp::Gt, Value::Int(lhs), Value::Int(rhs)) => lhs > rhs,
        (Cmp::Ge, Value::Int(lhs), Value::Int(rhs)) => lhs >= rhs,
        _ => panic!("{lhs:?} and {rhs:?} have no order"),
    }
}

/// Rust's `as` truncates and saturates as Java's casts do.
fn convert(value: &Value, to: Type) -> Value {
    macro_rules! cast {
        ($number:expr) => {
            match to {
                Type::Boolean | Type::Byte => Value::Int(($number as i8).into()),
                Type::Char => Value::Int(($number as u16).into()),
                Type::Short => Value::Int(($number as i16).into()),
                Type::Int => Value::Int($number as i32),
                Type::Long => Value::Long($number as i64),
                Type::Float => Value::Float($number as f32),
                Type::Double => Value::Double($number as f64),
                Type::Ref(_) => Value::Null,
            }
        };
    }
    match *value {
        Value::Int(number) => cast!(number),
        Value::Long(number) => cast!(number),
        _ => cast!(real(value)),
    }
}

fn binary(op: BinaryOp, lhs: &Value, rhs: &Value) -> Outcome {
    use BinaryOp::*;
    macro_rules! integer {
        ($a:expr, $b:expr) => {
            match op {
                Div | Rem if $b == 0 => return Err(exception("ArithmeticException")),
                Add => $a.wrapping_add($b),
                Sub => $a.wrapping_sub($b),
                Mul => $a.wrapping_mul($b),
                Div => $a.wrapping_div($b),
                Rem => $a.wrapping_rem($b),
                Shl => $a.wrapping_shl($b as u32),
                Shr => $a.wrapping_shr($b as u32),
                UShr => $a.cast_unsigned().wrapping_shr($b as u32).cast_signed(),
                And => $a & $b,
                Or => $a | $b,
                Xor => $a ^ $b,
            }
        };
    }
    let float = |a: f64, b: f64| match op {
        Add => a + b,
        Sub => a - b,
        Mul => a * b,
        Div => a / b,
        Rem => a % b,
        _ => panic!("{op:?} takes integers"),
    };
    Ok(match (lhs, rhs) {
        (&Value::Int(a), &Value::Int(b)) => Value::Int(integer!(a, b)),
        (&Value::Long(a), &Value::Long(b)) => Value::Long(integer!(a, b)),
        (&Value::Long(a), &Value::Int(b)) => Value::Long(integer!(a, i64::from(b))),
        // A double has enough digits that rounding twice gives the correctly rounded float.
        (Value::Float(_), _) => Value::Float(float(real(lhs), real(rhs)) as f32),
        _ => Value::Double(float(real(lhs), real(rhs))),
    })
}
