import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What goes into one container, through its copies and views, comes out of no other. */
public class ElementsStayApart {
    static class Apple {}
    static class Pear {}
    static Object first, second, missing;

    public static void main(String[] args) {
        List<Object> apples = new ArrayList<>(List.of(new Apple()));
        Map<String, Object> pears = new HashMap<>();
        pears.put("a", new Pear());
        first = Collections.unmodifiableList(apples).subList(0, 1).get(0);
        second = new ArrayDeque<>(pears.values()).removeFirst();
        missing = pears.get("b");
        Object a = first; // expect values first = Apple
        Object b = second; // expect values second = Pear
        Object c = missing; // expect values missing = null, Pear
    }
}
