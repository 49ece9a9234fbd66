package io.netty.channel;

import hb.PerCall;

@ChannelHandler.Sharable
public abstract class ChannelInitializer<C extends Channel> extends ChannelInboundHandlerAdapter {
    protected abstract void initChannel(C channel) throws Exception;

    @PerCall public void handlerAdded(ChannelHandlerContext context) throws Exception { context.hb$added(this); }

    @PerCall
    @SuppressWarnings("unchecked")
    public final void hb$initialize(ChannelHandlerContext context) throws Exception { initChannel((C) context.channel()); }
}
