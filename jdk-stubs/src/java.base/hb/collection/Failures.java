package hb.collection;

import hb.Engine;
import java.util.ConcurrentModificationException;
import java.util.NoSuchElementException;

/** The exceptions that containers throw. One object of each class spares the analysis one for each container. */
public final class Failures {
    public static final RuntimeException CAST = new ClassCastException();
    public static final RuntimeException ILLEGAL_ARGUMENT = new IllegalArgumentException();
    public static final RuntimeException ILLEGAL_STATE = new IllegalStateException();
    public static final RuntimeException INDEX = new IndexOutOfBoundsException();
    public static final RuntimeException ARRAY_INDEX = new ArrayIndexOutOfBoundsException();
    public static final RuntimeException MODIFIED = new ConcurrentModificationException();
    public static final RuntimeException NO_ELEMENT = new NoSuchElementException();
    public static final RuntimeException NULL = new NullPointerException();
    public static final RuntimeException UNSUPPORTED = new UnsupportedOperationException();

    private Failures() {}

    /** What a container may throw when it finds its own structure half changed. */
    public static void mayFailInRace() {
        if (Engine.anyBoolean()) throw ARRAY_INDEX;
        if (Engine.anyBoolean()) throw NULL;
        if (Engine.anyBoolean()) throw CAST;
    }
}
