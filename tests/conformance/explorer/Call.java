import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Queue;
import java.util.Timer;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** One call on the JVM, with new operands. */
final class Call {
    /** Evaluates the sample with an id, whose callbacks give their names to the consumer. */
    interface Evaluator extends BiFunction<Integer, Consumer<String>, Object> {}

    /** A stream runs its callbacks only once it is consumed, and may have no end. */
    static final List<Class<?>> STREAMS = List.of(Stream.class, IntStream.class, LongStream.class, DoubleStream.class);

    final Target target;
    final List<Sample> operands;
    /** Other threads may add to it after the call has returned. */
    final Queue<Observation> observations = new ConcurrentLinkedQueue<>();
    private volatile Thread caller;
    private volatile boolean hasEnded;

    Call(Target target, List<Sample> operands) {
        this.target = target;
        this.operands = operands;
    }

    /** Returns the operands, for {@link #release}. */
    Object[] run(Evaluator evaluator) throws ReflectiveOperationException {
        Object[] values = new Object[operands.size()];
        for (int i = 0; i < values.length; i++) {
            int position = i;
            Sample sample = operands.get(i);
            values[i] = sample == Sample.NULL ? null : evaluator.apply(sample.id(), name -> calledBack(position, name));
        }
        caller = Thread.currentThread();
        try {
            Object result = target.invoke(values);
            if (!caller.isInterrupted()) returned(result);
            if (STREAMS.contains(target.result())) consume(result);
        } catch (InvocationTargetException failure) {
            threw(failure.getCause());
        }
        hasEnded = true;
        for (int i = 0; i < values.length; i++) {
            if (operands.get(i).isBlankArray() && isWritten(values[i])) observations.add(new Observation.Writes(i, operands.get(i)));
        }
        return values;
    }

    /** Lets the threads of an operand end. */
    static void release(Object value) {
        if (value instanceof ExecutorService pool) pool.shutdown();
        if (value instanceof Timer timer) timer.cancel();
    }

    /** What the caller runs before or after this call is some other call's doing. */
    private void calledBack(int position, String name) {
        boolean isInCaller = Thread.currentThread() == caller;
        if (caller != null && !(isInCaller && hasEnded) && observations.size() < 100) {
            observations.add(new Observation.CallsBack(position, operands.get(position), name, isInCaller));
        }
    }

    private void returned(Object result) {
        Class<?> type = target.result();
        if (type == void.class || type == float.class || type == double.class) {
            observations.add(new Observation.Returns("returns", "true", "any"));
        } else if (!type.isPrimitive()) {
            String what = result == null ? "null" : "an object";
            observations.add(new Observation.Returns("returns " + what, result == null ? "$result == null" : "$result != null", what));
        } else if (result instanceof Boolean truth) {
            observations.add(new Observation.Returns("returns " + truth, "$result == " + truth, truth));
        } else {
            long number = result instanceof Character letter ? letter : ((Number) result).longValue();
            observations.add(new Observation.Returns("returns " + number, "$result == " + number + "L", Long.signum(number)));
        }
    }

    /** The analyzer assumes that the JVM's own errors do not happen, and only the explorer interrupts. */
    private void threw(Throwable failure) {
        if (failure instanceof VirtualMachineError || failure instanceof InterruptedException || caller.isInterrupted()) return;
        Class<?> type = failure.getClass();
        while (!Modifier.isPublic(type.getModifiers()) || !type.getName().startsWith("java")) type = type.getSuperclass();
        observations.add(new Observation.Throws(type));
    }

    private static void consume(Object stream) {
        try {
            if (stream instanceof Stream<?> it) it.limit(3).toArray();
            if (stream instanceof IntStream it) it.limit(3).toArray();
            if (stream instanceof LongStream it) it.limit(3).toArray();
            if (stream instanceof DoubleStream it) it.limit(3).toArray();
        } catch (RuntimeException ofAnotherMethod) {
            return;
        }
    }

    private static boolean isWritten(Object array) {
        return IntStream.range(0, Array.getLength(array)).anyMatch(index -> Array.getDouble(array, index) != 0);
    }
}
