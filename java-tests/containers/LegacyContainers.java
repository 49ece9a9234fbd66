import java.util.Hashtable;
import java.util.Properties;
import java.util.Vector;

/** Vector and Hashtable lock themselves, but a Hashtable's enumeration does not. */
public class LegacyContainers {
    static final Vector<String> vector = new Vector<>();
    static final Hashtable<String, String> guarded = new Hashtable<>();
    static final Hashtable<String, String> enumerated = new Hashtable<>();
    static final Properties properties = new Properties();

    public static void main(String[] args) {
        enumerated.put("a", "b");
        new Thread(() -> {
            vector.addElement("a");
            guarded.put("a", "b");
            properties.setProperty("a", "b");
            enumerated.put("c", "d"); // expect data-race Hashtable
        }).start();
        vector.contains("a");
        guarded.remove("a");
        properties.getProperty("a");
        enumerated.keys().nextElement(); // expect data-race Hashtable
    }
}
