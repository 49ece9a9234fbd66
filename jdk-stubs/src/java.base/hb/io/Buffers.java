package hb.io;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;

import hb.collection.Slots;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UnsupportedEncodingException;
import java.util.Objects;

/** The arrays that wrappers of streams pass to the streams that they wrap. */
public final class Buffers {
    private Buffers() {}

    public static byte[] anyBytes() {
        byte[] bytes = new byte[anyInt(1, Integer.MAX_VALUE)];
        fill(bytes, 0, bytes.length);
        return bytes;
    }

    public static char[] anyChars() {
        char[] chars = new char[anyInt(1, Integer.MAX_VALUE)];
        fill(chars, 0, chars.length);
        return chars;
    }

    /** Overwrites any part of the range, and gives what a read of that range may return. */
    public static int fill(byte[] bytes, int from, int count) {
        Objects.checkFromIndexSize(from, count, bytes.length);
        while (anyBoolean()) bytes[Slots.anyIndex(bytes.length)] = (byte) anyInt();
        return anyInt(-1, count);
    }

    public static int fill(char[] chars, int from, int count) {
        Objects.checkFromIndexSize(from, count, chars.length);
        while (anyBoolean()) chars[Slots.anyIndex(chars.length)] = (char) anyInt();
        return anyInt(-1, count);
    }

    /** Reads any part of the range. */
    public static void consume(byte[] bytes, int from, int count) {
        Objects.checkFromIndexSize(from, count, bytes.length);
        if (anyBoolean()) {
            byte seen = bytes[Slots.anyIndex(bytes.length)];
        }
    }

    public static void consume(char[] chars, int from, int count) {
        Objects.checkFromIndexSize(from, count, chars.length);
        if (anyBoolean()) {
            char seen = chars[Slots.anyIndex(chars.length)];
        }
    }

    /** Takes a range of the text. The JDK's writers differ in which exception they throw for a bad one. */
    public static void consume(String text, int from, int count) {
        if (anyBoolean()) text.substring(from, from + count);
    }

    /** Takes any amount of input. */
    public static void drain(InputStream in) throws IOException {
        byte[] bytes = anyBytes();
        while (anyBoolean()) in.read(bytes, anyInt(0, bytes.length), anyInt(0, bytes.length));
    }

    /** Gives any amount of output. */
    public static void spill(OutputStream out) throws IOException {
        byte[] bytes = anyBytes();
        while (anyBoolean()) out.write(bytes, anyInt(0, bytes.length), anyInt(0, bytes.length));
    }

    /** A wrapper fails once it is closed, and the models do not track that. */
    public static void checkOpen() throws IOException {
        if (anyBoolean()) throw Failed.CLOSED;
    }

    public static void checkCharset() throws UnsupportedEncodingException {
        if (anyBoolean()) throw Failed.CHARSET;
    }

    public static void checkEnd() throws EOFException {
        if (anyBoolean()) throw Failed.END;
    }

    private static final class Failed {
        static final IOException CLOSED = new IOException();
        static final EOFException END = new EOFException();
        static final UnsupportedEncodingException CHARSET = new UnsupportedEncodingException();
    }
}
