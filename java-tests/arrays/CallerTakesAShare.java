/** The starter of the workers takes a stride, a block or a task of its own, and then one that a worker has too. */
public class CallerTakesAShare {
    static class Strider implements Runnable {
        int first, step;
        final int[] data;

        Strider(int[] data, int first, int step) { this.data = data; this.first = first; this.step = step; }

        public void run() { for (int i = first; i < data.length; i += step) data[i]++; }
    }

    static class Task implements Runnable {
        long total;

        public void run() { total++; }
    }

    static class Twice implements Runnable {
        long count;

        public void run() { count++; } // expect data-race count
    }

    static class Runner extends Thread {
        long laps;

        @Override public void run() { laps++; }
    }

    static class Started extends Thread {
        long steps;

        @Override public void run() { steps++; } // expect data-race steps
    }

    static class Cell { int own, common; }

    static void strides(int n) {
        int[] data = new int[40];
        long[] beyond = new long[40];
        for (int k = 1; k < n; k++) new Thread(new Strider(data, k, n)).start();
        new Strider(data, 0, n).run();
        for (int t = 1; t < n + 1; t++) {
            int k = t;
            if (k > 1) new Thread(() -> { for (int i = k; i < 40; i += n) beyond[i]++; }).start();
        }
        for (int i = 0; i < 40; i += n) beyond[i]++; // expect data-race long[]
    }

    static void lastBlock(int[] data, short[] longer, int n) {
        int size = data.length / n;
        for (int t = 0; t < n - 1; t++) {
            int from = t * size, to = from + size, end = t == n - 2 ? data.length : to;
            new Thread(() -> {
                for (int i = from; i < to; i++) data[i]++;
                for (int i = from; i < end; i++) longer[i]++;
            }).start();
        }
        for (int i = (n - 1) * size; i < data.length; i++) data[i]++;
        for (int i = (n - 1) * size; i < data.length; i++) longer[i]++; // expect data-race short[]
    }

    static void tasks(int n) {
        Task[] tasks = new Task[n];
        Twice[] twice = new Twice[n];
        for (int i = 0; i < n; i++) {
            tasks[i] = new Task();
            twice[i] = new Twice();
        }
        for (int i = 1; i < n; i++) new Thread(tasks[i]).start();
        for (int i = 1; i < n; i++) new Thread(twice[i]).start();
        tasks[0].run();
        twice[1].run();
    }

    static void threads(int n) {
        Runner[] runners = new Runner[n];
        Started[] started = new Started[n];
        for (int i = 0; i < n; i++) {
            runners[i] = new Runner();
            started[i] = new Started();
        }
        for (int i = 1; i < n; i++) runners[i].start();
        for (int i = 1; i < n; i++) started[i].start();
        if (n > 3) started[0].start();
        runners[0].run();
        started[0].run();
    }

    static void cells() {
        Cell[] cells = new Cell[3];
        for (int i = 0; i < 3; i++) cells[i] = new Cell();
        new Thread(() -> {
            for (int i = 1; i < 3; i++) cells[i].own++;
            cells[1].common++;
        }).start();
        cells[0].own++;
        for (int i = 0; i < 2; i++) cells[i].common++; // expect data-race common
    }

    public static void main(String[] args) {
        int n = args.length + 3;
        strides(n);
        lastBlock(new int[args.length + 20], new short[args.length + 20], n);
        tasks(n);
        threads(n);
        cells();
    }
}
