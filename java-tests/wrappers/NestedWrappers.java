import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.text.SimpleDateFormat;
import java.util.Calendar;
import java.util.Date;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/** A wrapper uses what it was given in each later call, through other wrappers too, and only reads what it should. */
public class NestedWrappers {
    static int written;

    static void send(OutputStream out) {
        try {
            out.write(new byte[1], 0, 1); // expect data-race
            out.flush();
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
    }

    public static void main(String[] args) throws Exception {
        OutputStream zipped = new GZIPOutputStream(new BufferedOutputStream(new OutputStream() {
            @Override
            public void write(int value) {
                written = 1; // expect data-race written
            }
        }));
        new Thread(() -> send(zipped)).start();
        System.out.println(written); // expect data-race written

        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        OutputStream digesting = new DigestOutputStream(new ByteArrayOutputStream(), digest);
        new Thread(() -> send(digesting)).start();
        digest.reset(); // expect data-race

        Pattern pattern = Pattern.compile("a");
        StringBuilder text = new StringBuilder("a");
        Matcher matcher = pattern.matcher(text), other = pattern.matcher("a");
        new Thread(() -> text.append('b')).start(); // expect data-race
        matcher.find(); // expect data-race
        new Thread(() -> other.find()).start();

        SimpleDateFormat format = new SimpleDateFormat("y");
        Calendar calendar = format.getCalendar();
        new Thread(() -> calendar.clear()).start(); // expect data-race
        format.format(new Date()); // expect data-race

        byte[] bytes = new byte[4];
        new Thread(() -> new ByteArrayInputStream(bytes).read()).start();
        new ByteArrayInputStream(bytes).read();
    }
}
