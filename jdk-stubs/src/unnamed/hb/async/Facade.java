package hb.async;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The class, which is in the package {@code hb.facade}, takes calls of a library's classes by {@link Binds name}. A
 * method that the program overrides is still the program's. What no facade takes is real code, or missing.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Facade {
    /**
     * Internal names of classes, or lists of them with spaces between. A final {@code *} stands for any rest. The
     * facade with the longest name is asked first, and among equals the one that lists the fewest.
     */
    String[] value();

    When when() default When.UNLESS_ANALYSED;

    enum When {
        /** Unless the library, or one that shares a facade with it, is the user's own code. */
        UNLESS_ANALYSED,
        /** Only if the class is on no path. */
        MISSING
    }
}
