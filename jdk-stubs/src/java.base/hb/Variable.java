package hb;

/** An atomic variable, or an array of them. */
@Concurrent
@Operations(
        gets = {"get", "getAcquire", "getOpaque", "getPlain", "getReference", "intValue", "longValue", "sum"},
        sets = {"set*", "lazySet", "getAndSet", "reset"},
        adds = {"add*", "increment*", "getAndAdd", "getAndIncrement"},
        subtracts = {"decrement*", "getAndDecrement"},
        checks = {"compareAnd*", "weakCompareAnd*", "getAndUpdate", "updateAndGet", "getAndAccumulate", "accumulate*",
                "sumThenReset", "getThenReset"})
public interface Variable {}
