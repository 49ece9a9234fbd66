package io.netty.bootstrap;

import hb.NoModel;
import io.netty.channel.Channel;

@NoModel
public interface ChannelFactory<T extends Channel> {
    T newChannel();
}
