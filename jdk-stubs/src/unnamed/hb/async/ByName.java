package hb.async;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A static method, of a class below the package {@code hb}, whose calls go to its first argument, an {@code Object}:
 * to the method with one of these names that takes the other arguments. Its own body runs only for an object that has
 * none. For an unknown object, a method like it whose name ends in {@code OfUnknown} runs instead, if there is one.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface ByName {
    String[] value();
}
