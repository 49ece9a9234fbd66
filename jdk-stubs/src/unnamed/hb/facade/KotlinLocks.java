package hb.facade;

import static hb.Engine.anyBoolean;

import hb.Engine;
import hb.async.Binds;
import hb.async.Facade;
import hb.kotlin.Frame;
import hb.kotlin.Mutex;
import hb.kotlin.Permits;
import kotlin.Unit;

@Facade("kotlinx/coroutines/sync/*")
final class KotlinLocks {
    @Binds("Mutex") static Object mutex() { return new Mutex(); }

    @Binds
    static Object lock(Object mutex, Object owner, Object continuation) {
        Frame.suspend(continuation);
        Engine.lock(mutex, Engine.PERMIT);
        return Unit.INSTANCE;
    }

    @Binds
    static boolean tryLock(Object mutex, Object owner) {
        if (anyBoolean()) return false;
        Engine.lockNoWait(mutex, Engine.PERMIT);
        return true;
    }

    @Binds static void unlock(Object mutex, Object owner) { Engine.unlock(mutex, Engine.PERMIT); }

    @Binds({"isLocked", "holdsLock", "getAvailablePermits"}) static void state(Object... arguments) {}

    /**
     * With several permits of which all are taken it is no signal, for a release may come from any of their holders.
     */
    @Binds("Semaphore")
    static Object semaphore(int permits, int taken) { return new Permits(taken == 0 ? permits : permits == 1 ? 0 : 2); }

    @Binds
    static Object acquire(Object semaphore, Object continuation) {
        Frame.suspend(continuation);
        if (semaphore instanceof Permits known) known.semaphore.acquireUninterruptibly();
        return Unit.INSTANCE;
    }

    @Binds
    static boolean tryAcquire(Object semaphore) {
        return semaphore instanceof Permits known ? known.semaphore.tryAcquire() : anyBoolean();
    }

    @Binds
    static void release(Object semaphore) {
        if (semaphore instanceof Permits known) known.semaphore.release();
    }
}
