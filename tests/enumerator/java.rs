//! Prints a program as one Java class, with one access a line and the enumerator's result in a comment.

use std::collections::BTreeMap;

use crate::program::{Access, AccessId, Action, Behaviour, Member, Mode, Operand, Program, Statement, Storage, Target};

pub struct Source {
    pub text: String,
    pub places: BTreeMap<AccessId, Place>,
}

pub struct Place {
    pub line: u64,
    /// The field whose read on that line shows the access's result. The report lists reads of fields only, so the
    /// result of an atomic method is passed through a field that nothing else uses.
    pub shown_by: Option<String>,
    pub is_reference: bool,
}

/// The field at a location, as the report names it after the program's class.
pub fn subject(program: &Program, location: usize) -> String {
    match program.member_at(location) {
        Some((_, member)) => format!("$Box.{}", name_of(member)),
        None => format!(".x{location}"),
    }
}

fn name_of(member: Member) -> &'static str {
    match member {
        Member::Plain => "plain",
        Member::Volatile => "flag",
        Member::Final => "fixed",
        Member::Link => "next",
        Member::FinalLink => "part",
        Member::Monitor => unreachable!("a monitor is no field"),
    }
}

pub fn print(class: &str, program: &Program, behaviour: &Behaviour) -> Source {
    let (lines, places, witnesses, registers, constructors) = Default::default();
    let mut printer = Printer { program, behaviour, lines, places, witnesses, registers, constructors };
    printer.line(0, "import java.util.concurrent.atomic.*;".into());
    printer.line(0, format!("public class {class} {{"));
    for (location, storage) in program.locations.iter().enumerate() {
        let is_reference = program.references.contains(&location);
        let (ty, atomic) = if is_reference { ("Box", "AtomicReference<Box>") } else { ("int", "AtomicInteger") };
        let declaration = match storage {
            Storage::Plain => format!("static {ty} x{location};"),
            Storage::Volatile => format!("static volatile {ty} x{location};"),
            Storage::Atomic => format!("static final {atomic} x{location} = new {atomic}();"),
            Storage::Monitor => format!("static final Object x{location} = new Object();"),
        };
        printer.line(1, declaration);
    }
    printer.block(1, "public static void main(String[] args) throws Exception", &program.threads[0]);
    for (thread, body) in program.threads.iter().enumerate().skip(1) {
        printer.block(1, &format!("static void run{thread}()"), body);
    }
    if program.objects > 0 {
        printer.line(1, "static class Box {".into());
        printer.line(2, "int plain; volatile int flag; final int fixed; Box next; final Box part;".into());
        for (header, body) in std::mem::take(&mut printer.constructors) {
            printer.block(2, &header, body);
        }
        printer.line(1, "}".into());
    }
    for witness in std::mem::take(&mut printer.witnesses) {
        printer.line(1, format!("static {witness};"));
    }
    Source { text: printer.lines.join("\n") + "\n}\n", places: printer.places }
}

