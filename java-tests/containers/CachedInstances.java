import java.util.*;

/** The JDK may hand out one object twice, but never one that the program has made with new. */
public class CachedInstances {
    static int optional, empty, view, made;

    public static void main(String[] args) {
        Map<String, String> map = new HashMap<>();
        if (Optional.ofNullable(null) == Optional.empty()) optional = 1;
        if (Collections.emptyList() == Collections.emptyList()) empty = 1;
        if (map.keySet() == map.keySet()) view = 1;
        if (new ArrayList<>() == Collections.emptyList()) made = 1;
        int r = optional + empty + view; // expect values optional includes 1; values empty includes 1; values view includes 1
        r = made; // expect values made = 0
    }
}
