package java.util.stream;

import hb.Engine;
import hb.stream.LongPipe;
import hb.stream.Sources;

/** As {@link UnknownStream}. */
final class UnknownLongStream {
    static LongPipe made() { return new LongPipe(new Sources.Generated<Long>(() -> Engine.anyLong())); }

    static LongPipe of(LongStream unknown) {
        LongPipe stream = made();
        if (Engine.anyBoolean()) stream.parallel();
        return stream;
    }
}
