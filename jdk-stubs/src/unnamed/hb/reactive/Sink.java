package hb.reactive;

/** What takes the elements of a stream. */
public interface Sink {
    Sink NONE = value -> {};

    void next(Object value) throws Throwable;
}
