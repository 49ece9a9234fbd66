//! Lambdas and method references, as the classes that `LambdaMetafactory` would generate.

use std::iter;

use ustr::Ustr;

use super::SyntheticClass;
use super::coerce::coerce;
use crate::classfile::{
    CallSite, ClassFile, Constant, Field, FieldRef, Flags, Instruction, InvokeKind, Loadable, Method, MethodHandle,
    MethodRef, Signature, Type,
};
use crate::ir::{Body, BodyBuilder, Exit, Kind, Op, Var};

/// The flags of `altMetafactory`.
const FLAG_SERIALIZABLE: i32 = 1;
const FLAG_MARKERS: i32 = 2;
const FLAG_BRIDGES: i32 = 4;

/// The classes for the lambdas of one method.
pub struct Lambdas<'a> {
    host: &'a ClassFile,
    method_index: usize,
    classes: Vec<SyntheticClass>,
    size: usize,
}

impl<'a> Lambdas<'a> {
    pub fn new(host: &'a ClassFile, method_index: usize) -> Self {
        Self { host, method_index, classes: Vec::new(), size: 0 }
    }

    pub fn into_classes(self) -> Vec<SyntheticClass> {
        self.classes
    }

    /// The number of variables in the classes so far.
    pub fn size(&self) -> usize {
        self.size
    }

    /// Allocates the lambda of `site` and stores what it captures. Returns `None` if the site is malformed.
    pub fn create(
        &mut self,
        builder: &mut BodyBuilder,
        at: &Instruction,
        site: &CallSite,
        args: &[Var],
    ) -> Option<Var> {
        let lambda = Lambda::new(self.class_name(at.offset), site)?;
        // A site in an inlined subroutine comes by more than once.
        if !self.classes.iter().any(|known| known.class.name == lambda.name) {
            let bodies = lambda.descriptors.iter().map(|&descriptor| lambda.body(descriptor, at));
            let bodies: Vec<Body> = bodies.collect::<Option<_>>()?;
            self.size += bodies.iter().map(|body| body.kinds.len()).sum::<usize>();
            self.classes.push(SyntheticClass { class: lambda.class(self.host, site.name), bodies });
        }
        let object = builder.value(Kind::Ref, Op::New(lambda.name));
        for (&(field, _), &value) in lambda.captures.iter().zip(args) {
            builder.effect(Op::PutField { field, object, value });
        }
        Some(object)
    }

    /// `Host$$Lambda$method$offset`, followed by `_2` in the method's second overload, and so on.
    fn class_name(&self, offset: u32) -> Ustr {
        let label = |method: &Method| match method.name.as_str() {
            "<init>" => "new",
            "<clinit>" => "static",
            name => name,
        };
        let method = label(&self.host.methods[self.method_index]);
        let overload = self.host.methods[..=self.method_index].iter().filter(|other| label(other) == method).count();
        let suffix = if overload > 1 { format!("_{overload}") } else { String::new() };
        format!("{}$$Lambda${method}${offset}{suffix}", self.host.name).into()
    }
}

struct Lambda {
    name: Ustr,
    interfaces: Vec<Ustr>,
    captures: Vec<(FieldRef, Type)>,
    /// That of the interface's method, then those of its bridges.
    descriptors: Vec<Ustr>,
    /// The interface's method with its type arguments filled in.
    instantiated: Signature,
    target: Target,
}

/// The method that a lambda forwards to.
struct Target {
    /// `None` for a constructor.
    kind: Option<InvokeKind>,
    method: MethodRef,
    /// With the receiver, if the lambda must supply one.
    params: Vec<Type>,
    result: Option<Type>,
}

impl Target {
    fn new(handle: MethodHandle) -> Option<Self> {
        let (kind, method) = match handle {
            MethodHandle::Invoke(kind, method) => (Some(kind), method),
            MethodHandle::Construct(method) if !method.class.starts_with('[') => (None, method),
            _ => return None,
        };
        let Signature { params, result } = Signature::parse(&method.descriptor)?;
        let owner = Type::Ref(method.class);
        let receiver = kind.filter(|&kind| kind != InvokeKind::Static).map(|_| owner);
        let result = if kind.is_some() { result } else { Some(owner) };
        Some(Self { kind, method, params: receiver.into_iter().chain(params).collect(), result })
    }

    fn call(&self, builder: &mut BodyBuilder, mut args: Vec<Var>) -> Option<Var> {
        if let Some(kind) = self.kind {
            return builder.invoke(kind, self.method, &args);
        }
        let object = builder.value(Kind::Ref, Op::New(self.method.class));
        args.insert(0, object);
        builder.invoke(InvokeKind::Special, self.method, &args);
        Some(object)
    }
}

