import java.util.Arrays;
import java.util.Collections;

/** A collection that cannot change may still accept a removal that has nothing to remove. */
public class HarmlessRemoval {
    static int code = 1;

    public static void main(String[] args) {
        Collections.emptyList().clear();
        Collections.emptyMap().remove("a");
        Arrays.asList("a").remove("b");
        int r = code; // expect values code = 1
    }
}
