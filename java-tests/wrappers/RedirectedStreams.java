import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/** After a redirection the field holds the program's stream, and a stack trace goes there too. */
public class RedirectedStreams {
    static int lines, taken;

    static class Counting extends PrintStream {
        Counting() {
            super(OutputStream.nullOutputStream());
        }

        @Override
        public void println(Object line) {
            lines = 1; // expect data-race lines
        }
    }

    static class Sevens extends InputStream {
        @Override
        public int read() {
            return taken = 7;
        }
    }

    public static void main(String[] args) throws Exception {
        PrintStream err = System.err;
        System.setErr(new Counting());
        Thread tracer = new Thread(() -> new Exception().printStackTrace());
        tracer.start();
        int seen = lines; // expect data-race lines
        tracer.join();
        System.setErr(err);

        InputStream in = System.in;
        System.setIn(new Sevens());
        System.in.read();
        System.setIn(in);
        seen = taken; // expect values taken includes 7
    }
}
