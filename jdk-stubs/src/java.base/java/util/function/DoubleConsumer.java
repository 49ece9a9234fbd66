package java.util.function;

import hb.PerCall;

public interface DoubleConsumer {
    void accept(double value);

    @PerCall
    default DoubleConsumer andThen(DoubleConsumer next) {
        return new DoubleConsumer() {
            public void accept(double value) {
                DoubleConsumer.this.accept(value);
                next.accept(value);
            }
        };
    }
}
