package hb.async;

import static hb.Engine.anyBoolean;

import hb.Activity;
import hb.AnySubtype;
import hb.Engine;
import hb.PerCall;
import hb.Pool;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * Where a coroutine, a subscription or a future runs: a dispatcher, a scheduler or an execution context. This one has
 * many threads. One that runs a task at a time is a lock, which nobody waits for, as a task that must wait frees its
 * thread.
 */
@AnySubtype({"kotlin/coroutines/", "kotlinx/coroutines/", "io/reactivex/", "rx/", "reactor/core/", "scala/concurrent/",
    "java/util/concurrent/ExecutorService"})
public class Dispatcher implements Executor, java.io.Closeable {
    public static final Dispatcher PARALLEL = new Dispatcher();
    public static final Dispatcher DIRECT = new Direct();
    /** Whichever one the surrounding code runs on. */
    public static final Dispatcher INHERITED = new Dispatcher() {
        public Dispatcher or(Dispatcher inherited) { return inherited; }
    };
    /** The thread of a user interface. */
    public static final Dispatcher MAIN = new Confined();

    /** Another's implementation is taken to have many threads. */
    @ByName("hb$dispatcher")
    public static Dispatcher of(Object dispatcher) { return new Foreign(dispatcher); }

    @PerCall
    public static Dispatcher on(Object executor) { return new OnExecutor((Executor) executor); }

    public final Dispatcher hb$dispatcher() { return this; }

    /** The loop makes the one allocation stand for many threads. */
    public Thread thread() {
        Thread thread;
        do {
            thread = new Thread();
        } while (anyBoolean());
        return thread;
    }

    /** The group whose termination follows the tasks, if any. */
    public Object group() { return this; }

    public Dispatcher or(Dispatcher inherited) { return this; }

    public final Dispatcher hb$dispatcherOr(Dispatcher inherited) { return this; }

    /** A call, since the call graph follows both sides of a test. */
    public Object ifDirect(Object then, Object otherwise) { return otherwise; }

    /** Runs the program's own code for taking a task, if it has any. */
    public void admit() {}

    /** One that runs a task at a time on these threads. */
    @PerCall public Dispatcher serial() { return new Confined(); }

    public void enter() {}

    public void leave() {}

    /** Lets its other tasks run. */
    public void pause() {}

    public void close() {}

    @PerCall public final void execute(Runnable task) { start(task, false); }

    @PerCall
    public void start(Object task, boolean repeats) { Engine.spawn(new Task(task, repeats), thread(), group()); }

    private final class Task implements Activity {
        private final Object action;
        private final boolean repeats;

        Task(Object action, boolean repeats) {
            this.action = action;
            this.repeats = repeats;
        }

        public void hb$run() {
            do {
                enter();
                try {
                    Functions.call(action);
                } finally {
                    leave();
                }
            } while (repeats && anyBoolean());
        }
    }

    public static class Confined extends Dispatcher {
        public Dispatcher serial() { return this; }

        public void enter() { Engine.lockNoWait(this, Engine.EXCLUSIVE); }

        public void leave() { Engine.unlock(this, Engine.EXCLUSIVE); }

        public void pause() { Engine.yieldLock(this); }
    }

    /** Its tasks run on the thread that has made it. */
    public static final class EventLoop extends Confined {
        private final Thread thread = Engine.current();

        public Thread thread() { return anyBoolean() ? thread : super.thread(); }
    }

    /** It runs a task in whichever thread starts or resumes it. */
    private static final class Direct extends Dispatcher {
        public Thread thread() { return anyBoolean() ? Engine.current() : super.thread(); }

        public Object ifDirect(Object then, Object otherwise) { return then; }

        @PerCall public void start(Object task, boolean repeats) {
            do {
                Functions.call(task);
            } while (repeats && anyBoolean());
        }
    }

    private static final class OnExecutor extends Dispatcher {
        private final Executor executor;

        OnExecutor(Executor executor) { this.executor = executor; }

        public Thread thread() {
            if (executor == null) return super.thread();
            if (executor instanceof Pool pool && pool.hb$ifNotPlain() == null) return pool.hb$worker();
            Object foreign = executor.hb$ifNotModel();
            if (foreign != null) ((Executor) foreign).execute(new Nothing());
            return anyBoolean() ? Engine.current() : super.thread();
        }

        public void admit() { thread(); }

        public Object group() { return executor; }

        public void shutdown() { ((ExecutorService) executor).shutdown(); }

        public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
            return ((ExecutorService) executor).awaitTermination(timeout, unit);
        }

        @PerCall public Future<?> submit(Runnable task) { return ((ExecutorService) executor).submit(task); }

        @PerCall public Future<?> submit(Callable<?> task) { return ((ExecutorService) executor).submit(task); }

        public Dispatcher serial() { return isSerial() ? this : super.serial(); }

        private boolean isSerial() { return executor instanceof Pool pool && pool.hb$isSerial(); }

        public void enter() {
            if (isSerial()) Engine.lockNoWait(executor, Engine.EXCLUSIVE);
        }

        public void leave() {
            if (isSerial()) Engine.unlock(executor, Engine.EXCLUSIVE);
        }

        public void pause() {
            if (isSerial()) Engine.yieldLock(executor);
        }
    }

    /** The program's own code for dispatching still runs, though on a task that does nothing. */
    private static final class Foreign extends Dispatcher {
        private final Object real;

        Foreign(Object real) { this.real = real; }

        public Thread thread() {
            execute(real, new Nothing());
            dispatch(real, this, new Nothing());
            return anyBoolean() ? Engine.current() : super.thread();
        }

        public void admit() { thread(); }

        @ByName("execute") static void execute(Object real, Object task) {}

        @ByName("dispatch") static void dispatch(Object real, Object context, Object task) {}
    }

    private static final class Nothing implements Runnable {
        public void run() {}
    }
}
