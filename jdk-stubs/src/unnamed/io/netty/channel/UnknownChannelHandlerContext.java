package io.netty.channel;

import hb.netty.Context;

final class UnknownChannelHandlerContext {
    static Context of(ChannelHandlerContext unknown) { return Context.foreign(); }
}
