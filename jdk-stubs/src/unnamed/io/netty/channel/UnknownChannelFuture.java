package io.netty.channel;

import hb.netty.Connection;
import hb.netty.Loop;
import hb.netty.Operation;

final class UnknownChannelFuture {
    static Operation of(ChannelFuture unknown) { return new Operation(Connection.foreign(), new Loop.Foreign()); }
}
