package java.util.function;

import hb.PerCall;

public interface Consumer<T> {
    void accept(T value);

    @PerCall
    default Consumer<T> andThen(Consumer<T> next) {
        return new Consumer<>() {
            public void accept(T value) {
                Consumer.this.accept(value);
                next.accept(value);
            }
        };
    }
}
