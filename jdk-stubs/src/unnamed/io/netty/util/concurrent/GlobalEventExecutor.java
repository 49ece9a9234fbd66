package io.netty.util.concurrent;

import hb.Borrows;
import hb.netty.Loop;

@Borrows
public final class GlobalEventExecutor extends Loop implements EventExecutor {
    public static final GlobalEventExecutor INSTANCE = new GlobalEventExecutor();

    private GlobalEventExecutor() {}
}
