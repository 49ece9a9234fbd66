package java.lang;

import hb.Engine;

public abstract class Enum<E extends Enum<E>> implements Comparable<E> {
    private final String name;
    private final int ordinal;

    protected Enum(String name, int ordinal) {
        this.name = name;
        this.ordinal = ordinal;
    }

    public static <T extends Enum<T>> T valueOf(Class<T> type, String name) {
        if (name == null) {
            throw new NullPointerException();
        }
        for (T constant : type.getEnumConstants()) {
            if (constant != null && Engine.anyBoolean()) {
                return constant;
            }
        }
        throw new IllegalArgumentException();
    }

    public final String name() { return name; }
    public final int ordinal() { return ordinal; }
    public String toString() { return name; }
    public final boolean equals(Object other) { return this == other; }
    public final int compareTo(E other) { return ordinal - other.ordinal(); }

    @SuppressWarnings("unchecked")
    public final Class<E> getDeclaringClass() {
        Class<?> own = getClass();
        // A constant with a body is an instance of a subclass.
        return (Class<E>) (Engine.anyBoolean() ? own : own.getSuperclass());
    }
}
