package hb.facade;

import static hb.Engine.anyBoolean;

import hb.Activity;
import hb.Engine;
import hb.Role;
import hb.Unknown;
import hb.async.Binds;
import hb.async.ByName;
import hb.async.Dispatcher;
import hb.async.Facade;
import hb.async.Functions;
import hb.kotlin.Body;
import hb.kotlin.Channel;
import hb.kotlin.Context;
import hb.kotlin.Coroutine;
import hb.kotlin.Frame;
import hb.kotlin.Job;
import hb.kotlin.Unmodelled;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import kotlin.Unit;

/** Builders, jobs, contexts and dispatchers. A suspending function has its continuation as the last argument. */
@Facade({"kotlinx/coroutines/*", "kotlin/coroutines/CoroutineContext*", "kotlin/coroutines/EmptyCoroutineContext",
    "kotlin/coroutines/AbstractCoroutineContextElement", "kotlin/coroutines/ContinuationInterceptor"})
final class KotlinCoroutines {
    @Binds({"launch", "async"})
    static Object launch(Object scope, Object context, Object start, Object block) {
        return Coroutine.launch(scope, context, start, block);
    }

    @Binds
    static Object future(Object scope, Object context, Object start, Object block) {
        return asCompletableFuture(launch(scope, context, start, block));
    }

    @Binds
    static Object asCompletableFuture(Object deferred) {
        return CompletableFuture.supplyAsync(() -> await(deferred, Frame.GLOBAL));
    }

    @Binds({"produce", "actor"})
    static Object produce(Object scope, Object context, Object block) {
        Channel channel = new Channel();
        Coroutine.launch(scope, context, null, channel.served(block));
        return channel;
    }

    @Binds({"produce", "actor"})
    static Object produce(Object scope, Object context, Object start, Object onCompletion, Object block) {
        Channel channel = new Channel();
        Coroutine coroutine = Coroutine.launch(scope, context, start, channel.served(block));
        if (onCompletion != null) invokeOnCompletion(coroutine, onCompletion);
        return channel;
    }

    @Binds({"runBlocking", "runBlockingK"})
    static Object runBlocking(Object context, Object block) throws InterruptedException {
        Thread.hb$checkInterrupt();
        Dispatcher dispatcher = new Dispatcher.EventLoop();
        Job parent = Job.NONE;
        Object element = Context.EMPTY;
        if (context != null) {
            dispatcher = Context.dispatcher(context, dispatcher);
            parent = Context.job(context, parent);
            element = Context.element(context, element);
        }
        dispatcher.enter();
        try {
            return new Frame(dispatcher, parent, element).scope(new Job(parent), block);
        } finally {
            dispatcher.leave();
        }
    }

    @Binds("runTest(CoroutineContext,Function2)")
    static void runTest(Object context, Object block) throws InterruptedException { runBlocking(context, block); }

    /** The caller waits for the block, so the two are one thread that changes its dispatcher. */
    @Binds({"withContext", "invoke(CoroutineDispatcher,Function2,Continuation)"})
    static Object withContext(Object context, Object block, Object continuation) {
        Frame outer = Frame.behind(continuation);
        Dispatcher dispatcher = Context.dispatcher(context, outer.dispatcher);
        Job scope = new Job(Context.job(context, outer.job));
        scope.check();
        outer.dispatcher.leave();
        dispatcher.enter();
        try {
            return new Frame(dispatcher, scope, Context.element(context, outer.element)).scope(scope, block);
        } finally {
            dispatcher.leave();
            outer.dispatcher.enter();
        }
    }

    @Binds
    static Object runInterruptible(Object context, Object block, Object continuation) {
        return withContext(context == null ? Context.EMPTY : context, new Body() {
            public Object run(Frame frame) {
                if (frame.job.mayBeCancelled()) Engine.current().interrupt();
                return Functions.call(block);
            }
        }, continuation);
    }

    @Binds
    static Object coroutineScope(Object block, Object continuation) {
        Frame outer = Frame.behind(continuation);
        return outer.scope(new Job(outer.job), block);
    }

    @Binds
    static Object supervisorScope(Object block, Object continuation) {
        Frame outer = Frame.behind(continuation);
        return outer.scope(new Job.Supervisor(outer.job), block);
    }

    @Binds
    static Object withTimeout(Object block, Object continuation) {
        Frame outer = Frame.behind(continuation);
        Job scope = new Job(outer.job);
        scope.cancel();
        scope.check();
        return outer.scope(scope, block);
    }

