import java.awt.Graphics;
import java.awt.event.*;
import javax.swing.*;

/** Listeners and painting share the event thread, so they race with main only. With no arguments a run opens nothing. */
public class ListenersOfComponents {
    static int clicked, typed, slid, position, events;

    static class Board extends JPanel {
        @Override
        protected void paintComponent(Graphics graphics) {
            int r = position; // expect data-race position
        }
    }

    public static void main(String[] args) {
        int r = position; // expect values position = 0
        if (args.length == 0) return;
        JFrame frame = new JFrame();
        frame.addMouseListener(new MouseAdapter() {
            @Override
            public void mouseClicked(MouseEvent event) {
                clicked = 1; // expect data-race clicked
                events++;
            }
        });
        frame.addKeyListener(new KeyAdapter() {
            @Override
            public void keyTyped(KeyEvent event) {
                typed = 1; // expect data-race typed
                events++;
            }
        });
        frame.setVisible(true);
        new JSlider().addChangeListener(event -> slid = 1); // expect data-race slid
        new Board().repaint();
        position = 1; // expect data-race position
        r = clicked + typed + slid; // expect data-race clicked; data-race typed; data-race slid
    }
}
