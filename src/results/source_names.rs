//! What the source calls the things that javac, ecj, kotlinc and scalac give names of their own.
//!
//! Subjects and places keep their binary names, which identify a finding. These are for people.

const LAMBDA: &str = "<lambda>";
const ANONYMOUS: &str = "<anonymous>";
/// The parts of a nested class's name that stand for nothing in the source.
const FILLERS: [&str; 8] = ["", "anonfun", "anon", "class", "lambda", "Lambda", "DefaultImpls", "sp"];
/// The methods that hold the code of a function which has become a class.
const FUNCTION_BODIES: [&str; 5] = ["invoke", "invokeSuspend", "apply", "applyOrElse", "doCall"];
/// How scalac spells the characters of an operator, each after a `$`.
const OPERATORS: [(&str, char); 18] = [
    ("amp", '&'),
    ("at", '@'),
    ("bang", '!'),
    ("bar", '|'),
    ("bslash", '\\'),
    ("colon", ':'),
    ("div", '/'),
    ("eq", '='),
    ("greater", '>'),
    ("hash", '#'),
    ("less", '<'),
    ("minus", '-'),
    ("percent", '%'),
    ("plus", '+'),
    ("qmark", '?'),
    ("tilde", '~'),
    ("times", '*'),
    ("up", '^'),
];

/// `Outer.Inner` for `Outer$Inner`, and `Outer.<anonymous>` for `Outer$1`. A package stays as it is.
pub fn class(name: &str) -> String {
    let element = name.trim_end_matches("[]");
    let kind = if element.contains("$$anonfun$") && !element.contains("$$anon$") || element.contains("$$Lambda$") {
        LAMBDA
    } else {
        ANONYMOUS
    };
    let (named, is_anonymous) = named_part(element);
    let end = if is_anonymous { format!(".{kind}") } else { String::new() };
    format!("{named}{end}{}", &name[element.len()..])
}

/// The classes and the function that a class is written in, and whether it has no name of its own.
fn named_part(class: &str) -> (String, bool) {
    let simple = class.rfind('.').map_or(0, |dot| dot + 1);
    let Some(dollar) = class[simple..].find('$').filter(|&it| it > 0) else { return (class.to_owned(), false) };
    let (outermost, nested) = class.split_at(simple + dollar);
    let is_anonymous = nested.ends_with(|it: char| it.is_ascii_digit())
        && nested.rsplit('$').next().is_some_and(|last| last.bytes().all(|it| it.is_ascii_digit()));
    let written = nested.split("$inlined$").next().unwrap_or(nested);
    let parts = written.split('$').map(|part| part.trim_start_matches(|it: char| it.is_ascii_digit()));
    let mut named = vec![outermost];
    for part in parts.filter(|part| !FILLERS.contains(part)) {
        named.push(part);
        // What follows a function are the variables that its lambdas are assigned to.
        if is_anonymous && part.starts_with(char::is_lowercase) {
            break;
        }
    }
    (named.join("."), is_anonymous)
}

/// `Main.main.<lambda>` for `lambda$main$0` of `Main`, and for `invokeSuspend` of `Main$main$1`.
pub fn method(holder: &str, name: &str) -> String {
    let (named, is_anonymous) = named_part(holder);
    // An anonymous class of Java has only a number, and may well have an `apply`.
    let is_in_function = named.rsplit('.').next().is_some_and(|last| last.starts_with(char::is_lowercase));
    let is_function = is_anonymous && (is_in_function || name == "invokeSuspend" || holder.contains("$$anonfun$"));
    match operator(name).unwrap_or_else(|| member(name)) {
        body if is_function && FUNCTION_BODIES.contains(&body.as_str()) => format!("{named}.{LAMBDA}"),
        name => format!("{}.{name}", class(holder)),
    }
}

/// `+=` for `$plus$eq`. Kotlin calls a captured `bar` `$bar`, so this is for methods only.
fn operator(method: &str) -> Option<String> {
    let character = |word| OPERATORS.iter().find(|(spelled, _)| *spelled == word).map(|&(_, character)| character);
    method.strip_prefix('$')?.split('$').map(character).collect()
}

