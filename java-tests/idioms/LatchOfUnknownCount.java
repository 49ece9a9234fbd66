import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/** The latch needs as many count-downs as the loop takes turns, however many those are. */
public class LatchOfUnknownCount {
    static int total, none;

    static void bySlots(int workers) throws Exception {
        int[] results = new int[workers];
        CountDownLatch done = new CountDownLatch(workers);
        for (int i = 0; i < workers; i++) {
            int id = i;
            new Thread(() -> {
                try {
                    results[id] = id;
                } finally {
                    done.countDown();
                }
            }).start();
        }
        done.await();
        for (int result : results) System.out.println(result);
    }

    static void byList(List<String> jobs) throws Exception {
        CountDownLatch done = new CountDownLatch(jobs.size());
        for (String job : jobs) {
            new Thread(() -> {
                synchronized (done) { total = 1; }
                done.countDown();
            }).start();
        }
        done.await();
        int seen = total; // expect values total = 0, 1
    }

    public static void main(String[] args) throws Exception {
        bySlots(args.length + 2);
        List<String> jobs = new ArrayList<>();
        for (String arg : args) jobs.add(arg);
        byList(jobs);
    }
}
