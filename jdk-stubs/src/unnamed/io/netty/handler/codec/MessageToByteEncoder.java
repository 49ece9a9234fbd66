package io.netty.handler.codec;

import hb.AnyValue;
import hb.Engine;
import hb.PerCall;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;

public abstract class MessageToByteEncoder<I> extends ChannelOutboundHandlerAdapter {
    protected MessageToByteEncoder() {}
    protected MessageToByteEncoder(boolean direct) {}
    protected MessageToByteEncoder(Class<? extends I> type) {}
    protected MessageToByteEncoder(Class<? extends I> type, boolean direct) {}

    protected abstract void encode(ChannelHandlerContext context, I message, ByteBuf out) throws Exception;

    public boolean acceptOutboundMessage(Object message) throws Exception { return Engine.anyBoolean(); }
    protected boolean isPreferDirect() { return Engine.anyBoolean(); }
    @AnyValue protected native ByteBuf allocateBuffer(ChannelHandlerContext context, I message, boolean direct) throws Exception;

    @PerCall
    @SuppressWarnings("unchecked")
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) throws Exception {
        if (acceptOutboundMessage(message)) {
            ByteBuf out = allocateBuffer(context, (I) message, isPreferDirect());
            encode(context, (I) message, out);
            context.write(out, promise);
        } else {
            context.write(message, promise);
        }
    }
}
