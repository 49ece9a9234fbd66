package hb.netty;

import hb.AnyValue;
import hb.Engine;
import hb.PerCall;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelOutboundInvoker;
import io.netty.channel.ChannelPromise;
import io.netty.channel.DefaultChannelPromise;
import java.net.SocketAddress;

/** The operations that a channel, its pipeline and a handler's context all have. */
abstract class Outbound implements ChannelOutboundInvoker {
    abstract Connection connection();

    /** Where the listeners of its futures run. */
    abstract Loop loop();

    @PerCall public ChannelFuture bind(SocketAddress local) { return begun(); }
    @PerCall public ChannelFuture connect(SocketAddress remote) { return begun(); }
    @PerCall public ChannelFuture connect(SocketAddress remote, SocketAddress local) { return begun(); }
    @PerCall public ChannelFuture disconnect() { return begun(); }
    @PerCall public ChannelFuture close() { return begun(); }
    @PerCall public ChannelFuture deregister() { return begun(); }
    @PerCall public ChannelFuture bind(SocketAddress local, ChannelPromise promise) { return begun(promise); }
    @PerCall public ChannelFuture connect(SocketAddress remote, ChannelPromise promise) { return begun(promise); }
    @PerCall public ChannelFuture connect(SocketAddress remote, SocketAddress local, ChannelPromise promise) { return begun(promise); }
    @PerCall public ChannelFuture disconnect(ChannelPromise promise) { return begun(promise); }
    @PerCall public ChannelFuture close(ChannelPromise promise) { return begun(promise); }
    @PerCall public ChannelFuture deregister(ChannelPromise promise) { return begun(promise); }
    @PerCall public ChannelFuture writeAndFlush(Object message) { return write(message); }
    @PerCall public ChannelFuture writeAndFlush(Object message, ChannelPromise promise) { return write(message, promise); }

    @PerCall
    public ChannelFuture write(Object message) {
        connection().outbound = message;
        return begun();
    }

    @PerCall
    public ChannelFuture write(Object message, ChannelPromise promise) {
        connection().outbound = message;
        return begun(promise);
    }

    @PerCall public ChannelPromise newPromise() { return new DefaultChannelPromise(connection(), loop()); }
    @PerCall public ChannelPromise voidPromise() { return operation(); }
    @PerCall public ChannelFuture newSucceededFuture() { return newPromise().setSuccess(null); }
    @PerCall public ChannelFuture newFailedFuture(Throwable cause) { return newPromise().setFailure(cause); }
    @AnyValue public native ByteBufAllocator alloc();
    public String toString() { return Engine.anyString(); }

    @PerCall final Operation operation() { return new Operation(connection(), loop()); }

    final void passOn() { loop().hb$mayReenter(); }

    @PerCall
    private ChannelFuture begun() {
        passOn();
        return operation();
    }

    @PerCall
    private ChannelFuture begun(ChannelPromise promise) {
        passOn();
        return Operation.completing(promise);
    }
}
