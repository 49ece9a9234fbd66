package io.netty.channel;

import java.net.SocketAddress;

public interface ChannelOutboundHandler extends ChannelHandler {
    void bind(ChannelHandlerContext context, SocketAddress local, ChannelPromise promise) throws Exception;
    void connect(ChannelHandlerContext context, SocketAddress remote, SocketAddress local, ChannelPromise promise) throws Exception;
    void disconnect(ChannelHandlerContext context, ChannelPromise promise) throws Exception;
    void close(ChannelHandlerContext context, ChannelPromise promise) throws Exception;
    void deregister(ChannelHandlerContext context, ChannelPromise promise) throws Exception;
    void write(ChannelHandlerContext context, Object message, ChannelPromise promise) throws Exception;
    void read(ChannelHandlerContext context) throws Exception;
    void flush(ChannelHandlerContext context) throws Exception;
}
