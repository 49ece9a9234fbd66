import java.util.concurrent.*;

/** A subscriber runs in the pool. Its signals follow each other and the submission, and end before its future does. */
public class PublisherSignals {
    static int received, sum;

    static class Item { int size; }

    public static void main(String[] args) throws Exception {
        SubmissionPublisher<String> open = new SubmissionPublisher<>();
        open.consume(item -> received++); // expect data-race received
        open.submit("a");
        int r = received; // expect data-race received

        SubmissionPublisher<Item> closed = new SubmissionPublisher<>();
        CompletableFuture<Void> done = closed.consume(item -> sum += item.size);
        Item item = new Item();
        item.size = 1;
        closed.submit(item);
        closed.close();
        done.join();
        r = sum; // expect values sum includes 1
    }
}
