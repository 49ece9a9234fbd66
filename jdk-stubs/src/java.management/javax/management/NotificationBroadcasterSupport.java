package javax.management;

import hb.Engine;
import hb.PerCall;
import hb.Summary;
import java.util.concurrent.Executor;

/** The sender runs the listeners, unless there is an executor. */
public class NotificationBroadcasterSupport implements NotificationEmitter {
    private final Executor executor;
    @Summary private volatile Subscription subscriptions;

    public NotificationBroadcasterSupport() { executor = null; }
    public NotificationBroadcasterSupport(Executor executor) { this.executor = executor; }
    public NotificationBroadcasterSupport(MBeanNotificationInfo... kinds) { executor = null; }
    public NotificationBroadcasterSupport(Executor executor, MBeanNotificationInfo... kinds) { this.executor = executor; }

    public void addNotificationListener(NotificationListener listener, NotificationFilter filter, Object handback) {
        if (listener == null) throw new IllegalArgumentException();
        subscriptions = new Subscription(listener, filter, handback);
    }

    public void removeNotificationListener(NotificationListener listener) throws ListenerNotFoundException {
        if (Engine.anyBoolean()) throw new ListenerNotFoundException();
    }

    public void removeNotificationListener(NotificationListener listener, NotificationFilter filter, Object handback)
            throws ListenerNotFoundException {
        removeNotificationListener(listener);
    }

    public native MBeanNotificationInfo[] getNotificationInfo();

    @PerCall
    public void sendNotification(Notification notification) {
        while (Engine.anyBoolean()) {
            Subscription it = subscriptions;
            try {
                if (it.filter != null && !it.filter.isNotificationEnabled(notification)) continue;
                if (executor == null) handleNotification(it.listener, notification, it.handback);
                else executor.execute(() -> handleNotification(it.listener, notification, it.handback));
            } catch (Exception ignored) {
                continue;
            }
        }
    }

    @PerCall
    protected void handleNotification(NotificationListener listener, Notification notification, Object handback) {
        listener.handleNotification(notification, handback);
    }

    private static final class Subscription {
        final NotificationListener listener;
        final NotificationFilter filter;
        final Object handback;

        Subscription(NotificationListener listener, NotificationFilter filter, Object handback) {
            this.listener = listener;
            this.filter = filter;
            this.handback = handback;
        }
    }
}
