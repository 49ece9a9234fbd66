package hb.scala;

import static hb.Engine.anyBoolean;

import hb.Unknown;
import hb.async.ByName;
import hb.async.Functions;

/** Scala's collections, whose classes differ between its versions. */
public final class Collections {
    private Collections() {}

    /** Any element. */
    public static Object element(Object collection) {
        Object iterator = iterator(collection);
        while (anyBoolean()) next(iterator);
        return next(iterator);
    }

    @ByName({"iterator", "toIterator"}) private static Object iterator(Object collection) { return collection; }

    @ByName("next") private static Object next(Object iterator) { return Unknown.heldBy(iterator); }

    /** A collection of any number of these, of the kind that the factory builds. */
    public static Object of(Object element, Object like, Object factory) {
        Object builder = builder(factory, like);
        while (anyBoolean()) add(builder, element);
        return result(builder);
    }

    @ByName({"newBuilder", "apply"}) private static Object builder(Object factory, Object like) { return new Object(); }

    @ByName({"addOne", "$plus"}) private static void add(Object builder, Object element) { builder.hb$kept = element; }

    @ByName("result")
    private static Object result(Object builder) {
        Object collection = Functions.anything();
        if (anyBoolean()) collection.hb$kept = builder.hb$kept;
        return collection;
    }
}
