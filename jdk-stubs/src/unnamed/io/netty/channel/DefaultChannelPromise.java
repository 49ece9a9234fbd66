package io.netty.channel;

import hb.Engine;
import hb.PerCall;
import hb.Quiet;
import hb.netty.Loop;
import io.netty.util.concurrent.DefaultPromise;
import io.netty.util.concurrent.EventExecutor;
import io.netty.util.concurrent.Future;
import io.netty.util.concurrent.GenericFutureListener;

public class DefaultChannelPromise extends DefaultPromise<Void> implements ChannelPromise {
    @Quiet private final Channel channel;

    /** A channel makes its first promise before it has a loop, so nothing is known to share that of the listeners. */
    @PerCall public DefaultChannelPromise(Channel channel) { this(channel, new Loop()); }

    @PerCall
    public DefaultChannelPromise(Channel channel, EventExecutor executor) {
        super(executor);
        this.channel = channel;
    }

    public Channel channel() { return channel; }
    public boolean isVoid() { return Engine.anyBoolean(); }
    public ChannelPromise unvoid() { return this; }
    public ChannelPromise setSuccess() { return setSuccess(null); }
    public boolean trySuccess() { return trySuccess(null); }

    @PerCall public ChannelPromise addListener(GenericFutureListener<? extends Future<? super Void>> listener) { super.addListener(listener); return this; }
    @PerCall public ChannelPromise addListeners(GenericFutureListener<? extends Future<? super Void>>... listeners) { super.addListeners(listeners); return this; }
    @PerCall public ChannelPromise removeListener(GenericFutureListener<? extends Future<? super Void>> listener) { super.removeListener(listener); return this; }
    @PerCall public ChannelPromise sync() throws InterruptedException { super.sync(); return this; }
    @PerCall public ChannelPromise syncUninterruptibly() { super.syncUninterruptibly(); return this; }
    @PerCall public ChannelPromise await() throws InterruptedException { super.await(); return this; }
    @PerCall public ChannelPromise awaitUninterruptibly() { super.awaitUninterruptibly(); return this; }
    @PerCall public ChannelPromise setSuccess(Void result) { super.setSuccess(result); return this; }
    @PerCall public ChannelPromise setFailure(Throwable cause) { super.setFailure(cause); return this; }
}
