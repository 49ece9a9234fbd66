package io.netty.channel;

import java.net.SocketAddress;

public interface ChannelOutboundInvoker {
    ChannelFuture bind(SocketAddress local, ChannelPromise promise);
    ChannelFuture connect(SocketAddress remote, ChannelPromise promise);
    ChannelFuture connect(SocketAddress remote, SocketAddress local, ChannelPromise promise);
    ChannelFuture disconnect(ChannelPromise promise);
    ChannelFuture close(ChannelPromise promise);
    ChannelFuture deregister(ChannelPromise promise);
    ChannelFuture write(Object message, ChannelPromise promise);
    ChannelOutboundInvoker read();
    ChannelOutboundInvoker flush();
}
