import java.lang.management.ManagementFactory;
import javax.management.*;

/** Clients call the bean behind a {@code StandardMBean}. That an unknown object wraps one is only a guess. */
public class WrappedMBeans {
    public interface MeterMBean { int getReading(); }

    public static class Tank implements MeterMBean {
        int level;

        public int getReading() { return level; } // expect high data-race level
    }

    public static class Meter implements MeterMBean {
        int reading;

        public int getReading() { return reading; } // expect low data-race reading
    }

    static native StandardMBean wrap(Object bean);

    public static void main(String[] args) throws Exception {
        if (args.length == 0) return;
        MBeanServer server = ManagementFactory.getPlatformMBeanServer();
        Tank tank = new Tank();
        Meter meter = new Meter();
        server.registerMBean(new StandardMBean(tank, MeterMBean.class), new ObjectName("a:b=tank"));
        server.registerMBean(wrap(meter), new ObjectName("a:b=meter"));
        tank.level++;
        meter.reading++;
    }
}
