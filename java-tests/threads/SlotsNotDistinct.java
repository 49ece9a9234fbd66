/** Workers have slots of their own only if each surely has its number before it runs. */
public class SlotsNotDistinct {
    static final int[] early = new int[4];
    static final long[] caught = new long[4];
    static final short[] own = new short[4];

    static class Early extends Thread {
        private int slot;

        Early(int id) {
            start();
            slot = id; // expect data-race slot
        }

        @Override public void run() { early[slot]++; } // expect data-race int[]
    }

    static class Caught extends Thread {
        private int place;

        Caught(int id) {
            try {
                if (id > 1) throw new IllegalArgumentException();
                place = id;
            } catch (IllegalArgumentException ignored) {
                // It keeps place 0.
            }
        }

        @Override public void run() { caught[place]++; } // expect data-race long[]
    }

    static class Own extends Thread {
        private int index;

        Own(int id) {
            if (id < 0) throw new IllegalArgumentException();
            index = id;
        }

        @Override public void run() { own[index]++; }
    }

    public static void main(String[] args) {
        for (int i = 0; i < 4; i++) new Early(i);
        for (int i = 0; i < 4; i++) new Caught(i).start();
        for (int i = 0; i < 4; i++) new Own(i).start();
    }
}
