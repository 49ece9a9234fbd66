package io.netty.channel;

import hb.Engine;
import hb.PerCall;

public abstract class SimpleChannelInboundHandler<I> extends ChannelInboundHandlerAdapter {
    protected SimpleChannelInboundHandler() {}
    protected SimpleChannelInboundHandler(boolean releases) {}
    protected SimpleChannelInboundHandler(Class<? extends I> type) {}
    protected SimpleChannelInboundHandler(Class<? extends I> type, boolean releases) {}

    protected abstract void channelRead0(ChannelHandlerContext context, I message) throws Exception;

    public boolean acceptInboundMessage(Object message) throws Exception { return Engine.anyBoolean(); }

    @PerCall
    @SuppressWarnings("unchecked")
    public void channelRead(ChannelHandlerContext context, Object message) throws Exception {
        if (acceptInboundMessage(message)) channelRead0(context, (I) message);
        else context.fireChannelRead(message);
    }
}
