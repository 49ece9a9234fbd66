/** Peterson's protocol with one method for both sides, inside an object, with output in the critical section. */
public class PetersonObjects {
    static class Side {
        volatile boolean wants;
    }

    final Side left = new Side(), right = new Side();
    volatile Side yielding;
    final int[] counts = new int[2];

    void visit(Side me, Side other) {
        me.wants = true;
        yielding = me;
        while (other.wants && yielding == me) Thread.yield();
        try {
            System.out.println("visit " + ++counts[1]);
        } finally {
            me.wants = false;
        }
    }

    public static void main(String[] args) throws InterruptedException {
        PetersonObjects room = new PetersonObjects();
        Thread guest = new Thread(() -> room.visit(room.left, room.right));
        guest.start();
        room.visit(room.right, room.left);
        guest.join();
    }
}
