//! Writes IR in the style of Java: calls, field accesses, `if` and `while`.

use ustr::Ustr;

use super::Models;
use super::recipe::Recipe;
use super::unknown::stand_in;
use crate::classfile::{Constant, FieldRef, Flags, InvokeKind, MethodRef, Type};
use crate::ir::{BinaryOp, BlockId, Body, BodyBuilder, Cmp, Edge, Element, Exit, Handler, Kind, Op, Var};
use crate::program::{ClassId, FieldId, Method, MethodId, Program, define, load, names, subtyping};

pub const THIS: Var = Var(0);

pub struct Emitter<'a> {
    pub program: &'a mut Program,
    pub models: &'a mut Models,
    method: MethodId,
    builder: BodyBuilder,
    /// Whether the current block still lacks its exit.
    is_open: bool,
}

impl<'a> Emitter<'a> {
    pub fn new(program: &'a mut Program, models: &'a mut Models, method: MethodId) -> Self {
        let receiver = (!program[method].is_static()).then_some(Kind::Ref);
        let builder =
            BodyBuilder::new(receiver.into_iter().chain(program[method].signature.params.iter().map(|&it| it.into())));
        Self { program, models, method, builder, is_open: true }
    }

    pub fn finish(self) -> Body {
        self.builder.finish()
    }

    /// The method being written.
    pub fn method(&self) -> &Method {
        &self.program[self.method]
    }

    pub fn id(&self) -> MethodId {
        self.method
    }

    /// All parameters, the receiver included.
    pub fn params(&self) -> Vec<Var> {
        let count = self.method().signature.params.len() + usize::from(!self.method().is_static());
        (0..count as u32).map(Var).collect()
    }

    /// The parameters after the receiver.
    pub fn arguments(&self) -> Vec<(Var, Type)> {
        let vars = self.params().into_iter().skip(usize::from(!self.method().is_static()));
        vars.zip(self.method().signature.params.iter().copied()).collect()
    }

    pub fn value(&mut self, kind: Kind, op: Op) -> Var {
        self.builder.value(kind, op)
    }

    pub fn effect(&mut self, op: Op) {
        self.builder.effect(op);
    }

    pub fn constant(&mut self, constant: Constant) -> Var {
        self.builder.constant(constant)
    }

    pub fn int(&mut self, value: i32) -> Var {
        self.constant(Constant::Int(value))
    }

    pub fn null(&mut self) -> Var {
        self.constant(Constant::Null)
    }

    pub fn exit(&mut self, exit: Exit) {
        self.builder.exit(exit);
        self.is_open = false;
    }

    /// Returns any value of the method's result type but null.
    pub fn return_any(&mut self) {
        let result = self.method().signature.result.map(|ty| self.any_value(ty));
        self.ret(result);
    }

    pub fn ret(&mut self, value: Option<Var>) {
        self.exit(Exit::Return(value));
    }

    pub fn throw_new(&mut self, class: &str) {
        let exception = self.construct(class, "()V", &[]);
        self.exit(Exit::Throw(exception));
    }

    /// Ends a path that no JVM takes.
    pub fn unreachable(&mut self) {
        self.call(InvokeKind::Static, names::ENGINE, "unreachable", "()V", &[]);
        let null = self.null();
        self.exit(Exit::Throw(null));
    }

    pub fn cast(&mut self, value: Var, class: Ustr) -> Var {
        if class == names::OBJECT { value } else { self.value(Kind::Ref, Op::CheckCast { class, value }) }
    }

    pub fn call(&mut self, kind: InvokeKind, class: &str, name: &str, descriptor: &str, args: &[Var]) -> Option<Var> {
        self.builder.invoke(kind, MethodRef::new(class, name, descriptor), args)
    }

    pub fn call_method(&mut self, kind: InvokeKind, method: MethodId, args: &[Var]) -> Option<Var> {
        let Method { class, name, descriptor, .. } = self.program[method];
        self.builder.invoke(kind, MethodRef { class: self.program[class].name, name, descriptor }, args)
    }

    /// A virtual call of a method that the model of `Object` declares.
    pub fn call_on_object(&mut self, name: &str, descriptor: &str, args: &[Var]) {
        self.call(InvokeKind::Virtual, names::OBJECT, name, descriptor, args);
    }

    pub fn call_static(&mut self, class: &str, name: &str, descriptor: &str, args: &[Var]) -> Var {
        self.call(InvokeKind::Static, class, name, descriptor, args).expect("the method has a result")
    }

    pub fn allocate(&mut self, class: ClassId) -> Var {
        self.value(Kind::Ref, Op::New(self.program[class].name))
    }

    pub fn construct(&mut self, class: &str, descriptor: &str, args: &[Var]) -> Var {
        let object = self.value(Kind::Ref, Op::New(class.into()));
        self.call(InvokeKind::Special, class, names::CONSTRUCTOR, descriptor, &[&[object], args].concat());
        object
    }

