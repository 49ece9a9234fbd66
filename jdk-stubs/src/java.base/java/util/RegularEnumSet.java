package java.util;

/** Stands for enum sets of every size. */
final class RegularEnumSet<E extends Enum<E>> extends EnumSet<E> {
    RegularEnumSet(Class<E> type) { super(type); }
}
