package hb.io;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyDouble;
import static hb.Engine.anyFloat;
import static hb.Engine.anyInt;
import static hb.Engine.anyLong;

import java.nio.Buffer;

/** The contents that a buffer shares. It keeps the buffer that it is a view of, or the array or the text behind it. */
public final class Contents {
    private Contents() {}

    /** The buffer itself, or anything with which it shares its contents. */
    public static Object behind(Object buffer) {
        while (anyBoolean()) buffer = buffer.hb$kept;
        return buffer;
    }

    public static void readShared(Object buffer) {
        while (anyBoolean()) {
            buffer = buffer.hb$kept;
            if (buffer instanceof Buffer base) {
                int seen = base.hb$contents;
            } else if (buffer instanceof StringBuilder text) {
                int seen = text.hb$state;
            } else {
                readElement(buffer);
            }
        }
    }

    public static void writeShared(Object buffer) {
        while (anyBoolean()) {
            buffer = buffer.hb$kept;
            if (buffer instanceof Buffer base) {
                base.hb$contents = 0;
            } else {
                writeElement(buffer);
            }
        }
    }

    /** Reads any element, if this is an array of numbers. */
    public static void readElement(Object array) {
        int index = anyInt(0, Integer.MAX_VALUE);
        double seen;
        if (array instanceof byte[] it && index < it.length) seen = it[index];
        if (array instanceof char[] it && index < it.length) seen = it[index];
        if (array instanceof short[] it && index < it.length) seen = it[index];
        if (array instanceof int[] it && index < it.length) seen = it[index];
        if (array instanceof long[] it && index < it.length) seen = it[index];
        if (array instanceof float[] it && index < it.length) seen = it[index];
        if (array instanceof double[] it && index < it.length) seen = it[index];
    }

    public static void writeElement(Object array) {
        int index = anyInt(0, Integer.MAX_VALUE);
        if (array instanceof byte[] it && index < it.length) it[index] = (byte) anyInt();
        if (array instanceof char[] it && index < it.length) it[index] = (char) anyInt();
        if (array instanceof short[] it && index < it.length) it[index] = (short) anyInt();
        if (array instanceof int[] it && index < it.length) it[index] = anyInt();
        if (array instanceof long[] it && index < it.length) it[index] = anyLong();
        if (array instanceof float[] it && index < it.length) it[index] = anyFloat();
        if (array instanceof double[] it && index < it.length) it[index] = anyDouble();
    }
}