    /// Initializes a class, by a call of an empty static method that is added to it for the purpose.
    pub fn initialize(&mut self, class: ClassId) {
        const NAME: &str = "hb$initialize";
        let method = self.program.declared_method(class, NAME.into(), "()V".into()).unwrap_or_else(|| {
            let method = define::action(self.program, class, NAME, Flags::STATIC);
            self.models.recipes.assign(self.program, method, Recipe::Empty);
            method
        });
        self.call_method(InvokeKind::Static, method, &[]);
    }

    /// `object` is ignored if the field is static.
    pub fn get(&mut self, id: FieldId, object: Var) -> Var {
        let (field, declared) = (self.field_ref(id), &self.program[id]);
        let op = if declared.is_static() { Op::GetStatic { field } } else { Op::GetField { field, object } };
        self.value(declared.ty.into(), op)
    }

    /// `object` is ignored if the field is static.
    pub fn put(&mut self, id: FieldId, object: Var, value: Var) {
        let (field, is_static) = (self.field_ref(id), self.program[id].is_static());
        self.builder.effect(if is_static {
            Op::PutStatic { field, value }
        } else {
            Op::PutField { field, object, value }
        });
    }

    fn field_ref(&self, field: FieldId) -> FieldRef {
        let field = &self.program[field];
        FieldRef { class: self.program[field.class].name, name: field.name, descriptor: field.descriptor }
    }

    /// A field that the model of `Object` declares.
    pub fn object_field(&self, name: &str) -> FieldId {
        let mut fields = self.program[ClassId::OBJECT].fields.iter().copied();
        fields.find(|&field| self.program[field].name == name).expect("the model of Object has the field")
    }

    pub fn length(&mut self, array: Var) -> Var {
        self.value(Kind::Int, Op::ArrayLength(array))
    }

    pub fn load(&mut self, element: Type, array: Var, index: Var) -> Var {
        self.value(element.into(), Op::ArrayLoad { element: array_element(element), array, index })
    }

    pub fn store(&mut self, element: Type, array: Var, index: Var, value: Var) {
        self.builder.effect(Op::ArrayStore { element: array_element(element), array, index, value });
    }

    /// Runs `body` with an arbitrary index, unless the array is empty.
    pub fn at_any_index(&mut self, array: Var, body: impl FnOnce(&mut Self, Var)) {
        let (index, length) = (self.any_int(0, i32::MAX), self.length(array));
        self.when(index, Cmp::Lt, length, |e| body(e, index));
    }

    pub fn any_int(&mut self, lo: i32, hi: i32) -> Var {
        let bounds = [self.int(lo), self.int(hi)];
        self.call_static(names::ENGINE, "anyInt", "(II)I", &bounds)
    }

    /// Any value of the type but null, as code outside the analysis might make it.
    pub fn any_value(&mut self, ty: Type) -> Var {
        let Type::Ref(name) = ty else { return self.value(ty.into(), Op::Any(ty)) };
        if name == names::STRING {
            return self.call_static(names::ENGINE, "anyString", "()Ljava/lang/String;", &[]);
        }
        if let Some(element) = Type::element_of(&name) {
            return self.any_array(element, |e| e.any_value(element));
        }
        let class = load::class_named(self.program, name);
        let unknown = subtyping::unknown_of(self.program, class);
        stand_in::made(self, class).unwrap_or_else(|| self.allocate(unknown))
    }

    /// A new array of any length, all of whose elements come from `element_value`.
    pub fn any_array(&mut self, element: Type, element_value: impl FnOnce(&mut Self) -> Var) -> Var {
        let length = self.any_int(0, i32::MAX);
        let array = self.value(Kind::Ref, Op::NewArray { class: element.array(), length });
        self.count_to(length, |e, index| {
            let value = element_value(e);
            e.store(element, array, index, value);
        });
        self.declare_filled(array);
        array
    }

    pub fn declare_filled(&mut self, array: Var) {
        self.call(InvokeKind::Static, names::ENGINE, "filled", "(Ljava/lang/Object;)V", &[array]);
    }

    fn enter(&mut self, block: BlockId) {
        self.builder.switch_to(block);
        self.is_open = true;
    }

    fn jump_if_open(&mut self, target: BlockId, args: Vec<Var>) {
        if self.is_open {
            self.exit(Exit::Goto(Edge { target, args }));
        }
    }

    /// Continues where the comparison holds, and returns the block for where it does not.
    fn branch(&mut self, lhs: Var, cmp: Cmp, rhs: Var) -> BlockId {
        let [then, otherwise] = [(); 2].map(|()| self.builder.new_block([]).0);
        let edge = |target| Edge { target, args: Vec::new() };
        self.exit(Exit::If { cmp, lhs, rhs, then: edge(then), otherwise: edge(otherwise) });
        self.enter(then);
        otherwise
    }

    fn branch_at_will(&mut self) -> BlockId {
        let (choice, zero) = (self.value(Kind::Int, Op::Any(Type::Boolean)), self.int(0));
        self.branch(choice, Cmp::Ne, zero)
    }

