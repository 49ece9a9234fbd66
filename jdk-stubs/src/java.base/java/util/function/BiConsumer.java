package java.util.function;

import hb.PerCall;

public interface BiConsumer<T, U> {
    void accept(T first, U second);

    @PerCall
    default BiConsumer<T, U> andThen(BiConsumer<T, U> next) {
        return new BiConsumer<>() {
            public void accept(T first, U second) {
                BiConsumer.this.accept(first, second);
                next.accept(first, second);
            }
        };
    }
}
