package io.netty.util.concurrent;

import hb.Engine;
import hb.PerCall;
import hb.Unknown;

final class UnknownFuture {
    static DefaultPromise<?> of(Future<?> unknown) { return new Foreign(unknown); }

    /** It may be complete at any time, on a loop that nothing is known to share. */
    private static final class Foreign extends DefaultPromise<Object> {
        private final Future<?> unknown;

        @PerCall
        Foreign(Future<?> unknown) {
            this.unknown = unknown;
            result = Engine.anyBoolean() ? null : Unknown.heldBy(unknown);
            failure = Unknown.throwable();
        }

        protected Future<?> hb$asGiven() { return unknown; }
        protected void hb$await() { Engine.pause(); }
        protected void hb$poll() {}
    }
}