/// The name of a method or a field, without its class.
fn member(name: &str) -> String {
    let parts: Vec<&str> = name.split('$').collect();
    let is_number = |part: &str| part.bytes().all(|it| it.is_ascii_digit());
    match parts[..] {
        ["<init>"] => "<constructor>".into(),
        ["<clinit>"] => "<static initializer>".into(),
        // Kotlin adds `-impl` or a hash to a function of a value class.
        [plain] => plain.split('-').next().filter(|it| !it.is_empty()).unwrap_or(plain).into(),
        ["delayedEndpoint", ..] | ["", "init", ""] => "<body>".into(),
        ["access", ..] => "<accessor>".into(),
        ["lambda", "new", ..] | ["", "anonfun", "new", ..] => format!("<constructor>.{LAMBDA}"),
        ["lambda", "static", ..] => format!("<static initializer>.{LAMBDA}"),
        ["lambda", host, ..] | ["", "anonfun", host, ..] if host == "null" || is_number(host) => LAMBDA.into(),
        ["lambda", host, ..] | ["", "anonfun", host, ..] => format!("{host}.{LAMBDA}"),
        [host, lambda, ..] if lambda.split('-').next() == Some("lambda") => match host {
            "invoke" | "invokeSuspend" => host.into(),
            _ => format!("{host}.{LAMBDA}"),
        },
        ["val", variable, ..] => variable.into(),
        // A coroutine keeps its variables in `L$0` and `I$1`.
        [kind, number] if kind.len() == 1 && kind.starts_with(char::is_uppercase) && is_number(number) => {
            "<local>".into()
        }
        // Scala puts the class before a private member that others use: `a$B$$count`.
        [.., "", own] if parts.len() > 2 && !own.is_empty() => own.into(),
        [.., "", setter, "eq"] => setter.trim_end_matches('_').into(),
        [setter, "eq"] => setter.trim_end_matches('_').into(),
        _ => parts.iter().find(|part| !part.is_empty()).map_or(name, |part| part).into(),
    }
}

fn is_outer_instance(field: &str) -> bool {
    field.starts_with("this$") || field.ends_with("$outer") || field.starts_with("$this")
}

/// Whether a compiler has made the field, which is named after its class, to hold a variable or an instance.
pub fn is_generated(field: &str) -> bool {
    let (holder, name) = field.rsplit_once('.').unwrap_or(("", field));
    is_outer_instance(name) || name == "MODULE$" || is_capture(holder, name)
}

fn is_capture(holder: &str, field: &str) -> bool {
    field.starts_with("val$") || field.starts_with('$') || named_part(holder).1 && field.contains('$')
}

/// A class, a member or a chain of fields: `Outer.Inner.count` for `Outer$Inner.count`, `list` for `Outer$1.val$list`, and `lock`
/// for `this$0.lock`.
pub fn expression(text: &str) -> String {
    let segments: Vec<&str> = text.split('.').collect();
    let is_class = |it: &&str| it.starts_with(char::is_uppercase) && *it != "MODULE$" && !it.starts_with("L$");
    let (holder, members) = segments.split_at(segments.iter().position(is_class).map_or(0, |it| it + 1));
    let holder = holder.join(".");
    if holder.ends_with("Ref")
        && (holder.contains("Ref$") || holder.starts_with("scala.runtime."))
        && !members.is_empty()
    {
        return "<captured variable>".into();
    }
    let mut shown: Vec<String> = Vec::new();
    let mut members = members.iter().copied().filter(|it| *it != "MODULE$").peekable();
    if !holder.is_empty() {
        let is_local = |it: &&str| is_outer_instance(it) || is_capture(&holder, it) && !is_function(it);
        match members.peek() {
            None => shown.push(class(&holder)),
            Some(first) if is_local(first) => {}
            Some(_) => shown.extend(members.next().map(|first| method(&holder, first))),
        }
    }
    while let Some(name) = members.next() {
        match is_outer_instance(name) {
            true if members.peek().is_none() => shown.push("this".into()),
            true => {}
            false => shown.push(member(name)),
        }
    }
    shown.join(".")
}

