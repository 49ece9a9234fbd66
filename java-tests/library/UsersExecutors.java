// args: --library
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.Stream;

/** What a user passes in keeps the contract of its type: it may run a callback in a thread that holds no monitor. */
public class UsersExecutors {
    private int executed, scheduled, staged, listed, streamed, guarded, sequential;

    public synchronized void execute(Executor executor) { executor.execute(() -> executed++); } // expect data-race executed

    public synchronized void schedule(ScheduledExecutorService pool) {
        pool.schedule(() -> scheduled++, 1, TimeUnit.SECONDS); // expect data-race scheduled
    }

    public synchronized void follow(CompletionStage<String> stage) { stage.thenRun(() -> staged++); } // expect data-race staged

    public synchronized void list(List<String> words) {
        words.parallelStream().forEach(word -> listed++); // expect data-race listed
        words.stream().forEach(word -> sequential++);
    }

    public synchronized void stream(Stream<String> words) { words.forEach(word -> streamed++); } // expect data-race streamed

    public void guard(ExecutorService pool) { pool.submit(() -> { synchronized (this) { guarded++; } }); }
}
