package io.netty.handler.codec;

import hb.Engine;
import hb.PerCall;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.util.ArrayList;
import java.util.List;

public abstract class MessageToMessageDecoder<I> extends ChannelInboundHandlerAdapter {
    protected MessageToMessageDecoder() {}
    protected MessageToMessageDecoder(Class<? extends I> type) {}

    protected abstract void decode(ChannelHandlerContext context, I message, List<Object> out) throws Exception;

    public boolean acceptInboundMessage(Object message) throws Exception { return Engine.anyBoolean(); }

    @PerCall
    @SuppressWarnings("unchecked")
    public void channelRead(ChannelHandlerContext context, Object message) throws Exception {
        List<Object> out = new ArrayList<>();
        if (acceptInboundMessage(message)) decode(context, (I) message, out);
        else out.add(message);
        for (Object decoded : out) context.fireChannelRead(decoded);
    }
}
