package java.util.concurrent;

import hb.Engine;
import hb.Outcome;
import hb.PerCall;
import hb.Quiet;
import hb.Role;
import hb.Stage;
import hb.Stages;
import hb.Summary;
import hb.Waits;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** A future that is completed by hand is counted down. One that a chain computes is a {@link Stage}. */
public class CompletableFuture<T> implements Future<T>, CompletionStage<T> {
    @Summary @Quiet @Outcome protected T value;
    @Summary @Quiet protected Throwable failure;
    /** Not null if completed by hand, so that its own computation may be unfinished. As a reference, points-to sees it. */
    protected volatile Object forced;

    /** The stages that whoever completes this future may run. */
    @Summary private volatile Stage<?> dependent;

    public CompletableFuture() {}

    public final void hb$addDependent(Stage<?> stage) { dependent = stage; }

    public final void hb$runDependents() {
        while (Engine.anyBoolean()) dependent.runAfter(this);
    }

    public void hb$await() { Engine.awaitCount(this, 1); }
    public void hb$awaitNoWait() { Engine.awaitCountNoWait(this, 1); }
    public final T hb$value() { return value; }
    public final Throwable hb$failure() { return failure; }

    public final T hb$outcome() throws Throwable {
        if (Engine.anyBoolean()) throw failure;
        return value;
    }

    public boolean complete(T result) {
        value = result;
        return force();
    }

    public boolean completeExceptionally(Throwable thrown) {
        failure = thrown;
        return force();
    }

    public boolean cancel(boolean interrupt) {
        failure = new CancellationException();
        return force();
    }

    public void obtrudeValue(T result) { complete(result); }
    public void obtrudeException(Throwable thrown) { completeExceptionally(thrown); }

    public CompletableFuture<T> orTimeout(long timeout, TimeUnit unit) {
        completeExceptionally(new TimeoutException());
        return this;
    }

    public CompletableFuture<T> completeOnTimeout(T result, long timeout, TimeUnit unit) {
        complete(result);
        return this;
    }

    @PerCall public CompletableFuture<T> completeAsync(Supplier<? extends T> action) { return completeAsync(action, null); }

    @PerCall
    public CompletableFuture<T> completeAsync(Supplier<? extends T> action, Executor executor) {
        new Stages.Supply<T>(null, null, action, executor).start().whenComplete(new Relay<>(this));
        return this;
    }

    @Role(Role.JOIN)
    public T join() {
        hb$await();
        return joined();
    }

    public T get() throws InterruptedException, ExecutionException {
        Thread.hb$checkInterrupt();
        hb$await();
        return got();
    }

