import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** A message that is put in a queue once belongs, with its parts, to the one consumer that takes it. */
public class TakenByOneConsumer {
    static class Message {
        final StringBuilder log = new StringBuilder();
        int hops;
    }

    static Message next(BlockingQueue<Message> queue) { return queue.poll(); }

    public static void main(String[] args) {
        BlockingQueue<Message> queue = new LinkedBlockingQueue<>();
        for (int t = 0; t < 2; t++) {
            new Thread(() -> {
                Message sent = new Message();
                sent.hops = 1;
                sent.log.append("sent");
                queue.add(sent);
                Message taken = next(queue);
                if (taken != null) taken.log.append(taken.hops++); // expect values hops includes 1
            }).start();
        }
    }
}
