package java.io;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyString;

import hb.PerCall;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Objects;

public class PrintWriter extends Writer {
    protected Writer out;

    /** Runs for the constructors that open a file. */
    private PrintWriter() { this(nullWriter()); }

    public PrintWriter(Writer out) {
        super(out);
        this.out = out;
    }

    public PrintWriter(Writer out, boolean flushes) { this(out); }

    public PrintWriter(OutputStream out) { this(new OutputStreamWriter(out)); }

    public PrintWriter(OutputStream out, boolean flushes) { this(out); }

    public PrintWriter(OutputStream out, boolean flushes, Charset charset) { this(out); }

    public void write(int value) {
        synchronized (lock) {
            try {
                out.write(value);
            } catch (IOException swallowed) {
                return;
            }
        }
    }

    public void write(char[] chars, int from, int count) {
        synchronized (lock) {
            try {
                out.write(chars, from, count);
            } catch (IOException swallowed) {
                return;
            }
        }
    }

    public void write(String text, int from, int count) {
        synchronized (lock) {
            try {
                out.write(text, from, count);
            } catch (IOException swallowed) {
                return;
            }
        }
    }

    public void println() {
        synchronized (lock) {
            try {
                out.write(anyString());
                if (anyBoolean()) out.flush();
            } catch (IOException swallowed) {
                return;
            }
        }
    }

    public void flush() {
        synchronized (lock) {
            try {
                out.flush();
            } catch (IOException swallowed) {
                return;
            }
        }
    }

    public void close() {
        synchronized (lock) {
            try {
                out.close();
            } catch (IOException swallowed) {
                return;
            }
        }
    }

    public void write(char[] chars) { write(chars, 0, chars.length); }

    public void write(String text) { write(text, 0, text.length()); }

    public boolean checkError() {
        flush();
        return anyBoolean();
    }

    public void print(boolean value) { write(anyString()); }

    public void print(char value) { write(value); }

    public void print(int value) { write(anyString()); }

    public void print(long value) { write(anyString()); }

    public void print(float value) { write(anyString()); }

    public void print(double value) { write(anyString()); }

    public void print(char[] value) { write(value); }

    public void print(String value) { write(anyString()); }

    @PerCall
    public void print(Object value) {
        Objects.toString(value);
        write(anyString());
    }

    public void println(boolean value) {
        synchronized (lock) {
            print(value);
            println();
        }
    }

    public void println(char value) {
        synchronized (lock) {
            print(value);
            println();
        }
    }

    public void println(int value) {
        synchronized (lock) {
            print(value);
            println();
        }
    }

    public void println(long value) {
        synchronized (lock) {
            print(value);
            println();
        }
    }

    public void println(float value) {
        synchronized (lock) {
            print(value);
            println();
        }
    }

    public void println(double value) {
        synchronized (lock) {
            print(value);
            println();
        }
    }

    public void println(char[] value) {
        synchronized (lock) {
            print(value);
            println();
        }
    }

    public void println(String value) {
        synchronized (lock) {
            print(value);
            println();
        }
    }

    @PerCall
    public void println(Object value) {
        String text = Objects.toString(value);
        synchronized (lock) {
            print(text);
            println();
        }
    }

    public PrintWriter append(CharSequence text) {
        write(String.valueOf(text));
        return this;
    }

    public PrintWriter append(CharSequence text, int from, int to) {
        return append(text == null ? null : text.subSequence(from, to));
    }

    public PrintWriter append(char value) {
        write(value);
        return this;
    }

    @PerCall
    public PrintWriter format(String format, Object... arguments) {
        synchronized (lock) {
            return append(String.format(format, arguments));
        }
    }

    @PerCall
    public PrintWriter format(Locale locale, String format, Object... arguments) { return format(format, arguments); }

    @PerCall
    public PrintWriter printf(String format, Object... arguments) { return format(format, arguments); }

    @PerCall
    public PrintWriter printf(Locale locale, String format, Object... arguments) {
        return format(locale, format, arguments);
    }
}
