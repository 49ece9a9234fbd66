package io.netty.util.concurrent;

import hb.netty.Loops;

final class UnknownEventExecutorGroup {
    static Loops of(EventExecutorGroup unknown) { return Loops.foreign(); }
}
