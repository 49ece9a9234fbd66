package java.nio.file;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyString;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Only the methods that give containers and streams; the traits describe the others. */
public final class Files {
    private Files() {}

    public static List<String> readAllLines(Path file) throws IOException {
        newBufferedReader(file);
        List<String> lines = new ArrayList<>();
        while (anyBoolean()) lines.add(anyString());
        return lines;
    }

    public static List<String> readAllLines(Path file, Charset charset) throws IOException {
        return readAllLines(file);
    }

    public static native BufferedReader newBufferedReader(Path file) throws IOException;

    public static Stream<String> lines(Path file) throws IOException {
        return new BufferedReader(newBufferedReader(file)).lines();
    }

    public static Stream<String> lines(Path file, Charset charset) throws IOException { return lines(file); }

    public static Stream<Path> list(Path folder) throws IOException { return lines(folder).map(folder::resolve); }

    public static Stream<Path> walk(Path root, FileVisitOption... options) throws IOException { return list(root); }

    public static Stream<Path> walk(Path root, int depth, FileVisitOption... options) throws IOException {
        return list(root);
    }
}
