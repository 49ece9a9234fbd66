package java.lang;

public final class Character implements Comparable<Character> {
    public static final char MAX_VALUE = 0xffff;

    private final char value;

    public Character(char value) {
        this.value = value;
    }

    public static Character valueOf(char value) {
        return new Character(value);
    }

    public char charValue() { return value; }

    public native int compareTo(Character other);
}
