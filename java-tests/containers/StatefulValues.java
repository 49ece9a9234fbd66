import java.nio.ByteBuffer;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A matcher, a calendar and a buffer's position are state; a pattern and absolute reads are not. */
public class StatefulValues {
    static final Pattern pattern = Pattern.compile("a");
    static final Matcher matcher = pattern.matcher("a");
    static final Calendar calendar = new GregorianCalendar();
    static final ByteBuffer absolute = ByteBuffer.allocate(16);
    static final ByteBuffer relative = ByteBuffer.allocate(16);

    static void work() {
        pattern.matcher("a").matches();
        matcher.matches(); // expect data-race Matcher
        calendar.get(Calendar.YEAR); // expect data-race GregorianCalendar
        absolute.getInt(0);
        relative.getInt(); // expect data-race ByteBuffer
    }

    public static void main(String[] args) {
        new Thread(StatefulValues::work).start();
        work();
    }
}
