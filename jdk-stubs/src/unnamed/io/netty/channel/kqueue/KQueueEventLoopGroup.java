package io.netty.channel.kqueue;

import hb.Borrows;
import hb.PerCall;
import hb.netty.Loops;
import io.netty.channel.EventLoopGroup;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;

@Borrows
public class KQueueEventLoopGroup extends Loops implements EventLoopGroup {
    @PerCall public KQueueEventLoopGroup() { super(0, null, null); }
    @PerCall public KQueueEventLoopGroup(int threads) { super(threads, null, null); }
    @PerCall public KQueueEventLoopGroup(ThreadFactory factory) { super(0, factory, null); }
    @PerCall public KQueueEventLoopGroup(int threads, ThreadFactory factory) { super(threads, factory, null); }
    @PerCall public KQueueEventLoopGroup(int threads, Executor executor) { super(threads, null, executor); }
}
