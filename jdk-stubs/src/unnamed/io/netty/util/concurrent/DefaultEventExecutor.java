package io.netty.util.concurrent;

import hb.Borrows;
import hb.PerCall;
import hb.netty.Loop;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;

@Borrows
public class DefaultEventExecutor extends Loop implements EventExecutor {
    @PerCall public DefaultEventExecutor() {}
    @PerCall public DefaultEventExecutor(ThreadFactory factory) { super(factory, null); }
    @PerCall public DefaultEventExecutor(Executor executor) { super(null, executor); }
}
