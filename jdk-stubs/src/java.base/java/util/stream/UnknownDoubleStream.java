package java.util.stream;

import hb.Engine;
import hb.stream.DoublePipe;
import hb.stream.Sources;

/** As {@link UnknownStream}. */
final class UnknownDoubleStream {
    static DoublePipe made() { return new DoublePipe(new Sources.Generated<Double>(() -> Engine.anyDouble())); }

    static DoublePipe of(DoubleStream unknown) {
        DoublePipe stream = made();
        if (Engine.anyBoolean()) stream.parallel();
        return stream;
    }
}
