package hb;

/** Runs the listeners that the JDK's methods are given. The source and the handback come back in events. */
public final class Listeners {
    private Listeners() {}

    public static void onEventThread(Object listener, Object source, Object handback) {
        if (listener != null) new Input(listener, host(source, handback)).post();
    }

    public static void onOneThread(Object listener, Object source, Object handback) {
        if (listener != null) Engine.spawn(new Delivery(listener, host(source, handback)), new Thread(), null);
    }

    public static void onManyThreads(Object listener, Object source, Object handback) {
        while (Engine.anyBoolean()) onOneThread(listener, source, handback);
    }

    /** Any number of threads call whatever the callback overrides. */
    public static void anywhere(Object callback) {
        while (callback != null && Engine.anyBoolean()) Engine.spawn(new Callback(callback), new Thread(), null);
    }

    /** Whoever changes the source may run the listener too. */
    public static void inCallers(Object listener, Object source) {
        if (listener == null) return;
        source.hb$kept = listener;
        source.hb$callbacks = listener;
    }

    public static void repaint(Object component) { new Paint(component).post(); }

    private static Object host(Object source, Object handback) {
        Object host = new Object();
        host.hb$kept = source;
        host.hb$kept = handback;
        return host;
    }

    private static final class Input extends AwtEvent {
        private final Object listener, host;

        Input(Object listener, Object host) {
            super(true);
            this.listener = listener;
            this.host = host;
        }

        protected void dispatch() { listener.hb$hear(host); }
    }

    private static final class Paint extends AwtEvent {
        private final Object component;

        Paint(Object component) {
            super(true);
            this.component = component;
        }

        protected void dispatch() { component.hb$paint(this); }
    }

    private static final class Callback implements Activity {
        private final Object callback;

        Callback(Object callback) { this.callback = callback; }

        public void hb$run() { callback.hb$callBack(new Object()); }
    }

    private static final class Delivery implements Activity {
        private final Object listener, host;

        Delivery(Object listener, Object host) {
            this.listener = listener;
            this.host = host;
        }

        public void hb$run() {
            while (Engine.anyBoolean()) {
                Engine.pause();
                try {
                    listener.hb$hear(host);
                } catch (Throwable failure) {
                    Engine.current().hb$uncaught(failure);
                }
            }
        }
    }
}
