import java.util.ArrayList;
import java.util.List;

/** What only a fresh object leads to may be filled in like that object. */
public class PartsFilledBeforePublication {
    static class Result {
        final List<String> lines = new ArrayList<>();
    }

    static volatile Result latest = new Result();

    public static void main(String[] args) {
        for (int t = 0; t < 2; t++) {
            new Thread(() -> {
                Result result = new Result();
                result.lines.add("done");
                latest = result;
                for (String line : latest.lines) line.length();
            }).start();
        }
    }
}
