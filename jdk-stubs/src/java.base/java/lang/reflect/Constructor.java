package java.lang.reflect;

import hb.Engine;
import hb.Mirror;
import hb.PerCall;
import hb.Placeholder;
import hb.Reflect;

/** A constructor of a class that is not known. The analyzer writes a subclass for each one that is. */
public class Constructor<T> {
    private Constructor() {}

    @PerCall
    @SuppressWarnings("unchecked")
    public T newInstance(Object... arguments)
            throws InstantiationException, IllegalAccessException, InvocationTargetException {
        Placeholder placeholder = new Placeholder();
        if (Placeholder.travels()) {
            return (T) placeholder;
        }
        Class<?> type = Reflect.castTypes(placeholder);
        Class<?> guess = Engine.anyBoolean() ? Reflect.subtypes(type) : Reflect.namedTypes(placeholder);
        return (T) Reflect.members(guess, "<init>", Constructor.class).hb$newInstanceAs(type, arguments);
    }

    /** As {@link #newInstance}, but with no further guess. */
    @PerCall
    public Object hb$newInstanceAs(Class<?> type, Object[] arguments)
            throws InstantiationException, IllegalAccessException, InvocationTargetException {
        return Mirror.unresolved(type);
    }
}
