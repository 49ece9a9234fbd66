package hb.scala;

import static hb.Engine.anyBoolean;

import hb.AnySubtype;
import hb.PerCall;
import hb.Unknown;
import hb.async.ByName;

/** A Scala future. Its two ways to end are two calls, since they order different things. */
@AnySubtype("scala/concurrent/")
public abstract class Eventual {
    /** Waits for it. The path ends unless it can succeed. */
    public abstract Object value();

    /** Waits for it. The path ends unless it can fail. */
    public abstract Throwable failure();

    /** Another's future may end in any way, and orders nothing. */
    @ByName("hb$eventual")
    public static Eventual of(Object future) {
        return new Eventual() {
            public Object value() { return Unknown.heldBy(future); }

            public Throwable failure() { return Unknown.throwable(); }
        };
    }

    public final Eventual hb$eventual() { return this; }

    @PerCall
    public final Object result() throws Throwable {
        if (anyBoolean()) throw failure();
        return value();
    }

    /** As a {@code Try}. */
    @PerCall
    public final Object outcome() {
        return anyBoolean() ? new scala.util.Success(value()) : new scala.util.Failure(failure());
    }
}
