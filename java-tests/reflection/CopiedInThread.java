/** Arrays that the JDK makes for one thread are that thread's own. */
public class CopiedInThread {
    enum Color { RED, GREEN }
    int count;
    @Override public String toString() { return "count " + count; }

    static void work(String text) {
        char[] letters = text.toCharArray();
        letters[0] = 'x';
        String[] words = text.split(" ");
        words[0] = new StringBuilder(words[0]).reverse().toString();
        Color[] colors = Color.values();
        colors[0] = Color.valueOf("GREEN");
        CopiedInThread own = new CopiedInThread();
        own.count++;
        System.out.println(own);
        System.out.printf("%s %d%n", own, own.count);
    }

    public static void main(String[] args) {
        for (int i = 0; i < 2; i++) new Thread(() -> work("a b")).start();
        work("c d");
    }
}
