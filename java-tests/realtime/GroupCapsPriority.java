// args: --scheduler realtime --check deadlock

/** A group may cap a priority, so none is trusted once a cap is set. */
public class GroupCapsPriority {
    static int glob;

    public static void main(String[] args) {
        ThreadGroup group = new ThreadGroup("capped");
        group.setMaxPriority(1);
        Thread capped = new Thread(group, () -> {
            glob = 100;
            int seen = glob; // expect values glob = -100, 100
        });
        capped.setPriority(9);
        capped.start();
        Thread.yield();
        glob = -100;
    }
}
