package io.netty.channel.epoll;

import hb.Borrows;
import hb.PerCall;
import hb.netty.Loops;
import io.netty.channel.EventLoopGroup;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;

@Borrows
public class EpollEventLoopGroup extends Loops implements EventLoopGroup {
    @PerCall public EpollEventLoopGroup() { super(0, null, null); }
    @PerCall public EpollEventLoopGroup(int threads) { super(threads, null, null); }
    @PerCall public EpollEventLoopGroup(ThreadFactory factory) { super(0, factory, null); }
    @PerCall public EpollEventLoopGroup(int threads, ThreadFactory factory) { super(threads, factory, null); }
    @PerCall public EpollEventLoopGroup(int threads, Executor executor) { super(threads, null, executor); }
}
