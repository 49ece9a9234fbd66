import com.sun.net.httpserver.*;
import java.net.URI;
import java.net.http.*;
import java.nio.channels.*;
import java.util.concurrent.*;
import java.util.prefs.Preferences;

/** Each of these services calls the program from threads of its own. With no arguments a run starts none of them. */
public class ThreadsOfTheJdk {
    static int setting, pooled, filtered, serial, responses, ordered, lines, texts, accepted, exits, changes;
    static boolean stop;

    static void servers() throws Exception {
        HttpServer server = HttpServer.create();
        HttpContext context = server.createContext("/", exchange -> pooled += setting); // expect data-race pooled
        context.getFilters().add(Filter.beforeHandler("count", exchange -> filtered++)); // expect data-race filtered
        server.setExecutor(Executors.newCachedThreadPool());
        server.start();

        HttpServer single = HttpServer.create();
        single.createContext("/", exchange -> serial++);
        single.start();
    }

    static void clients(URI address) throws Exception {
        HttpClient client = HttpClient.newHttpClient();
        HttpRequest request = HttpRequest.newBuilder(address).build();
        client.sendAsync(request, HttpResponse.BodyHandlers.ofString()).thenAccept(it -> responses++); // expect data-race responses
        int r = responses; // expect data-race responses
        client.sendAsync(request, HttpResponse.BodyHandlers.ofString()).thenAccept(it -> ordered++).join();
        r = ordered; // expect values ordered includes 1
        client.sendAsync(request, HttpResponse.BodyHandlers.ofByteArrayConsumer(it -> lines = 1)); // expect data-race lines
        r = lines; // expect data-race lines
        client.newWebSocketBuilder().buildAsync(address, new WebSocket.Listener() {
            public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
                texts++; // expect data-race texts
                return null;
            }
        });
        r = texts; // expect data-race texts
    }

    static void others(String[] command) throws Exception {
        AsynchronousServerSocketChannel.open().accept(null, new CompletionHandler<AsynchronousSocketChannel, Void>() {
            public void completed(AsynchronousSocketChannel channel, Void nothing) { accepted++; } // expect data-race accepted
            public void failed(Throwable failure, Void nothing) {}
        });
        int r = accepted; // expect data-race accepted
        new ProcessBuilder(command).start().onExit().thenAccept(process -> exits++); // expect data-race exits
        r = exits; // expect data-race exits
        Preferences.userRoot().addPreferenceChangeListener(event -> changes++); // expect data-race changes
        r = changes; // expect data-race changes
        sun.misc.Signal.handle(new sun.misc.Signal("USR2"), signal -> stop = true); // expect data-race stop
        boolean b = stop; // expect data-race stop
    }

    public static void main(String[] args) throws Exception {
        setting = 1;
        int r = setting; // expect values setting = 1
        if (args.length == 0) return;
        servers();
        clients(URI.create(args[0]));
        others(args);
    }
}
