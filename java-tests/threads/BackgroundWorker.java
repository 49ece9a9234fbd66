import javax.swing.SwingWorker;

/** A Swing worker's done follows its background work, which overlaps its caller. */
public class BackgroundWorker {
    static int result, progress;

    public static void main(String[] args) throws Exception {
        new SwingWorker<Void, Void>() {
            @Override protected Void doInBackground() {
                result = 1;
                progress = 1; // expect data-race progress
                return null;
            }
            @Override protected void done() {
                int r = result; // expect values result = 1
            }
        }.execute();
        int s = progress; // expect values progress = 0, 1
    }
}
