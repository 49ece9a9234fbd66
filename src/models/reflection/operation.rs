//! What a method of `Field`, `VarHandle`, `Unsafe` or a field updater does to a variable, read off its name.

use crate::ir::BinaryOp;
use crate::program::AccessMode::{Opaque, Plain, ReleaseAcquire, Volatile};
use crate::program::{AccessMode, names};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Get,
    Set,
    CompareAndSet { is_weak: bool },
    CompareAndExchange,
    GetAndSet,
    GetAndApply(BinaryOp),
}

impl Action {
    /// How many values follow the arguments that locate the variable.
    pub fn operand_count(self) -> usize {
        match self {
            Self::Get => 0,
            Self::Set | Self::GetAndSet | Self::GetAndApply(_) => 1,
            Self::CompareAndSet { .. } | Self::CompareAndExchange => 2,
        }
    }

    pub fn is_read_modify_write(self) -> bool {
        !matches!(self, Self::Get | Self::Set)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Operation {
    pub action: Action,
    /// Of its read and of its write; `None` for whatever the field is declared with.
    pub modes: Option<(AccessMode, AccessMode)>,
}

/// Even the weakest read-modify-write is atomic, hence opaque.
const MODE_SUFFIXES: [(&str, (AccessMode, AccessMode)); 5] = [
    ("Volatile", (Volatile, Volatile)),
    ("Acquire", (ReleaseAcquire, Opaque)),
    ("Release", (Opaque, ReleaseAcquire)),
    ("Opaque", (Opaque, Opaque)),
    ("Plain", (Opaque, Opaque)),
];

const TYPE_SUFFIXES: [&str; 9] = ["Boolean", "Byte", "Char", "Short", "Int", "Long", "Float", "Double", "Object"];

impl Operation {
    pub fn named(class: &str, method: &str) -> Option<Self> {
        let suffixed =
            MODE_SUFFIXES.iter().find_map(|&(suffix, modes)| Some((method.strip_suffix(suffix)?, Some(modes))));
        let (name, spelled_out) = suffixed.unwrap_or((method, None));
        let stem = TYPE_SUFFIXES.iter().find_map(|suffix| name.strip_suffix(suffix)).unwrap_or(name);
        let action = match stem {
            "get" => Action::Get,
            "set" | "put" | "lazySet" | "putOrdered" => Action::Set,
            "compareAndSet" | "compareAndSwap" => Action::CompareAndSet { is_weak: false },
            "weakCompareAndSet" => Action::CompareAndSet { is_weak: true },
            "compareAndExchange" => Action::CompareAndExchange,
            "getAndSet" => Action::GetAndSet,
            "getAndAdd" => Action::GetAndApply(BinaryOp::Add),
            "getAndBitwiseOr" => Action::GetAndApply(BinaryOp::Or),
            "getAndBitwiseAnd" => Action::GetAndApply(BinaryOp::And),
            "getAndBitwiseXor" => Action::GetAndApply(BinaryOp::Xor),
            _ => return None,
        };
        let implied = match (class, stem) {
            (names::REFLECTED_FIELD, _) => None,
            (_, "lazySet" | "putOrdered") => Some(ReleaseAcquire),
            (names::VAR_HANDLE | names::UNSAFE, _) => {
                Some(if action.is_read_modify_write() { Volatile } else { Plain })
            }
            (_, "weakCompareAndSet") => Some(Opaque),
            _ => Some(Volatile),
        };
        Some(Self { action, modes: spelled_out.or(implied.map(|mode| (mode, mode))) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const UPDATER: &str = "java/util/concurrent/atomic/AtomicIntegerFieldUpdater";

    #[test]
    fn one_name_has_the_strength_that_its_class_documents() {
        let modes = |class, method| Operation::named(class, method).unwrap().modes;
        assert_eq!(modes(names::VAR_HANDLE, "get"), Some((Plain, Plain)));
        assert_eq!(modes(UPDATER, "get"), Some((Volatile, Volatile)));
        assert_eq!(modes(names::REFLECTED_FIELD, "getInt"), None);
        assert_eq!(modes(names::VAR_HANDLE, "weakCompareAndSet"), Some((Volatile, Volatile)));
        assert_eq!(modes(UPDATER, "weakCompareAndSet"), Some((Opaque, Opaque)));
        assert_eq!(modes(names::VAR_HANDLE, "getAndAddAcquire"), Some((ReleaseAcquire, Opaque)));
        assert_eq!(modes(names::UNSAFE, "putOrderedObject"), Some((ReleaseAcquire, ReleaseAcquire)));
        assert_eq!(modes(names::UNSAFE, "getLongVolatile"), Some((Volatile, Volatile)));
    }

    #[test]
    fn other_methods_are_no_operations() {
        for method in ["getName", "getType", "setAccessible", "getAndIncrement", "getClass"] {
            assert_eq!(Operation::named(names::REFLECTED_FIELD, method), None, "{method}");
        }
    }
}
