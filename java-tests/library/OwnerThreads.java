// args: --library

/** A method that asserts its thread is called only by that one. */
public class OwnerThreads {
    private final Thread owner = Thread.currentThread();
    private volatile Thread latest;
    private int frames, seen, lax, moved;

    public void asserted() { assert Thread.currentThread() == owner; frames++; }
    public void mirrored() { assert owner.equals(Thread.currentThread()); frames++; }
    public void byPredicate() { assert inEventLoop(); frames++; }
    public void byHelper() { checkOwner(); frames++; }

    public void ifOwner() { if (Thread.currentThread() == owner) frames++; }

    public void see() { assert inEventLoop(); seen++; } // expect data-race seen
    public int seen() { return seen; } // expect data-race seen
    public void elsewhere() { assert !inEventLoop(); lax++; } // expect data-race lax

    public void claim() { latest = Thread.currentThread(); }
    public void ownerChanges() { assert latest == Thread.currentThread(); moved++; } // expect data-race moved

    public boolean inEventLoop() { return inEventLoop(Thread.currentThread()); }
    public boolean inEventLoop(Thread thread) { return thread == owner; }
    private void checkOwner() { assert inEventLoop() : "not in " + owner.getName(); }

    /** No user is this thread, but the tasks that it runs for them are. */
    public static class Loop {
        private final java.util.concurrent.BlockingQueue<Runnable> tasks = new java.util.concurrent.LinkedBlockingQueue<>();
        private final Thread thread = new Thread(this::serve);
        private int ticks, peeked, served;

        public void start() { thread.start(); }
        public void execute(Runnable task) { tasks.add(task); }
        public void tick() { assert Thread.currentThread() == thread; ticks++; }
        public void poke() { assert Thread.currentThread() == thread; peeked++; } // expect data-race peeked
        public int served() { assert Thread.currentThread() == thread; return served; } // expect low data-race served
        public int peek() { return peeked; } // expect data-race peeked

        private void serve() {
            try {
                while (true) {
                    tasks.take().run();
                    served++; // expect low data-race served
                }
            } catch (InterruptedException stopped) {}
        }
    }
}
