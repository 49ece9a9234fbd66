package io.netty.util.concurrent;

import hb.Borrows;
import hb.PerCall;
import hb.netty.Loops;
import java.util.concurrent.ThreadFactory;

@Borrows
public class DefaultEventExecutorGroup extends Loops implements EventExecutorGroup {
    @PerCall public DefaultEventExecutorGroup(int threads) { super(threads, null, null); }
    @PerCall public DefaultEventExecutorGroup(int threads, ThreadFactory factory) { super(threads, factory, null); }
}
