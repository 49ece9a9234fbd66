/** `min` and `max` bound their results. `abs` of the least int stays negative. */
public class MathBounds {
    static int clamped, magnitude;

    public static void main(String[] args) {
        int any = args.length == 0 ? Integer.MIN_VALUE : args[0].hashCode();
        clamped = Math.max(1, Math.min(any, 16));
        magnitude = Math.abs(any);
        int seen = clamped; // expect values clamped = 1..16
        seen = magnitude; // expect values magnitude = -2147483648, 0..2147483647
    }
}
