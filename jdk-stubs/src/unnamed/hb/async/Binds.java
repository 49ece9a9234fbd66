package hb.async;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A static method of a {@link Facade} that takes the calls which pass as many references as it has parameters for, the
 * receiver first. Variable arity takes all the rest. It gets the numbers that it asks for, in their order. If it
 * returns nothing, the call gives any value. The first method that fits wins.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Binds {
    /**
     * Names, by default the method's own. What a compiler appends after {@code $} or {@code -} does not count.
     *
     * <ul>
     *   <li>{@code take(Duration,Scheduler)} also says how the types of the references after the receiver end.
     *   <li>A static field reads as a method of its name, and an allocation as {@code new} and then {@code <init>}.
     *   <li>If a call of {@code all} lists the elements of its first argument, {@code allListed} gets them before that
     *       argument: as many as there are, or else six with repeats. If {@code map} has made it, {@code allMapped}
     * gets
     *       that function. {@code allOnce} takes a call whose second argument is made for it alone.
     *   <li>{@code *} takes what nothing else does, and the report lists the call as an assumption.
     * </ul>
     */
    String[] value() default {};

    /** How the name of the result's type ends. By default any will do. */
    String[] returning() default {};
}
