import java.util.ArrayList;
import java.util.List;

/** One method starts the workers, and another joins them through a field or a parameter. */
public class JoinRoster {
    final Thread[] fixed = new Thread[3];
    final List<Thread> added = new ArrayList<>();
    int total;

    JoinRoster() {
        for (int i = 0; i < 3; i++) fixed[i] = new Thread(this::count);
    }

    synchronized void count() { total++; }

    void addOne() {
        Thread thread = new Thread(this::count);
        thread.start();
        added.add(thread);
    }

    void start() {
        for (Thread thread : fixed) thread.start();
        for (int i = 0; i < 2; i++) addOne();
    }

    static void joinAll(List<Thread> threads) throws Exception {
        for (Thread thread : threads) thread.join();
    }

    void stop() throws Exception {
        for (int i = 0; i < 3; i++) fixed[i].join();
        joinAll(added);
    }

    public static void main(String[] args) throws Exception {
        JoinRoster service = new JoinRoster();
        service.start();
        service.stop();
        int seen = service.total; // expect values total includes 5
    }
}
