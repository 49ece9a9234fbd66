// needs: reactor
// args: --library
import reactor.core.publisher.Mono;

/** A stream that leaves the program is subscribed to by whoever gets it. */
public class ReturnedStream {
    private static int served;

    public static Mono<Integer> serve() {
        return Mono.fromCallable(() -> served++); // expect data-race served
    }
}
