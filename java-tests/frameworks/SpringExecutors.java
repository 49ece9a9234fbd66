// needs: spring
import java.util.Date;
import java.util.concurrent.*;
import org.springframework.core.task.*;
import org.springframework.core.task.support.TaskExecutorAdapter;
import org.springframework.scheduling.concurrent.*;

/** Spring's executors with no container. Their settings decide whether tasks overlap. */
public class SpringExecutors {
    static int single, bounded, simple, inCaller, adapted, awaited, heard, timed, widened, repeated;

    static void executors() throws Exception {
        ThreadPoolTaskExecutor one = new ThreadPoolTaskExecutor();
        one.initialize();
        one.execute(() -> single++);
        one.execute(() -> single++);
        one.submit(() -> awaited = 1).get();
        awaited++;
        one.submitListenable(() -> 1).addCallback(it -> heard = 1, failure -> {}); // expect data-race heard
        heard++; // expect data-race heard
        one.shutdown();

        ThreadPoolTaskExecutor growing = new ThreadPoolTaskExecutor();
        growing.setQueueCapacity(0);
        growing.initialize();
        growing.execute(() -> bounded++); // expect high data-race bounded
        growing.execute(() -> bounded++); // expect data-race bounded
        growing.shutdown();

        new SimpleAsyncTaskExecutor().execute(() -> simple++); // expect data-race simple
        simple++; // expect data-race simple

        new SyncTaskExecutor().execute(() -> inCaller++);
        inCaller++;

        ExecutorService pool = Executors.newCachedThreadPool();
        new TaskExecutorAdapter(pool).submit(() -> adapted++); // expect data-race adapted
        adapted++; // expect data-race adapted
        pool.shutdown();
    }

    static void schedulers() {
        ThreadPoolTaskScheduler one = new ThreadPoolTaskScheduler();
        one.initialize();
        one.scheduleAtFixedRate(() -> timed++, 1000);
        one.schedule(() -> timed++, new Date());
        one.shutdown();

        ThreadPoolTaskScheduler two = new ThreadPoolTaskScheduler();
        two.setPoolSize(2);
        two.initialize();
        two.scheduleWithFixedDelay(() -> repeated++, 1000);
        two.scheduleAtFixedRate(() -> widened++, 1000); // expect data-race widened
        two.schedule(() -> widened++, new Date()); // expect data-race widened
        two.shutdown();
    }

    public static void main(String[] args) throws Exception {
        executors();
        schedulers();
    }
}
