// args: --domain octagons --check array-bounds
import java.util.Random;

/** The array in a field keeps its length until this thread or another may have replaced it. */
public class OctagonArrayFields {
    final int[] fixed;
    final int count;
    int[] own, shared;

    OctagonArrayFields(int length) {
        fixed = new int[length];
        count = length;
        own = new int[length];
        shared = new int[length];
    }

    void shrink() { own = new int[0]; }

    void fill() {
        for (int i = 0; i < fixed.length; i++) { System.out.println(i); fixed[i] = i; }
        for (int i = 0; i < count; i++) fixed[i] = i;
        for (int i = 0; i < own.length; i++) own[i] = i;
        for (int i = 0; i < shared.length; i++) shared[i] = i; // expect array-bounds
    }

    void fillWhileShrinking() {
        for (int i = 0; i < own.length; i++) { shrink(); own[i] = i; } // expect array-bounds
    }

    void fillThroughAlias(OctagonArrayFields other) {
        for (int i = 0; i < own.length; i++) { other.own = new int[0]; own[i] = i; } // expect array-bounds
    }

    void fillOther(OctagonArrayFields other) {
        for (int i = 0; i < fixed.length; i++) other.fixed[i] = i; // expect array-bounds
    }

    public static void main(String[] args) {
        OctagonArrayFields first = new OctagonArrayFields(args.length);
        new Thread(() -> first.shared = new int[0]).start();
        switch (new Random().nextInt(4)) {
            case 0 -> first.fill();
            case 1 -> first.fillWhileShrinking();
            case 2 -> first.fillThroughAlias(first);
            default -> first.fillOther(new OctagonArrayFields(args.length / 2));
        }
    }
}