    @PerCall
    public T get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
        Thread.hb$checkInterrupt();
        if (Waits.expires(timeout)) throw new TimeoutException();
        hb$awaitNoWait();
        return got();
    }

    public boolean isDone() {
        if (Engine.anyBoolean()) return false;
        hb$awaitNoWait();
        return true;
    }

    public T resultNow() {
        if (!isDone()) throw new IllegalStateException();
        return value;
    }

    public Throwable exceptionNow() {
        if (!isDone()) throw new IllegalStateException();
        return cause();
    }

    @PerCall public T getNow(T absent) { return isDone() ? joined() : absent; }
    public boolean isCancelled() { return Engine.anyBoolean() && failure instanceof CancellationException; }
    public boolean isCompletedExceptionally() { return Engine.anyBoolean() && failure != null; }
    public int getNumberOfDependents() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    public String toString() { return Engine.anyString(); }
    public CompletableFuture<T> toCompletableFuture() { return this; }
    public Executor defaultExecutor() { return ForkJoinPool.commonPool(); }
    @PerCall public <U> CompletableFuture<U> newIncompleteFuture() { return new CompletableFuture<>(); }
    @PerCall public CompletableFuture<T> copy() { return new Stages.Copy<T>(this).attach(); }
    @PerCall public CompletionStage<T> minimalCompletionStage() { return copy(); }

    public static <U> CompletableFuture<U> completedFuture(U result) {
        CompletableFuture<U> future = new CompletableFuture<>();
        future.value = result;
        future.settle();
        return future;
    }

    public static <U> CompletableFuture<U> failedFuture(Throwable thrown) {
        CompletableFuture<U> future = new CompletableFuture<>();
        future.failure = thrown;
        future.settle();
        return future;
    }

    public static <U> CompletionStage<U> completedStage(U result) { return completedFuture(result); }
    public static <U> CompletionStage<U> failedStage(Throwable thrown) { return failedFuture(thrown); }
    public static Executor delayedExecutor(long delay, TimeUnit unit) { return ForkJoinPool.commonPool(); }
    public static Executor delayedExecutor(long delay, TimeUnit unit, Executor executor) { return new Delay(executor); }

    public static <U> CompletableFuture<U> supplyAsync(Supplier<U> action) {
        return new Stages.Supply<U>(null, null, action, null).start();
    }

    public static <U> CompletableFuture<U> supplyAsync(Supplier<U> action, Executor executor) {
        return new Stages.Supply<U>(null, null, action, executor).start();
    }

    public static CompletableFuture<Void> runAsync(Runnable action) {
        return new Stages.Run<Void>(null, null, action, null).start();
    }

    public static CompletableFuture<Void> runAsync(Runnable action, Executor executor) {
        return new Stages.Run<Void>(null, null, action, executor).start();
    }

    @Role(Role.ALL_OF)
    public static CompletableFuture<Void> allOf(CompletableFuture<?>... sources) {
        return new Stages.All(sources.clone()).attach();
    }

    /** Stands for a call of {@link #allOf} that lists its futures. The first fills the unused places. */
    public static CompletableFuture<Void> hb$allOf(CompletableFuture<?> a, CompletableFuture<?> b, CompletableFuture<?> c,
            CompletableFuture<?> d, CompletableFuture<?> e, CompletableFuture<?> f) {
        if (a == null || b == null || c == null || d == null || e == null || f == null) throw new NullPointerException();
        return new Stages.Listed(a, b, c, d, e, f).attach();
    }

    public static CompletableFuture<Object> anyOf(CompletableFuture<?>... sources) {
        for (CompletableFuture<?> source : sources) {
            if (Engine.anyBoolean()) return new Stages.Copy<>(source).attach();
        }
        return new CompletableFuture<>();
    }

    @PerCall public <U> CompletableFuture<U> thenApply(Function<? super T, ? extends U> action) {
        return new Stages.Apply<U>(this, null, action, null).attach();
    }
    @PerCall public <U> CompletableFuture<U> thenApplyAsync(Function<? super T, ? extends U> action) {
        return new Stages.Apply<U>(this, null, action, null).start();
    }
    @PerCall public <U> CompletableFuture<U> thenApplyAsync(
            Function<? super T, ? extends U> action, Executor executor) {
        return new Stages.Apply<U>(this, null, action, executor).submit();
    }

    @PerCall public CompletableFuture<Void> thenAccept(Consumer<? super T> action) {
        return new Stages.Accept<Void>(this, null, action, null).attach();
    }
    @PerCall public CompletableFuture<Void> thenAcceptAsync(Consumer<? super T> action) {
        return new Stages.Accept<Void>(this, null, action, null).start();
    }
    @PerCall public CompletableFuture<Void> thenAcceptAsync(Consumer<? super T> action, Executor executor) {
        return new Stages.Accept<Void>(this, null, action, executor).submit();
    }

    @PerCall public CompletableFuture<Void> thenRun(Runnable action) {
        return new Stages.Run<Void>(this, null, action, null).attach();
    }
    @PerCall public CompletableFuture<Void> thenRunAsync(Runnable action) {
        return new Stages.Run<Void>(this, null, action, null).start();
    }
    @PerCall public CompletableFuture<Void> thenRunAsync(Runnable action, Executor executor) {
        return new Stages.Run<Void>(this, null, action, executor).submit();
    }

    @PerCall public <U, V> CompletableFuture<V> thenCombine(
            CompletionStage<? extends U> other, BiFunction<? super T, ? super U, ? extends V> action) {
        return new Stages.Combine<V>(this, other.toCompletableFuture(), action, null).attach();
    }
    @PerCall public <U, V> CompletableFuture<V> thenCombineAsync(
            CompletionStage<? extends U> other, BiFunction<? super T, ? super U, ? extends V> action) {
        return new Stages.Combine<V>(this, other.toCompletableFuture(), action, null).start();
    }
    @PerCall public <U, V> CompletableFuture<V> thenCombineAsync(
            CompletionStage<? extends U> other, BiFunction<? super T, ? super U, ? extends V> action, Executor executor) {
        return new Stages.Combine<V>(this, other.toCompletableFuture(), action, executor).submit();
    }

    @PerCall public <U> CompletableFuture<Void> thenAcceptBoth(
            CompletionStage<? extends U> other, BiConsumer<? super T, ? super U> action) {
        return new Stages.AcceptBoth<Void>(this, other.toCompletableFuture(), action, null).attach();
    }
    @PerCall public <U> CompletableFuture<Void> thenAcceptBothAsync(
            CompletionStage<? extends U> other, BiConsumer<? super T, ? super U> action) {
        return new Stages.AcceptBoth<Void>(this, other.toCompletableFuture(), action, null).start();
    }
    @PerCall public <U> CompletableFuture<Void> thenAcceptBothAsync(
            CompletionStage<? extends U> other, BiConsumer<? super T, ? super U> action, Executor executor) {
        return new Stages.AcceptBoth<Void>(this, other.toCompletableFuture(), action, executor).submit();
    }

    @PerCall public CompletableFuture<Void> runAfterBoth(CompletionStage<?> other, Runnable action) {
        return new Stages.Run<Void>(this, other.toCompletableFuture(), action, null).attach();
    }
    @PerCall public CompletableFuture<Void> runAfterBothAsync(CompletionStage<?> other, Runnable action) {
        return new Stages.Run<Void>(this, other.toCompletableFuture(), action, null).start();
    }
    @PerCall public CompletableFuture<Void> runAfterBothAsync(
            CompletionStage<?> other, Runnable action, Executor executor) {
        return new Stages.Run<Void>(this, other.toCompletableFuture(), action, executor).submit();
    }

    @PerCall public <U> CompletableFuture<U> applyToEither(
            CompletionStage<? extends T> other, Function<? super T, U> action) {
        return new Stages.Apply<U>(either(other), null, action, null).attach();
    }
    @PerCall public <U> CompletableFuture<U> applyToEitherAsync(
            CompletionStage<? extends T> other, Function<? super T, U> action) {
        return new Stages.Apply<U>(either(other), null, action, null).start();
    }
    @PerCall public <U> CompletableFuture<U> applyToEitherAsync(
            CompletionStage<? extends T> other, Function<? super T, U> action, Executor executor) {
        return new Stages.Apply<U>(either(other), null, action, executor).submit();
    }

    @PerCall public CompletableFuture<Void> acceptEither(
            CompletionStage<? extends T> other, Consumer<? super T> action) {
        return new Stages.Accept<Void>(either(other), null, action, null).attach();
    }
    @PerCall public CompletableFuture<Void> acceptEitherAsync(
            CompletionStage<? extends T> other, Consumer<? super T> action) {
        return new Stages.Accept<Void>(either(other), null, action, null).start();
    }
    @PerCall public CompletableFuture<Void> acceptEitherAsync(
            CompletionStage<? extends T> other, Consumer<? super T> action, Executor executor) {
        return new Stages.Accept<Void>(either(other), null, action, executor).submit();
    }

    @PerCall public CompletableFuture<Void> runAfterEither(CompletionStage<?> other, Runnable action) {
        return new Stages.Run<Void>(either(other), null, action, null).attach();
    }
    @PerCall public CompletableFuture<Void> runAfterEitherAsync(CompletionStage<?> other, Runnable action) {
        return new Stages.Run<Void>(either(other), null, action, null).start();
    }
    @PerCall public CompletableFuture<Void> runAfterEitherAsync(
            CompletionStage<?> other, Runnable action, Executor executor) {
        return new Stages.Run<Void>(either(other), null, action, executor).submit();
    }

    @PerCall public <U> CompletableFuture<U> thenCompose(Function<? super T, ? extends CompletionStage<U>> action) {
        return new Stages.Compose<U>(this, null, action, null).attach();
    }
    @PerCall public <U> CompletableFuture<U> thenComposeAsync(
            Function<? super T, ? extends CompletionStage<U>> action) {
        return new Stages.Compose<U>(this, null, action, null).start();
    }
    @PerCall public <U> CompletableFuture<U> thenComposeAsync(
            Function<? super T, ? extends CompletionStage<U>> action, Executor executor) {
        return new Stages.Compose<U>(this, null, action, executor).submit();
    }

    @PerCall public <U> CompletableFuture<U> handle(BiFunction<? super T, Throwable, ? extends U> action) {
        return new Stages.Handle<U>(this, null, action, null).attach();
    }
    @PerCall public <U> CompletableFuture<U> handleAsync(BiFunction<? super T, Throwable, ? extends U> action) {
        return new Stages.Handle<U>(this, null, action, null).start();
    }
    @PerCall public <U> CompletableFuture<U> handleAsync(
            BiFunction<? super T, Throwable, ? extends U> action, Executor executor) {
        return new Stages.Handle<U>(this, null, action, executor).submit();
    }

    @PerCall public CompletableFuture<T> whenComplete(BiConsumer<? super T, ? super Throwable> action) {
        return new Stages.Observe<T>(this, null, action, null).attach();
    }
    @PerCall public CompletableFuture<T> whenCompleteAsync(BiConsumer<? super T, ? super Throwable> action) {
        return new Stages.Observe<T>(this, null, action, null).start();
    }
    @PerCall public CompletableFuture<T> whenCompleteAsync(
            BiConsumer<? super T, ? super Throwable> action, Executor executor) {
        return new Stages.Observe<T>(this, null, action, executor).submit();
    }

    @PerCall public CompletableFuture<T> exceptionally(Function<Throwable, ? extends T> action) {
        return new Stages.Recover<T>(this, null, action, null).attach();
    }
    @PerCall public CompletableFuture<T> exceptionallyAsync(Function<Throwable, ? extends T> action) {
        return new Stages.Recover<T>(this, null, action, null).start();
    }
    @PerCall public CompletableFuture<T> exceptionallyAsync(
            Function<Throwable, ? extends T> action, Executor executor) {
        return new Stages.Recover<T>(this, null, action, executor).submit();
    }

    @PerCall public CompletableFuture<T> exceptionallyCompose(
            Function<Throwable, ? extends CompletionStage<T>> action) {
        return new Stages.RecoverCompose<T>(this, null, action, null).attach();
    }
    @PerCall public CompletableFuture<T> exceptionallyComposeAsync(
            Function<Throwable, ? extends CompletionStage<T>> action) {
        return new Stages.RecoverCompose<T>(this, null, action, null).start();
    }
    @PerCall public CompletableFuture<T> exceptionallyComposeAsync(
            Function<Throwable, ? extends CompletionStage<T>> action, Executor executor) {
        return new Stages.RecoverCompose<T>(this, null, action, executor).submit();
    }

    @PerCall
    private CompletableFuture<?> either(CompletionStage<?> other) {
        return Engine.anyBoolean() ? this : other.toCompletableFuture();
    }

    @Role(Role.FORCE)
    private boolean force() {
        if (Engine.mayHoldLock()) hb$runDependents();
        settle();
        return Engine.anyBoolean();
    }

    private void settle() {
        forced = CompletableFuture.class;
        Engine.countDown(this);
    }

    private T joined() {
        if (Engine.anyBoolean()) return value;
        Throwable thrown = failure;
        if (thrown instanceof CancellationException cancellation) throw cancellation;
        throw thrown instanceof CompletionException wrapped ? wrapped : new CompletionException(thrown);
    }

    private T got() throws ExecutionException {
        if (Engine.anyBoolean()) return value;
        if (failure instanceof CancellationException cancellation) throw cancellation;
        throw new ExecutionException(cause());
    }

    private Throwable cause() {
        Throwable thrown = failure;
        Throwable cause = thrown instanceof CompletionException ? thrown.getCause() : null;
        return cause != null ? cause : thrown;
    }

    private static final class Relay<T> implements BiConsumer<T, Throwable> {
        private final CompletableFuture<T> target;

        Relay(CompletableFuture<T> target) { this.target = target; }

        public void accept(T result, Throwable thrown) {
            if (thrown == null) target.complete(result);
            else target.completeExceptionally(thrown);
        }
    }

    /** Hands the task over from another thread, as the JDK's delay thread does. */
    private static final class Delay implements Executor {
        private final Executor executor;

        Delay(Executor executor) { this.executor = executor; }

        @PerCall public void execute(Runnable task) { completedFuture(null).thenRunAsync(task, executor); }
    }
}
