import java.lang.management.ManagementFactory;
import java.util.logging.*;
import javax.management.*;

/** Clients call a registered bean, and every thread that logs calls the handlers. A stream handler locks its formatter. */
public class ManagedAndLogged {
    static int records, formatted, notified;

    public interface GaugeMBean {
        int getLevel();
    }

    public static class Gauge extends NotificationBroadcasterSupport implements GaugeMBean {
        int level, hidden;

        public int getLevel() { return level; } // expect data-race level
        public int getHidden() { return hidden; }
    }

    static class Counting extends Handler {
        public void publish(LogRecord record) { records++; } // expect data-race records
        public void flush() {}
        public void close() {}
    }

    public static void main(String[] args) throws Exception {
        Gauge gauge = new Gauge();
        gauge.addNotificationListener((notification, handback) -> notified++, null, null);
        ManagementFactory.getPlatformMBeanServer().registerMBean(gauge, new ObjectName("test:type=Gauge"));
        gauge.level = 1; // expect data-race level
        gauge.hidden = 1;
        gauge.sendNotification(new Notification("level", "gauge", 1));
        int r = notified; // expect values notified includes 1

        Logger parent = Logger.getLogger("app");
        parent.setUseParentHandlers(false);
        parent.addHandler(new Counting());
        Handler console = new ConsoleHandler();
        console.setFormatter(new Formatter() {
            public String format(LogRecord record) {
                formatted++;
                return "";
            }
        });
        parent.addHandler(console);
        new Thread(() -> Logger.getLogger("app.worker").info("working")).start();
        Logger.getLogger("app").log(Level.INFO, () -> "waiting");
    }
}
