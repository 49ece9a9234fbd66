package java.util;

/** A bundle that getBundle loads by name is an unknown object. */
public abstract class ResourceBundle {
    private static final RuntimeException MISSING = new MissingResourceException(null, null, null);

    protected ResourceBundle parent;

    public ResourceBundle() {}

    protected abstract Object handleGetObject(String key);

    public abstract Enumeration<String> getKeys();

    protected void setParent(ResourceBundle parent) { this.parent = parent; }

    public final Object getObject(String key) {
        Object value = handleGetObject(key);
        if (value != null) return value;
        if (parent == null) throw MISSING;
        return parent.getObject(key);
    }

    public final String getString(String key) { return (String) getObject(key); }

    public final String[] getStringArray(String key) { return (String[]) getObject(key); }

    public Set<String> keySet() { return new HashSet<>(Collections.list(getKeys())); }

    public boolean containsKey(String key) {
        return keySet().contains(key) || parent != null && parent.containsKey(key);
    }
}
