package hb;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * On a built-in model of a library's class: if the real class is there, a method that the model lacks runs its real code,
 * unless that names a field of the class. The claim is that such code works with the library's modelled objects.
 *
 * <p>The model must have no lambda and no anonymous class, since a compiler gives the real ones the same names.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface KeepsRealCode {}
