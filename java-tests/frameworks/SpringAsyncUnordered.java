// needs: spring
import java.util.concurrent.*;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.*;
import org.springframework.core.task.TaskExecutor;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.scheduling.annotation.*;
import org.springframework.scheduling.concurrent.*;
import org.springframework.stereotype.Service;
import org.springframework.web.bind.annotation.*;

/** Work that Spring moves to another thread, and that nobody waits for. */
public class SpringAsyncUnordered {
    @interface ConfigurationProperties {}

    public static class Job { int filled, mailed, executed, scheduled; }

    /** It has no annotation of its own: it is a bean because a factory returns it. */
    public static class Poller implements InitializingBean {
        int polls, beats;

        public void afterPropertiesSet() { new Thread(() -> polls++).start(); } // expect data-race polls
        @Scheduled(fixedDelay = 1000) public void beat() { beats++; } // expect data-race beats
    }

    @Configuration @EnableAsync
    public static class Config {
        @Bean @ConfigurationProperties public ThreadPoolTaskExecutor configured() { return new ThreadPoolTaskExecutor(); }
        @Bean public Poller poller() { return new Poller(); }

        @Bean public ThreadPoolTaskExecutor wide() {
            ThreadPoolTaskExecutor executor = new ThreadPoolTaskExecutor();
            executor.setCorePoolSize(4);
            return executor;
        }
    }

    public interface Mailer { void mail(Job job); }

    @Service @Async
    public static class SmtpMailer implements Mailer {
        public void mail(Job job) { job.mailed = 1; } // expect data-race mailed
    }

    @Service
    public static class Worker {
        int logged, overlapping, uncalled, stored;

        @Async public void fill(Job job) { job.filled = 1; } // expect data-race filled
        @Async("wide") public void log() { logged++; } // expect data-race logged
        @Async("configured") public void store() { stored++; } // expect data-race stored
        @Async @Scheduled(fixedRate = 1000) public void tick() { overlapping++; } // expect data-race overlapping
        @Async public void calledFromOutside() { uncalled++; } // expect data-race uncalled
    }

    @RestController
    public static class Api {
        @Autowired Worker worker;
        @Autowired Mailer mailer;
        @Autowired Poller poller;
        @Autowired TaskExecutor executor;
        @Autowired TaskScheduler scheduler;

        @GetMapping("/") public int get() {
            Job job = new Job();
            worker.fill(job);
            worker.log();
            worker.store();
            mailer.mail(job);
            executor.execute(() -> job.executed = 1); // expect data-race executed
            scheduler.schedule(() -> job.scheduled = 1, new java.util.Date()); // expect data-race scheduled
            return job.filled + job.mailed + job.executed + job.scheduled + poller.polls + poller.beats;
        }
    }
}
