package hb.facade;

import static hb.Engine.anyBoolean;

import hb.AnySubtype;
import hb.Engine;
import hb.PerCall;
import hb.async.Binds;
import hb.async.ByName;
import hb.async.Dispatcher;
import hb.async.Facade;
import hb.async.Functions;
import hb.async.Guesswork;
import hb.scala.Collections;
import hb.scala.Eventual;
import hb.scala.Promise;
import hb.scala.Task;
import java.util.NoSuchElementException;
import java.util.concurrent.TimeoutException;

/** Futures, promises and {@code Await}. Scala 2.11 keeps the code of a trait in a class of its own. */
@Facade({"scala/concurrent/Future", "scala/concurrent/Future$", "scala/concurrent/Promise", "scala/concurrent/Promise$",
    "scala/concurrent/Await", "scala/concurrent/Await$", "scala/concurrent/Awaitable", "scala/concurrent/package$"})
final class ScalaFutures {
    @Binds("MODULE") static Object module() { return new Module(); }

    @Binds({"apply", "future"})
    static Eventual apply(Object module, Object body, Object context) {
        return new Task(context) {
            @PerCall protected Object compute(Object input) { return Functions.call(body); }
        }.start();
    }

    @Binds
    static Eventual delegate(Object module, Object body, Object context) {
        return flatten(apply(module, body, context));
    }

    @Binds static Object blocking(Object module, Object body) { return Functions.call(body); }

    @Binds({"apply()", "promise"}) static Object promise(Object module) { return new Promise(); }

    @Binds
    static Eventual successful(Object module, Object value) {
        return new Eventual() {
            public Object value() { return value; }

            public Throwable failure() { return never(); }
        };
    }

    @Binds static Eventual unit(Object module) { return successful(module, Functions.anything()); }

    @Binds("failed(Throwable)")
    static Eventual failed(Object module, Throwable thrown) {
        return new Eventual() {
            public Object value() { return never(); }

            public Throwable failure() { return thrown; }
        };
    }

    private static Throwable never() {
        Engine.unreachable();
        return null;
    }

    @Binds static Object fromTry(Object module, Object outcome) { return complete(new Promise(), outcome); }

    @Binds("future") static Object futureOf(Object promise) { return Eventual.of(promise); }

    @Binds
    static Object success(Object promise, Object value) {
        trySuccess(promise, value);
        return promise;
    }

    @Binds
    static Object failure(Object promise, Throwable thrown) {
        tryFailure(promise, thrown);
        return promise;
    }

    @Binds
    static Object complete(Object promise, Object outcome) {
        tryComplete(promise, outcome);
        return promise;
    }

    @Binds static void trySuccess(Object promise, Object value) { Promise.behind(promise).succeed(value); }

    @Binds static void tryFailure(Object promise, Throwable thrown) { Promise.behind(promise).fail(thrown); }

    @Binds
    static void tryComplete(Object promise, Object outcome) {
        try {
            trySuccess(promise, ((scala.util.Try) outcome).get());
        } catch (Throwable thrown) {
            tryFailure(promise, thrown);
        }
    }

    @Binds({"completeWith", "tryCompleteWith"})
    static Object completeWith(Object promise, Object other) {
        Promise.behind(promise).adopt(Eventual.of(other));
        return promise;
    }

    @Binds("result(Awaitable,Duration)")
    static Object result(Object module, Object future, Object time) throws Throwable {
        mayGiveUp();
        return Eventual.of(future).result();
    }

    @Binds("ready(Awaitable,Duration)")
    static Object ready(Object module, Object future, Object time) throws Throwable {
        mayGiveUp();
        end(future);
        return future;
    }

    private static void mayGiveUp() throws InterruptedException, TimeoutException {
        Thread.hb$checkInterrupt();
        Engine.pause();
        if (anyBoolean()) throw new TimeoutException();
    }

    private static void end(Object future) {
        if (anyBoolean()) Eventual.of(future).value();
        else Eventual.of(future).failure();
    }

    @Binds
    static boolean isCompleted(Object future) {
        if (anyBoolean()) return false;
        end(future);
        return true;
    }

    @Binds({"map", "foreach"})
    static Eventual map(Object future, Object function, Object context) {
        return new Task.Dependent(future, context) {
            @PerCall protected Object compute(Object input) { return Functions.call(function, input); }
        }.start();
    }

