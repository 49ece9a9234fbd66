//! Field and method descriptors (JVMS 4.3).

use std::fmt;

use smallvec::SmallVec;
use ustr::Ustr;

use super::Kind;

const MAX_DIMENSIONS: usize = 255;

/// The type of a field, a parameter or an array's elements. It displays as in Java source.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Type {
    Boolean,
    Byte,
    Char,
    Short,
    Int,
    Long,
    Float,
    Double,
    /// An internal name (`java/lang/String`) or an array descriptor (`[I`).
    Ref(Ustr),
}

impl Type {
    /// Parses a field descriptor such as `I` or `Ljava/lang/String;`.
    pub fn parse(descriptor: &str) -> Option<Self> {
        Self::parse_prefix(descriptor).and_then(|(parsed, rest)| rest.is_empty().then_some(parsed))
    }

    /// The element type of an array descriptor; `None` for the name of a class.
    pub fn element_of(array: &str) -> Option<Self> {
        Self::parse(array.strip_prefix('[')?)
    }

    /// The descriptor of an array of this type.
    pub fn array(self) -> Ustr {
        format!("[{}", self.descriptor()).into()
    }

    pub fn descriptor(self) -> Ustr {
        match self {
            Self::Boolean => "Z".into(),
            Self::Byte => "B".into(),
            Self::Char => "C".into(),
            Self::Short => "S".into(),
            Self::Int => "I".into(),
            Self::Long => "J".into(),
            Self::Float => "F".into(),
            Self::Double => "D".into(),
            Self::Ref(array) if array.starts_with('[') => array,
            Self::Ref(class) => format!("L{class};").into(),
        }
    }

    fn parse_prefix(text: &str) -> Option<(Self, &str)> {
        let (head, rest) = split_first(text)?;
        let parsed = match head.as_bytes()[0] {
            b'Z' => Self::Boolean,
            b'B' => Self::Byte,
            b'C' => Self::Char,
            b'S' => Self::Short,
            b'I' => Self::Int,
            b'J' => Self::Long,
            b'F' => Self::Float,
            b'D' => Self::Double,
            b'L' => Self::Ref(head[1..head.len() - 1].into()),
            _ => Self::Ref(head.into()),
        };
        Some((parsed, rest))
    }
}

/// Splits one well-formed field descriptor off the front.
fn split_first(text: &str) -> Option<(&str, &str)> {
    let dimensions = text.bytes().take_while(|&byte| byte == b'[').count();
    let element = &text[dimensions..];
    let length = match element.bytes().next()? {
        b'Z' | b'B' | b'C' | b'S' | b'I' | b'J' | b'F' | b'D' => 1,
        b'L' => element.find([';', '[']).filter(|&end| end > 1 && element[end..].starts_with(';'))? + 1,
        _ => return None,
    };
    (dimensions <= MAX_DIMENSIONS).then(|| text.split_at(dimensions + length))
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Boolean => "boolean",
            Self::Byte => "byte",
            Self::Char => "char",
            Self::Short => "short",
            Self::Int => "int",
            Self::Long => "long",
            Self::Float => "float",
            Self::Double => "double",
            Self::Ref(name) => {
                return match Self::element_of(name) {
                    Some(element) => write!(f, "{element}[]"),
                    None => f.write_str(&name.replace('/', ".")),
                };
            }
        })
    }
}

/// A parsed method descriptor. The receiver is not among the parameters.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Signature {
    pub params: SmallVec<[Type; 4]>,
    /// `None` for `void`.
    pub result: Option<Type>,
}

impl Signature {
    /// Parses a method descriptor such as `(IJ)V`.
    pub fn parse(descriptor: &str) -> Option<Self> {
        let mut rest = descriptor.strip_prefix('(')?;
        let mut params = SmallVec::new();
        while !rest.starts_with(')') {
            let (param, tail) = Type::parse_prefix(rest)?;
            params.push(param);
            rest = tail;
        }
        let result = if rest == ")V" { None } else { Some(Type::parse(&rest[1..])?) };
        Some(Self { params, result })
    }

    /// The kinds of a call's arguments, the receiver first.
    pub fn argument_kinds(&self, has_receiver: bool) -> impl DoubleEndedIterator<Item = Kind> {
        has_receiver.then_some(Kind::Ref).into_iter().chain(self.params.iter().map(|&param| param.into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn types_survive_a_round_trip_and_read_as_java() {
        for (descriptor, java) in [("Z", "boolean"), ("La/B$C;", "a.B$C"), ("[[J", "long[][]"), ("[La/B;", "a.B[]")] {
            let parsed = Type::parse(descriptor).unwrap();
            assert_eq!((parsed.descriptor().as_str(), parsed.to_string().as_str()), (descriptor, java));
        }
    }

    #[test]
    fn a_class_name_may_hold_a_parenthesis() {
        let signature = Signature::parse("(La)b;[I)V").unwrap();
        assert_eq!(signature.params[..], [Type::Ref("a)b".into()), Type::Ref("[I".into())]);
        assert_eq!(signature.result, None);
    }

    #[test]
    fn malformed_descriptors_are_refused() {
        for bad in ["", "V", "L;", "La", "L[I;", "II", "[", "é", &format!("{}I", "[".repeat(256))] {
            assert_eq!(Type::parse(bad), None, "{bad}");
        }
        for bad in ["", "()", "(V)V", "(I", "()VV", "I"] {
            assert_eq!(Signature::parse(bad), None, "{bad}");
        }
    }
}
