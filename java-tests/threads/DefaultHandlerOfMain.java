/** The default handler also sees what main throws. */
public class DefaultHandlerOfMain {
    static int stage;

    public static void main(String[] args) throws Exception {
        Thread.setDefaultUncaughtExceptionHandler((t, e) -> {
            int r = stage; // expect values stage includes 3
        });
        stage = 3;
        throw new IllegalStateException();
    }
}
