package hb;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** The kinds of {@link Stage}, one for each shape of action. */
@SuppressWarnings({"rawtypes", "unchecked"})
public final class Stages {
    private Stages() {}

    /** No worker blocks for the inner stage, so this wait cannot deadlock. */
    private static Object flattened(Object inner) throws Throwable {
        CompletableFuture<?> future = ((CompletionStage<?>) inner).toCompletableFuture();
        future.hb$awaitNoWait();
        return future.hb$outcome();
    }

    public static final class Supply<T> extends Stage<T> {
        private final Supplier action;

        @PerCall
        public Supply(CompletableFuture<?> first, CompletableFuture<?> second, Supplier action, Executor executor) {
            super(first, second, executor);
            this.action = action;
        }

        Object compute() throws Throwable { return action.get(); }
    }

    public static final class Run<T> extends Stage<T> {
        private final Runnable action;

        @PerCall
        public Run(CompletableFuture<?> first, CompletableFuture<?> second, Runnable action, Executor executor) {
            super(first, second, executor);
            this.action = action;
        }

        Object compute() throws Throwable {
            if (first != null) first.hb$outcome();
            if (second != null) second.hb$outcome();
            action.run();
            return null;
        }
    }

    public static final class Apply<T> extends Stage<T> {
        private final Function action;

        @PerCall
        public Apply(CompletableFuture<?> first, CompletableFuture<?> second, Function action, Executor executor) {
            super(first, second, executor);
            this.action = action;
        }

        Object compute() throws Throwable { return action.apply(first.hb$outcome()); }
    }

    public static final class Accept<T> extends Stage<T> {
        private final Consumer action;

        @PerCall
        public Accept(CompletableFuture<?> first, CompletableFuture<?> second, Consumer action, Executor executor) {
            super(first, second, executor);
            this.action = action;
        }

        Object compute() throws Throwable {
            action.accept(first.hb$outcome());
            return null;
        }
    }

    public static final class Combine<T> extends Stage<T> {
        private final BiFunction action;

        @PerCall
        public Combine(CompletableFuture<?> first, CompletableFuture<?> second, BiFunction action, Executor executor) {
            super(first, second, executor);
            this.action = action;
        }

        Object compute() throws Throwable { return action.apply(first.hb$outcome(), second.hb$outcome()); }
    }

    public static final class AcceptBoth<T> extends Stage<T> {
        private final BiConsumer action;

        @PerCall
        public AcceptBoth(CompletableFuture<?> first, CompletableFuture<?> second, BiConsumer action, Executor executor) {
            super(first, second, executor);
            this.action = action;
        }

        Object compute() throws Throwable {
            action.accept(first.hb$outcome(), second.hb$outcome());
            return null;
        }
    }

    public static final class Compose<T> extends Stage<T> {
        private final Function action;

        @PerCall
        public Compose(CompletableFuture<?> first, CompletableFuture<?> second, Function action, Executor executor) {
            super(first, second, executor);
            this.action = action;
        }

        Object compute() throws Throwable { return flattened(action.apply(first.hb$outcome())); }
    }

    public static final class Handle<T> extends Stage<T> {
        private final BiFunction action;

        @PerCall
        public Handle(CompletableFuture<?> first, CompletableFuture<?> second, BiFunction action, Executor executor) {
            super(first, second, executor);
            this.action = action;
        }

        Object compute() throws Throwable { return Engine.anyBoolean() ? action.apply(first.hb$value(), null) : action.apply(null, first.hb$failure()); }
    }

    public static final class Observe<T> extends Stage<T> {
        private final BiConsumer action;

        @PerCall
        public Observe(CompletableFuture<?> first, CompletableFuture<?> second, BiConsumer action, Executor executor) {
            super(first, second, executor);
            this.action = action;
        }

        Object compute() throws Throwable {
            if (Engine.anyBoolean()) {
                action.accept(first.hb$value(), null);
                return first.hb$value();
            }
            action.accept(null, first.hb$failure());
            throw first.hb$failure();
        }
    }

    public static final class Recover<T> extends Stage<T> {
        private final Function action;

        @PerCall
        public Recover(CompletableFuture<?> first, CompletableFuture<?> second, Function action, Executor executor) {
            super(first, second, executor);
            this.action = action;
        }

        Object compute() throws Throwable { return Engine.anyBoolean() ? first.hb$value() : action.apply(first.hb$failure()); }
    }

    public static final class RecoverCompose<T> extends Stage<T> {
        private final Function action;

        @PerCall
        public RecoverCompose(CompletableFuture<?> first, CompletableFuture<?> second, Function action, Executor executor) {
            super(first, second, executor);
            this.action = action;
        }

        Object compute() throws Throwable { return Engine.anyBoolean() ? first.hb$value() : flattened(action.apply(first.hb$failure())); }
    }

    public static final class Copy<T> extends Stage<T> {
        @PerCall public Copy(CompletableFuture<?> source) { super(source, null, null); }

        Object compute() throws Throwable { return first.hb$outcome(); }
    }

    public static final class All extends Stage<Void> {
        private final CompletableFuture<?>[] sources;

        @PerCall
        public All(CompletableFuture<?>[] sources) {
            super(null, null, null);
            this.sources = sources;
        }

        void awaitSources() {
            for (CompletableFuture<?> source : sources) source.hb$await();
        }

        void pollSources(CompletableFuture<?> completing) {
            for (CompletableFuture<?> source : sources) {
                if (source != completing) source.hb$awaitNoWait();
            }
        }

        void register() {
            for (CompletableFuture<?> source : sources) source.hb$addDependent(this);
        }

        Object compute() throws Throwable {
            for (CompletableFuture<?> source : sources) source.hb$outcome();
            return null;
        }
    }

    public static final class Listed extends Stage<Void> {
        private final CompletableFuture<?> c, d, e, f;

        @PerCall
        public Listed(CompletableFuture<?> a, CompletableFuture<?> b, CompletableFuture<?> c, CompletableFuture<?> d,
                CompletableFuture<?> e, CompletableFuture<?> f) {
            super(a, b, null);
            this.c = c;
            this.d = d;
            this.e = e;
            this.f = f;
        }

        void awaitSources() {
            super.awaitSources();
            c.hb$await();
            d.hb$await();
            e.hb$await();
            f.hb$await();
        }

        void pollSources(CompletableFuture<?> completing) {
            super.pollSources(completing);
            if (c != completing) c.hb$awaitNoWait();
            if (d != completing) d.hb$awaitNoWait();
            if (e != completing) e.hb$awaitNoWait();
            if (f != completing) f.hb$awaitNoWait();
        }

        void register() {
            super.register();
            c.hb$addDependent(this);
            d.hb$addDependent(this);
            e.hb$addDependent(this);
            f.hb$addDependent(this);
        }

        Object compute() throws Throwable {
            for (CompletableFuture<?> source : new CompletableFuture<?>[] {first, second, c, d, e, f}) source.hb$outcome();
            return null;
        }
    }
}
