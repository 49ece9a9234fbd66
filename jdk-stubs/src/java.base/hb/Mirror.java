package hb;

/**
 * What reflection can do with a class. The analyzer writes a subclass for each class that is reflected on; the
 * methods here serve where the class is not known. They guess it from a cast, and then call the version whose name
 * ends in {@code As}, which gives up. That is a call and not a branch, since the points-to analysis takes both branches.
 */
public class Mirror {
    public static final String UNRESOLVED = "unresolved-reflection";

    public void initialize() {
        Engine.assume(UNRESOLVED);
    }

    /** Initializes the class and returns null; if it is not known, returns what it might have registered. */
    @PerCall
    public Object initializeAs(Class<?> type) {
        return unresolved(type);
    }

    /** An instance as code outside the analysis might make it. */
    public native Object unknownInstance();

    /** An instance of a subclass whose methods run none of the class's code, and may return or throw anything. */
    public Object mock() {
        Engine.assume(UNRESOLVED);
        return ofCastType();
    }

    /** What a missing framework may do with a class that it is given: make an instance, and call it back. */
    public static void serve(Class<?> type, Object host) {
        Object handler = Engine.anyBoolean() ? Reflect.mirror(type).handler() : null;
        if (handler != null) {
            handler.hb$callBack(host);
        }
    }

    /** A new instance if the class extends a missing one and has a constructor without parameters; else null. */
    public Object handler() {
        return null;
    }

    /** An instance on which no constructor has run. */
    @PerCall
    public Object allocate() {
        Placeholder placeholder = new Placeholder();
        if (Placeholder.travels()) {
            return placeholder;
        }
        Class<?> type = Reflect.castTypes(placeholder);
        return Reflect.mirror(Reflect.subtypes(type)).allocateAs(type);
    }

    @PerCall
    public Object allocateAs(Class<?> type) {
        return unresolved(type);
    }

    /** An instance made by the constructor without parameters. */
    @PerCall
    public Object instantiate() {
        Placeholder placeholder = new Placeholder();
        if (Placeholder.travels()) {
            return placeholder;
        }
        Class<?> type = Reflect.castTypes(placeholder);
        Class<?> guess = Engine.anyBoolean() ? Reflect.subtypes(type) : Reflect.namedTypes(placeholder);
        return Reflect.mirror(guess).instantiateAs(type);
    }

    @PerCall
    public Object instantiateAs(Class<?> type) {
        return unresolved(type);
    }

    /** An instance with any contents, or nothing if the class is the program's and cannot be deserialized. */
    public Object deserialize(java.io.ObjectInputStream stream) {
        Engine.unreachable();
        return null;
    }

    /** An array whose elements have this class. */
    @PerCall
    public Object newArray(int length) {
        Placeholder placeholder = new Placeholder();
        if (Placeholder.travels()) {
            return placeholder;
        }
        return Reflect.mirror(Reflect.castTypes(placeholder)).blankInstance(length);
    }

    /** An array of this very class. The analyzer leaves this version where the elements' class is still open. */
    @PerCall
    public Object blankInstance(int length) {
        Engine.assume(UNRESOLVED);
        return new Object[length];
    }

    public Class<?> superclass() {
        return Engine.anyBoolean() ? null : Reflect.classNamed(Engine.anyString());
    }

    public Class<?> componentType() {
        return Engine.anyBoolean() ? null : Reflect.classNamed(Engine.anyString());
    }

    public Object[] enumConstants() {
        return Engine.anyBoolean() ? null : (Object[]) Reflect.mirror(Enum[].class).unknownInstance();
    }

    /** Guesses that an object of an unknown class wraps a managed bean, which may be anything that it has kept. */
    public static void manageAs(Object wrapper) { wrapper.hb$kept.hb$manage(new Object()); }

    /** An unknown object of each type to which the caller casts the result. */
    public static Object ofCastType() {
        Placeholder placeholder = new Placeholder();
        return Placeholder.travels() ? placeholder : Reflect.mirror(Reflect.castTypes(placeholder)).unknownInstance();
    }

    /** Gives up on an object of which only a supertype is known. */
    public static Object unresolved(Class<?> type) {
        Engine.assume(UNRESOLVED);
        return Reflect.mirror(type).unknownInstance();
    }
}
