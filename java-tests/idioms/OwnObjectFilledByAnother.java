import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A thread finds in its own mailbox what another has made. */
public class OwnObjectFilledByAnother {
    static final Queue<Mailbox> all = new ConcurrentLinkedQueue<>();

    static class Letter {
        int reads;
    }

    static class Mailbox {
        volatile Letter letter;
    }

    public static void main(String[] args) {
        for (int t = 0; t < 2; t++) {
            new Thread(() -> {
                Mailbox mine = new Mailbox();
                all.add(mine);
                Letter sent = new Letter();
                all.peek().letter = sent;
                sent.reads++; // expect data-race reads
                Letter received = mine.letter;
                if (received != null) received.reads++; // expect data-race reads
            }).start();
        }
    }
}
