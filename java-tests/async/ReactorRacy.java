// needs: reactor
import java.time.Duration;
import reactor.core.publisher.*;
import reactor.core.scheduler.*;

public class ReactorRacy {
    static int early;
    static void doesNotWait() {
        Flux.range(1, 3).publishOn(Schedulers.parallel()).subscribe(n -> early += n); // expect high data-race early
        System.out.println(early);
    }

    static int delayed;
    static void delays() {
        Flux.range(1, 3).delayElements(Duration.ofMillis(1)).subscribe(n -> delayed += n); // expect data-race delayed
        System.out.println(delayed);
    }

    static int onRails;
    static void subscribesToRails() {
        Flux.range(1, 3).parallel().runOn(Schedulers.parallel()).subscribe(n -> onRails += n); // expect data-race onRails
    }

    static int twoSingles;
    static void usesTwoSchedulers() {
        Flux.range(1, 3).publishOn(Schedulers.newSingle("a")).subscribe(n -> twoSingles += n); // expect data-race twoSingles
        Flux.range(1, 3).publishOn(Schedulers.newSingle("b")).subscribe(n -> twoSingles -= n);
    }

    static int emitted;
    static void emitsIntoUnsafeSink() {
        Sinks.Many<Integer> sink = Sinks.unsafe().many().multicast().onBackpressureBuffer();
        sink.asFlux().subscribe(n -> emitted += n); // expect data-race emitted
        new Thread(() -> sink.tryEmitNext(1)).start();
        sink.tryEmitNext(2);
    }

    static int pushed;
    static void pushesFromTwoThreads() {
        Flux.<Integer>push(out -> { new Thread(() -> out.next(1)).start(); out.next(2); })
            .subscribe(n -> pushed += n); // expect data-race pushed
    }

    public static void main(String[] args) {
        doesNotWait();
        delays();
        subscribesToRails();
        usesTwoSchedulers();
        emitsIntoUnsafeSink();
        pushesFromTwoThreads();
    }
}
