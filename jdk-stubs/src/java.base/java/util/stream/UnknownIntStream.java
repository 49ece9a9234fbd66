package java.util.stream;

import hb.Engine;
import hb.stream.IntPipe;
import hb.stream.Sources;

/** As {@link UnknownStream}. */
final class UnknownIntStream {
    static IntPipe made() { return new IntPipe(new Sources.Generated<Integer>(() -> Engine.anyInt())); }

    static IntPipe of(IntStream unknown) {
        IntPipe stream = made();
        if (Engine.anyBoolean()) stream.parallel();
        return stream;
    }
}
