// args: --domain octagons --check assertion

/** A write through reflection does not keep the fields equal. */
public class InvariantAndReflection {
    static class Pair { int y, z; }

    public static void main(String[] args) throws Exception {
        Pair pair = new Pair();
        Pair.class.getDeclaredField("y").setInt(pair, args.length);
        assert pair.y == pair.z; // expect assertion
    }
}
