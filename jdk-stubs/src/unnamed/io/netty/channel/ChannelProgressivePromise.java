package io.netty.channel;

public interface ChannelProgressivePromise extends ChannelProgressiveFuture, ChannelPromise {}
