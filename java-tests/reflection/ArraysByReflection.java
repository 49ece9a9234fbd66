import java.lang.reflect.Array;

public class ArraysByReflection {
    static int reached;
    static Object element;
    static class Item {}

    @SuppressWarnings("unchecked")
    static <T> T[] like(T[] model, int length) {
        return (T[]) Array.newInstance(model.getClass().getComponentType(), length);
    }

    public static void main(String[] args) {
        Item[] items = like(new Item[0], 2);
        Array.set(items, 0, new Item());
        element = Array.get(items, 0);
        Object a = element; // expect values element = null, Item
        int[] numbers = (int[]) Array.newInstance(int.class, 3);
        numbers[0] = Array.getLength(numbers);
        double[][] grid = (double[][]) Array.newInstance(double.class, 2, 2);
        grid[1][1] = 1;
        reached = 1;
        int b = reached; // expect values reached = 1
    }
}
