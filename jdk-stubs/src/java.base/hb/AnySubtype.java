package hb;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The model stands for every class of its library that implements its first interface, so it may pass a cast to any. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface AnySubtype {
    /** For a model that implements none: how the internal names of the types start. Its subclasses pass for them too. */
    String[] value() default {};
}
