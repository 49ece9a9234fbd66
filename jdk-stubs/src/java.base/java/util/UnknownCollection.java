package java.util;

import hb.PerCall;
import java.util.stream.Stream;

/** Only its parallel stream needs more than the default. */
final class UnknownCollection<E> {
    private final Collection<E> unknown;

    private UnknownCollection(Collection<E> unknown) { this.unknown = unknown; }

    static <E> UnknownCollection<E> of(Collection<E> unknown) { return new UnknownCollection<>(unknown); }

    @PerCall public Stream<E> parallelStream() { return unknown.stream().parallel(); }
}