    @Binds({"filter", "withFilter"})
    static Eventual filter(Object future, Object test, Object context) {
        return new Task.Dependent(future, context) {
            @PerCall
            protected Object compute(Object input) {
                Functions.call(test, input);
                if (anyBoolean()) throw new NoSuchElementException();
                return input;
            }
        }.start();
    }

    @Binds({"collect", "onSuccess"})
    static Eventual collect(Object future, Object cases, Object context) {
        return new Task.Dependent(future, context) {
            @PerCall
            protected Object compute(Object input) throws Throwable {
                return match(cases, input, new NoSuchElementException());
            }
        }.start();
    }

    @Binds
    static Eventual flatMap(Object future, Object function, Object context) {
        return flatten(new Task.Dependent(future, context) {
            @PerCall protected Object compute(Object input) { return Functions.call(function, input); }

            @PerCall protected void linger(Object inner) { end(inner); }
        }.start());
    }

    @Binds
    static Eventual flatten(Object outer, Object... evidence) {
        Eventual source = Eventual.of(outer);
        return new Eventual() {
            @PerCall public Object value() { return of(source.value()).value(); }

            @PerCall
            public Throwable failure() { return anyBoolean() ? source.failure() : of(source.value()).failure(); }
        };
    }

    @Binds
    static Eventual onComplete(Object future, Object function, Object context) {
        Eventual source = Eventual.of(future);
        return new Task(context) {
            @PerCall protected Object input() { return source.outcome(); }

            @PerCall protected Object compute(Object outcome) { return Functions.call(function, outcome); }
        }.start();
    }

    @Binds
    static Eventual transform(Object future, Object function, Object context) {
        return onComplete(future, new Object() {
            public Object apply(Object outcome) { return ((scala.util.Try) Functions.call(function, outcome)).get(); }
        }, context);
    }

    @Binds
    static Eventual transformWith(Object future, Object function, Object context) {
        return flatten(onComplete(future, function, context));
    }

    @Binds
    static Eventual andThen(Object future, Object cases, Object context) {
        Eventual source = Eventual.of(future), effect = onComplete(future, new Object() {
            public Object apply(Object outcome) throws Throwable {
                return match(cases, outcome, new NoSuchElementException());
            }
        }, context);
        return new Eventual() {
            @PerCall
            public Object value() {
                end(effect);
                return source.value();
            }

            @PerCall
            public Throwable failure() {
                end(effect);
                return source.failure();
            }
        };
    }

    @Binds({"recover", "onFailure"})
    static Eventual recover(Object future, Object cases, Object context) {
        return rescue(future, cases, context, false);
    }

    @Binds
    static Eventual recoverWith(Object future, Object cases, Object context) {
        return flatten(rescue(future, cases, context, true));
    }

    private static Eventual rescue(Object future, Object cases, Object context, boolean givesFuture) {
        Eventual source = Eventual.of(future);
        return new Task(context) {
            @PerCall protected Object input() { return anyBoolean() ? new Failed(source.failure()) : source.value(); }

            @PerCall
            protected Object compute(Object input) throws Throwable {
                if (input instanceof Failed failed) return match(cases, failed.thrown, failed.thrown);
                return givesFuture ? successful(null, input) : input;
            }
        }.start();
    }

    /** Applies a partial function. */
    private static Object match(Object cases, Object value, Throwable otherwise) throws Throwable {
        Object result = applyOrElse(cases, value, new Module());
        if (result instanceof Module) throw otherwise;
        return result;
    }

    @ByName("applyOrElse")
    private static Object applyOrElse(Object cases, Object value, Object otherwise) {
        return anyBoolean() ? Functions.call(cases, value) : otherwise;
    }

    @Binds
    static Eventual fallbackTo(Object future, Object other) {
        Eventual first = Eventual.of(future), second = Eventual.of(other);
        return new Eventual() {
            @PerCall
            public Object value() {
                if (anyBoolean()) return first.value();
                first.failure();
                return second.value();
            }

            @PerCall
            public Throwable failure() {
                second.failure();
                return first.failure();
            }
        };
    }

    @Binds static Eventual mapTo(Object future, Object type) { return Eventual.of(future); }

    @Binds
    static Eventual zip(Object future, Object other) {
        Eventual first = Eventual.of(future), second = Eventual.of(other);
        return new Eventual() {
            @PerCall public Object value() { return new scala.Tuple2(first.value(), second.value()); }

            @PerCall public Throwable failure() { return anyBoolean() ? first.failure() : second.failure(); }
        };
    }

