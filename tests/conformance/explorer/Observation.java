/** Something that a call did, and that the analyzer must therefore allow. */
sealed interface Observation {
    /** Observations of one kind are alike, and one of them is enough for each method. */
    default Object kind() {
        return this;
    }

    /** The condition is about the variable {@code $result}. */
    record Returns(String what, String condition, Object kind) implements Observation {}

    record Throws(Class<?> type) implements Observation {}

    record CallsBack(int position, Sample sample, String method, boolean isInCaller) implements Observation {}

    record Writes(int position, Sample sample) implements Observation {}
}
