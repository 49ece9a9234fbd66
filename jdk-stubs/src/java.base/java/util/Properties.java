package java.util;

import static hb.Engine.anyBoolean;
import static hb.Engine.anyInt;
import static hb.Engine.anyString;

import hb.PerCall;
import hb.collection.Failures;
import hb.collection.FrozenSet;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;

/** Unlike a plain Hashtable, it may be read and iterated without its monitor. */
public class Properties extends Hashtable<Object, Object> {
    protected volatile Properties defaults;

    public Properties() {}

    public Properties(int capacity) { super(capacity); }

    public Properties(Properties defaults) { this.defaults = defaults; }

    public void hb$read() {}

    public void hb$step() {}

    public void hb$search(Object key) {
        key.hashCode();
        while (anyBoolean()) key.equals(hb$key());
    }

    public String getProperty(String key) {
        if (hb$find(key) instanceof String value) return value;
        Properties fallback = defaults;
        return fallback == null ? null : fallback.getProperty(key);
    }

    @PerCall
    public String getProperty(String key, String fallback) {
        String value = getProperty(key);
        return value == null ? fallback : value;
    }

    public synchronized Object setProperty(String key, String value) { return put(key, value); }

    public Set<String> stringPropertyNames() {
        FrozenSet<String> names = new FrozenSet<>();
        return anyBoolean() ? names : names.withNullable(anyString());
    }

    public Enumeration<?> propertyNames() { return Collections.enumeration(stringPropertyNames()); }

    public synchronized void load(InputStream in) throws IOException {
        while (in.read(new byte[8192]) > 0) loadEntries();
    }

    public synchronized void load(Reader in) throws IOException {
        while (in.read(new char[8192]) > 0) loadEntries();
    }

    public synchronized void loadFromXML(InputStream in) throws IOException {
        load(in);
        in.close();
        if (anyBoolean()) throw new InvalidPropertiesFormatException(anyString());
    }

    private void loadEntries() {
        while (anyBoolean()) put(anyString(), anyString());
        if (anyBoolean()) throw Failures.ILLEGAL_ARGUMENT;
    }

    public synchronized void store(Writer out, String comment) throws IOException {
        for (Entry<Object, Object> entry : entrySet()) {
            out.write((String) entry.getKey());
            out.write((String) entry.getValue());
        }
        out.write(anyString().toCharArray(), 0, anyInt(0, 8192));
        out.flush();
    }

    public void store(OutputStream out, String comment) throws IOException {
        store(new OutputStreamWriter(out), comment);
    }

    public void storeToXML(OutputStream out, String comment) throws IOException { store(out, comment); }

    public void list(PrintStream out) {
        do out.println(anyString()); while (anyBoolean());
    }

    public void list(PrintWriter out) {
        do out.println(anyString()); while (anyBoolean());
    }
}
