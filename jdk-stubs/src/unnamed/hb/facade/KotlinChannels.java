package hb.facade;

import static hb.Engine.anyBoolean;

import hb.Engine;
import hb.Unknown;
import hb.async.Binds;
import hb.async.Dispatcher;
import hb.async.Facade;
import hb.async.Functions;
import hb.kotlin.Channel;
import hb.kotlin.Context;
import hb.kotlin.Frame;
import java.util.NoSuchElementException;
import kotlin.Unit;

/** A {@code ChannelResult} is the element itself, or {@link Context#EMPTY} for a failure. */
@Facade("kotlinx/coroutines/channels/*")
final class KotlinChannels {
    @Binds("Channel") static Object channel() { return new Channel(); }

    @Binds("Channel")
    static Object channel(Object overflow, Object onUndelivered) {
        Channel channel = new Channel();
        if (onUndelivered != null) Dispatcher.PARALLEL.start((Runnable) () -> Functions.call(onUndelivered,
            channel.next()), true);
        return channel;
    }

    @Binds
    static Object send(Object channel, Object element, Object continuation) {
        Frame.suspend(continuation);
        Channel.of(channel).checkOpen();
        Channel.of(channel).send(element);
        return Unit.INSTANCE;
    }

    @Binds({"offer", "trySend", "trySendBlocking", "sendBlocking"})
    static void offer(Object channel, Object element) { Channel.of(channel).send(element); }

    @Binds
    static Object receive(Object channel, Object continuation) {
        if (!advance(channel, continuation)) throw new NoSuchElementException();
        return next(channel);
    }

    @Binds
    static Object receiveOrNull(Object channel, Object continuation) {
        return advance(channel, continuation) ? next(channel) : null;
    }

    @Binds
    static Object receiveCatching(Object channel, Object continuation) {
        Frame.suspend(continuation);
        return tryReceive(channel);
    }

    @Binds static Object tryReceive(Object channel) { return anyBoolean() ? next(channel) : Context.EMPTY; }
    @Binds static Object poll(Object channel) { return anyBoolean() ? next(channel) : null; }
    @Binds
    static Object hasNext(Object channel, Object continuation) {
        return advance(channel, continuation) ? Boolean.TRUE : Boolean.FALSE;
    }
    @Binds static Object next(Object channel, Object... continuation) { return Channel.of(channel).next(); }
    @Binds({"iterator", "getChannel"}) static Object channelOf(Object holder) { return Channel.of(holder); }

    private static boolean advance(Object channel, Object continuation) {
        Frame.suspend(continuation);
        return Channel.of(channel).hasNext();
    }

    @Binds static void close(Object channel, Throwable cause) { Channel.of(channel).close(cause); }

    @Binds({"cancel", "cancelConsumed"})
    static void cancel(Object channel, Object... cause) { Channel.of(channel).cancel(); }

    @Binds
    static Object awaitClose(Object scope, Object action, Object continuation) {
        try {
            while (advance(scope, continuation)) Engine.pause();
        } finally {
            if (action != null) Functions.call(action);
        }
        return Unit.INSTANCE;
    }

    @Binds({"box", "unbox", "getOrThrow"}) static Object same(Object result) { return result; }
    @Binds static Object getOrNull(Object result) { return anyBoolean() ? result : null; }
    @Binds static Object exceptionOrNull(Object result) { return anyBoolean() ? Unknown.throwable() : null; }

    @Binds({"isSuccess", "isFailure", "isClosed", "isClosedForSend", "isClosedForReceive", "isEmpty", "isFull"})
    static void state(Object self) {}

    @Binds({"SUSPEND", "DROP_OLDEST", "DROP_LATEST"}) static Object overflow() { return Context.EMPTY; }
}
