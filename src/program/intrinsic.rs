//! The native methods of `hb.Engine`, which later layers implement. `Engine.java` documents each.

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Intrinsic {
    AnyBoolean,
    AnyInt,
    /// `anyInt(lo, hi)`
    AnyIntBetween,
    AnyLong,
    AnyFloat,
    AnyDouble,
    AnyString,
    Unreachable,
    Assume,
    /// `filled(array)`: no element of this fresh array holds its default any more. Ignoring it is sound.
    Filled,
    Spawn,
    Current,
    Join,
    Await,
    JoinNoWait,
    AwaitNoWait,
    JoinGroup,
    JoinScope,
    Lock,
    LockNoWait,
    Unlock,
    WaitMonitor,
    WaitLock,
    NotifyOn,
    IsLocked,
    HoldsLock,
    HoldsMonitor,
    CountDown,
    AwaitCount,
    AwaitCountNoWait,
    Pause,
    SetPriority,
    SetCeiling,
    /// Has no effect, and returns one of the objects that the points-to analysis gives its result.
    Reflect(Reflect),
}

/// The native methods of `hb.Reflect`. `Reflect.java` documents each.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Reflect {
    ClassNamed,
    Subtypes,
    Providers,
    Mirror,
    Members,
    CastTypes,
    UnknownOfCast,
}

impl Intrinsic {
    pub(super) fn named(class: &str, name: &str, parameter_count: usize) -> Option<Self> {
        Some(match (class.strip_prefix("hb/")?, name) {
            ("Engine", "anyBoolean") => Self::AnyBoolean,
            ("Engine", "anyInt") if parameter_count == 0 => Self::AnyInt,
            ("Engine", "anyInt") => Self::AnyIntBetween,
            ("Engine", "anyLong") => Self::AnyLong,
            ("Engine", "anyFloat") => Self::AnyFloat,
            ("Engine", "anyDouble") => Self::AnyDouble,
            ("Engine", "anyString") => Self::AnyString,
            ("Engine", "unreachable") => Self::Unreachable,
            ("Engine", "assume") => Self::Assume,
            ("Engine", "filled") => Self::Filled,
            ("Engine", "spawn") => Self::Spawn,
            ("Engine", "current") => Self::Current,
            ("Engine", "join") => Self::Join,
            ("Engine", "await") => Self::Await,
            ("Engine", "joinNoWait") => Self::JoinNoWait,
            ("Engine", "awaitNoWait") => Self::AwaitNoWait,
            ("Engine", "joinGroup") => Self::JoinGroup,
            ("Engine", "joinScope") => Self::JoinScope,
            ("Engine", "lock") => Self::Lock,
            ("Engine", "lockNoWait") => Self::LockNoWait,
            ("Engine", "unlock") => Self::Unlock,
            ("Engine", "waitMonitor") => Self::WaitMonitor,
            ("Engine", "waitLock") => Self::WaitLock,
            ("Engine", "notifyOn") => Self::NotifyOn,
            ("Engine", "isLocked") => Self::IsLocked,
            ("Engine", "holdsLock") => Self::HoldsLock,
            ("Engine", "holdsMonitor") => Self::HoldsMonitor,
            ("Engine", "countDown") => Self::CountDown,
            ("Engine", "awaitCount") => Self::AwaitCount,
            ("Engine", "awaitCountNoWait") => Self::AwaitCountNoWait,
            ("Engine", "pause") => Self::Pause,
            ("Engine", "setPriority") => Self::SetPriority,
            ("Engine", "setCeiling") => Self::SetCeiling,
            ("Reflect", "classNamed") => Self::Reflect(Reflect::ClassNamed),
            ("Reflect", "providers") => Self::Reflect(Reflect::Providers),
            ("Reflect", "members") => Self::Reflect(Reflect::Members),
            ("Reflect", "subtypes") => Self::Reflect(Reflect::Subtypes),
            ("Reflect", "mirror") => Self::Reflect(Reflect::Mirror),
            ("Reflect", "unknownOfCast") => Self::Reflect(Reflect::UnknownOfCast),
            ("Reflect", "castTypes") => Self::Reflect(Reflect::CastTypes),
            _ => return None,
        })
    }
}
