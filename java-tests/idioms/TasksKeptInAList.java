import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Each task goes to one thread, though a list or an array has held it first. */
public class TasksKeptInAList {
    static class Runner implements Runnable {
        final List<String> seen = new ArrayList<>();

        @Override public void run() { seen.add("run"); }
    }

    static class Counter implements Callable<Integer> {
        int calls;

        @Override public Integer call() { return ++calls; }
    }

    public static void main(String[] args) throws Exception {
        Runner[] runners = new Runner[3];
        for (int i = 0; i < 3; i++) {
            runners[i] = new Runner();
            new Thread(runners[i]).start();
        }
        List<Counter> counters = new ArrayList<>();
        for (int i = 0; i < 3; i++) counters.add(new Counter());
        ExecutorService pool = Executors.newFixedThreadPool(2);
        pool.invokeAll(counters);
        pool.shutdown();
        for (Counter counter : counters) System.out.println(counter.calls); // expect values calls includes 1
    }
}
