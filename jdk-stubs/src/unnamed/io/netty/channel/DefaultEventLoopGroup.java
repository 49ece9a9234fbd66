package io.netty.channel;

import hb.Borrows;
import hb.PerCall;
import hb.netty.Loops;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;

@Borrows
public class DefaultEventLoopGroup extends Loops implements EventLoopGroup {
    @PerCall public DefaultEventLoopGroup() { super(0, null, null); }
    @PerCall public DefaultEventLoopGroup(int threads) { super(threads, null, null); }
    @PerCall public DefaultEventLoopGroup(ThreadFactory factory) { super(0, factory, null); }
    @PerCall public DefaultEventLoopGroup(int threads, ThreadFactory factory) { super(threads, factory, null); }
    @PerCall public DefaultEventLoopGroup(int threads, Executor executor) { super(threads, null, executor); }
}
