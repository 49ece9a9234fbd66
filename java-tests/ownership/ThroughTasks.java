import java.util.*;
import java.util.concurrent.*;

/** Many requests at once, each of which lends its own objects to tasks and gets them, or their results, back. */
public class ThroughTasks {
    static final ExecutorService POOL = Executors.newCachedThreadPool();
    static final ExecutorService OWN_POOL = new ThreadPoolExecutor(2, 2, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>());

    static class Job { int lent, joined, made, listed, chained, pooled, async, plain, returned, served; }

    static class Worker extends Thread {
        int sum;

        public void run() { sum++; }
    }

    static void lendToInnerClass() throws Exception {
        Job job = new Job();
        Future<?> done = POOL.submit(new Runnable() {
            public void run() { job.lent = 7; }
        });
        done.get(1, TimeUnit.MINUTES);
        int seen = job.lent; // expect values lent includes 7
        POOL.submit(() -> job.lent++).get();
        job.lent = 0;
    }

    static void lendToThreads() throws Exception {
        Job job = new Job();
        Thread helper = new Thread(() -> job.joined++);
        Worker worker = new Worker();
        helper.start();
        worker.start();
        helper.join();
        worker.join();
        job.joined += worker.sum++;
    }

    static void changeResults() throws Exception {
        Future<Job> future = POOL.submit(() -> {
            Job job = new Job();
            job.made = 1;
            return job;
        });
        future.get().made++;
        List<Future<Job>> futures = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            Job job = new Job();
            futures.add(POOL.submit(() -> {
                job.listed++;
                return job;
            }));
        }
        for (Future<Job> each : futures) each.get().listed++;
    }

    static void getBackAsResult() throws Exception {
        Job job = new Job();
        OWN_POOL.submit(() -> {
            job.returned++;
            return job;
        }).get();
        job.returned++;
        CompletionService<Job> service = new ExecutorCompletionService<>(POOL);
        service.submit(() -> {
            Job made = new Job();
            made.served++;
            return made;
        });
        service.take().get().served++;
    }

    static void chains() {
        Job lent = new Job();
        CompletableFuture.runAsync(() -> lent.async++).join();
        lent.async++;
        CompletableFuture.supplyAsync(Job::new).thenApplyAsync(job -> {
            job.chained++;
            return job;
        }).join().chained++;
        CompletableFuture.supplyAsync(Job::new, POOL).thenApplyAsync(job -> {
            job.pooled++;
            return job;
        }, POOL).join().pooled++;
        CompletableFuture.supplyAsync(Job::new).thenApply(job -> {
            job.plain++;
            return job;
        }).thenAccept(job -> job.plain++).join();
    }

    public static void main(String[] args) throws Exception {
        Thread[] requests = new Thread[2];
        for (int i = 0; i < requests.length; i++) {
            requests[i] = new Thread(() -> {
                try {
                    lendToInnerClass();
                    lendToThreads();
                    changeResults();
                    getBackAsResult();
                    chains();
                } catch (Exception e) {
                    throw new IllegalStateException(e);
                }
            });
            requests[i].start();
        }
        for (Thread request : requests) request.join();
        POOL.shutdown();
        OWN_POOL.shutdown();
    }
}
