package hb.async;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The objects of this class, which is below the package {@code hb}, pass a cast to any of a library's types. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface PassesFor {
    /** How their internal names start. */
    String[] value();
}
