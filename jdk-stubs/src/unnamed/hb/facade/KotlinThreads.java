package hb.facade;

import static hb.Engine.anyBoolean;

import hb.async.Binds;
import hb.async.Facade;
import hb.async.Functions;

@Facade(value = "kotlin/concurrent/ThreadsKt", when = Facade.When.MISSING)
final class KotlinThreads {
    /** A call that leaves out {@code start} passes false, and starts the thread too. */
    @Binds
    static Object thread(boolean start, Object loader, Object name, Object block) {
        Thread thread = new Thread(() -> Functions.call(block));
        if (start || anyBoolean()) thread.start();
        return thread;
    }
}
