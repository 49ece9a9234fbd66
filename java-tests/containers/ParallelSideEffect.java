import java.util.ArrayList;
import java.util.LinkedList;
import java.util.List;

/** Adding to a plain list from a parallel stream races; from a stream made sequential again it does not. */
public class ParallelSideEffect {
    public static void main(String[] args) {
        List<String> names = List.of("a", "b");
        List<String> shared = new LinkedList<>();
        names.parallelStream().forEach(name -> shared.add(name)); // expect data-race LinkedList
        List<String> own = new ArrayList<>();
        names.stream().sequential().forEach(name -> own.add(name));
    }
}
