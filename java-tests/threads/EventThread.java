import java.awt.EventQueue;
import javax.swing.SwingUtilities;

/** Events do not overlap each other, and only invokeAndWait orders one with its caller. */
public class EventThread {
    static int events, awaited, posted;

    public static void main(String[] args) throws Exception {
        SwingUtilities.invokeLater(() -> { events++; posted = 1; }); // expect data-race posted
        int r = posted; // expect values posted = 0, 1
        EventQueue.invokeLater(() -> events++);
        SwingUtilities.invokeAndWait(() -> awaited = 2);
        int s = awaited; // expect values awaited = 2
    }
}
