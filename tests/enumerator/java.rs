//! Prints a program as one Java class, with one access a line and the enumerator's result in a comment.

use std::collections::BTreeMap;

use crate::program::{Access, AccessId, Action, Behaviour, Mode, Operand, Program, Statement, Storage};

pub struct Source {
    pub text: String,
    pub places: BTreeMap<AccessId, Place>,
}

pub struct Place {
    pub line: u64,
    /// The field whose read on that line shows the access's result. The report lists reads of fields only, so the
    /// result of an atomic method is passed through a field that nothing else uses.
    pub shown_by: Option<String>,
}

pub fn field(location: usize) -> String {
    format!("x{location}")
}

pub fn print(class: &str, program: &Program, behaviour: &Behaviour) -> Source {
    let mut printer = Printer { program, behaviour, lines: Vec::new(), places: BTreeMap::new(), witnesses: Vec::new() };
    printer.line(0, "import java.util.concurrent.atomic.AtomicInteger;".into());
    printer.line(0, format!("public class {class} {{"));
    for (location, storage) in program.locations.iter().enumerate() {
        let name = field(location);
        let declaration = match storage {
            Storage::Plain => format!("static int {name};"),
            Storage::Volatile => format!("static volatile int {name};"),
            Storage::Atomic => format!("static final AtomicInteger {name} = new AtomicInteger();"),
            Storage::Monitor => format!("static final Object {name} = new Object();"),
        };
        printer.line(1, declaration);
    }
    printer.block(1, "public static void main(String[] args) throws Exception", &program.threads[0]);
    for (thread, body) in program.threads.iter().enumerate().skip(1) {
        printer.block(1, &format!("static void run{thread}()"), body);
    }
    for witness in std::mem::take(&mut printer.witnesses) {
        printer.line(1, format!("static int {witness};"));
    }
    Source { text: printer.lines.join("\n") + "\n}\n", places: printer.places }
}

struct Printer<'a> {
    program: &'a Program,
    behaviour: &'a Behaviour,
    lines: Vec<String>,
    places: BTreeMap<AccessId, Place>,
    witnesses: Vec<String>,
}

impl Printer<'_> {
    fn line(&mut self, depth: usize, text: String) {
        self.lines.push("    ".repeat(depth) + &text);
    }

    fn block(&mut self, depth: usize, header: &str, body: &[Statement]) {
        self.line(depth, format!("{header} {{"));
        body.iter().for_each(|statement| self.statement(depth + 1, statement));
        self.line(depth, "}".into());
    }

    fn statement(&mut self, depth: usize, statement: &Statement) {
        match statement {
            Statement::Access(access) => self.access(depth, *access),
            Statement::If { test, then, otherwise } => {
                self.block(depth, &format!("if (r{} == {})", test.register, test.constant), then);
                if !otherwise.is_empty() {
                    self.block(depth, "else", otherwise);
                }
            }
            Statement::Synchronized { monitor, body } => {
                self.block(depth, &format!("synchronized ({})", field(*monitor)), body);
            }
            Statement::Start(t) => self.line(depth, format!("Thread t{t} = new Thread(() -> run{t}()); t{t}.start();")),
            Statement::Join(t) => self.line(depth, format!("t{t}.join();")),
        }
    }

    fn access(&mut self, depth: usize, Access { id, location, mode, action }: Access) {
        let (name, atomic) = (field(location), self.program.locations[location] == Storage::Atomic);
        let (get, set) = match mode {
            Mode::Plain => ("getPlain", "setPlain"),
            Mode::Opaque => ("getOpaque", "setOpaque"),
            Mode::ReleaseAcquire => ("getAcquire", "setRelease"),
            Mode::Volatile => ("get", "set"),
        };
        let mut show = |call: String| {
            self.witnesses.push(format!("seen{id}"));
            (format!("int r{id} = {call}; seen{id} = r{id}; int shown{id} = seen{id};"), Some(format!("seen{id}")))
        };
        let (code, shown_by) = match action {
            Action::Read if atomic => show(format!("{name}.{get}()")),
            Action::Read => (format!("int r{id} = {name};"), Some(name)),
            Action::Write(value) if atomic => (format!("{name}.{set}({});", operand(value)), None),
            Action::Write(value) => (format!("{name} = {};", operand(value)), None),
            Action::GetAndAdd(delta) => show(format!("{name}.getAndAdd({delta})")),
            Action::GetAndSet(value) => show(format!("{name}.getAndSet({})", operand(value))),
            Action::CompareAndSet { expected, new } => show(format!("{name}.compareAndSet({expected}, {new}) ? 1 : 0")),
            Action::Spin if atomic => (format!("while ({name}.{get}() == 0) {{}}"), None),
            Action::Spin => (format!("while ({name} == 0) {{}}"), Some(name)),
        };
        let values = self.behaviour.values.get(&id).map_or(String::new(), |values| format!(" // {values:?}"));
        let races = self.behaviour.races.get(&location).is_some_and(|accesses| accesses.contains(&id));
        self.line(depth, code + &values + if races { " // races" } else { "" });
        self.places.insert(id, Place { line: self.lines.len() as u64, shown_by });
    }
}

fn operand(Operand { register, constant }: Operand) -> String {
    register.map_or(constant.to_string(), |register| format!("r{register} + {constant}"))
}
