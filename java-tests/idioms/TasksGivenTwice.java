import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** One task reaches two threads: it fills a container, or the container is swept twice or not one by one. */
public class TasksGivenTwice {
    static class Filled implements Runnable { int filled; public void run() { filled++; } } // expect data-race filled
    static class Copied implements Runnable { int copied; public void run() { copied++; } } // expect data-race copied
    static class Swept implements Runnable { int swept; public void run() { swept++; } } // expect data-race swept
    static class Halved implements Runnable { int halved; public void run() { halved++; } } // expect data-race halved
    static class Listed implements Runnable { int listed; public void run() { listed++; } } // expect data-race listed

    public static void main(String[] args) {
        Filled[] filled = new Filled[2];
        Arrays.fill(filled, new Filled());
        for (int i = 0; i < 2; i++) new Thread(filled[i]).start();

        for (Copied task : Collections.nCopies(2, new Copied())) new Thread(task).start();

        List<Swept> swept = new ArrayList<>();
        for (int i = 0; i < 2; i++) swept.add(new Swept());
        for (int round = 0; round < 2; round++) for (Swept task : swept) new Thread(task).start();

        Halved[] halved = new Halved[2];
        for (int i = 0; i < 2; i++) halved[i] = new Halved();
        for (int i = 0; i < 4; i++) new Thread(halved[i / 2]).start();

        List<Listed> listed = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            Listed task = new Listed();
            listed.add(task);
            new Thread(task).start();
        }
        for (Listed task : listed) new Thread(task).start();
    }
}
