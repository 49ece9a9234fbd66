import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** An element is not its taker's if it is put in twice, only looked at, still used by its sender, or kept elsewhere. */
public class TakenButShared {
    static class Twice { int twice; }
    static class Peeked { int peeked; }
    static class Kept { int kept; }
    static class Global { int global; }

    static final Global everybodys = new Global();
    static final BlockingQueue<Twice> doubles = new LinkedBlockingQueue<>();
    static final BlockingQueue<Peeked> shown = new LinkedBlockingQueue<>();
    static final BlockingQueue<Kept> sent = new LinkedBlockingQueue<>();

    static Peeked next(boolean removes) {
        if (removes) return shown.remove();
        return shown.element();
    }

    static void work() {
        doubles.remove().twice++; // expect data-race twice
        next(false).peeked++; // expect data-race peeked
        Kept mine = new Kept();
        sent.add(mine);
        mine.kept = 1; // expect data-race kept
        sent.remove().kept++;
        BlockingQueue<Global> local = new LinkedBlockingQueue<>();
        local.add(everybodys);
        local.remove().global++; // expect data-race global
    }

    public static void main(String[] args) {
        Twice twice = new Twice();
        doubles.add(twice);
        doubles.add(twice);
        shown.add(new Peeked());
        for (int t = 0; t < 2; t++) new Thread(TakenButShared::work).start();
    }
}
