package hb;

import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Collection;
import java.util.Map;

/** Serialization, as far as it depends on no class. The analyzer writes the rest, which calls back here. */
public final class Serial {
    private Serial() {}

    /** Null, or any object of the types to which the caller casts the result. */
    public static Object read(ObjectInputStream stream) {
        Placeholder placeholder = new Placeholder();
        if (Placeholder.travels()) {
            return placeholder;
        }
        if (Engine.anyBoolean()) {
            return null;
        }
        Class<?> type = Reflect.castTypes(placeholder);
        return Reflect.mirror(Engine.anyBoolean() ? type : Reflect.subtypes(type)).deserialize(stream);
    }

    /** Reads a container of the JDK. */
    public static void writeContents(Object object, ObjectOutputStream stream) {
        if (object instanceof Map<?, ?> map) {
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                Object part = Engine.anyBoolean() ? entry.getKey() : entry.getValue();
                if (part != null) part.hb$serialize(stream);
            }
        } else {
            for (Object element : (Collection<?>) object) {
                if (element != null) element.hb$serialize(stream);
            }
        }
    }
}
