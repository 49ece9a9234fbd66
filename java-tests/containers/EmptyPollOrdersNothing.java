import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/** Taking an element orders the taker after the giver; finding none does not. */
public class EmptyPollOrdersNothing {
    static int taken, polled;

    public static void main(String[] args) throws InterruptedException {
        BlockingQueue<String> queue = new ArrayBlockingQueue<>(1);
        new Thread(() -> {
            taken = 1;
            polled = 1; // expect data-race polled
            queue.add("done");
        }).start();
        if (queue.peek() == null) System.out.println(polled); // expect data-race polled
        queue.take();
        int r = taken; // expect values taken = 1
    }
}
