//! Replaces `invokedynamic` and dynamic constants by what their bootstrap methods are documented to do.
//!
//! Any other bootstrap becomes a call into `hb/Dynamic`. No such class exists, so the call gets the default model for
//! missing code and is reported as an assumption.

use ustr::Ustr;

use super::lambda::Lambdas;
use super::{Fault, Result, records, type_switch};
use crate::classfile::{CallSite, Constant, Instruction, InvokeKind, Loadable, MethodRef, Type};
use crate::ir::{BodyBuilder, Kind, Var};

const UNKNOWN_BOOTSTRAPS: &str = "hb/Dynamic";

/// The value of an `ldc` and its relatives.
pub fn load(builder: &mut BodyBuilder, loadable: Loadable) -> Var {
    let (name, result) = match loadable {
        Loadable::Constant(constant) => return builder.constant(constant),
        Loadable::IllFormedString => return any_string(builder),
        Loadable::MethodType(_) => ("methodType".into(), Type::Ref("java/lang/invoke/MethodType".into())),
        Loadable::MethodHandle(_) => ("methodHandle".into(), Type::Ref("java/lang/invoke/MethodHandle".into())),
        Loadable::Dynamic { bootstrap, result } => (name_after(bootstrap), result),
    };
    call(builder, MethodRef::new(UNKNOWN_BOOTSTRAPS, &name, &format!("(){}", result.descriptor())), &[])
}

/// The result of the call site that `instruction` holds, unless it is `void`.
pub fn invoke(
    builder: &mut BodyBuilder,
    lambdas: &mut Lambdas,
    instruction: &Instruction,
    site: &CallSite,
    args: &[Var],
) -> Result<Option<Var>> {
    let result = match (site.bootstrap.class.as_str(), site.bootstrap.name.as_str()) {
        ("java/lang/invoke/LambdaMetafactory", "metafactory" | "altMetafactory") => {
            lambdas.create(builder, instruction, site, args)
        }
        ("java/lang/invoke/StringConcatFactory", "makeConcat" | "makeConcatWithConstants") => {
            keep_class_prefix(builder, site);
            Some(concatenate(builder, site.signature.params.iter().copied().zip(args.iter().copied())))
        }
        ("java/lang/runtime/ObjectMethods", "bootstrap") => records::object_method(builder, site, args),
        ("java/lang/runtime/SwitchBootstraps", "typeSwitch" | "enumSwitch") => type_switch::select(builder, site, args),
        _ => {
            let (class, name) = (UNKNOWN_BOOTSTRAPS.into(), name_after(site.bootstrap));
            return Ok(builder.invoke(
                InvokeKind::Static,
                MethodRef { class, name, descriptor: site.descriptor },
                args,
            ));
        }
    };
    match result {
        Some(result) if site.signature.result.map(Kind::from) == Some(builder.kind(result)) => Ok(Some(result)),
        _ => Err(Fault::new(format!("the call site does not fit its bootstrap method {}", name_after(site.bootstrap)))),
    }
}

/// The text before the first part is kept as a constant if a class's name may begin so.
fn keep_class_prefix(builder: &mut BodyBuilder, site: &CallSite) {
    let Some(Loadable::Constant(Constant::String(recipe))) = site.bootstrap_args.first() else { return };
    let prefix = recipe.split(['\u{1}', '\u{2}']).next().unwrap_or_default();
    if prefix.contains(['.', '$']) && prefix.chars().all(|it| it.is_alphanumeric() || matches!(it, '.' | '$' | '_')) {
        builder.constant(Constant::String(prefix.into()));
    }
}

/// Some string, after calling `toString` on the parts that are objects.
pub fn concatenate(builder: &mut BodyBuilder, parts: impl IntoIterator<Item = (Type, Var)>) -> Var {
    for (of, part) in parts {
        if matches!(of, Type::Ref(class) if class != "java/lang/String") {
            let value_of = MethodRef::new("java/lang/String", "valueOf", "(Ljava/lang/Object;)Ljava/lang/String;");
            call(builder, value_of, &[part]);
        }
    }
    any_string(builder)
}

/// Calls a static method that is not `void`.
pub fn call(builder: &mut BodyBuilder, method: MethodRef, args: &[Var]) -> Var {
    builder.invoke(InvokeKind::Static, method, args).expect("the method has a result")
}

fn any_string(builder: &mut BodyBuilder) -> Var {
    call(builder, MethodRef::new("hb/Engine", "anyString", "()Ljava/lang/String;"), &[])
}

/// `ConstantBootstraps$invoke`, say.
fn name_after(bootstrap: MethodRef) -> Ustr {
    let class = bootstrap.class.rsplit_once('/').map_or(bootstrap.class.as_str(), |(_, simple)| simple);
    format!("{class}${}", bootstrap.name).into()
}
