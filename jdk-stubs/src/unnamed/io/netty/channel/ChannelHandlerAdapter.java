package io.netty.channel;

import hb.Engine;
import hb.netty.Context;

public abstract class ChannelHandlerAdapter implements ChannelHandler {
    public ChannelHandlerAdapter() {}

    /** Netty refuses to add one that is not sharable twice, so one thread gives it all its events. */
    public final void hb$serve(Context context) {
        if (!isSharable()) Engine.runAs(this);
        context.hb$serve(this);
    }

    public boolean isSharable() { return hb$isAnnotated$Sharable(); }
    public final native boolean hb$isAnnotated$Sharable();
    protected void ensureNotSharable() {}
    public void handlerAdded(ChannelHandlerContext context) throws Exception {}
    public void handlerRemoved(ChannelHandlerContext context) throws Exception {}
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) throws Exception { context.fireExceptionCaught(cause); }
}