fn is_function(name: &str) -> bool {
    member(name).ends_with(LAMBDA) || FUNCTION_BODIES.contains(&member(name).as_str())
}

/// A piece of code with each name in it replaced. String constants stay as they are.
pub fn code(text: &str) -> String {
    if text.starts_with('"') {
        return text.to_owned();
    }
    let is_in_name = |it: char| it.is_alphanumeric() || "_$.<>-".contains(it);
    let pieces = text.split_inclusive(|it| !is_in_name(it)).map(|piece| {
        let (name, rest) = piece.split_at(piece.trim_end_matches(|it| !is_in_name(it)).len());
        let is_generated = name.contains('$') || name.contains("init>");
        if is_generated { expression(name) + rest } else { piece.to_owned() }
    });
    pieces.collect()
}

/// The same for the code between the backticks of a sentence.
pub fn prose(text: &str) -> String {
    let pieces = text.split('`').enumerate().map(|(index, it)| if index % 2 == 1 { code(it) } else { it.to_owned() });
    pieces.collect::<Vec<_>>().join("`")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn methods_go_by_where_they_are_written() {
        let cases = [
            ("Main", "lambda$main$0", "Main.main.<lambda>"),
            ("Main", "lambda$new$3", "Main.<constructor>.<lambda>"),
            ("Main", "lambda$0", "Main.<lambda>"),
            ("Main", "<clinit>", "Main.<static initializer>"),
            ("Main$1", "run", "Main.<anonymous>.run"),
            ("Main$1", "apply", "Main.<anonymous>.apply"),
            ("Main$2Local", "run", "Main.Local.run"),
            ("Main$Http2", "run", "Main.Http2.run"),
            ("Main", "access$000", "Main.<accessor>"),
            ("MainKt$main$1$job$1", "invokeSuspend", "MainKt.main.<lambda>"),
            ("MainKt$main$$inlined$repeat$lambda$1", "invoke", "MainKt.main.<lambda>"),
            ("MainKt", "main$lambda-0", "MainKt.main.<lambda>"),
            ("Shop$DefaultImpls", "buy$default", "Shop.buy"),
            ("Main$", "$anonfun$main$1$adapted", "Main.main.<lambda>"),
            ("Main$$anonfun$main$1", "apply$mcVI$sp", "Main.main.<lambda>"),
            ("Main$$anonfun$main$1$$anon$1", "run", "Main.main.<anonymous>.run"),
            ("Shop", "count_$eq", "Shop.count"),
            ("Shop", "$plus$eq", "Shop.+="),
            ("Main$", "delayedEndpoint$Main$1", "Main.<body>"),
            ("Shop", "wait-LRDsOJo", "Shop.wait"),
            ("$Proxy3", "get", "$Proxy3.get"),
        ];
        for (holder, name, expected) in cases {
            assert_eq!(method(holder, name), expected);
        }
    }

    #[test]
    fn captured_variables_and_outer_instances_go_by_their_own_names() {
        let cases = [
            ("a.Outer$Inner.count", "a.Outer.Inner.count"),
            ("Outer$1.val$list", "list"),
            ("Outer$1.count", "Outer.<anonymous>.count"),
            ("J$1", "J.<anonymous>"),
            ("MainKt$main$1.L$0", "<local>"),
            ("Ref$IntRef.element", "<captured variable>"),
            ("this$1.this$0.lock", "lock"),
            ("Outer$Inner.this$0", "this"),
            ("MainKt$main$1.$list$inlined", "list"),
            ("Main$$anonfun$main$1.counter$1", "counter"),
            ("Registry$.MODULE$.size", "Registry.size"),
            ("Shop.a$Shop$$count", "Shop.count"),
            ("synchronized (val$locks[..])", "synchronized (locks[..])"),
            ("Outer$Inner.class", "Outer.Inner.class"),
            ("Outer$Cell[]", "Outer.Cell[]"),
            ("\"US$1\"", "\"US$1\""),
            ("$", "$"),
        ];
        for (text, expected) in cases {
            assert_eq!(code(text), expected);
        }
        assert_eq!(prose("pay US$1 to `A$B`"), "pay US$1 to `A.B`");
    }
}
