package com.google.common.util.concurrent;

import hb.Engine;
import hb.KeepsRealCode;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

@KeepsRealCode
public final class Uninterruptibles {
    private Uninterruptibles() {}

    public static void sleepUninterruptibly(long time, TimeUnit unit) { Engine.pause(); }
    public static void sleepUninterruptibly(Duration time) { Engine.pause(); }
    public static void joinUninterruptibly(Thread thread) { Engine.join(thread); }

    public static void awaitUninterruptibly(CountDownLatch latch) {
        try {
            latch.await();
        } catch (InterruptedException triesAgain) {
            Engine.unreachable();
        }
    }

    public static <V> V getUninterruptibly(Future<V> future) throws ExecutionException {
        try {
            return future.get();
        } catch (InterruptedException triesAgain) {
            Engine.unreachable();
            return null;
        }
    }
}
