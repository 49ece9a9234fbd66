/** A lock field names one lock only if construction gives it one value. */
public class LocksSetTwice {
    static class Twice {
        Object first = new Object();
        int a;

        Twice() {
            new Thread(this::bump).start();
            first = new Object(); // expect data-race first
        }

        void bump() {
            synchronized (first) { a++; } // expect data-race a
        }
    }

    static class Delegating {
        Object second;
        int b;

        Delegating(Object lock) {
            second = lock;
            new Thread(this::bump).start();
        }

        Delegating() {
            this(new Object());
            second = new Object(); // expect data-race second
        }

        void bump() {
            synchronized (second) { b++; } // expect data-race b
        }
    }

    static class Once {
        Object third = null;
        int c;

        Once(Object given) {
            if (given == null) third = new Object(); else third = given;
            new Thread(this::bump).start();
        }

        void bump() {
            synchronized (third) { c++; }
        }
    }

    public static void main(String[] args) {
        new Twice().bump();
        new Delegating().bump();
        new Once(args.length > 0 ? args : null).bump();
    }
}
