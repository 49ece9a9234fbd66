import java.lang.ref.WeakReference;
import java.util.EventObject;

public class KeptByTheJdk {
    static class Item { int size = 5; }

    public static void main(String[] args) {
        Item item = new Item();
        int a = new WeakReference<>(item).get().size; // expect values size = 5
        int b = ((Item) new EventObject(item).getSource()).size; // expect values size includes 5
    }
}
