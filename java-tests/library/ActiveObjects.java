// args: --library
/** Objects that threads of their own use, beside their callers. */
public class ActiveObjects {
    public static class Poller extends Thread {
        private boolean halted;
        private int rounds;
        @Override public void run() { while (!halted) rounds++; } // expect medium data-race halted
        public void halt() { halted = true; }
    }

    public static class CorrectPoller extends Thread {
        private volatile boolean ended;
        private int turns;
        @Override public void run() { while (!ended) turns++; }
        public void end() { ended = true; }
    }

    public static class Task implements Runnable {
        private boolean cancelled;
        @Override public void run() { while (!cancelled) Thread.onSpinWait(); } // expect data-race cancelled
        public void cancel() { cancelled = true; }
    }

    public static class Loader {
        private int state;
        public Loader() {
            new Thread(() -> state = 1).start();
            System.out.println(state); // expect medium data-race state
        }
    }

    public static class Download {
        private int progress;
        public void begin() { new Thread(() -> progress = 100).start(); }
        public int progress() { return progress; } // expect medium data-race progress
    }
}
