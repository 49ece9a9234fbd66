/**
 * A Java expression of a type. The same text is evaluated on the JVM and pasted into a probe. Each statement
 * {@code spy("name");} in it stands for a callback.
 */
record Sample(int id, Class<?> type, String source) {
    static final String IMPORTS = """
        import java.io.*; import java.math.*; import java.nio.*; import java.nio.charset.*; import java.text.*;
        import java.time.*; import java.time.format.*; import java.time.temporal.*; import java.util.*;
        import java.util.concurrent.*; import java.util.concurrent.atomic.*; import java.util.concurrent.locks.*;
        import java.util.function.*; import java.util.regex.*; import java.util.stream.*; import java.util.zip.*;
        """;

    static final Sample NULL = new Sample(-1, Object.class, "null");

    /** Whether it is an array of zeros, in which a write shows. */
    boolean isBlankArray() {
        return type.isArray() && type.getComponentType().isPrimitive() && type != boolean[].class && source.endsWith("[8]");
    }
}
