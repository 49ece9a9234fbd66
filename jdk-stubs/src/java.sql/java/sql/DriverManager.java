package java.sql;

import hb.Engine;
import hb.Reflect;
import hb.Summary;
import java.util.Properties;

public class DriverManager {
    @Summary private static volatile Driver registered;

    private DriverManager() {}

    public static void registerDriver(Driver driver) throws SQLException { registered = driver; }
    public static void registerDriver(Driver driver, DriverAction action) throws SQLException { registered = driver; }
    public static void deregisterDriver(Driver driver) throws SQLException {}

    public static Connection getConnection(String url) throws SQLException {
        return getConnection(url, null, null);
    }

    public static Connection getConnection(String url, String user, String password) throws SQLException {
        Properties properties = new Properties();
        while (Engine.anyBoolean()) {
            properties.put(Engine.anyString(), Engine.anyString());
        }
        return getConnection(url, properties);
    }

    public static Connection getConnection(String url, Properties properties) throws SQLException {
        Connection connection = anyDriver().connect(url, properties);
        if (connection == null) {
            throw new SQLException();
        }
        return connection;
    }

    public static Driver getDriver(String url) throws SQLException {
        Driver driver = anyDriver();
        if (!driver.acceptsURL(url)) {
            throw new SQLException();
        }
        return driver;
    }

    /** A driver registers itself when its class is initialized. */
    private static Driver anyDriver() throws SQLException {
        while (Engine.anyBoolean()) {
            Object unknown = Reflect.mirror(Reflect.providers(Driver.class)).initializeAs(Driver.class);
            if (unknown != null) {
                return (Driver) unknown;
            }
        }
        if (Engine.anyBoolean()) {
            throw new SQLException();
        }
        return registered;
    }
}
