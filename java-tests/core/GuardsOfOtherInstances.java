/** `GuardedBy` names the lock of the object that is used, and is checked even where one thread does everything. */
public class GuardsOfOtherInstances {
    @interface GuardedBy { String value(); }

    static class Tank {
        @GuardedBy("Tank.class") static int made;
        @GuardedBy("this") int level, drained, copied, prepared, preset;

        Tank() {
            prepare();
            made++; // expect high data-race made
        }

        Tank(Tank model) { copied = model.copied; } // expect high data-race copied

        static Tank full() {
            Tank tank = new Tank();
            tank.preset = 9;
            return tank;
        }

        private void prepare() { prepared = 1; }
        @GuardedBy("this") private void raise() { level++; }
        synchronized void raiseOther(Tank other) { other.raise(); } // expect high data-race raise
        @GuardedBy("this") private void drain(Tank other) { other.drained++; } // expect high data-race drained
        synchronized void drainOther(Tank other) { drain(other); }
    }

    public static void main(String[] args) {
        Tank.full().raiseOther(new Tank());
        new Tank().drainOther(new Tank());
        new Tank(new Tank());
    }
}
