package hb;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The strength of the method's accesses to fields that are not final. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface Mode {
    int PLAIN = 0;
    int OPAQUE = 1;
    int RELEASE_ACQUIRE = 2;
    int VOLATILE = 3;

    int value();
}
