package hb;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The method runs a callback on a value that its caller has {@linkplain Takes taken}, though the real container still has
 * it. No other thread can take it meanwhile, but the callback itself could.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Lends {}
