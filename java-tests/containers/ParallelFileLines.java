import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The lines of a file are a stream like any other, so in parallel their actions race. */
public class ParallelFileLines {
    static int seen;

    public static void main(String[] args) throws IOException {
        Path file = Files.writeString(Files.createTempFile("lines", ".txt"), "a\nb\n");
        try (Stream<String> lines = Files.lines(file)) {
            lines.parallel().forEach(line -> seen++); // expect data-race seen
        }
        Files.delete(file);
    }
}
