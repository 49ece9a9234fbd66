package io.netty.channel;

public interface ChannelInboundInvoker {
    ChannelInboundInvoker fireChannelRegistered();
    ChannelInboundInvoker fireChannelUnregistered();
    ChannelInboundInvoker fireChannelActive();
    ChannelInboundInvoker fireChannelInactive();
    ChannelInboundInvoker fireChannelReadComplete();
    ChannelInboundInvoker fireChannelWritabilityChanged();
    ChannelInboundInvoker fireChannelRead(Object message);
    ChannelInboundInvoker fireUserEventTriggered(Object event);
    ChannelInboundInvoker fireExceptionCaught(Throwable cause);
}
