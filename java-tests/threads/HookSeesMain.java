/** A hook may run while main still works, since a signal can end the program. */
public class HookSeesMain {
    static int before, after;

    public static void main(String[] args) throws Exception {
        before = 1;
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            int r = before + after; // expect values before = 1; data-race after
        }));
        after = 1; // expect data-race after
    }
}
