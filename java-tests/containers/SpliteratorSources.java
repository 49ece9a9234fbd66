import java.util.List;
import java.util.Set;
import java.util.Spliterator;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;

/** Elements reach a stream's action through the spliterator of a list, a set, a range or an unmodelled source. */
public class SpliteratorSources {
    static int code = 1;

    static int use(int value) { return value; }

    public static void main(String[] args) {
        StreamSupport.stream(List.of("a").spliterator(), false).forEach(text -> use(code)); // expect values code = 1
        StreamSupport.stream(Set.of("a").spliterator(), false).forEach(text -> use(code)); // expect values code = 1
        IntStream.range(0, 2).spliterator().tryAdvance((int i) -> use(code)); // expect values code = 1
        Spliterator<?> unmodelled = System.getenv().keySet().spliterator();
        StreamSupport.stream(unmodelled, false).forEach(name -> use(code)); // expect values code = 1
    }
}
