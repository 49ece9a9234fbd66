import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TimeZone;
import java.util.zip.ZipEntry;

/** What no trait rules out can happen, and what one does rule out cannot. */
public class UnclaimedTraits {
    static Object zone, text;
    static int suppressed;

    static class Failure extends Exception {
        int code;
    }

    public static void main(String[] args) {
        zone = DateTimeFormatter.ISO_DATE.getZone();
        text = " a".trim();
        Object seen = zone; // expect values zone includes null
        seen = text; // expect values text excludes null

        ZipEntry entry = new ZipEntry("a");
        new Thread(() -> entry.setSize(1)).start(); // expect data-race
        entry.getSize(); // expect data-race

        TimeZone utc = TimeZone.getTimeZone("UTC");
        Random random = new Random();
        new Thread(() -> utc.getOffset(random.nextInt())).start();
        utc.getOffset(random.nextInt());

        List<String> names = Collections.synchronizedList(new ArrayList<>());
        new Thread(() -> names.add("a")).start(); // expect data-race
        String.join(",", names); // expect data-race

        Failure failure = new Failure();
        failure.code = 3;
        Exception outer = new Exception();
        outer.addSuppressed(failure);
        suppressed = ((Failure) outer.getSuppressed()[0]).code;
        int code = suppressed; // expect values suppressed includes 3
    }
}
