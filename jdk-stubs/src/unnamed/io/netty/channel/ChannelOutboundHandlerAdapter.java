package io.netty.channel;

import hb.PerCall;
import java.net.SocketAddress;

public class ChannelOutboundHandlerAdapter extends ChannelHandlerAdapter implements ChannelOutboundHandler {
    @PerCall public void bind(ChannelHandlerContext context, SocketAddress local, ChannelPromise promise) throws Exception { context.bind(local, promise); }
    @PerCall public void connect(ChannelHandlerContext context, SocketAddress remote, SocketAddress local, ChannelPromise promise) throws Exception { context.connect(remote, local, promise); }
    @PerCall public void disconnect(ChannelHandlerContext context, ChannelPromise promise) throws Exception { context.disconnect(promise); }
    @PerCall public void close(ChannelHandlerContext context, ChannelPromise promise) throws Exception { context.close(promise); }
    @PerCall public void deregister(ChannelHandlerContext context, ChannelPromise promise) throws Exception { context.deregister(promise); }
    @PerCall public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) throws Exception { context.write(message, promise); }
    @PerCall public void read(ChannelHandlerContext context) throws Exception { context.read(); }
    @PerCall public void flush(ChannelHandlerContext context) throws Exception { context.flush(); }
}
