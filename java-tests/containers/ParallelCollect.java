import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A parallel stream collects without a race, and its writes are over when it returns. */
public class ParallelCollect {
    static class Square {
        int area;
        Square(int side) { area = side * side; }
    }

    public static void main(String[] args) {
        List<Square> squares = Stream.of(2, 2, 2).parallel().map(side -> new Square(2)).collect(Collectors.toList());
        int r = squares.get(0).area; // expect values area = 4
    }
}
