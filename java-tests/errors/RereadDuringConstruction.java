// args: --check assertion --domain octagons
/** A field that only its constructor writes still changes for a thread that has the object early. */
public class RereadDuringConstruction {
    private int limit;
    private final int[] table;

    RereadDuringConstruction() {
        new Thread(this::watch).start();
        synchronized (this) {
            limit = 5;
            table = new int[2];
        }
    }

    void watch() {
        int first, second;
        int[] before, after;
        synchronized (this) { first = limit; before = table; }
        synchronized (this) { second = limit; after = table; }
        if (before == null && after != null) {
            assert first >= after.length; // expect assertion
        }
        assert first == second; // expect assertion
    }

    public static void main(String[] args) {
        new RereadDuringConstruction();
    }
}
