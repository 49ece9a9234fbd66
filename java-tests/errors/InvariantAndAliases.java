// args: --domain octagons --check assertion

/** A second name for the object sees the first one halfway through its update. */
public class InvariantAndAliases {
    int y, z;

    synchronized void bump(InvariantAndAliases other, int turn) {
        y = turn;
        assert other.y == other.z; // expect assertion
        z = turn;
    }

    public static void main(String[] args) {
        InvariantAndAliases pair = new InvariantAndAliases();
        pair.bump(pair, args.length);
    }
}
