import java.nio.ByteBuffer;
import java.nio.IntBuffer;

/** Views share their contents and nothing else: each has its own position, and a copy has its own contents. */
public class BufferViews {
    public static void main(String[] args) {
        ByteBuffer read = ByteBuffer.allocate(8);
        ByteBuffer mine = read.duplicate(), theirs = read.asReadOnlyBuffer();
        new Thread(() -> theirs.get()).start();
        mine.get();
        read.flip();

        ByteBuffer sliced = ByteBuffer.allocate(8);
        IntBuffer ints = sliced.slice().asIntBuffer();
        new Thread(() -> ints.put(1)).start(); // expect data-race
        sliced.get(0); // expect data-race

        ByteBuffer backed = ByteBuffer.allocate(8);
        byte[] array = backed.duplicate().array();
        new Thread(() -> backed.put(0, (byte) 1)).start(); // expect data-race
        System.out.println(array[0]); // expect data-race

        byte[] copied = new byte[4];
        ByteBuffer copy = ByteBuffer.allocate(8).put(copied);
        new Thread(() -> copy.put((byte) 1)).start();
        System.out.println(copied[0]);

        byte[] shared = new byte[4];
        new Thread(() -> ByteBuffer.wrap(shared).getInt()).start();
        ByteBuffer.wrap(shared).getInt();
    }
}
