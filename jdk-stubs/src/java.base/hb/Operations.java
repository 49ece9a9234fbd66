package hb;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * What a call means to its caller, on this type and all its subtypes. Each element lists methods by name, by a name with
 * the start of a descriptor, or by a prefix and {@code *}. The nearest type decides, and there the longest pattern.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Operations {
    /** A first argument is a key, an index or an element: it says which part of the object the call is about. */
    boolean keyed() default false;

    /** They say how much the object holds. */
    String[] measures() default {};
    /** They say whether, or where, it holds their argument. */
    String[] finds() default {};
    /** They return a value, or null if there is none. */
    String[] gets() default {};
    /** They return a value, and fail if there is none. */
    String[] demands() default {};
    /** They remove a value, and fail or block if there is none. */
    String[] takes() default {};
    /** They remove a value and return it, or null if there is none. */
    String[] polls() default {};
    /** They remove what there is. */
    String[] drops() default {};
    /** They add an element or an amount. */
    String[] adds() default {};
    String[] subtracts() default {};
    /** They store their last argument, whatever was there. */
    String[] sets() default {};
    /** They look at the value and change it in one step. */
    String[] checks() default {};

    /** They throw unless the caller holds the object's monitor. */
    String[] needMonitor() default {};
    /** They throw unless the caller holds the lock that the object is, or is a view of. */
    String[] needLock() default {};
    String[] needReadLock() default {};
    /** They say whether the caller holds a lock. */
    String[] askHolder() default {};
}
