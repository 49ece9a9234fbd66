package io.netty.channel;

public interface ChannelInboundHandler extends ChannelHandler {
    void channelRegistered(ChannelHandlerContext context) throws Exception;
    void channelUnregistered(ChannelHandlerContext context) throws Exception;
    void channelActive(ChannelHandlerContext context) throws Exception;
    void channelInactive(ChannelHandlerContext context) throws Exception;
    void channelReadComplete(ChannelHandlerContext context) throws Exception;
    void channelWritabilityChanged(ChannelHandlerContext context) throws Exception;
    void channelRead(ChannelHandlerContext context, Object message) throws Exception;
    void userEventTriggered(ChannelHandlerContext context, Object event) throws Exception;
    void exceptionCaught(ChannelHandlerContext context, Throwable cause) throws Exception;
}
