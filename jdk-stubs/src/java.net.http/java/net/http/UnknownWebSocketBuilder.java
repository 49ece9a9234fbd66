package java.net.http;

import hb.Activity;
import hb.AnyValue;
import hb.Engine;
import hb.PerCall;
import hb.Unknown;
import java.net.URI;
import java.util.concurrent.CompletableFuture;

/** The calls of a socket's listener follow each other, in the client's threads. */
final class UnknownWebSocketBuilder {
    static UnknownWebSocketBuilder of(WebSocket.Builder unknown) { return new UnknownWebSocketBuilder(); }

    @AnyValue private static native WebSocket socket();

    @PerCall
    public CompletableFuture<WebSocket> buildAsync(URI address, WebSocket.Listener listener) {
        WebSocket socket = socket();
        Engine.spawn(new Receiver(socket, listener), new Thread(), null);
        return Engine.anyBoolean()
                ? CompletableFuture.completedFuture(socket)
                : CompletableFuture.failedFuture(Unknown.throwable());
    }

    private static final class Receiver implements Activity {
        private final WebSocket socket;
        private final WebSocket.Listener listener;

        Receiver(WebSocket socket, WebSocket.Listener listener) {
            this.socket = socket;
            this.listener = listener;
        }

        public void hb$run() {
            try {
                listener.hb$callBack(socket);
            } catch (Throwable failure) {
                listener.onError(socket, failure);
            }
        }
    }
}
