/** A worker's number picks its own slot only if it is used as it is, and given out once. */
public class SlotsThatCollide {
    static class Worker extends Thread {
        private final int number;
        private final int[] own;
        private final long[] halved;
        Worker(int number, int[] own, long[] halved) { this.number = number; this.own = own; this.halved = halved; }
        @Override public void run() {
            own[number]++;
            halved[number / 2]++; // expect data-race long[]
        }
    }

    public static void main(String[] args) {
        int[] own = new int[4];
        long[] halved = new long[4];
        for (int i = 0; i < 4; i++) new Worker(i, own, halved).start();
        short[] twice = new short[2];
        for (int round = 0; round < 2; round++) {
            for (int i = 0; i < 2; i++) {
                int slot = i;
                new Thread(() -> twice[slot] = 1).start(); // expect data-race short[]
            }
        }
    }
}
