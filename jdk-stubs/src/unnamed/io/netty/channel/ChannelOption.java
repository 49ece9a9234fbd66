package io.netty.channel;

/** As a model it has no initializer, and its constants hold any value. */
public class ChannelOption<T> {}
