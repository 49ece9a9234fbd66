import java.util.ArrayList;
import java.util.List;

/** Only the thread in a final field gets past a comparison with it. */
public class OwnerThreadCheck {
    static class Canvas {
        private final Thread owner = Thread.currentThread();
        private final List<String> lines = new ArrayList<>();
        private int frames;
        private int ticks;
        private int foreign;
        private int borrowed;

        private void check() {
            if (Thread.currentThread() != owner) throw new IllegalStateException();
        }

        boolean isOwner() { return owner == Thread.currentThread(); }

        void draw(Canvas other) {
            if (isOwner()) ticks++;
            else foreign++; // expect data-race foreign
            check();
            frames++;
            lines.add("line");
            other.borrowed++; // expect data-race borrowed
        }
    }

    static class Rented {
        volatile Thread tenant;
        int uses;

        void use() {
            tenant = Thread.currentThread();
            if (Thread.currentThread() == tenant) uses++; // expect data-race uses
        }
    }

    public static void main(String[] args) {
        Canvas mine = new Canvas();
        Rented rented = new Rented();
        for (int i = 0; i < 2; i++) {
            new Thread(() -> {
                rented.use();
                try {
                    new Canvas().draw(mine);
                    mine.draw(mine);
                } catch (IllegalStateException expected) {
                    return;
                }
            }).start();
        }
        mine.draw(mine);
    }
}
