// needs: spring
import java.util.concurrent.*;
import org.springframework.beans.factory.*;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.*;
import org.springframework.core.task.AsyncTaskExecutor;
import org.springframework.scheduling.annotation.*;
import org.springframework.scheduling.concurrent.*;
import org.springframework.stereotype.Service;
import org.springframework.web.bind.annotation.*;

/** Asynchronous calls that are waited for or never overlap, and beans that are set up before anything calls them. */
public class SpringAsyncOrdered {
    public static class Job { int input, completed, got, own, submitted; }

    public static class Cache implements InitializingBean, DisposableBean {
        int size, limit;

        public void afterPropertiesSet() { size = 1; }
        public void open() { limit = 2; }
        public void destroy() { size = 0; }
    }

    @Configuration @EnableAsync
    public static class Config {
        @Bean(initMethod = "open") public Cache cache() { return new Cache(); }

        @Bean public ThreadPoolTaskExecutor single() {
            ThreadPoolTaskExecutor executor = new ThreadPoolTaskExecutor();
            executor.setCorePoolSize(1);
            executor.setMaxPoolSize(1);
            executor.setQueueCapacity(100);
            return executor;
        }
    }

    @Service
    public static class Worker {
        int logged, ticks;

        @Async public CompletableFuture<Void> complete(Job job) {
            job.completed = job.input;
            return CompletableFuture.completedFuture(null);
        }

        @Async public Future<Integer> compute(Job job) { return new AsyncResult<>(job.got = 1); }
        @Async public void fill(Job job) { job.own = 1; }
        @Async("single") public void log() { logged++; }
        @Scheduled(fixedRate = 1000) public void tick() { ticks++; }

        /** A call on itself does not pass the proxy. */
        public int fillNow(Job job) {
            fill(job);
            return job.own;
        }
    }

    @RestController
    public static class Api {
        @Autowired Worker worker;
        @Autowired Cache cache;
        @Autowired AsyncTaskExecutor executor;

        @GetMapping("/") public int get() throws Exception {
            Job first = new Job(), second = new Job(), third = new Job();
            first.input = 1;
            worker.complete(first).join();
            worker.compute(second).get();
            worker.log();
            executor.submit(() -> third.submitted = 1).get();
            int size = cache.size; // expect values size = 1
            int limit = cache.limit; // expect values limit = 2
            return first.completed + second.got + third.submitted + worker.fillNow(new Job()) + size + limit;
        }
    }
}
