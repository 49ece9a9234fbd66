package hb.stream;

import static hb.Engine.anyBoolean;

import hb.collection.FrozenSet;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collector;

/** A collector whose steps are methods, so that each collector has contexts of its own. */
public abstract class Reduction<T, A, R> implements Collector<T, A, R> {
    public A hb$start() { return null; }

    public <C> C hb$ifConcurrent(C outer) { return null; }

    public abstract A hb$add(A result, T element);

    public A hb$merge(A left, A right) { return anyBoolean() ? left : right; }

    public R hb$finish(A result) { return (R) result; }

    // Code that drives a collector itself needs a mutable container, whatever the result is.

    public Supplier<A> supplier() { return (Supplier<A>) (Supplier<Cell>) this::newCell; }

    public BiConsumer<A, T> accumulator() { return (BiConsumer<A, T>) (BiConsumer<Cell, T>) Cell::add; }

    public BinaryOperator<A> combiner() { return (BinaryOperator<A>) (BinaryOperator<Cell>) Cell::merge; }

    public Function<A, R> finisher() { return (Function<A, R>) (Function<Cell, R>) Cell::finish; }

    public Set<Characteristics> characteristics() { return new FrozenSet<>(); }

    private Cell newCell() { return new Cell(); }

    private final class Cell {
        private A result = hb$start();

        void add(T element) { result = hb$add(result, element); }

        Cell merge(Cell other) {
            result = hb$merge(result, other.result);
            return this;
        }

        R finish() { return hb$finish(result); }
    }
}
