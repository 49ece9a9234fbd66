package io.netty.handler.codec;

import hb.AnyValue;
import hb.Engine;
import hb.KeepsRealCode;
import hb.PerCall;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.util.ArrayList;
import java.util.List;

@KeepsRealCode
public abstract class ByteToMessageDecoder extends ChannelInboundHandlerAdapter {
    protected ByteToMessageDecoder() {}

    protected abstract void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) throws Exception;

    @PerCall protected void decodeLast(ChannelHandlerContext context, ByteBuf in, List<Object> out) throws Exception { decode(context, in, out); }
    @PerCall protected void callDecode(ChannelHandlerContext context, ByteBuf in, List<Object> out) throws Exception { decode(context, in, out); }
    @PerCall final void decodeRemovalReentryProtection(ChannelHandlerContext context, ByteBuf in, List<Object> out) throws Exception { decode(context, in, out); }
    @PerCall public final void handlerRemoved(ChannelHandlerContext context) throws Exception { handlerRemoved0(context); }
    protected void handlerRemoved0(ChannelHandlerContext context) throws Exception {}
    protected int actualReadableBytes() { return Engine.anyInt(0, Integer.MAX_VALUE); }
    @AnyValue protected native ByteBuf internalBuffer();
    public void setSingleDecode(boolean single) {}
    public boolean isSingleDecode() { return Engine.anyBoolean(); }

    @PerCall
    public void channelRead(ChannelHandlerContext context, Object message) throws Exception {
        if (Engine.anyBoolean()) context.fireChannelRead(message);
        List<Object> out = new ArrayList<>();
        while (Engine.anyBoolean()) callDecode(context, internalBuffer(), out);
        for (Object decoded : out) context.fireChannelRead(decoded);
    }

    @PerCall
    public void channelInactive(ChannelHandlerContext context) throws Exception {
        List<Object> out = new ArrayList<>();
        if (Engine.anyBoolean()) decodeLast(context, internalBuffer(), out);
        for (Object decoded : out) context.fireChannelRead(decoded);
        context.fireChannelInactive();
    }
}
