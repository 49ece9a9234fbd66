// needs: reactor
import java.time.Duration;
import reactor.core.publisher.*;
import reactor.core.scheduler.*;

public class ReactorOk {
    static int chained;
    static void chains() {
        Mono.fromCallable(() -> chained++).subscribeOn(Schedulers.boundedElastic()).publishOn(Schedulers.parallel())
            .flatMap(n -> Mono.fromCallable(() -> chained++).subscribeOn(Schedulers.parallel())).block();
        System.out.println(chained);
    }

    static int published;
    static void waitsForLast() {
        Flux.range(1, 3).publishOn(Schedulers.parallel()).doOnNext(n -> published += n).blockLast(Duration.ofSeconds(1));
        System.out.println(published);
    }

    static int left, right, merged;
    static void merges() {
        Flux.merge(Mono.fromCallable(() -> left++).subscribeOn(Schedulers.parallel()),
            Mono.fromCallable(() -> right++).subscribeOn(Schedulers.parallel())).doOnNext(n -> merged++).then().block();
        System.out.println(left + right + merged);
    }

    static int confined;
    static void confinesToOneThread() {
        Scheduler single = Schedulers.newSingle("single");
        Flux.range(1, 3).publishOn(single).subscribe(n -> confined += n);
        Flux.range(1, 3).publishOn(single).subscribe(n -> confined -= n);
    }

    static int immediate;
    static void staysInCaller() {
        Flux.range(1, 3).publishOn(Schedulers.immediate()).subscribe(n -> immediate += n);
        System.out.println(immediate);
    }

    static int emitted;
    static void emitsIntoSafeSink() {
        Sinks.Many<Integer> sink = Sinks.many().multicast().onBackpressureBuffer();
        sink.asFlux().subscribe(n -> emitted += n);
        new Thread(() -> sink.tryEmitNext(1)).start();
        sink.tryEmitNext(2);
    }

    static int created;
    static void createsFromTwoThreads() {
        Flux.<Integer>create(out -> { new Thread(() -> out.next(1)).start(); out.next(2); }).subscribe(n -> created += n);
    }

    public static void main(String[] args) {
        chains();
        waitsForLast();
        merges();
        confinesToOneThread();
        staysInCaller();
        emitsIntoSafeSink();
        createsFromTwoThreads();
    }
}
