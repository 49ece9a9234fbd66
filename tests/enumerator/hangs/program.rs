//! Small programs that may hang: two or three threads over two locks, with waits, notifications, starts and joins.

use std::fmt::Write;

/// One line of Java.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Enter(usize),
    Exit(usize),
    Start(usize),
    Join(usize),
    /// Waits on a lock until its flag is set.
    Await(usize, usize),
    /// Waits once, with no test.
    Wait(usize),
    Set(usize, usize),
    NotifyOne(usize),
    NotifyAll(usize),
}

pub struct Program {
    /// The first is `main`.
    pub threads: Vec<Vec<Op>>,
    /// Whether the locks are monitors, or each a `ReentrantLock` with one condition.
    has_monitors: bool,
}

/// SplitMix64
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }
}

impl Program {
    pub fn generate(seed: u64) -> Self {
        let mut random = Random(seed);
        let count = 2 + random.below(2);
        let mut threads: Vec<Vec<Op>> = vec![Vec::new(); count];
        let mut insert = |random: &mut Random, thread: usize, ops: &[Op]| {
            let at = random.below(threads[thread].len() + 1);
            threads[thread].splice(at..at, ops.iter().copied());
        };
        for _ in 0..2 + random.below(4) {
            let (thread, lock, flag) = (random.below(count), random.below(2), random.below(2));
            let other = (thread + 1 + random.below(count - 1)) % count;
            let section = |inner: &[Op]| [&[Op::Enter(lock)], inner, &[Op::Exit(lock)]].concat();
            let notify = [Op::NotifyAll(lock), Op::NotifyOne(lock)][usize::from(random.below(4) == 0)];
            match random.below(12) {
                0..=2 => insert(&mut random, thread, &section(&[])),
                3..=4 => insert(&mut random, thread, &section(&[Op::Enter(1 - lock), Op::Exit(1 - lock)])),
                5..=6 if other > 0 => insert(&mut random, thread, &[Op::Join(other)]),
                kind => {
                    let (wait, wake) = match kind {
                        7 => (Op::Wait(lock), vec![notify]),
                        8 if flag == 0 => (Op::Await(lock, flag), vec![Op::Set(lock, flag)]),
                        _ => (Op::Await(lock, flag), vec![Op::Set(lock, flag), notify]),
                    };
                    insert(&mut random, thread, &section(&[wait]));
                    insert(&mut random, other, &section(&wake));
                }
            }
        }
        for child in 1..count {
            let parent = random.below(child);
            insert(&mut random, parent, &[Op::Start(child)]);
        }
        Self { threads, has_monitors: seed.is_multiple_of(2) }
    }

    /// The source, and for each thread the line of its first operation.
    pub fn print(&self, class: &str) -> (String, Vec<usize>) {
        let mut text = format!("import java.util.concurrent.locks.*;\npublic class {class} {{\n");
        for lock in 0..2 {
            _ = writeln!(text, "static boolean f{lock}0, f{lock}1;");
            _ = match self.has_monitors {
                true => writeln!(text, "static final Object l{lock} = new Object();"),
                false => writeln!(
                    text,
                    "static final Lock l{lock} = new ReentrantLock(); static final Condition c{lock} = l{lock}.newCondition();"
                ),
            };
        }
        (1..self.threads.len())
            .for_each(|it| _ = writeln!(text, "static final Thread t{it} = new Thread({class}::run{it});"));
        let mut first_lines = Vec::new();
        for (thread, ops) in self.threads.iter().enumerate() {
            _ = writeln!(text, "static void run{thread}() {{ try {{");
            first_lines.push(text.lines().count() + 1);
            ops.iter().for_each(|&op| _ = writeln!(text, "{}", self.line(op)));
            text += "} catch (Exception e) { throw new Error(e); } }\n";
        }
        (text + "public static void main(String[] args) { run0(); }\n}\n", first_lines)
    }

    fn line(&self, op: Op) -> String {
        let call = |lock, of_monitor, of_condition| match self.has_monitors {
            true => format!("l{lock}.{of_monitor}();"),
            false => format!("c{lock}.{of_condition}();"),
        };
        match op {
            Op::Enter(lock) if self.has_monitors => format!("synchronized (l{lock}) {{"),
            Op::Exit(_) if self.has_monitors => "}".into(),
            Op::Enter(lock) => format!("l{lock}.lock(); try {{"),
            Op::Exit(lock) => format!("}} finally {{ l{lock}.unlock(); }}"),
            Op::Start(thread) => format!("t{thread}.start();"),
            Op::Join(thread) => format!("t{thread}.join();"),
            Op::Await(lock, flag) => format!("while (!f{lock}{flag}) {}", call(lock, "wait", "await")),
            Op::Wait(lock) => call(lock, "wait", "await"),
            Op::Set(lock, flag) => format!("f{lock}{flag} = true;"),
            Op::NotifyOne(lock) => call(lock, "notify", "signal"),
            Op::NotifyAll(lock) => call(lock, "notifyAll", "signalAll"),
        }
    }
}
