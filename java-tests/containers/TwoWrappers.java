import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Two wrappers of one list have two monitors. */
public class TwoWrappers {
    public static void main(String[] args) {
        List<String> list = new ArrayList<>();
        List<String> one = Collections.synchronizedList(list);
        List<String> other = Collections.synchronizedList(list);
        new Thread(() -> one.add("a")).start(); // expect data-race ArrayList
        other.add("b"); // expect data-race ArrayList
    }
}
