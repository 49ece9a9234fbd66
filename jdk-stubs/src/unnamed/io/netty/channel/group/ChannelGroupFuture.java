package io.netty.channel.group;

import io.netty.channel.ChannelFuture;
import io.netty.util.concurrent.Future;

public interface ChannelGroupFuture extends Future<Void>, Iterable<ChannelFuture> {}
