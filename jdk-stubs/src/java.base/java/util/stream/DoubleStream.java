package java.util.stream;

import hb.collection.FrozenList;
import hb.stream.DoublePipe;
import hb.stream.Sources;
import java.util.Arrays;
import java.util.Spliterator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;

/** The instance methods are in {@link DoublePipe}. */
public interface DoubleStream extends BaseStream<Double, DoubleStream> {
    DoubleStream parallel();
    DoubleStream sequential();
    Spliterator.OfDouble spliterator();

    double reduce(double identity, DoubleBinaryOperator operator);

    static DoubleStream empty() { return new DoublePipe(new Sources.OfBag<>(new FrozenList<>())); }

    static DoubleStream of(double value) {
        return new DoublePipe(new Sources.OfBag<>(new FrozenList<Double>().with(value)));
    }

    static DoubleStream of(double... values) { return Arrays.stream(values); }

    static DoubleStream generate(DoubleSupplier supplier) {
        return new DoublePipe(new Sources.Generated<>(supplier::getAsDouble));
    }

    static DoubleStream iterate(double seed, DoubleUnaryOperator successor) {
        return new DoublePipe(new Sources.Iterated<Double>(seed, null, successor::applyAsDouble));
    }

    static DoubleStream iterate(double seed, DoublePredicate condition, DoubleUnaryOperator successor) {
        return new DoublePipe(new Sources.Iterated<Double>(seed, condition::test, successor::applyAsDouble));
    }

    static DoubleStream concat(DoubleStream first, DoubleStream second) {
        return new DoublePipe(new Sources.Either<>(first, second)).hb$joining(first, second);
    }
}
