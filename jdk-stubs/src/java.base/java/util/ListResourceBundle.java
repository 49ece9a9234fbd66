package java.util;

import static hb.Engine.anyBoolean;

import hb.collection.Cursor;
import hb.collection.FrozenList;
import hb.collection.Slots;

public abstract class ListResourceBundle extends ResourceBundle {
    public ListResourceBundle() {}

    protected abstract Object[][] getContents();

    private Object[] anyRow() {
        Object[][] rows = getContents();
        return rows[Slots.anyIndex(rows.length)];
    }

    public final Object handleGetObject(String key) { return anyBoolean() ? null : anyRow()[1]; }

    public Enumeration<String> getKeys() {
        FrozenList<String> keys = new FrozenList<>();
        return new Cursor<>(anyBoolean() ? keys : keys.withNullable((String) anyRow()[0]));
    }
}
