/** In each method every worker has indices of its own. */
public class Chunks {
    static void blocks(int[] data, int n) {
        int size = data.length / n;
        for (int t = 0; t < n; t++) {
            int k = t;
            new Thread(() -> { for (int i = k * size; i < (k + 1) * size; i++) data[i]++; }).start();
        }
    }

    static class Worker extends Thread {
        private int from, to;
        private final int[] data;

        Worker(int[] data, int from, int to) { this.data = data; this.from = from; this.to = to; }

        @Override public void run() { for (int i = from; i < to; i++) bump(i); }

        private void bump(int i) { data[i]++; }
    }

    static void longerLast(int[] data, int n) {
        int size = data.length / n;
        for (int k = 0; k < n; k++) new Worker(data, k * size, k == n - 1 ? data.length : (k + 1) * size).start();
    }

    static void clipped(int[] data, int n) {
        int size = (data.length + n - 1) / n;
        for (int k = 0; k < n; k++) {
            int from = k * size, to = Math.min(from + size, data.length);
            new Thread(() -> { for (int i = to - 1; i >= from; i--) data[i]++; }).start();
        }
    }

    static void carried(int[] data, int n) {
        int start = 0;
        for (int k = 0; k < n; k++) {
            int from = start, to = from + data.length / n + (k < data.length % n ? 1 : 0);
            new Thread(() -> { for (int i = from; i < to; i++) data[i]++; }).start();
            start = to;
        }
    }

    static void spread(int[] data, int n) {
        int size = data.length / n, rest = data.length % n;
        for (int k = 0; k < n; k++) {
            int from = k * size + Math.min(k, rest), to = from + (k < rest ? size + 1 : size);
            new Thread(() -> { for (int i = from; i < to; i++) data[i]++; }).start();
        }
    }

    static void cyclic(int[] data, int n) {
        for (int t = 0; t < n; t++) {
            int k = t;
            new Thread(() -> { for (int i = k; i < data.length; i += n) data[i]++; }).start();
        }
    }

    static void literals() {
        int[] fractions = new int[10], windows = new int[16], pairs = new int[8], stepped = new int[10];
        int[][] rows = new int[8][2];
        for (int t = 3; t >= 0; t--) {
            int k = t;
            new Thread(() -> {
                pairs[2 * k] = pairs[2 * k + 1];
                for (int i = 2 * k; i <= 2 * k + 1; i++) rows[i][0]++;
            }).start();
        }
        for (int t = 0; t < 4; t++) {
            int k = t;
            new Thread(() -> {
                for (int i = k * 10 / 4; i < (k + 1) * 10 / 4; i++) fractions[i]++;
                for (int i = 0; i < 4; i++) windows[4 * k + i]++;
            }).start();
        }
        for (int start = 0; start < 10; start += 3) {
            int from = start, to = Math.min(10, start + 3);
            new Thread(() -> { for (int i = from; i < to; i++) stepped[i]++; }).start();
        }
    }

    static void add(int[] data, int from, int to) { for (int i = from; i < to; i++) data[i]++; }

    static void callerTakesFirst(int[] data, int n) {
        int size = data.length / n;
        long[] sums = new long[n];
        for (int t = 1; t < n; t++) {
            int k = t;
            new Thread(() -> { add(data, k * size, (k + 1) * size); sums[k] = 1; }).start();
        }
        add(data, 0, size);
        sums[0] = 1;
    }

    static void halves(int[] data, int[] interleaved) {
        int middle = data.length / 2;
        new Thread(() -> { add(data, 0, middle); for (int i = 0; i < interleaved.length; i += 2) interleaved[i]++; }).start();
        add(data, middle, data.length);
        for (int i = 1; i < interleaved.length; i += 2) interleaved[i]++;
    }

    public static void main(String[] args) {
        int n = args.length + 2, length = args.length + 9;
        blocks(new int[length], n);
        longerLast(new int[length], n);
        clipped(new int[length], n);
        carried(new int[length], n);
        spread(new int[length], n);
        cyclic(new int[length], n);
        literals();
        callerTakesFirst(new int[length], n);
        halves(new int[length], new int[length]);
    }
}
