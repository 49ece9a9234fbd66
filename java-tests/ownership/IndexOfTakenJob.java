import java.util.concurrent.*;

/** A job that is put once has one taker, whose own its index is. One that is put back has several. */
public class IndexOfTakenJob {
    static class Job {
        final int index;

        Job(int index) { this.index = index; }
    }

    public static void main(String[] args) {
        int[] results = new int[4];
        long[] retries = new long[4];
        BlockingQueue<Job> once = new LinkedBlockingQueue<>(), again = new LinkedBlockingQueue<>();
        for (int i = 0; i < 4; i++) once.add(new Job(i));
        for (int i = 0; i < 4; i++) again.add(new Job(i));
        for (int t = 0; t < 2; t++) {
            new Thread(() -> {
                results[once.remove().index]++;
                Job job = again.remove();
                int index = job.index;
                again.add(job);
                retries[index]++; // expect data-race long[]
            }).start();
        }
    }
}
