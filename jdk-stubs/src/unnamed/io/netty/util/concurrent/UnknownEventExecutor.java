package io.netty.util.concurrent;

import hb.netty.Loop;

final class UnknownEventExecutor {
    static Loop of(EventExecutor unknown) { return new Loop.Foreign(); }
}
