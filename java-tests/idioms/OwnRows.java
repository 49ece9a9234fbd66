/** The row at a worker's own number is its own, unless one row stands at two numbers or the number picks a column. */
public class OwnRows {
    public static void main(String[] args) {
        int[][] rows = new int[2][4];
        long[] only = new long[4];
        long[][] aliased = {only, only};
        short[][] crossed = new short[2][2];
        for (int t = 0; t < 2; t++) {
            int own = t;
            new Thread(() -> {
                for (int i = 0; i < 4; i++) rows[own][i]++;
                aliased[own][0]++; // expect data-race long[]
                crossed[own][0]++; // expect data-race short[]
                crossed[0][own]++;
            }).start();
        }
    }
}
