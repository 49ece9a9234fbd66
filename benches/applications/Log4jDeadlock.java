import java.io.StringWriter;
import org.apache.log4j.Logger;
import org.apache.log4j.PatternLayout;
import org.apache.log4j.WriterAppender;

/** log4j calls toString while it holds a logger's monitor, so logging under an object's own monitor can deadlock. */
public class Log4jDeadlock {
    static final Logger LOG = Logger.getLogger("shop");

    static class Order {
        synchronized void ship() { LOG.info("shipping"); }

        @Override public synchronized String toString() {
            LOG.debug("describing an order");
            return "order";
        }
    }

    public static void main(String[] args) {
        LOG.addAppender(new WriterAppender(new PatternLayout("%m%n"), new StringWriter()));
        Order order = new Order();
        new Thread(order::ship).start();
        LOG.info(order);
    }
}
