package hb;

import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;

/** A scheduled executor that, like the JDK's single-threaded one, is no {@code ThreadPoolExecutor}. */
public final class ScheduledPool extends Pool implements ScheduledExecutorService {
    @PerCall public ScheduledPool(ThreadFactory factory) { super(true, factory); }
}
