import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;

/** The handlers of the documented exceptions are reachable. */
public class ContainerExceptions {
    static int code = 1;

    public static void main(String[] args) {
        try {
            new ArrayList<String>().get(0);
        } catch (IndexOutOfBoundsException e) {
            int r = code; // expect values code = 1
        }
        try {
            List.of("a").add("b");
        } catch (UnsupportedOperationException e) {
            int r = code; // expect values code = 1
        }
        try {
            new ConcurrentHashMap<String, String>().put("a", null);
        } catch (NullPointerException e) {
            int r = code; // expect values code = 1
        }
        try {
            List<String> list = new ArrayList<>(List.of("a"));
            for (String text : list) list.add(text);
        } catch (ConcurrentModificationException e) {
            int r = code; // expect values code = 1
        }
    }
}