    @Binds
    static Object withTimeoutOrNull(Object block, Object continuation) {
        try {
            return withTimeout(block, continuation);
        } catch (CancellationException timedOut) {
            if (anyBoolean()) throw timedOut;
            return null;
        }
    }

    @Binds({"delay", "yield"})
    static Object delay(Object continuation) {
        Frame.suspend(continuation);
        return Unit.INSTANCE;
    }

    @Binds
    static Object awaitCancellation(Object continuation) {
        while (true) Frame.suspend(continuation);
    }

    @Binds
    static Object join(Object job, Object continuation) {
        Frame.suspend(continuation);
        end(job);
        return Unit.INSTANCE;
    }

    @Binds
    static Object cancelAndJoin(Object job, Object continuation) {
        cancel(job);
        return join(job, continuation);
    }

    @Binds("await(CompletionStage,Continuation)")
    static Object awaitStage(Object stage, Object continuation) throws Throwable {
        Frame.suspend(continuation);
        CompletableFuture<?> future = ((CompletionStage<?>) stage).toCompletableFuture();
        future.hb$awaitNoWait();
        if (anyBoolean()) return future.hb$value();
        Throwable failure = future.hb$failure();
        throw anyBoolean() || failure.getCause() == null ? failure : failure.getCause();
    }

    @Binds("await(Continuation)")
    static Object await(Object deferred, Object continuation) {
        Frame.suspend(continuation);
        end(deferred);
        return getCompleted(deferred);
    }

    @Binds static Object getCompleted(Object deferred) { return resultOf(deferred); }

    @Role(Role.JOIN_ALL)
    @Binds
    static Object joinAll(Object jobs, Object continuation) {
        Frame.suspend(continuation);
        if (jobs instanceof Object[] array) for (Object job : array) end(job);
        else for (Object job : (Iterable<?>) jobs) end(job);
        return Unit.INSTANCE;
    }

    @Role(Role.JOIN_ALL)
    @Binds
    static Object awaitAll(Object deferreds, Object continuation) {
        Frame.suspend(continuation);
        List<Object> results = new ArrayList<>();
        if (deferreds instanceof Object[] array) for (Object each : array) results.add(await(each, continuation));
        else for (Object each : (Iterable<?>) deferreds) results.add(await(each, continuation));
        return results;
    }

    @Binds
    static Object joinAllListed(Object a, Object b, Object c, Object d, Object e, Object f, Object all,
        Object continuation) {
        Frame.suspend(continuation);
        end(a);
        end(b);
        end(c);
        end(d);
        end(e);
        end(f);
        return Unit.INSTANCE;
    }

    /** It throws as soon as one has failed. */
    @Binds
    static Object awaitAllListed(Object a, Object b, Object c, Object d, Object e, Object f, Object all,
        Object continuation) {
        Object any = anyBoolean() ? (anyBoolean() ? a : anyBoolean() ? b : c) : anyBoolean() ? d : anyBoolean() ? e : f;
        if (anyBoolean()) await(any, continuation);
        joinAllListed(a, b, c, d, e, f, all, continuation);
        List<Object> results = new ArrayList<>();
        while (anyBoolean()) results.add(resultOf(any));
        return results;
    }

    @ByName("join") private static void end(Object job) {}

    @ByName("result") private static Object resultOf(Object deferred) { return Functions.anything(); }

    @Binds({"cancel", "cancelChildren"})
    static void cancel(Object target, Object... cause) {
        if (target instanceof Job job) job.cancel();
        else Context.job(anyBoolean() ? target : Context.of(target), Job.NONE).cancel();
    }

    @Binds
    static void ensureActive(Object target) {
        Context.job(anyBoolean() ? target : Context.of(target), Job.NONE).check();
    }

    @Binds
    static boolean isCompleted(Object job) {
        if (anyBoolean()) return false;
        if (job instanceof Job known) known.joinNoWait();
        return true;
    }

    @Binds({"isActive", "isCancelled", "start", "close", "dispose", "getName", "getKey"})
    static void state(Object self) {}

    @Binds
    static void complete(Object job, Object... value) {
        if (job instanceof Job known) for (Object each : value) known.complete(each);
    }

    @Binds
    static void completeExceptionally(Object job, Throwable thrown) {
        if (job instanceof Job known) known.fail(thrown);
    }

