public class Enums {
    enum Size {
        SMALL(1), LARGE(5);
        final int weight;
        Size(int weight) { this.weight = weight; }
    }
    static int position;

    public static void main(String[] args) {
        int a = Size.valueOf(args.length > 0 ? args[0] : "LARGE").weight; // expect values weight = 1, 5
        position = Size.LARGE.ordinal();
        int b = position; // expect values position = 1
    }
}
