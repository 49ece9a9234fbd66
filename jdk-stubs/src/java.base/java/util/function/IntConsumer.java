package java.util.function;

import hb.PerCall;

public interface IntConsumer {
    void accept(int value);

    @PerCall
    default IntConsumer andThen(IntConsumer next) {
        return new IntConsumer() {
            public void accept(int value) {
                IntConsumer.this.accept(value);
                next.accept(value);
            }
        };
    }
}
