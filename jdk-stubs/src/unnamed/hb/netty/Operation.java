package hb.netty;

import hb.Engine;
import hb.PerCall;
import hb.Unknown;
import io.netty.channel.Channel;
import io.netty.channel.ChannelPromise;
import io.netty.channel.DefaultChannelPromise;

/** The future of I/O. The peer may end that at any time, so a wait for it orders nothing. */
public final class Operation extends DefaultChannelPromise {
    @PerCall
    public Operation(Channel channel, Loop loop) {
        super(channel, loop);
        result = null;
        failure = Unknown.throwable();
    }

    protected void hb$await() { Engine.pause(); }
    protected void hb$poll() {}

    /** The program hands its own promise to Netty. */
    public static ChannelPromise completing(ChannelPromise promise) {
        if (Engine.anyBoolean()) promise.trySuccess(null);
        else promise.tryFailure(Unknown.throwable());
        return promise;
    }
}
