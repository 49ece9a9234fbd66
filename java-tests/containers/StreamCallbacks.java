import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Elements flow through every step of a stream, and a step runs even if a later one drops its element. */
public class StreamCallbacks {
    static class Order { int amount = 5; }
    static class Invoice { int total = 9; }
    static int stage;

    public static void main(String[] args) {
        Map<Boolean, List<Invoice>> groups = Stream.of(new Order(), new Order())
                .sorted(Comparator.comparingInt(order -> order.amount)) // expect values amount = 5
                .flatMap(order -> Stream.of(new Invoice()))
                .collect(Collectors.groupingBy(invoice -> true));
        int total = groups.get(true).get(0).total; // expect values total = 9

        Stream.of("a").peek(text -> stage = 1).filter(String::isEmpty).forEach(text -> stage = 2);
        int r = stage; // expect values stage includes 1
    }
}
