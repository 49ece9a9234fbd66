package java.util.concurrent;

import hb.Engine;
import hb.Unknown;

/** Any thread may complete it at any time, so a wait for it orders nothing. */
final class UnknownCompletionStage<T> extends CompletableFuture<T> {
    private final CompletionStage<T> unknown;

    @SuppressWarnings("unchecked")
    private UnknownCompletionStage(CompletionStage<T> unknown) {
        this.unknown = unknown;
        value = Engine.anyBoolean() ? null : (T) Unknown.heldBy(unknown);
        failure = Unknown.throwable();
    }

    static <T> UnknownCompletionStage<T> of(CompletionStage<T> unknown) { return new UnknownCompletionStage<>(unknown); }

    public void hb$await() { Engine.pause(); }
    public void hb$awaitNoWait() {}

    public boolean complete(T result) {
        unknown.hb$kept = result;
        return Engine.anyBoolean();
    }
}
