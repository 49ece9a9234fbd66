package hb;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * What a class or a member does beyond what its code shows, because a model keeps no count of its elements. The proofs
 * that a loop visits every element rest on these claims. Neither a subclass nor an override inherits one.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.FIELD})
public @interface Role {
    /** A class that keeps every element that is appended. It starts empty unless it is given an object. */
    String SEQUENCE = "sequence";
    /** A method of a sequence that adds its one argument at the end. */
    String APPEND = "append";
    /** A method of a sequence that returns the element at its one argument. */
    String GET = "get";
    /** A method of a sequence that returns the number of elements. */
    String SIZE = "size";
    /** A method of a sequence that neither changes it nor hands out any part of it. */
    String QUERY = "query";
    /** A method of a sequence that returns an array with all its elements. */
    String TO_ARRAY = "toArray";
    /** A method of a sequence that passes every element to its one argument. */
    String FOR_EACH = "forEach";
    /** A method of a sequence that returns a new iterator, which gives each element once. */
    String ITERATOR = "iterator";
    /** A method of an iterator that returns false only once every element has been given. */
    String HAS_NEXT = "hasNext";
    /** A method of an iterator that gives the next element. */
    String NEXT = "next";

    /** A class of futures, subclasses included, that start when they are made and are complete once they have ended. */
    String STAGE = "stage";
    /** The field of a stage that holds its executor. */
    String EXECUTOR = "executor";
    /** A class of executors that run a stage as a thread of its own. */
    String PLAIN_POOL = "plainPool";
    /** A method that completes a stage though it may still be running. */
    String FORCE = "force";
    /** A method that returns only once its stage is complete. */
    String JOIN = "join";
    /** A static method whose result is complete only once every stage in its array is. */
    String ALL_OF = "allOf";
    /** A static method that returns only once every stage in its first argument, a list or an array, is complete. */
    String JOIN_ALL = "joinAll";

    String value();
}
