package io.netty.channel;

import hb.NoModel;

@NoModel
public interface ChannelFactory<T extends Channel> {
    T newChannel();
}
