/** Each worker has a buffer of its own, but all are given one counter, and main peeks at one of them. */
public class WorkerStateShared {
    static class Box { int own, common; }
    static class Worker extends Thread {
        final Box mine = new Box(), given;
        int progress;
        Worker(Box given) { this.given = given; }
        @Override public void run() {
            mine.own++;
            given.common++; // expect data-race common
            progress++; // expect data-race progress
        }
    }

    public static void main(String[] args) {
        Box box = new Box();
        for (int i = 0; i < 3; i++) {
            Worker worker = new Worker(box);
            worker.start();
            int r = worker.progress; // expect data-race progress
        }
    }
}
