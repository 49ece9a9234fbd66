// args: --check null-dereference
/** An element is not null once it is stored, or once a loop has filled the whole array. */
public class FilledArrays {
    static class Cell { int size() { return 1; } }

    static class Table {
        private final Cell[] cells;

        Table(int n) {
            cells = new Cell[n];
            for (int i = n - 1; i >= 0; i--) cells[i] = new Cell();
        }

        int at(int i) { return cells[i].size(); }
    }

    static class Peeking {
        private final Cell[] cells = new Cell[2];

        Peeking() {
            for (int i = 0; i < 2; i++) {
                if (i == 1) last();
                cells[i] = new Cell();
            }
        }

        int last() { return cells[1].size(); } // expect null-dereference
    }

    static final Cell[] SHARED = new Cell[3];

    static {
        for (int i = 0; i < SHARED.length; i++) SHARED[i] = new Cell();
    }

    static void clear(Cell[] cells) { cells[0] = null; }

    static void nearMiss(int which, int n) {
        Cell[] fromOne = new Cell[n], some = new Cell[n], broken = new Cell[n], ahead = new Cell[n + 1], cleared = new Cell[n];
        for (int i = 1; i < n; i++) fromOne[i] = new Cell();
        for (int i = 0; i < n; i++) if (i > 0) some[i] = new Cell();
        for (int i = 0; i < n; i++) {
            if (i == 1) break;
            broken[i] = new Cell();
        }
        if (which == 1) fromOne[0].size(); // expect null-dereference
        if (which == 2) some[0].size(); // expect null-dereference
        if (which == 3) broken[1].size(); // expect null-dereference
        for (int i = 0; i < n; i++) {
            ahead[i] = new Cell();
            if (which == 4) ahead[i + 1].size(); // expect null-dereference
        }
        cleared[0] = new Cell();
        clear(cleared);
        if (which == 5) cleared[0].size(); // expect null-dereference
        if (which == 6) new Peeking();
    }

    public static void main(String[] args) {
        for (int n = 1; n < 3; n++) new Table(n).at(0);
        Cell[] passed = new Cell[args.length + 2];
        for (int i = 0; i < passed.length; i++) passed[i] = new Cell();
        new Thread(() -> System.out.println(passed[1].size() + SHARED[2].size())).start();
        nearMiss(args.length, args.length + 2);
    }
}