    @Binds
    static Eventual zipWith(Object future, Object other, Object function, Object context) {
        return flatMap(future, new Object() {
            public Object apply(Object first) {
                return map(other, new Object() {
                    public Object apply(Object second) { return Functions.call(function, first, second); }
                }, context);
            }
        }, context);
    }

    @Binds
    static Eventual firstCompletedOf(Object module, Object futures, Object context) {
        return Eventual.of(Collections.element(futures));
    }

    @Binds
    static Eventual sequence(Object module, Object futures, Object factory, Object context) {
        return new All(futures, Eventual.of(Collections.element(futures)), factory);
    }

    @Binds
    static Eventual sequenceListed(Object module, Object a, Object b, Object c, Object d, Object e, Object f,
        Object futures,
            Object factory, Object context) {
        Object any = anyBoolean() ? (anyBoolean() ? a : anyBoolean() ? b : c) : anyBoolean() ? d : anyBoolean() ? e : f;
        return new All(futures, Eventual.of(any), factory) {
            @PerCall
            void awaitAll() {
                of(a).value();
                of(b).value();
                of(c).value();
                of(d).value();
                of(e).value();
                of(f).value();
            }
        };
    }

    @Binds
    static Eventual sequenceMapped(Object module, Object function, Object futures, Object factory, Object context) {
        return new All(futures, Eventual.of(Collections.element(futures)), factory) {
            @PerCall void awaitAll() { Engine.joinResults(function); }
        };
    }

    @Binds
    static Eventual traverse(Object module, Object items, Object function, Object factory, Object context) {
        return new All(items, results(items, function), factory);
    }

    @Binds
    static Eventual traverseOnce(Object module, Object items, Object function, Object factory, Object context) {
        return new All(items, results(items, function), factory) {
            @PerCall void awaitAll() { Engine.joinResults(function); }
        };
    }

    /** The function may run before the later futures have ended. */
    @Binds({"fold", "foldLeft"})
    static Eventual fold(Object module, Object futures, Object zero, Object function, Object context) {
        Eventual any = Eventual.of(Collections.element(futures));
        return new Task(context) {
            @PerCall
            protected Object compute(Object input) throws Throwable {
                Object sum = zero == module ? any.result() : zero;
                while (anyBoolean()) sum = Functions.call(function, sum, any.result());
                return sum;
            }
        }.start();
    }

    @Binds({"reduce", "reduceLeft"})
    static Eventual reduce(Object module, Object futures, Object function, Object context) {
        return fold(module, futures, module, function, context);
    }

    private static Eventual results(Object items, Object function) {
        Promise any = new Promise();
        while (anyBoolean()) any.adopt(Eventual.of(Functions.call(function, Collections.element(items))));
        return any;
    }

    /** Any number of threads call its functions, on the results of its futures, at any time. */
    @Binds("*")
    static Object unmodelled(Object... arguments) {
        Guesswork guesses = new Guesswork(arguments);
        for (Object argument : arguments) {
            if (argument != null && anyBoolean()) guesses.addArgument(Collections.element(argument));
        }
        Promise result = new Promise();
        while (anyBoolean()) {
            Dispatcher.PARALLEL.execute(() -> {
                Object given = anyBoolean() ? guesses.call() : guesses.argument();
                if (given instanceof Eventual future) guesses.add(anyBoolean() ? future.value() : future.outcome());
            });
        }
        result.run();
        result.succeed(guesses.value());
        return anyBoolean() ? result : Functions.anything();
    }

    /** It fails as soon as one of its futures has. */
    private static class All extends Eventual {
        private final Object collection, factory;
        private final Eventual any;

        @PerCall
        All(Object collection, Eventual any, Object factory) {
            this.collection = collection;
            this.any = any;
            this.factory = factory;
        }

        void awaitAll() {}

        @PerCall
        public final Object value() {
            awaitAll();
            return Collections.of(anyBoolean() ? any.value() : Functions.anything(), collection, factory);
        }

        @PerCall public final Throwable failure() { return any.failure(); }
    }

    private static final class Failed {
        final Throwable thrown;

        @PerCall Failed(Throwable thrown) { this.thrown = thrown; }
    }

    /** A Scala {@code object}, or the function that says that no case applies. */
    @AnySubtype({"scala/concurrent/", "scala/Function1"})
    private static final class Module {
        public Object apply(Object unmatched) { return this; }
    }
}
