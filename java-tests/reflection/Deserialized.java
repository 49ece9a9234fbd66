import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;

/** No constructor runs for a deserialized object: its fields hold whatever the stream does. */
public class Deserialized {
    static class Part implements Serializable { int size = 1; }
    static class Message implements Serializable {
        Part part = new Part();
        transient int restored = 1, skipped = 1;

        private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
            in.defaultReadObject();
            restored = 2;
        }
    }

    public static void main(String[] args) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(new Message());
        }
        Message message = (Message) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        int a = message.restored; // expect values restored includes 2; values restored excludes 1
        int b = message.skipped; // expect values skipped = 0
        int c = message.part.size; // expect values size includes 1, 77
    }
}