struct Printer<'a> {
    program: &'a Program,
    behaviour: &'a Behaviour,
    lines: Vec<String>,
    places: BTreeMap<AccessId, Place>,
    witnesses: Vec<String>,
    /// Those in scope, with their types. A constructor is passed all of them.
    registers: Vec<(&'static str, AccessId)>,
    constructors: Vec<(String, &'a [Statement])>,
}

impl<'a> Printer<'a> {
    fn line(&mut self, depth: usize, text: String) {
        self.lines.push("    ".repeat(depth) + &text);
    }

    fn block(&mut self, depth: usize, header: &str, body: &'a [Statement]) {
        let outer = self.registers.len();
        self.line(depth, if header.contains('{') { header.into() } else { format!("{header} {{") });
        body.iter().for_each(|statement| self.statement(depth + 1, statement));
        self.line(depth, "}".into());
        self.registers.truncate(outer);
    }

    fn statement(&mut self, depth: usize, statement: &'a Statement) {
        match statement {
            Statement::Access(access) => self.access(depth, *access),
            Statement::If { test, then, otherwise } => {
                let comparison = if test.is_equality { "==" } else { "<" };
                self.block(depth, &format!("if (r{} {comparison} {})", test.register, operand(test.operand)), then);
                if !otherwise.is_empty() {
                    self.block(depth, "else", otherwise);
                }
            }
            Statement::IfNotNull { register, then } => self.block(depth, &format!("if (r{register} != null)"), then),
            Statement::Synchronized { monitor, body } => {
                self.block(depth, &format!("synchronized ({})", expression(*monitor)), body);
            }
            Statement::New { register, object, constructor } => {
                // The type of the first parameter tells the constructors apart.
                let tag = ["byte", "char"][*object];
                let params: String = self.registers.iter().map(|(ty, id)| format!(", {ty} r{id}")).collect();
                let args: String = self.registers.iter().map(|(_, id)| format!(", r{id}")).collect();
                self.constructors.push((format!("Box({tag} tag{params}) {{ Box r{register} = this;"), constructor));
                self.line(depth, format!("Box r{register} = new Box(({tag}) 0{args});"));
                self.registers.push(("Box", *register));
            }
            Statement::Start(t) => self.line(depth, format!("Thread t{t} = new Thread(() -> run{t}()); t{t}.start();")),
            Statement::Join(t) => self.line(depth, format!("t{t}.join();")),
        }
    }

    fn access(&mut self, depth: usize, Access { id, target, mode, action }: Access) {
        let (name, is_reference) = (expression(target), self.program.holds_reference(target));
        let (location, atomic) = match target {
            Target::Static(location) => (location, self.program.locations[location] == Storage::Atomic),
            Target::Member(_, member) => (self.program.location_of(0, member), false),
        };
        let (ty, field) = (if is_reference { "Box" } else { "int" }, subject(self.program, location));
        let (get, set) = match mode {
            Mode::Plain => ("getPlain", "setPlain"),
            Mode::Opaque => ("getOpaque", "setOpaque"),
            Mode::ReleaseAcquire => ("getAcquire", "setRelease"),
            Mode::Volatile => ("get", "set"),
        };
        let stored =
            |value: Operand| if is_reference && value.register.is_none() { "null".into() } else { operand(value) };
        let mut show = |call: String| {
            // Of a reference only its nullness is stored, so that the witness publishes nothing.
            let shown = if is_reference { format!("r{id} == null ? 0 : 1") } else { format!("r{id}") };
            self.witnesses.push(format!("int seen{id}"));
            (format!("{ty} r{id} = {call}; seen{id} = {shown}; int shown{id} = seen{id};"), Some(format!(".seen{id}")))
        };
        let (code, shown_by) = match (action, target) {
            (Action::Read, _) if atomic => show(format!("{name}.{get}()")),
            (Action::Read, _) => (format!("{ty} r{id} = {name};"), Some(field)),
            (Action::Write(value), _) if atomic => (format!("{name}.{set}({});", stored(value)), None),
            (Action::Write(value), Target::Member(_, member)) if member.is_final() => {
                (format!("this.{} = {};", name_of(member), stored(value)), None)
            }
            (Action::Write(value), _) => (format!("{name} = {};", stored(value)), None),
            (Action::GetAndAdd(delta), _) => show(format!("{name}.getAndAdd({delta})")),
            (Action::GetAndSet(value), _) => show(format!("{name}.getAndSet({})", stored(value))),
            (Action::CompareAndSet { expected, new }, _) => {
                show(format!("{name}.compareAndSet({expected}, {new}) ? 1 : 0"))
            }
            (Action::Spin, _) if atomic => (format!("while ({name}.{get}() == 0) {{}}"), None),
            (Action::Spin, _) => (format!("while ({name} == 0) {{}}"), Some(field)),
        };
        if !matches!(action, Action::Write(_) | Action::Spin) {
            self.registers.push((ty, id));
        }
        let values = self.behaviour.values.get(&id).map_or(String::new(), |values| format!(" // {values:?}"));
        let races = self.behaviour.races.values().any(|accesses| accesses.contains(&id));
        self.line(depth, code + &values + if races { " // races" } else { "" });
        self.places.insert(id, Place { line: self.lines.len() as u64, shown_by, is_reference });
    }
}

fn expression(target: Target) -> String {
    match target {
        Target::Static(location) => format!("x{location}"),
        Target::Member(base, Member::Monitor) => format!("r{base}"),
        Target::Member(base, member) => format!("r{base}.{}", name_of(member)),
    }
}

fn operand(operand: Operand) -> String {
    match operand {
        Operand { register: None, constant } => constant.to_string(),
        Operand { register: Some(register), constant: 0 } => format!("r{register}"),
        Operand { register: Some(register), constant } => format!("r{register} + {constant}"),
    }
}
