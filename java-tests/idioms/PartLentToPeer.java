/** While one owner works on a peer's part, it holds only its own lock. */
public class PartLentToPeer {
    static class Tally { int sum; }
    static class Shard {
        private final Tally tally = new Tally();
        synchronized void add() { tally.sum++; } // expect data-race sum
        synchronized void addTo(Tally borrowed) { borrowed.sum++; } // expect data-race sum
        void lendTo(Shard other) { other.addTo(tally); }
    }

    public static void main(String[] args) {
        Shard[] shards = new Shard[2];
        for (int i = 0; i < 2; i++) shards[i] = new Shard();
        new Thread(() -> shards[0].add()).start();
        shards[0].lendTo(shards[1]);
    }
}
