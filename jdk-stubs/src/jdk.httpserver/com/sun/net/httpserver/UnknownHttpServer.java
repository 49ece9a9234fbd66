package com.sun.net.httpserver;

import hb.ForeignPool;

/** It may be running already, with any executor. */
final class UnknownHttpServer {
    static HttpServer of(HttpServer unknown) {
        HttpServer server = new HttpServer.Plain();
        server.setExecutor(new ForeignPool());
        server.start();
        return server;
    }
}
