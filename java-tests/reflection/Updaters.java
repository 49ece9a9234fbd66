import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;

public class Updaters {
    static final AtomicIntegerFieldUpdater<Updaters> STATE = AtomicIntegerFieldUpdater.newUpdater(Updaters.class, "state");
    static final AtomicReferenceFieldUpdater<Updaters, Letter> MAIL =
            AtomicReferenceFieldUpdater.newUpdater(Updaters.class, Letter.class, "mail");
    volatile int state;
    volatile Letter mail;
    static class Letter { int text; }

    public static void main(String[] args) {
        Updaters box = new Updaters();
        new Thread(() -> {
            STATE.compareAndSet(box, 0, 3);
            Letter letter = new Letter();
            letter.text = 8;
            MAIL.set(box, letter);
        }).start();
        int a = box.state; // expect values state = 0, 3
        Letter letter = box.mail;
        if (letter != null) {
            int b = letter.text; // expect values text = 8
        }
    }
}
