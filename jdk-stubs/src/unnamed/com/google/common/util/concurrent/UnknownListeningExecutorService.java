package com.google.common.util.concurrent;

import hb.AnyValue;
import hb.guava.ScheduledDecorator;
import java.util.concurrent.ScheduledExecutorService;

final class UnknownListeningExecutorService {
    static ScheduledDecorator of(ListeningExecutorService unknown) { return new ScheduledDecorator(anyScheduler()); }

    @AnyValue private static native ScheduledExecutorService anyScheduler();
}
