package io.netty.channel;

import hb.PerCall;
import io.netty.util.AttributeMap;

public interface ChannelHandlerContext extends AttributeMap, ChannelInboundInvoker, ChannelOutboundInvoker {
    Channel channel();
    ChannelPipeline pipeline();
    ChannelHandlerContext read();
    ChannelHandlerContext flush();
    ChannelHandlerContext fireChannelRegistered();
    ChannelHandlerContext fireChannelUnregistered();
    ChannelHandlerContext fireChannelActive();
    ChannelHandlerContext fireChannelInactive();
    ChannelHandlerContext fireChannelReadComplete();
    ChannelHandlerContext fireChannelWritabilityChanged();
    ChannelHandlerContext fireChannelRead(Object message);
    ChannelHandlerContext fireUserEventTriggered(Object event);
    ChannelHandlerContext fireExceptionCaught(Throwable cause);

    /** A pipeline that has no model, such as an embedded channel's, starts an initializer by adding it. */
    @PerCall default void hb$added(ChannelInitializer<?> initializer) throws Exception { initializer.hb$initialize(this); }
}
