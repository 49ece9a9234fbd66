package io.netty.channel;

import hb.PerCall;

public class ChannelInboundHandlerAdapter extends ChannelHandlerAdapter implements ChannelInboundHandler {
    @PerCall public void channelRegistered(ChannelHandlerContext context) throws Exception { context.fireChannelRegistered(); }
    @PerCall public void channelUnregistered(ChannelHandlerContext context) throws Exception { context.fireChannelUnregistered(); }
    @PerCall public void channelActive(ChannelHandlerContext context) throws Exception { context.fireChannelActive(); }
    @PerCall public void channelInactive(ChannelHandlerContext context) throws Exception { context.fireChannelInactive(); }
    @PerCall public void channelReadComplete(ChannelHandlerContext context) throws Exception { context.fireChannelReadComplete(); }
    @PerCall public void channelWritabilityChanged(ChannelHandlerContext context) throws Exception { context.fireChannelWritabilityChanged(); }
    @PerCall public void channelRead(ChannelHandlerContext context, Object message) throws Exception { context.fireChannelRead(message); }
    @PerCall public void userEventTriggered(ChannelHandlerContext context, Object event) throws Exception { context.fireUserEventTriggered(event); }
    @PerCall public void exceptionCaught(ChannelHandlerContext context, Throwable cause) throws Exception { context.fireExceptionCaught(cause); }
}
