//! Generates a large program with threads, locks and a heap of its own, which the annotated programs run beside.

use std::fmt::Write;

const CLASSES: usize = 40;
const METHODS: usize = 45;
const THREADS: usize = 8;

/// The source of `Crowd`. Its methods form one cycle of calls, which every thread of its own enters.
pub fn source() -> String {
    let mut source = String::from("public class Crowd {\n");
    for class in 0..CLASSES {
        let next = (class + 1) % CLASSES;
        _ = writeln!(
            source,
            "static class Part{class} {{
                static final Part{class} FIRST = new Part{class}();
                final java.util.List<Part{next}> parts = new java.util.ArrayList<>();
                volatile boolean isOpen;
                int count;
                Part{next} last;"
        );
        for method in 0..METHODS {
            let onward = match method + 1 {
                METHODS => format!("if (depth > 0) Part{next}.FIRST.step0(depth - 1);"),
                following => format!("step{following}(depth);"),
            };
            let work = match method {
                0 => format!("synchronized (this) {{ parts.add(last = new Part{next}()); }}"),
                1 => "if (isOpen) count++;".to_owned(),
                2 => "if (last != null) last.isOpen = true;".to_owned(),
                _ => String::new(),
            };
            _ = writeln!(source, "void step{method}(int depth) {{ {work} {onward} }}");
        }
        source.push_str("}\n");
    }
    source.push_str("public static void main(String[] args) {\n");
    for thread in 0..THREADS {
        _ = writeln!(source, "new Thread(() -> new Part{thread}().step0(args.length)).start();");
    }
    source + "Part0.FIRST.step0(1);\n}\n}\n"
}
