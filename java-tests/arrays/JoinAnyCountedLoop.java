import java.util.ArrayList;
import java.util.List;

/** In each method the second loop comes to every thread that the first has started, whichever way the two run. */
public class JoinAnyCountedLoop {
    static int done;

    static synchronized void work() { done++; }

    static void downwards(int n) throws Exception {
        Thread[] threads = new Thread[n];
        for (int i = 0; i < n; i++) (threads[i] = new Thread(JoinAnyCountedLoop::work)).start();
        for (int i = n - 1; i >= 0; i--) threads[i].join();
        int seen = done;
    }

    static void filledDownwards(int n) throws Exception {
        Thread[] threads = new Thread[n];
        for (int i = n; i-- > 0; ) (threads[i] = new Thread(JoinAnyCountedLoop::work)).start();
        for (int i = 0; i != n; i++) threads[n - 1 - i].join();
        int seen = done;
    }

    static void inclusive(int n) throws Exception {
        Thread[] threads = new Thread[100];
        for (int i = 1; i <= n; i++) (threads[i - 1] = new Thread(JoinAnyCountedLoop::work)).start();
        int i = 0;
        do threads[i].join(); while (++i < n);
        int seen = done;
    }

    static void everyOther(int n) throws Exception {
        Thread[] threads = new Thread[n];
        for (int i = 1; i < n; i += 2) (threads[i] = new Thread(JoinAnyCountedLoop::work)).start();
        for (int i = 1; i < n; i += 2) threads[i].join();
        int seen = done;
    }

    static void twoKinds(int n) throws Exception {
        Thread[] threads = new Thread[n + 2];
        for (int i = 0; i < n; i++) (threads[i] = new Thread(JoinAnyCountedLoop::work)).start();
        for (int i = 0; i < 2; i++) (threads[n + i] = new Thread(JoinAnyCountedLoop::work)).start();
        for (Thread thread : threads) thread.join();
        int seen = done;
    }

    static void withGaps(int n) throws Exception {
        Thread[] threads = new Thread[n];
        for (int i = 0; i < n; i++) if (i % 3 != 0) (threads[i] = new Thread(JoinAnyCountedLoop::work)).start();
        for (Thread thread : threads) if (thread != null) thread.join();
        int seen = done;
    }

    static void lists(int n) throws Exception {
        List<Thread> first = new ArrayList<>(), second = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            Thread one = new Thread(JoinAnyCountedLoop::work), other = new Thread(JoinAnyCountedLoop::work);
            first.add(one);
            second.add(other);
            one.start();
            other.start();
        }
        for (int i = 0; i < n; i++) first.get(i).join();
        for (int i = second.size() - 1; i >= 0; i--) second.get(i).join();
        int seen = done;
    }

    static class Crew {
        private int size;
        private final Thread[] members;

        Crew(int size) {
            this.size = size;
            members = new Thread[size];
        }

        void start() { for (int i = 1; i < size; i++) (members[i] = new Thread(JoinAnyCountedLoop::work)).start(); }

        void stop() throws Exception { for (int i = size - 1; i > 0; i--) members[i].join(); }
    }

    public static void main(String[] args) throws Exception {
        int n = args.length + 3;
        downwards(n);
        filledDownwards(n);
        inclusive(n);
        everyOther(n);
        twoKinds(n);
        withGaps(n);
        lists(n);
        Crew crew = new Crew(n);
        crew.start();
        crew.stop();
        int seen = done;
    }
}
