import java.util.ArrayList;
import java.util.List;

/** The worker that is read is another, or its join has timed out, or it starts only after the join. */
public class ResultOfAnUnjoinedWorker {
    static class Worker extends Thread {
        int other, timed;

        @Override public void run() { other = timed = 1; }
    }

    static class Late extends Thread {
        int late;

        @Override public void run() { late = 1; }

        int launch() {
            start();
            return late; // expect data-race late
        }
    }

    static class Foreign extends Thread {
        int foreign;

        @Override public void run() { foreign = 1; }
    }

    public static void main(String[] args) throws Exception {
        List<Worker> workers = new ArrayList<>();
        for (int i = 0; i < 3; i++) workers.add(new Worker());
        workers.forEach(Thread::start);
        for (Worker worker : workers) {
            worker.join(1);
            int seen = worker.timed; // expect data-race timed
            worker.join();
            seen = workers.get(2).other; // expect data-race other
        }
        for (int i = 0; i < 2; i++) {
            Late late = new Late();
            late.join();
            late.launch();
            Foreign foreign = new Foreign();
            new Thread(foreign::start).start();
            foreign.join();
            int seen = foreign.foreign; // expect data-race foreign
        }
    }
}
