package hb;

/** Implemented by each {@code Field} that the analyzer has resolved. */
public interface FieldAccessor {
    /** A number that {@code Object.hb$locate} maps back to the field. */
    long offset();
}
