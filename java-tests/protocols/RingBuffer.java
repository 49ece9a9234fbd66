/** One producer and one consumer hand slots to each other by moving two volatile indices. */
public class RingBuffer {
    static final int SIZE = 4;
    final int[] slots = new int[SIZE];
    volatile int head, tail;

    void put(int value) {
        int at = tail, next = (at + 1) % SIZE;
        while (next == head) Thread.onSpinWait();
        slots[at] = value;
        tail = next;
    }

    int take() {
        int at = head;
        while (at == tail) Thread.onSpinWait();
        int value = slots[at];
        head = (at + 1) % SIZE;
        return value;
    }

    public static void main(String[] args) {
        RingBuffer buffer = new RingBuffer();
        new Thread(() -> { for (int i = 0; i < 1000; i++) buffer.put(7); }).start();
        for (int i = 0; i < 1000; i++) buffer.take();
    }
}
