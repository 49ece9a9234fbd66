package java.lang.ref;

import hb.Activity;
import hb.Engine;
import hb.PerCall;
import java.util.concurrent.ThreadFactory;

/** An action may run on the cleaner's thread at any time after it is registered. */
public final class Cleaner {
    public interface Cleanable {
        void clean();
    }

    private final Thread thread;

    private Cleaner(Thread thread) { this.thread = thread; }

    public static Cleaner create() { return new Cleaner(new Thread()); }

    public static Cleaner create(ThreadFactory factory) {
        Thread thread = factory.newThread(new hb.Idle());
        thread.start();
        return new Cleaner(thread);
    }

    @PerCall
    public Cleanable register(Object watched, Runnable action) {
        Registration registration = new Registration(this, action);
        Engine.spawn(registration, thread, null);
        return registration;
    }

    private static final class Registration implements Cleanable, Activity {
        private final Cleaner cleaner;
        private final Runnable action;

        Registration(Cleaner cleaner, Runnable action) {
            this.cleaner = cleaner;
            this.action = action;
        }

        /** Only one caller runs the action, so no two runs overlap. */
        @PerCall
        public void clean() {
            if (Engine.anyBoolean()) return;
            Engine.lockNoWait(this, Engine.EXCLUSIVE);
            try {
                action.run();
            } finally {
                Engine.unlock(this, Engine.EXCLUSIVE);
            }
        }

        public void hb$run() {
            Engine.lockNoWait(cleaner, Engine.EXCLUSIVE);
            try {
                clean();
            } finally {
                Engine.unlock(cleaner, Engine.EXCLUSIVE);
            }
        }
    }
}
