package io.netty.channel;

import hb.Borrows;
import hb.PerCall;
import hb.netty.Loops;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;

/** Of Netty 4.2. */
@Borrows
public class MultiThreadIoEventLoopGroup extends Loops implements EventLoopGroup {
    @PerCall public MultiThreadIoEventLoopGroup(IoHandlerFactory transport) { super(0, null, null); }
    @PerCall public MultiThreadIoEventLoopGroup(int threads, IoHandlerFactory transport) { super(threads, null, null); }
    @PerCall public MultiThreadIoEventLoopGroup(ThreadFactory factory, IoHandlerFactory transport) { super(0, factory, null); }
    @PerCall public MultiThreadIoEventLoopGroup(Executor executor, IoHandlerFactory transport) { super(0, null, executor); }
    @PerCall public MultiThreadIoEventLoopGroup(int threads, ThreadFactory factory, IoHandlerFactory transport) { super(threads, factory, null); }
    @PerCall public MultiThreadIoEventLoopGroup(int threads, Executor executor, IoHandlerFactory transport) { super(threads, null, executor); }
}
