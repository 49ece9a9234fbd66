/** Each waiter but the last two may sleep for ever. */
public class LostWakeUps {
    interface Step { void run() throws InterruptedException; }

    static void start(Step step) {
        Thread thread = new Thread(() -> {
            try {
                step.run();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    static class TestedOutside {
        volatile boolean isReady;

        void await() throws InterruptedException {
            if (isReady) return;
            synchronized (this) { wait(); } // expect deadlock
        }

        synchronized void set() {
            isReady = true;
            notifyAll();
        }
    }

    static class SilentStop {
        boolean isOpen = true;

        synchronized void await() throws InterruptedException {
            while (isOpen) wait(); // expect deadlock
        }

        synchronized void poke() { notifyAll(); }

        synchronized void close() { isOpen = false; }
    }

    static class OneForTwo {
        boolean isDone;

        synchronized void await() throws InterruptedException {
            while (!isDone) wait(); // expect deadlock
        }

        synchronized void finish() {
            isDone = true;
            notify();
        }
    }

    static class AllForTwo {
        boolean isDone;

        synchronized void await() throws InterruptedException {
            while (!isDone) wait();
        }

        synchronized void finish() {
            isDone = true;
            notifyAll();
        }
    }

    static class Handshake {
        synchronized void await() throws InterruptedException {
            new Thread(this::answer).start();
            wait();
        }

        synchronized void answer() { notify(); }
    }

    public static void main(String[] args) throws InterruptedException {
        TestedOutside outside = new TestedOutside();
        start(outside::await);
        outside.set();
        SilentStop stop = new SilentStop();
        start(stop::await);
        start(stop::poke);
        start(stop::close);
        OneForTwo one = new OneForTwo();
        AllForTwo all = new AllForTwo();
        for (int i = 0; i < 2; i++) {
            start(one::await);
            start(all::await);
        }
        one.finish();
        all.finish();
        new Handshake().await();
    }
}