impl Lambda {
    fn new(name: Ustr, site: &CallSite) -> Option<Self> {
        use Loadable::{MethodHandle, MethodType};
        let [MethodType(erased), MethodHandle(handle), MethodType(instantiated), options @ ..] =
            &site.bootstrap_args[..]
        else {
            return None;
        };
        let Some(Type::Ref(interface)) = site.signature.result else { return None };
        let captures = site.signature.params.iter().zip(1..).map(|(&of, position)| {
            (FieldRef { class: name, name: format!("arg${position}").into(), descriptor: of.descriptor() }, of)
        });
        let mut lambda = Self {
            name,
            interfaces: vec![interface],
            captures: captures.collect(),
            descriptors: vec![*erased],
            instantiated: Signature::parse(instantiated)?,
            target: Target::new(*handle)?,
        };
        if !options.is_empty() {
            lambda.read_options(options)?;
        }
        Some(lambda)
    }

    /// Reads the further arguments of `altMetafactory`: flags, marker interfaces and bridges.
    fn read_options(&mut self, mut options: &[Loadable]) -> Option<()> {
        let flags = take_int(&mut options)?;
        for marker in take_list(&mut options, flags & FLAG_MARKERS != 0)? {
            let Loadable::Constant(Constant::Class(marker)) = *marker else { return None };
            push_new(&mut self.interfaces, marker);
        }
        for bridge in take_list(&mut options, flags & FLAG_BRIDGES != 0)? {
            let Loadable::MethodType(bridge) = *bridge else { return None };
            push_new(&mut self.descriptors, bridge);
        }
        if flags & FLAG_SERIALIZABLE != 0 {
            push_new(&mut self.interfaces, "java/io/Serializable".into());
        }
        Some(())
    }

    fn class(&self, host: &ClassFile, method_name: Ustr) -> ClassFile {
        let field = |(field, _): &(FieldRef, Type)| Field {
            name: field.name,
            descriptor: field.descriptor,
            flags: Flags::PRIVATE | Flags::FINAL | Flags::SYNTHETIC,
            ..Field::default()
        };
        let flags = Flags::PUBLIC | Flags::SYNTHETIC;
        let method = |&descriptor: &Ustr| Method { name: method_name, descriptor, flags, ..Method::default() };
        ClassFile {
            name: self.name,
            super_name: Some("java/lang/Object".into()),
            interfaces: self.interfaces.clone(),
            flags: Flags::FINAL | Flags::SYNTHETIC,
            version: host.version,
            source_file: host.source_file,
            enclosing_class: Some(host.name),
            fields: self.captures.iter().map(field).collect(),
            methods: self.descriptors.iter().map(method).collect(),
            ..ClassFile::default()
        }
    }

    /// The method that passes the captured values and its own parameters on to the target.
    fn body(&self, descriptor: Ustr, at: &Instruction) -> Option<Body> {
        let signature = Signature::parse(&descriptor)?;
        let arity = signature.params.len();
        if arity != self.instantiated.params.len() || self.captures.len() + arity != self.target.params.len() {
            return None;
        }
        let mut builder = BodyBuilder::new(signature.argument_kinds(true));
        builder.set_position(at.offset, at.line);
        let (for_captures, for_params) = self.target.params.split_at(self.captures.len());
        let mut args = Vec::new();
        for (&(field, of), &expected) in iter::zip(&self.captures, for_captures) {
            if Kind::from(of) != expected.into() {
                return None;
            }
            args.push(builder.value(of.into(), Op::GetField { field, object: Var(0) }));
        }
        for (position, &expected) in for_params.iter().enumerate() {
            let (erased, instantiated) = (signature.params[position], self.instantiated.params[position]);
            let narrowed = coerce(&mut builder, Var(position as u32 + 1), erased, instantiated);
            args.push(coerce(&mut builder, narrowed, instantiated, expected));
        }
        let result = self.target.call(&mut builder, args);
        let returned = match signature.result {
            Some(expected) => Some(coerce(&mut builder, result?, self.target.result?, expected)),
            None => None,
        };
        builder.exit(Exit::Return(returned));
        Some(builder.finish())
    }
}

fn take_int(options: &mut &[Loadable]) -> Option<i32> {
    match options.split_off_first()? {
        Loadable::Constant(Constant::Int(value)) => Some(*value),
        _ => None,
    }
}

/// Takes a count and that many arguments, if the flags say that they are there.
fn take_list<'a>(options: &mut &'a [Loadable], is_present: bool) -> Option<&'a [Loadable]> {
    let count = if is_present { take_int(options)?.try_into().ok()? } else { 0 };
    options.split_off(..count)
}

fn push_new(list: &mut Vec<Ustr>, item: Ustr) {
    if !list.contains(&item) {
        list.push(item);
    }
}
