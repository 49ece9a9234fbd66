package java.lang.reflect;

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
        Class<?> subtype = Reflect.subtypes(type);
        if (Reflect.mirror(subtype).isResolved()) {
            return (T) Reflect.members(subtype, "<init>", Constructor.class).newInstance(arguments);
        }
        return (T) Mirror.unresolved(type);
    }
}
