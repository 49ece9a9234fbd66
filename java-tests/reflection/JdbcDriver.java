import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.Properties;
import java.util.logging.Logger;

/** DriverManager reaches the driver that registered itself. */
public class JdbcDriver {
    static int connections;

    public static class Counting implements Driver {
        static {
            try {
                DriverManager.registerDriver(new Counting());
            } catch (SQLException e) {
                throw new ExceptionInInitializerError(e);
            }
        }

        public Connection connect(String url, Properties info) {
            connections++; // expect data-race connections
            return null;
        }

        public boolean acceptsURL(String url) { return true; }
        public DriverPropertyInfo[] getPropertyInfo(String url, Properties info) { return null; }
        public int getMajorVersion() { return 1; }
        public int getMinorVersion() { return 0; }
        public boolean jdbcCompliant() { return false; }
        public Logger getParentLogger() { return null; }
    }

    static void connect() {
        try {
            DriverManager.getConnection("jdbc:counting:");
        } catch (SQLException refused) {
            return;
        }
    }

    public static void main(String[] args) throws Exception {
        Class.forName("JdbcDriver$Counting");
        new Thread(JdbcDriver::connect).start();
        connect();
    }
}
