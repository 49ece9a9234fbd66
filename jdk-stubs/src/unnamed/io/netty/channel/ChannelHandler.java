package io.netty.channel;

import hb.netty.Context;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

public interface ChannelHandler {
    void handlerAdded(ChannelHandlerContext context) throws Exception;
    void handlerRemoved(ChannelHandlerContext context) throws Exception;
    void exceptionCaught(ChannelHandlerContext context, Throwable cause) throws Exception;

    /** Takes the events of one channel. */
    default void hb$serve(Context context) { context.hb$serve(this); }

    default void hb$initialize(ChannelHandlerContext context) throws Exception {}

    @Inherited
    @Retention(RetentionPolicy.RUNTIME)
    @interface Sharable {}
}
