package io.netty.channel.nio;

import hb.Borrows;
import hb.PerCall;
import hb.netty.Loops;
import io.netty.channel.EventLoopGroup;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;

@Borrows
public class NioEventLoopGroup extends Loops implements EventLoopGroup {
    @PerCall public NioEventLoopGroup() { super(0, null, null); }
    @PerCall public NioEventLoopGroup(int threads) { super(threads, null, null); }
    @PerCall public NioEventLoopGroup(ThreadFactory factory) { super(0, factory, null); }
    @PerCall public NioEventLoopGroup(int threads, ThreadFactory factory) { super(threads, factory, null); }
    @PerCall public NioEventLoopGroup(int threads, Executor executor) { super(threads, null, executor); }
}
