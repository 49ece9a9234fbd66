import java.util.ArrayList;
import java.util.List;

/** A worker's own fields may be read once that worker is joined, while the others still run. */
public class ResultOfTheJoinedWorker {
    static class Worker extends Thread {
        int sum;

        @Override public void run() { sum = 7; }
    }

    public static void main(String[] args) throws Exception {
        List<Worker> workers = new ArrayList<>();
        for (int i = 0; i < 3; i++) workers.add(new Worker());
        workers.forEach(Thread::start);
        for (Worker worker : workers) {
            worker.join();
            System.out.println(worker.sum); // expect values sum includes 7
        }
    }
}