    /** Whoever has joined the job may be ahead of the handler. */
    @Binds
    static Object invokeOnCompletion(Object job, Object handler) {
        Activity completing = () -> {
            if (job instanceof Job known && !known.mayBeCancelled()) known.joinNoWait();
            Functions.call(handler, anyBoolean() ? null : Unknown.throwable());
        };
        Engine.spawn(completing, Dispatcher.DIRECT.thread(), null);
        return Context.EMPTY;
    }

    @Binds("Job") static Object job(Object parent) { return new Job.Plain(parent(parent)); }

    @Binds("SupervisorJob") static Object supervisor(Object parent) { return new Job.Supervisor(parent(parent)); }

    @Binds("CompletableDeferred(Job)") static Object promise(Object parent) { return new Job.Promise(parent(parent)); }

    @Binds("CompletableDeferred(Object)")
    static Object completed(Object value) {
        Job promise = new Job.Promise(Job.NONE);
        promise.complete(value);
        return promise;
    }

    private static Job parent(Object job) { return job == null ? Job.NONE : Context.job(job, Job.NONE); }

    @Binds("CoroutineScope")
    static Object scope(Object context) {
        Job job = Context.job(context, new Job.Plain(Job.NONE));
        return new Frame(Context.dispatcher(context, Dispatcher.PARALLEL), job, Context.element(context,
            Context.EMPTY));
    }

    @Binds("MainScope")
    static Object mainScope() { return new Frame(Dispatcher.MAIN, new Job.Supervisor(Job.NONE), Context.EMPTY); }

    @Binds("plus(CoroutineScope,CoroutineContext)")
    static Object extended(Object scope, Object context) {
        Object sum = new Context.Sum(Context.of(scope), context);
        return new Frame(Context.dispatcher(sum, Dispatcher.PARALLEL), Context.job(sum, Job.NONE),
            Context.element(sum, Context.EMPTY));
    }

    @Binds static Object plus(Object left, Object right) { return new Context.Sum(left, right); }

    @Binds({"getCoroutineContext", "currentCoroutineContext"})
    static Object context(Object holder) { return Context.of(holder); }

    @Binds static Object getJob(Object context) { return Context.job(context, Job.FOREIGN); }

    @Binds("get(Key)")
    static Object get(Object context, Object key) {
        if (key instanceof JobKey) return Context.job(context, null);
        if (anyBoolean()) return anyBoolean() ? null : Functions.anything();
        return anyBoolean() ? Context.element(context, null) : Context.dispatcher(context, null);
    }

    @Binds(value = "Key", returning = "Job$Key") static Object jobKey() { return new JobKey(); }
    @Binds(value = "INSTANCE", returning = "GlobalScope") static Object global() { return Frame.GLOBAL; }
    @Binds(value = "INSTANCE", returning = "NonCancellable") static Object nonCancellable() { return Job.NONE; }
    @Binds(value = "UNDISPATCHED") static Object undispatched() { return Context.EMPTY; }
    @Binds({"DEFAULT", "LAZY", "ATOMIC"}) static Object dispatched() { return new Coroutine.Dispatched(); }
    @Binds({"INSTANCE", "Key"}) static Object constant() { return Context.EMPTY; }

    @Binds({"getDefault", "getIO"}) static Object parallel(Object... holder) { return Dispatcher.PARALLEL; }
    @Binds({"getMain", "getSwing", "getJavaFx"}) static Object main(Object... holder) { return Dispatcher.MAIN; }
    @Binds static Object getUnconfined(Object... holder) { return Dispatcher.DIRECT; }
    @Binds({"getImmediate", "asExecutor", "getExecutor"}) static Object same(Object dispatcher) { return dispatcher; }
    @Binds({"from(Executor)", "from(ExecutorService)"})
    static Object on(Object executor) { return Dispatcher.on(executor); }
    @Binds static Object newSingleThreadContext(Object name) { return new Dispatcher.Confined(); }

    @Binds
    static Object newFixedThreadPoolContext(int threads, Object name) {
        return threads == 1 ? new Dispatcher.Confined() : Dispatcher.PARALLEL;
    }

    @Binds
    static Object limitedParallelism(Object dispatcher, int limit, Object... name) {
        return limit == 1 ? Dispatcher.of(dispatcher).serial() : dispatcher;
    }

    @Binds("*")
    static Object unmodelled(Object... arguments) {
        Unmodelled call = new Unmodelled(arguments);
        call.launchIn(Frame.GLOBAL);
        for (Object argument : arguments) {
            if (argument instanceof Frame frame) Frame.suspend(frame);
        }
        return anyBoolean() ? null : call.guesses.value();
    }

    private static final class JobKey extends Context {}
}
