package hb;

/** What {@link Engine#spawn} runs. The object's identity is the identity of the abstract thread. */
public interface Activity {
    void hb$run();
}
