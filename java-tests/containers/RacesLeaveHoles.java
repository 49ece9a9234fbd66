import java.util.*;

/** Two racing additions may leave a null that is found after both have ended. Under a lock they do not. */
public class RacesLeaveHoles {
    static final List<String> racy = new ArrayList<>(), locked = new ArrayList<>();
    static String first, second;

    static void add() {
        racy.add("a"); // expect data-race ArrayList
        synchronized (locked) { locked.add("a"); }
    }

    public static void main(String[] args) throws Exception {
        Thread other = new Thread(RacesLeaveHoles::add);
        other.start();
        add();
        other.join();
        first = racy.get(0);
        second = locked.get(0);
        String r = first; // expect values first includes null
        r = second; // expect values second excludes null
    }
}
