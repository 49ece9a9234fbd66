package hb;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Each of the {@link Operations} of this type and its subtypes is atomic. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Concurrent {
    /** They take the object's monitor, so a caller who holds that keeps them out. */
    boolean monitor() default false;
}
