/** A part that one owner hands to another is guarded by neither's lock. */
public class PartChangesOwner {
    static class Tally { int sum; }
    static class Shard {
        private Tally tally = new Tally();
        synchronized void add() { tally.sum++; } // expect data-race sum
        void shareWith(Shard other) { other.tally = tally; }
    }

    public static void main(String[] args) {
        Shard[] shards = new Shard[2];
        for (int i = 0; i < 2; i++) shards[i] = new Shard();
        shards[0].shareWith(shards[1]);
        new Thread(() -> shards[0].add()).start();
        shards[1].add();
    }
}
