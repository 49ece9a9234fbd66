package hb;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;
import static hb.Engine.anyString;

import hb.io.Buffers;
import hb.io.Contents;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.CharBuffer;
import java.util.Collection;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.Map;

/** What a method with no model may do with a stream or a container that it is given, at once and later. */
public final class Arguments {
    private Arguments() {}

    public static void use(PrintStream out) { while (anyBoolean()) out.println(anyString()); }

    public static void use(PrintWriter out) { while (anyBoolean()) out.println(anyString()); }

    public static void use(OutputStream out) throws IOException {
        while (anyBoolean()) {
            Buffers.spill(out);
            if (anyBoolean()) out.write(anyInt());
            if (anyBoolean()) out.flush();
            if (anyBoolean()) out.close();
        }
    }

    public static void use(InputStream in) throws IOException {
        while (anyBoolean()) {
            Buffers.drain(in);
            if (anyBoolean()) in.read();
            if (anyBoolean()) in.available();
            if (anyBoolean()) in.close();
        }
    }

    public static void use(Writer out) throws IOException { use((Appendable) out); }

    public static void use(Reader in) throws IOException {
        char[] chars = Buffers.anyChars();
        while (anyBoolean()) {
            if (anyBoolean()) in.read(chars, anyInt(0, chars.length), anyInt(0, chars.length));
            if (anyBoolean()) in.read();
            if (anyBoolean()) in.close();
        }
    }

    public static void use(Appendable out) throws IOException {
        while (anyBoolean()) {
            if (anyBoolean()) out.append(anyString());
            if (anyBoolean() && out instanceof Flushable flushable) flushable.flush();
            if (anyBoolean() && out instanceof Closeable closeable) closeable.close();
        }
    }

    public static void use(Readable in) throws IOException {
        while (anyBoolean()) {
            if (anyBoolean()) in.read(CharBuffer.allocate(1));
            if (anyBoolean() && in instanceof Closeable closeable) closeable.close();
        }
    }

    /** Any element, or null. */
    public static Object element(Iterable<?> values) {
        if (anyBoolean()) return null;
        Iterator<?> cursor = values.iterator();
        return cursor.hasNext() ? cursor.next() : null;
    }

    public static void use(Iterable<?> values) { if (anyBoolean()) values.iterator().hasNext(); }

    public static void use(Collection<?> values) { if (anyBoolean()) values.iterator().hasNext(); }

    public static void use(Map<?, ?> values) { if (anyBoolean()) values.entrySet().iterator().hasNext(); }

    public static void use(Iterator<?> cursor) { while (anyBoolean() && cursor.hasNext()) cursor.next(); }

    public static void use(Enumeration<?> cursor) {
        while (anyBoolean() && cursor.hasMoreElements()) cursor.nextElement();
    }

    public static Later later(PrintStream out) { return () -> use((OutputStream) out); }

    public static Later later(PrintWriter out) { return () -> use((Appendable) out); }

    public static Later later(OutputStream out) { return () -> use(out); }

    public static Later later(InputStream in) { return () -> use(in); }

    public static Later later(Writer out) { return () -> use((Appendable) out); }

    public static Later later(Reader in) { return () -> use(in); }

    public static Later later(Appendable out) { return () -> use(out); }

    public static Later later(Readable in) { return () -> use(in); }

    public static Later later(CharSequence text) {
        return () -> {
            if (anyBoolean()) text.toString();
            text.hb$callBackSelf();
        };
    }

    public static Later later(Iterable<?> values) { return () -> use(values); }

    public static Later later(Collection<?> values) { return () -> use(values); }

    public static Later later(Map<?, ?> values) { return () -> use(values); }

    public static Later later(Iterator<?> cursor) { return () -> use(cursor); }

    /** A SequenceInputStream goes on to read the streams that it gets. */
    public static Later later(Enumeration<?> cursor) {
        return () -> {
            if (cursor.hasMoreElements() && cursor.nextElement() instanceof InputStream in) use(in);
        };
    }

    public static Later readElementsLater(Object array) { return () -> Contents.readElement(array); }

    public static Later writeElementsLater(Object array) { return () -> Contents.writeElement(array); }

    public static Later readStateLater(Object object) { return () -> { int seen = object.hb$state; }; }

    public static Later writeStateLater(Object object) { return () -> object.hb$state = 0; }
}
