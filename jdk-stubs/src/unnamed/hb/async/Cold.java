package hb.async;

import static hb.Engine.anyBoolean;

import hb.Later;

/** A stream whose functions run only once it is subscribed to. Whoever is given it outside the analysis may do that. */
public interface Cold extends Later {
    void run();

    /** The analyzer calls this on what an entry point returns. */
    static void consume(Object result) {
        if (anyBoolean() && result instanceof Cold cold) cold.run();
    }
}
