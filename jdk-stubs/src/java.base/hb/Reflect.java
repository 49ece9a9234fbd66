package hb;

/**
 * The intrinsics of reflection. Each only names objects: which ones is decided by the points-to analysis. What the
 * objects then do is ordinary code that the analyzer writes for each class and member.
 */
public final class Reflect {
    private Reflect() {}

    /** The class with this binary name; an unknown class unless the name is a constant and the class exists. */
    public static native Class<?> classNamed(String name);

    /** The program's concrete subtypes of a type; an unknown class if there are none. */
    public static native Class<?> subtypes(Class<?> type);

    /** The providers that META-INF/services declares for a service; failing that, its {@link #subtypes}. */
    public static native Class<?> providers(Class<?> service);

    public static native Mirror mirror(Class<?> type);

    /**
     * An accessor for each member of that name, or for each member if the name is not a constant. The kind is a class
     * literal such as {@code Field.class} or {@code VarHandle.class}, and the accessors are instances of it.
     */
    public static native <T> T members(Class<?> owner, String name, Class<T> kind);

    /** The types to which the placeholder is cast, anywhere in the program; {@code Object} if it never is. */
    public static native Class<?> castTypes(Placeholder placeholder);

    /** The classes that a resource names, or that the program may generate, and that fit a cast of the placeholder. */
    public static native Class<?> namedTypes(Placeholder placeholder);

    /** Any object of one of the program's types that the program makes. If there is none, nothing can be called on it. */
    public static native Object instanceOf(Class<?> type);

    /**
     * An unknown object of the array type, or the program's type, to which the caller of the present method casts the
     * result. If there is no such cast, the path ends.
     */
    public static native Object unknownOfCast();
}
