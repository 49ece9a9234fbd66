//! Internal names of the classes that this module treats specially.

pub const OBJECT: &str = "java/lang/Object";
pub const STRING: &str = "java/lang/String";
pub const CHAR_SEQUENCE: &str = "java/lang/CharSequence";
pub const APPENDABLE: &str = "java/lang/Appendable";
pub const SYSTEM: &str = "java/lang/System";
pub const PRINT_STREAM: &str = "java/io/PrintStream";
pub const CLASS: &str = "java/lang/Class";
pub const CLONEABLE: &str = "java/lang/Cloneable";
pub const SERIALIZABLE: &str = "java/io/Serializable";
pub const THREAD: &str = "java/lang/Thread";
pub const THROWABLE: &str = "java/lang/Throwable";
pub const EXCEPTION: &str = "java/lang/Exception";
pub const RUNTIME_EXCEPTION: &str = "java/lang/RuntimeException";
pub const INTERRUPTED_EXCEPTION: &str = "java/lang/InterruptedException";
pub const CLASS_LOADER: &str = "java/lang/ClassLoader";
pub const REFLECTED_FIELD: &str = "java/lang/reflect/Field";
pub const REFLECTED_METHOD: &str = "java/lang/reflect/Method";
pub const REFLECTED_CONSTRUCTOR: &str = "java/lang/reflect/Constructor";
pub const METHOD_HANDLE: &str = "java/lang/invoke/MethodHandle";
pub const VAR_HANDLE: &str = "java/lang/invoke/VarHandle";
pub const UNSAFE: &str = "sun/misc/Unsafe";

pub const ENGINE: &str = "hb/Engine";
/// Lowering turns a call site that it does not understand into a call of this class, which does not exist.
pub const DYNAMIC: &str = "hb/Dynamic";
pub const REFLECT: &str = "hb/Reflect";
pub const MIRROR: &str = "hb/Mirror";
pub const FIELD_ACCESSOR: &str = "hb/FieldAccessor";
pub const CALL_BACK_KEPT: &str = "hb$callBackKept";
pub const ANY_PROXY: &str = "hb/AnyProxy";
pub const ARGUMENTS: &str = "hb/Arguments";
pub const LATER: &str = "hb/Later";
pub const CONTENTS: &str = "hb/io/Contents";
pub const SERIAL: &str = "hb/Serial";

pub const CONSTRUCTOR: &str = "<init>";
pub const INITIALIZER: &str = "<clinit>";

/// `a/b` for `a/b/C`.
pub fn package_of(class: &str) -> &str {
    class.rsplit_once('/').map_or("", |(package, _)| package)
}

pub fn dotted(class: &str) -> String {
    class.replace('/', ".")
}
