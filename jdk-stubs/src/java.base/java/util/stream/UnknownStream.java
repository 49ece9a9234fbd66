package java.util.stream;

import hb.Engine;
import hb.stream.ObjectPipe;
import hb.stream.Sources;

final class UnknownStream {
    /** A method with no model gives a sequential stream, in which it leaves what it keeps. */
    static <T> Stream<T> made() {
        Sources.Foreign<T> source = new Sources.Foreign<>();
        Stream<T> stream = new ObjectPipe<>(source);
        source.holder = stream;
        return stream;
    }

    /** A stream from anywhere else may be parallel. */
    static <T> ObjectPipe<T> of(Stream<T> unknown) {
        Sources.Foreign<T> source = new Sources.Foreign<>();
        source.holder = unknown;
        ObjectPipe<T> stream = new ObjectPipe<>(source);
        if (Engine.anyBoolean()) stream.parallel();
        return stream;
    }
}
