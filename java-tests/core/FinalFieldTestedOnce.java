/** A test of a final field holds across calls and locks, once the constructor is done. */
public class FinalFieldTestedOnce {
    static final Object lock = new Object();

    static class Index {
        final int[] columns;
        int[] cached;

        Index(int[] columns) { this.columns = cached = columns; }

        int width() {
            if (columns == null || cached == null) return 0;
            synchronized (lock) {
                new Index(null);
                drop();
            }
            int[] known = cached; // expect values cached includes null
            return columns.length; // expect values columns excludes null
        }

        void drop() { cached = null; }
    }

    public static void main(String[] args) {
        for (int i = 0; i < 2; i++) new Index(i == 0 ? null : new int[i]).width();
    }
}
