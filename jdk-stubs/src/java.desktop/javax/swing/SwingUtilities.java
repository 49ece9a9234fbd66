package javax.swing;

import hb.AwtEvent;
import java.lang.reflect.InvocationTargetException;

public class SwingUtilities implements SwingConstants {
    private SwingUtilities() {}

    public static void invokeLater(Runnable task) { java.awt.EventQueue.invokeLater(task); }
    public static boolean isEventDispatchThread() { return AwtEvent.isDispatching(); }

    public static void invokeAndWait(Runnable task) throws InterruptedException, InvocationTargetException {
        java.awt.EventQueue.invokeAndWait(task);
    }
}
