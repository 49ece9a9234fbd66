package java.util.function;

import hb.PerCall;

public interface LongConsumer {
    void accept(long value);

    @PerCall
    default LongConsumer andThen(LongConsumer next) {
        return new LongConsumer() {
            public void accept(long value) {
                LongConsumer.this.accept(value);
                next.accept(value);
            }
        };
    }
}
