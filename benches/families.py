"""Programs that grow in one thing at a time. Each has races, so that every phase has work to do."""
from collections.abc import Callable
from dataclasses import dataclass, field


def each(count: int, text: Callable[[int], str]) -> str:
    return "\n".join(text(index) for index in range(count))


def program(members: str, main: str) -> str:
    return f"public class Main {{\n{members}\npublic static void main(String[] args) {{\n{main}\n}} }}"


def in_two_threads(members: str, work: str) -> str:
    return program(f"{members}\nstatic void work(int seed) {{\n{work}\n}}", "new Thread(() -> work(1)).start(); work(2);")


def calls(count: int, name: str) -> tuple[str, str]:
    """Methods that call `name0` and so on, a hundred each since a method's size is limited, and the calls of those."""
    batches = [range(first, min(first + 100, count)) for first in range(0, count, 100)]
    members = [f"static void batch{it[0]}(int seed) {{ {' '.join(f'{name}{n}(seed);' for n in it)} }}" for it in batches]
    return "\n".join(members), " ".join(f"batch{it[0]}(seed);" for it in batches)


def threads(count: int) -> str:
    """Each thread passes a number on to its neighbour, under one lock and again with none."""
    def stage(n: int) -> str:
        before = f"Stage{(n - 1) % count}"
        return f"""static class Stage{n} extends Thread {{ static int safe, loose;
            public void run() {{ for (int turn = 0; turn < 8; turn++) {{
                synchronized (Main.class) {{ safe = {before}.safe > 40 ? 0 : safe + 1; turns++; }}
                loose = {before}.loose < turn ? turn : {n};
            }} }} }}"""
    return program("static int turns;\n" + each(count, stage), each(count, lambda n: f"new Stage{n}().start();"))


def locks(count: int) -> str:
    """Each lock guards a field, and is taken around the next. A tenth of the fields are read without theirs."""
    def part(n: int) -> str:
        inner = f"synchronized (Part{n + 1}.LOCK) {{ Part{n + 1}.count = count; }}" if n + 1 < count else ""
        peek = f"seen = Part{n}.count;" if n % 10 == 0 else ""
        return f"""static class Part{n} {{ static final Object LOCK = new Object(); static int count;
            static void use(int seed) {{ synchronized (LOCK) {{ count = seed; {inner} }} }} }}
            static void use{n}(int seed) {{ Part{n}.use(seed); {peek} }}"""
    members, work = calls(count, "use")
    return in_two_threads(f"static volatile int seen;\n{each(count, part)}\n{members}", work)


def fields(count: int) -> str:
    """One object has them all. Every other one is guarded."""
    def member(n: int) -> str:
        return f"""int value{n}; {'synchronized' * (n % 2)} void set{n}(int seed) {{ if (value{n} < seed) value{n} = seed; }}
            static void use{n}(int seed) {{ SHARED.set{n}(seed); }}"""
    members, work = calls(count, "use")
    return in_two_threads(f"static final Main SHARED = new Main();\n{each(count, member)}\n{members}", work)


def call_depth(count: int) -> str:
    """One chain of calls, which passes an object down to the race at its end."""
    chain = each(count, lambda n: f"static int step{n}(Main it, int seed) {{ return step{n + 1}(it, seed) + it.base; }}")
    end = f"static int step{count}(Main it, int seed) {{ return it.last = seed; }}"
    return in_two_threads(f"static final Main SHARED = new Main(); int base, last;\n{chain}\n{end}", "step0(SHARED, seed);")


def subclasses(count: int) -> str:
    """One call has them all as its receivers, and each has a field of its own."""
    def shape(n: int) -> str:
        return f"""static class Shape{n} extends Shape {{ int size; void grow(int by) {{ size = by; area = size; }} }}
            static void add{n}(int seed) {{ SHAPES.add(new Shape{n}()); }}"""
    members, add = calls(count, "add")
    base = """static abstract class Shape { int area; abstract void grow(int by); }
        static final java.util.List<Shape> SHAPES = new java.util.ArrayList<>();"""
    start = f"static {{ int seed = 0; {add} }}"
    return in_two_threads(f"{base}\n{start}\n{each(count, shape)}\n{members}", "for (Shape it : SHAPES) it.grow(seed);")


def entry_points(count: int) -> str:
    """A library of thread-safe classes, each with a getter that lacks the lock."""
    def service(n: int) -> str:
        return f"""public static class Service{n} {{
            private final java.util.Map<String, Integer> counts = new java.util.HashMap<>(); private int total;
            public synchronized void add(String key) {{ counts.put(key, ++total); }}
            public int total() {{ return total; }} }}"""
    return f"public class Main {{\n{each(count, service)}\n}}"


@dataclass
class Family:
    source: Callable[[int], str]
    # Large enough that the start of the process is a small part of the time.
    size: int
    options: list[str] = field(default_factory=list)


FAMILIES = {
    "threads": Family(threads, 24),
    "locks": Family(locks, 100),
    "fields": Family(fields, 200),
    "call-depth": Family(call_depth, 1000),
    "subclasses": Family(subclasses, 200),
    "entry-points": Family(entry_points, 100, ["--library"]),
}
