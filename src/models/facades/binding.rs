//! Finds the method of a facade that takes a call. `hb/async/Binds.java` has the rules.

use ustr::Ustr;

use crate::classfile::{Flags, InvokeKind, MethodRef, Signature, Type};
use crate::ir::Kind;
use crate::program::{Method, MethodId, Program, annotations, load, names};

/// A use of a library's member. A static field and an allocation have no kind, and read as methods with no parameters.
#[derive(Clone, Copy)]
pub struct Call {
    pub method: MethodRef,
    pub kind: Option<InvokeKind>,
}

impl Call {
    pub fn name(self) -> &'static str {
        source_name(self.method.name.as_str())
    }

    pub fn has_receiver(self) -> bool {
        self.kind.is_some_and(|kind| kind != InvokeKind::Static)
    }

    /// The receiver comes first. The form that fills in default arguments ends in a mask and a marker, which do not count.
    fn signature(self) -> Option<(Vec<Type>, Option<Type>)> {
        let Signature { params, result } = Signature::parse(&self.method.descriptor)?;
        let declared = params.len().saturating_sub(if self.method.name.ends_with("$default") { 2 } else { 0 });
        let receiver = self.has_receiver().then_some(Type::Ref(self.method.class));
        Some((receiver.into_iter().chain(params[..declared].iter().copied()).collect(), result))
    }
}

/// Without what compilers add, as in `delay-VtjQ1oo`, `launch$default` and `apply$mcV$sp`.
pub fn source_name(name: &str) -> &str {
    let start = if name.starts_with("hb$") { 3 } else { 1 };
    name.char_indices().skip(start).find(|it| "-$".contains(it.1)).map_or(name, |(end, _)| &name[..end])
}

#[derive(Clone)]
pub struct Binding {
    pub model: MethodId,
    /// The position in the call of each argument of the model.
    pub arguments: Vec<usize>,
    /// The same for the elements of its last parameter, if it takes any number.
    pub rest: Option<Vec<usize>>,
    /// The model takes calls of any name, so it knows nothing of this one.
    pub is_fallback: bool,
}

/// A binding by name in any of the facades comes before one for all names.
pub fn find(program: &mut Program, facades: &[Ustr], call: Call) -> Option<Binding> {
    let (params, result) = call.signature()?;
    let facades: Vec<_> = facades.iter().map(|&it| load::class_named(program, it)).collect();
    let models = || facades.iter().flat_map(|&facade| &program[facade].methods).copied();
    let bind = |name: &str, model: MethodId| {
        let binds = annotations::find(&program[model].annotations, &["Binds"])?;
        let (arguments, rest) = assign(&program[model], &params)?;
        let declared = &params[usize::from(call.has_receiver())..];
        let (patterns, results) = (annotations::texts(binds, "value"), annotations::texts(binds, "returning"));
        let is_named =
            patterns.iter().any(|it| fits(it, name, declared)) || patterns.is_empty() && program[model].name == name;
        let is_returned = results.is_empty() || result.is_some_and(|ty| results.iter().any(|it| is_called(ty, it)));
        (is_named && is_returned).then_some(Binding { model, arguments, rest, is_fallback: name == "*" })
    };
    let may_fall_back = call.kind.is_some() && call.method.name != names::CONSTRUCTOR;
    (models().find_map(|model| bind(call.name(), model)))
        .or_else(|| models().filter(|_| may_fall_back).find_map(|model| bind("*", model)))
}

/// `name`, or `name(A,B)` with how the names of the parameters that are references end.
fn fits(pattern: &str, name: &str, declared: &[Type]) -> bool {
    let Some((named, listed)) = pattern.split_once('(') else { return pattern == name };
    let listed: Vec<&str> = listed.trim_end_matches(')').split(',').filter(|it| !it.is_empty()).collect();
    let references: Vec<Type> = declared.iter().copied().filter(|ty| matches!(ty, Type::Ref(_))).collect();
    named == name
        && listed.len() == references.len()
        && references.iter().zip(listed).all(|(&ty, it)| is_called(ty, it))
}

fn is_called(ty: Type, ending: &str) -> bool {
    ty.to_string().ends_with(ending)
}

/// The model takes every reference in order, and as many of the numbers as it asks for.
fn assign(model: &Method, params: &[Type]) -> Option<(Vec<usize>, Option<Vec<usize>>)> {
    let is_open = model.flags.contains(Flags::VARARGS);
    let wanted = model.signature.params.iter().take(model.signature.params.len().saturating_sub(is_open.into()));
    let mut unused: Vec<usize> = (0..params.len()).collect();
    let mut take = |ty: &Type| {
        let position = unused.iter().position(|&it| Kind::from(params[it]) == Kind::from(*ty))?;
        Some(unused.remove(position))
    };
    let arguments = wanted.map(&mut take).collect::<Option<_>>()?;
    unused.retain(|&it| Kind::from(params[it]) == Kind::Ref);
    (model.is_static() && (is_open || unused.is_empty())).then_some((arguments, is_open.then_some(unused)))
}
