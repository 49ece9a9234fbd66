import java.util.*;
import java.util.concurrent.*;

/** Requests that touch what a task still has, or a result that another thread gets too. */
public class ThroughTasksMisused {
    static final ExecutorService POOL = Executors.newCachedThreadPool();

    static class Job { int early, other, expired, passed, twice, previous, unstarted, common, forked, forced, returned; }

    static void beforeGet() throws Exception {
        Job job = new Job();
        Future<?> done = POOL.submit(() -> job.early++); // expect data-race early
        job.early++;
        done.get();
    }

    static void otherFuture() throws Exception {
        Job job = new Job();
        POOL.submit(() -> job.other++); // expect data-race other
        POOL.submit(() -> {}).get();
        job.other++;
    }

    static void timedOut() throws Exception {
        Job job = new Job();
        try {
            POOL.submit(() -> job.expired++).get(1, TimeUnit.NANOSECONDS); // expect data-race expired
        } catch (TimeoutException e) {
            job.expired++;
        }
    }

    static void passedOn() throws Exception {
        Job job = new Job();
        POOL.submit(() -> new Thread(() -> job.passed++).start()).get(); // expect data-race passed
        job.passed++;
    }

    static void lentTwice() throws Exception {
        Job job = new Job();
        Runnable task = () -> job.twice++; // expect data-race twice
        Future<?> first = POOL.submit(task), second = POOL.submit(task);
        first.get();
        second.get();
    }

    static void futureOfLastRound() throws Exception {
        Future<?> last = POOL.submit(() -> {});
        for (int i = 0; i < 2; i++) {
            Job job = new Job();
            Future<?> next = POOL.submit(() -> job.previous++); // expect data-race previous
            last.get();
            job.previous++;
            last = next;
        }
    }

    static void joinThenStart(Thread thread) throws InterruptedException {
        thread.join();
        thread.start();
    }

    static void joinedTooSoon() throws Exception {
        Job job = new Job();
        joinThenStart(new Thread(() -> job.unstarted++)); // expect data-race unstarted
        job.unstarted++;
    }

    static void sharedFuture() throws Exception {
        Future<Job> future = POOL.submit(Job::new);
        POOL.submit(() -> future.get().common++); // expect data-race common
        future.get().common++;
    }

    static void resultGoesToAnother() throws Exception {
        Job job = new Job();
        Future<Job> future = POOL.submit(() -> job);
        POOL.submit(() -> future.get().returned++); // expect data-race returned
        future.get();
        job.returned++;
    }

    static void twoDependents() {
        CompletableFuture<Job> source = CompletableFuture.supplyAsync(Job::new);
        source.thenAcceptAsync(job -> job.forked++); // expect data-race forked
        source.thenAcceptAsync(job -> job.forked--);
    }

    static void completedByHand() {
        Job job = new Job();
        CompletableFuture<Void> done = CompletableFuture.runAsync(() -> job.forced++); // expect data-race forced
        done.complete(null);
        done.join();
        job.forced++;
    }

    public static void main(String[] args) throws Exception {
        Thread[] requests = new Thread[2];
        for (int i = 0; i < requests.length; i++) {
            requests[i] = new Thread(() -> {
                try {
                    beforeGet();
                    otherFuture();
                    timedOut();
                    passedOn();
                    lentTwice();
                    futureOfLastRound();
                    joinedTooSoon();
                    sharedFuture();
                    resultGoesToAnother();
                    twoDependents();
                    completedByHand();
                } catch (Exception e) {
                    throw new IllegalStateException(e);
                }
            });
            requests[i].start();
        }
        for (Thread request : requests) request.join();
        POOL.shutdown();
    }
}
