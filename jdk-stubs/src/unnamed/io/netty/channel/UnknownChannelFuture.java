package io.netty.channel;

import hb.AnyValue;
import hb.Engine;
import hb.PerCall;
import hb.Unknown;
import hb.netty.Loop;
import io.netty.util.concurrent.Future;

final class UnknownChannelFuture {
    static Foreign of(ChannelFuture unknown) { return new Foreign(unknown); }

    /** It may be complete at any time, on a loop that nothing is known to share. */
    static final class Foreign extends DefaultChannelPromise {
        private final ChannelFuture unknown;

        @PerCall
        Foreign(ChannelFuture unknown) {
            super(anyChannel(), new Loop.Foreign());
            this.unknown = unknown;
            result = null;
            failure = Unknown.throwable();
        }

        protected Future<?> hb$asGiven() { return unknown; }
        protected void hb$await() { Engine.pause(); }
        protected void hb$poll() {}
    }

    @AnyValue private static native Channel anyChannel();
}
