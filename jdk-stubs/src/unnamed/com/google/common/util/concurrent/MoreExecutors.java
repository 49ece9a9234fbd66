package com.google.common.util.concurrent;

import hb.KeepsRealCode;
import hb.Waits;
import hb.guava.Decorator;
import hb.guava.Direct;
import hb.guava.ScheduledDecorator;
import hb.guava.Sequential;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

@KeepsRealCode
public final class MoreExecutors {
    private MoreExecutors() {}

    public static Executor directExecutor() { return Direct.INSTANCE; }
    public static ListeningExecutorService newDirectExecutorService() { return new Decorator(new Direct.Service()); }
    public static ListeningExecutorService sameThreadExecutor() { return newDirectExecutorService(); }
    public static Executor newSequentialExecutor(Executor executor) { return new Sequential(executor); }
    public static ListeningExecutorService listeningDecorator(ExecutorService pool) { return new Decorator(pool); }
    public static ListeningScheduledExecutorService listeningDecorator(ScheduledExecutorService pool) { return new ScheduledDecorator(pool); }
    public static ThreadFactory platformThreadFactory() { return Executors.defaultThreadFactory(); }

    public static ExecutorService getExitingExecutorService(ThreadPoolExecutor pool) { return pool; }
    public static ExecutorService getExitingExecutorService(ThreadPoolExecutor pool, long timeout, TimeUnit unit) { return pool; }
    public static ScheduledExecutorService getExitingScheduledExecutorService(ScheduledThreadPoolExecutor pool) { return pool; }

    public static ScheduledExecutorService getExitingScheduledExecutorService(ScheduledThreadPoolExecutor pool, long timeout, TimeUnit unit) {
        return pool;
    }

    public static boolean shutdownAndAwaitTermination(ExecutorService pool, long timeout, TimeUnit unit) {
        pool.shutdown();
        if (Waits.expires(timeout)) pool.shutdownNow();
        try {
            return pool.awaitTermination(timeout, unit);
        } catch (InterruptedException interrupted) {
            pool.shutdownNow();
            return pool.isTerminated();
        }
    }
}
