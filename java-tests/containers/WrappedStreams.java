import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;

/** Wrappers call into the stream at the bottom, and only some of them take a lock on the way. */
public class WrappedStreams {
    static class Guarded extends OutputStream {
        int bytes;
        @Override public void write(int value) { bytes++; }
    }

    static class Unguarded extends OutputStream {
        int count;
        @Override public void write(int value) { count++; } // expect data-race count
    }

    static final PrintStream printer = new PrintStream(new Guarded());
    static final OutputStream filter = new FilterOutputStream(new Unguarded());

    static void work() {
        printer.println("a");
        try {
            filter.write(1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void main(String[] args) {
        new Thread(WrappedStreams::work).start();
        work();
    }
}
