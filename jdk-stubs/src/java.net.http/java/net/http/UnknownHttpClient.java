package java.net.http;

import hb.AnyValue;
import hb.Engine;
import hb.PerCall;
import hb.Unknown;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Flow;

/** An exchange runs in the client's threads, and so does what produces the request's body or takes the response's. */
final class UnknownHttpClient {
    static UnknownHttpClient of(HttpClient unknown) { return new UnknownHttpClient(); }

    @AnyValue private static native <T> HttpResponse<T> response();

    @PerCall
    public <T> HttpResponse<T> send(HttpRequest request, HttpResponse.BodyHandler<T> handler)
            throws IOException, InterruptedException {
        try {
            return sendAsync(request, handler).get();
        } catch (ExecutionException failure) {
            if (Engine.anyBoolean()) throw Unknown.exception();
            throw Unknown.ioException();
        }
    }

    @PerCall
    public <T> CompletableFuture<HttpResponse<T>> sendAsync(HttpRequest request, HttpResponse.BodyHandler<T> handler) {
        if (Engine.anyBoolean()) throw Unknown.exception();
        return CompletableFuture.supplyAsync(() -> exchange(request, handler));
    }

    /** Pushed responses may still come once the main one is complete. */
    @PerCall
    public <T> CompletableFuture<HttpResponse<T>> sendAsync(
            HttpRequest request, HttpResponse.BodyHandler<T> handler, HttpResponse.PushPromiseHandler<T> pushes) {
        if (pushes != null) CompletableFuture.runAsync(() -> pushes.hb$callBack(request));
        return sendAsync(request, handler);
    }

    private static <T> HttpResponse<T> exchange(HttpRequest request, HttpResponse.BodyHandler<T> handler) {
        HttpResponse<T> response = response();
        response.hb$kept = request;
        request.hb$callBack(response);
        handler.hb$callBack(response);
        // The handler may have returned a subscriber of the program's.
        if (Engine.anyBoolean() && response.hb$kept instanceof Flow.Subscriber<?> body) body.hb$callBack(response);
        if (Engine.anyBoolean()) throw Unknown.<RuntimeException>rethrown(Unknown.throwable());
        return response;
    }
}
