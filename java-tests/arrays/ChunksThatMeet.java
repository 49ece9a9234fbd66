/** On each line two workers, or a worker and the caller, have an index in common. */
public class ChunksThatMeet {
    static class Shared implements Runnable {
        final int[] data;
        final int from;

        Shared(int[] data, int from) { this.data = data; this.from = from; }

        public void run() { for (int i = from; i < from + 2; i++) data[i]++; } // expect data-race int[]
    }

    public static void main(String[] args) {
        int n = args.length + 3, size = 12 / n;
        int[] inclusive = new int[13], neighbour = new int[13], firstLong = new int[12], narrow = new int[12];
        int[] mixed = new int[12], wrapped = new int[4], back = new int[12], twice = new int[8], caller = new int[12];
        int start = 0;
        for (int t = 0; t < n; t++) {
            int k = t, from = k * size, to = from + size, end = k == 0 ? 12 : to;
            int low = start, high = k == 1 ? 0 : low + size;
            start = high;
            new Thread(() -> {
                for (int i = from; i <= to; i++) inclusive[i]++; // expect data-race int[]
                for (int i = from; i < to; i++) neighbour[i] = neighbour[i + 1]; // expect data-race int[]
                for (int i = from; i < end; i++) firstLong[i]++; // expect data-race int[]
                for (int i = k; i < 12; i += n - 1) narrow[i]++; // expect data-race int[]
                for (int i = from; i < to; i++) mixed[i] = mixed[k]; // expect data-race int[]
                for (int i = low; i < high; i++) back[i]++; // expect data-race int[]
                for (int i = from; i < to; i++) caller[i]++;
            }).start();
        }
        for (int i = 0; i < size; i++) caller[i]++; // expect data-race int[]
        for (int t = 0; t < 5; t++) {
            int from = t << 30;
            new Thread(() -> {
                for (int i = from; i < from + 4; i++) if (i >= 0 && i < 4) wrapped[i]++; // expect data-race int[]
            }).start();
        }
        for (int t = 0; t < 4; t++) {
            Shared task = new Shared(twice, 2 * t);
            new Thread(task).start();
            new Thread(task).start();
        }
        int[] halves = new int[n];
        int middle = n / 2;
        new Thread(() -> { for (int i = 0; i <= middle; i++) halves[i]++; }).start();
        for (int i = middle; i < n; i++) halves[i]++; // expect data-race int[]
    }
}