    pub fn when(&mut self, lhs: Var, cmp: Cmp, rhs: Var, body: impl FnOnce(&mut Self)) {
        let after = self.branch(lhs, cmp, rhs);
        body(self);
        self.jump_if_open(after, Vec::new());
        self.enter(after);
    }

    pub fn when_not_null(&mut self, value: Var, body: impl FnOnce(&mut Self)) {
        let null = self.null();
        self.when(value, Cmp::Ne, null, body);
    }

    /// Runs `body` with the value, cast, if it is an instance of `class`.
    pub fn when_instance(&mut self, value: Var, class: Ustr, body: impl FnOnce(&mut Self, Var)) {
        if class == names::OBJECT {
            return body(self, value);
        }
        let (fits, zero) = (self.value(Kind::Int, Op::InstanceOf { class, value }), self.int(0));
        self.when(fits, Cmp::Ne, zero, |e| {
            let cast = e.cast(value, class);
            body(e, cast);
        });
    }

    /// Runs `body` or skips it.
    pub fn maybe(&mut self, body: impl FnOnce(&mut Self)) {
        let after = self.branch_at_will();
        body(self);
        self.jump_if_open(after, Vec::new());
        self.enter(after);
    }

    /// Runs `body` any number of times.
    pub fn repeat(&mut self, body: impl FnOnce(&mut Self)) {
        let (head, _) = self.builder.new_block([]);
        self.jump_if_open(head, Vec::new());
        self.enter(head);
        let after = self.branch_at_will();
        body(self);
        self.jump_if_open(head, Vec::new());
        self.enter(after);
    }

    /// Runs `body` for 0, 1 and so on, below `count`.
    pub fn count_to(&mut self, count: Var, body: impl FnOnce(&mut Self, Var)) {
        let (head, params) = self.builder.new_block([Kind::Int]);
        let (zero, one) = (self.int(0), self.int(1));
        self.jump_if_open(head, vec![zero]);
        self.enter(head);
        let after = self.branch(params[0], Cmp::Lt, count);
        body(self, params[0]);
        let next = self.value(Kind::Int, Op::Binary { op: BinaryOp::Add, lhs: params[0], rhs: one });
        self.jump_if_open(head, vec![next]);
        self.enter(after);
    }

    /// One of several references. `offer` may hand values to [`Choice::take`]; where it does not, `fallback` is taken.
    pub fn choose(&mut self, offer: impl FnOnce(&mut Self, Choice), fallback: impl FnOnce(&mut Self) -> Var) -> Var {
        let (join, params) = self.builder.new_block([Kind::Ref]);
        offer(self, Choice(join));
        let last = fallback(self);
        Choice(join).take(self, last);
        self.enter(join);
        params[0]
    }

    /// Runs `body`, and throws what `translate` makes of any exception in it.
    pub fn translating_exceptions<T>(
        &mut self,
        body: impl FnOnce(&mut Self) -> T,
        translate: impl FnOnce(&mut Self, Var) -> Var,
    ) -> T {
        let [handler, after] = [(); 2].map(|()| self.builder.new_block([]).0);
        self.builder.set_handlers(vec![Handler { catch: None, edge: Edge { target: handler, args: Vec::new() } }]);
        let result = body(self);
        self.builder.set_handlers(Vec::new());
        self.jump_if_open(after, Vec::new());
        self.enter(handler);
        let caught = self.value(Kind::Ref, Op::Catch);
        let translated = translate(self, caught);
        self.exit(Exit::Throw(translated));
        self.enter(after);
        result
    }

    /// Runs `body`, and goes on whether or not it throws.
    pub fn ignoring_exceptions(&mut self, body: impl FnOnce(&mut Self)) {
        let [handler, after] = [(); 2].map(|()| self.builder.new_block([]).0);
        self.builder.set_handlers(vec![Handler { catch: None, edge: handler.into() }]);
        body(self);
        self.builder.set_handlers(Vec::new());
        self.jump_if_open(after, Vec::new());
        self.enter(handler);
        self.value(Kind::Ref, Op::Catch);
        self.jump_if_open(after, Vec::new());
        self.enter(after);
    }
}

fn array_element(ty: Type) -> Element {
    match ty {
        Type::Boolean | Type::Byte => Element::ByteOrBoolean,
        Type::Char => Element::Char,
        Type::Short => Element::Short,
        Type::Int => Element::Int,
        Type::Long => Element::Long,
        Type::Float => Element::Float,
        Type::Double => Element::Double,
        Type::Ref(_) => Element::Ref,
    }
}

/// The point where the alternatives of [`Emitter::choose`] meet.
#[derive(Clone, Copy)]
pub struct Choice(BlockId);

impl Choice {
    pub fn take(self, e: &mut Emitter, value: Var) {
        e.jump_if_open(self.0, vec![value]);
    }
}
