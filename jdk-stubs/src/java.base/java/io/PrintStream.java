package java.io;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;

import hb.PerCall;
import hb.io.Buffers;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Objects;

/** System.out is not an instance of this model: it is an unknown object, which the traits describe. */
public class PrintStream extends FilterOutputStream implements Appendable {
    /** Runs for the constructors that open a file. */
    private PrintStream() { super(nullOutputStream()); }

    public PrintStream(OutputStream out) { super(Objects.requireNonNull(out)); }

    public PrintStream(OutputStream out, boolean flushes) { this(out); }

    public PrintStream(OutputStream out, boolean flushes, Charset charset) { this(out); }

    public PrintStream(OutputStream out, boolean flushes, String charset) throws UnsupportedEncodingException {
        this(out);
        Buffers.checkCharset();
    }

    public void write(int value) {
        synchronized (this) {
            try {
                out.write(value);
                if (anyBoolean()) out.flush();
            } catch (IOException swallowed) {
                return;
            }
        }
    }

    public void write(byte[] bytes, int from, int count) {
        synchronized (this) {
            try {
                out.write(bytes, from, count);
                if (anyBoolean()) out.flush();
            } catch (IOException swallowed) {
                return;
            }
        }
    }

    public void flush() {
        synchronized (this) {
            try {
                out.flush();
            } catch (IOException swallowed) {
                return;
            }
        }
    }

    public void close() {
        synchronized (this) {
            try {
                if (anyBoolean()) out.flush();
                out.close();
            } catch (IOException swallowed) {
                return;
            }
        }
    }

    public void writeBytes(byte[] bytes) { write(bytes, 0, bytes.length); }

    public boolean checkError() {
        flush();
        return anyBoolean();
    }

    private synchronized void emit() {
        byte[] bytes = Buffers.anyBytes();
        while (anyBoolean()) write(bytes, 0, anyInt(1, bytes.length));
    }

    public void print(boolean value) { emit(); }

    public void print(char value) { emit(); }

    public void print(int value) { emit(); }

    public void print(long value) { emit(); }

    public void print(float value) { emit(); }

    public void print(double value) { emit(); }

    public void print(char[] value) { print(new String(value)); }

    public void print(String value) { emit(); }

    @PerCall
    public void print(Object value) {
        Objects.toString(value);
        emit();
    }

    public void println() { emit(); }

    public void println(boolean value) {
        synchronized (this) {
            print(value);
            emit();
        }
    }

    public void println(char value) {
        synchronized (this) {
            print(value);
            emit();
        }
    }

    public void println(int value) {
        synchronized (this) {
            print(value);
            emit();
        }
    }

    public void println(long value) {
        synchronized (this) {
            print(value);
            emit();
        }
    }

    public void println(float value) {
        synchronized (this) {
            print(value);
            emit();
        }
    }

    public void println(double value) {
        synchronized (this) {
            print(value);
            emit();
        }
    }

    public void println(char[] value) {
        synchronized (this) {
            print(value);
            emit();
        }
    }

    public void println(String value) {
        synchronized (this) {
            print(value);
            emit();
        }
    }

    @PerCall
    public void println(Object value) {
        String text = Objects.toString(value);
        synchronized (this) {
            print(text);
            emit();
        }
    }

    public PrintStream append(char value) {
        print(value);
        return this;
    }

    public PrintStream append(CharSequence text, int from, int to) {
        return append(text == null ? null : text.subSequence(from, to));
    }

    public PrintStream append(CharSequence text) {
        print(String.valueOf(text));
        return this;
    }

    @PerCall
    public PrintStream format(String format, Object... arguments) {
        synchronized (this) {
            return append(String.format(format, arguments));
        }
    }

    @PerCall
    public PrintStream format(Locale locale, String format, Object... arguments) { return format(format, arguments); }

    @PerCall
    public PrintStream printf(String format, Object... arguments) { return format(format, arguments); }

    @PerCall
    public PrintStream printf(Locale locale, String format, Object... arguments) {
        return format(locale, format, arguments);
    }
}
