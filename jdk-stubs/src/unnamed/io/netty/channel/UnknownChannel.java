package io.netty.channel;

import hb.netty.Connection;

final class UnknownChannel {
    static Connection of(Channel unknown) { return Connection.foreign(); }
}
