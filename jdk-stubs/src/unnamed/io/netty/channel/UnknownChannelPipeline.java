package io.netty.channel;

import hb.netty.Connection;
import hb.netty.Pipeline;

final class UnknownChannelPipeline {
    static Pipeline of(ChannelPipeline unknown) { return Connection.foreign().hb$pipeline(); }
}
