import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;

/** The JDK calls what the program overrides, through any number of wrappers. */
public class LibrarySuperclass {
    static int reads, printed, described;

    static class Source extends InputStream {
        @Override public int read() { reads = 1; return -1; }
    }

    static class Failure extends RuntimeException {
        @Override public String getMessage() { described = 1; return ""; }
    }

    public static void main(String[] args) throws IOException {
        BufferedReader reader = new BufferedReader(new InputStreamReader(new Source()));
        reads = 0;
        reader.readLine();
        int a = reads; // expect values reads includes 1
        String.format("%s", new Object() { @Override public String toString() { printed = 1; return ""; } });
        int b = printed; // expect values printed includes 1
        String text = "failed: " + new Failure();
        int c = described; // expect values described includes 1
    }
}
