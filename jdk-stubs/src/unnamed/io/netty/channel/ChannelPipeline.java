package io.netty.channel;

import java.util.Map;

public interface ChannelPipeline extends ChannelInboundInvoker, ChannelOutboundInvoker, Iterable<Map.Entry<String, ChannelHandler>> {
    ChannelPipeline remove(ChannelHandler handler);
    ChannelPipeline flush();
    ChannelPipeline fireChannelRegistered();
    ChannelPipeline fireChannelUnregistered();
    ChannelPipeline fireChannelActive();
    ChannelPipeline fireChannelInactive();
    ChannelPipeline fireChannelReadComplete();
    ChannelPipeline fireChannelWritabilityChanged();
    ChannelPipeline fireChannelRead(Object message);
    ChannelPipeline fireUserEventTriggered(Object event);
    ChannelPipeline fireExceptionCaught(Throwable cause);
}
