package hb;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The model extends its superclass only for that one's code, and the real class does not. A test for the superclass, or
 * for a type above it, may go either way. The classes of the package {@code hb} stay sure.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Borrows {}
