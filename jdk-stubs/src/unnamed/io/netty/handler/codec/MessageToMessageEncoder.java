package io.netty.handler.codec;

import hb.Engine;
import hb.PerCall;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import java.util.ArrayList;
import java.util.List;

public abstract class MessageToMessageEncoder<I> extends ChannelOutboundHandlerAdapter {
    protected MessageToMessageEncoder() {}
    protected MessageToMessageEncoder(Class<? extends I> type) {}

    protected abstract void encode(ChannelHandlerContext context, I message, List<Object> out) throws Exception;

    public boolean acceptOutboundMessage(Object message) throws Exception { return Engine.anyBoolean(); }

    @PerCall
    @SuppressWarnings("unchecked")
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) throws Exception {
        List<Object> out = new ArrayList<>();
        if (acceptOutboundMessage(message)) encode(context, (I) message, out);
        else out.add(message);
        for (Object encoded : out) context.write(encoded, promise);
    }
}
