// args: --domain octagons --check array-bounds
import java.util.Random;

/** Usual loops stay within an array of unknown length; each has a twin that does not. */
public class OctagonLoops {
    static void downwards(int[] a) {
        for (int i = a.length - 1; i >= 0; i--) a[i] = i;
        for (int i = a.length; i >= 0; i--) a[i] = i; // expect array-bounds
    }

    static void neighbours(int[] a) {
        for (int i = 1; i < a.length; i++) a[i - 1] = a[i];
        for (int i = 0; i < a.length - 1; i++) a[i + 1] = 0;
        for (int i = 0; i < a.length; i++) a[i + 1] = 0; // expect array-bounds
    }

    static void compact(int[] a) {
        int kept = 0;
        for (int value : a) if (value > 0) a[kept++] = value;
        a[kept] = 0; // expect array-bounds
    }

    static void reverse(int[] a) {
        for (int i = 0, j = a.length - 1; i < j; i++, j--) a[i] = a[j];
    }

    static void copy(int[] from, int[] to) {
        int[] same = new int[from.length];
        for (int i = 0; i < from.length; i++) same[i] = from[i];
        int common = Math.min(from.length, to.length);
        for (int i = 0; i < common; i++) to[i] = from[i];
        int most = Math.max(from.length, to.length);
        for (int i = 0; i < most; i++) to[i] = 0; // expect array-bounds
    }

    static void hashed(int[] a, int hash) {
        if (a.length == 0) return;
        a[(hash & 0x7fffffff) % a.length] = 1;
        a[hash & (a.length - 1)] = 1;
        a[hash % a.length] = 1; // expect array-bounds
    }

    static void replaced(int[] a, int[] other) {
        for (int i = 0, length = a.length; i < length; i++) {
            a[i] = 0; // expect array-bounds
            a = other;
        }
    }

    static int[] some() { return new int[new Random().nextInt(100)]; }

    public static void main(String[] args) {
        switch (args.length) {
            case 0 -> reverse(some());
            case 1 -> neighbours(some());
            case 2 -> compact(some());
            case 3 -> downwards(some());
            case 4 -> copy(some(), some());
            case 5 -> hashed(some(), new Random().nextInt());
            default -> replaced(some(), some());
        }
    }
}
