import java.util.concurrent.CountDownLatch;
import org.quartz.CronScheduleBuilder;
import org.quartz.Job;
import org.quartz.JobBuilder;
import org.quartz.JobDetail;
import org.quartz.JobExecutionContext;
import org.quartz.JobExecutionException;
import org.quartz.Scheduler;
import org.quartz.SimpleScheduleBuilder;
import org.quartz.TriggerBuilder;
import org.quartz.impl.DirectSchedulerFactory;
import org.quartz.listeners.JobListenerSupport;

/** A scheduler with two workers and a store in memory runs a repeating job and a cron job. */
public class QuartzDriver {
    static final CountDownLatch runs = new CountDownLatch(20);

    public static class Report implements Job {
        @Override public void execute(JobExecutionContext context) {
            context.setResult(context.getMergedJobDataMap().getString("title"));
        }
    }

    static class Counter extends JobListenerSupport {
        @Override public String getName() { return "counter"; }
        @Override public void jobWasExecuted(JobExecutionContext context, JobExecutionException failure) { runs.countDown(); }
    }

    static JobDetail report(String name) {
        return JobBuilder.newJob(Report.class).withIdentity(name).usingJobData("title", name).build();
    }

    public static void main(String[] args) throws Exception {
        DirectSchedulerFactory.getInstance().createVolatileScheduler(2);
        Scheduler scheduler = DirectSchedulerFactory.getInstance().getScheduler();
        scheduler.getListenerManager().addJobListener(new Counter());
        scheduler.start();
        JobDetail often = report("often");
        scheduler.scheduleJob(often, TriggerBuilder.newTrigger()
                .withSchedule(SimpleScheduleBuilder.simpleSchedule().withIntervalInMilliseconds(10).repeatForever())
                .build());
        scheduler.scheduleJob(report("every second"), TriggerBuilder.newTrigger()
                .withSchedule(CronScheduleBuilder.cronSchedule("* * * * * ?"))
                .build());
        scheduler.pauseJob(often.getKey());
        scheduler.resumeJob(often.getKey());
        runs.await();
        System.out.println(scheduler.getMetaData().getNumberOfJobsExecuted() + " jobs");
        scheduler.shutdown(true);
    }
}
