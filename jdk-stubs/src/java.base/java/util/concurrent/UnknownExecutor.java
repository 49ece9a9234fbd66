package java.util.concurrent;

import hb.ForeignPool;

final class UnknownExecutor {
    static ForeignPool of(Executor unknown) { return new ForeignPool(); }
}
