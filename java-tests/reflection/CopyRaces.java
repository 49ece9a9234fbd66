public class CopyRaces {
    public static void main(String[] args) {
        int[] shared = new int[4];
        new Thread(() -> System.arraycopy(new int[] {1, 2}, 0, shared, 0, 2)).start(); // expect data-race int[]
        int[] snapshot = shared.clone(); // expect data-race int[]
    }
}
