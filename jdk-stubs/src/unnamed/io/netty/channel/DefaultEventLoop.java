package io.netty.channel;

import hb.Borrows;
import hb.PerCall;
import hb.netty.Loop;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;

@Borrows
public class DefaultEventLoop extends Loop implements EventLoop {
    @PerCall public DefaultEventLoop() {}
    @PerCall public DefaultEventLoop(ThreadFactory factory) { super(factory, null); }
    @PerCall public DefaultEventLoop(Executor executor) { super(null, executor); }
}
