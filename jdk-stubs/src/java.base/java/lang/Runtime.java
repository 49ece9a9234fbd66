package java.lang;

import hb.Activity;
import hb.Blocking;
import hb.Engine;
import hb.PerCall;

public class Runtime {
    private static final Runtime INSTANCE = new Runtime();

    private Runtime() {}

    public static Runtime getRuntime() { return INSTANCE; }

    /** It throws once shutdown has begun, and a signal can begin that at any time. */
    @PerCall
    public void addShutdownHook(Thread hook) {
        if (Engine.anyBoolean()) throw new IllegalStateException();
        Engine.spawn(new Hook(hook), hook, this);
    }

    public boolean removeShutdownHook(Thread hook) {
        if (Engine.anyBoolean()) throw new IllegalStateException();
        return Engine.anyBoolean();
    }

    @PerCall
    public void exit(int status) {
        Blocking.awaitTermination(this, Long.MAX_VALUE);
        Engine.unreachable();
    }

    public void halt(int status) { Engine.unreachable(); }
    public int availableProcessors() { return Engine.anyInt(1, Integer.MAX_VALUE); }
    public long freeMemory() { return Engine.anyLong() & Long.MAX_VALUE; }
    public long totalMemory() { return Engine.anyLong() & Long.MAX_VALUE; }
    public long maxMemory() { return Engine.anyLong() & Long.MAX_VALUE; }
    public void gc() {}
    public void runFinalization() {}

    /** May run from the moment that it is registered. The thread is no handle: joining it returns at once until then. */
    private static final class Hook implements Activity {
        private final Thread thread;

        Hook(Thread thread) { this.thread = thread; }

        public void hb$run() { thread.hb$run(); }
    }
}
