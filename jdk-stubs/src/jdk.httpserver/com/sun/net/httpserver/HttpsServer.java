package com.sun.net.httpserver;

import java.io.IOException;
import java.net.InetSocketAddress;

public abstract class HttpsServer extends HttpServer {
    protected HttpsServer() {}

    public static HttpsServer create() throws IOException {
        mayFail();
        return new Secure();
    }

    public static HttpsServer create(InetSocketAddress address, int backlog) throws IOException { return create(); }

    public static HttpsServer create(InetSocketAddress address, int backlog, String path, HttpHandler handler,
            Filter... filters) throws IOException {
        return (HttpsServer) create().serving(path, handler, filters);
    }

    private static final class Secure extends HttpsServer {}
}
