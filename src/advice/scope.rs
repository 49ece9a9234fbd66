//! What the source can name at an instruction: `this`, variables, classes, and the fields that never change behind them.

use crate::classfile::{FieldRef, Flags, Type};
use crate::explain::{Solution, simple_name};
use crate::fixpoint::Point;
use crate::heap::{Fields, Path, Root};
use crate::ir::edit::{Expression, Start};
use crate::ir::{Definition, Op, Var};
use crate::points_to::{Node, NodeId, ObjectId, Objects, Slot, THIS};
use crate::program::{ClassId, FieldId, Link, Program, names};

/// How many loads and calls are followed back from an access.
const MOST_STEPS_BACK: usize = 4;
/// How many fields are followed from a variable, beyond those that a compiler has made.
const MOST_FIELDS: usize = 2;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Name {
    Path(Path),
    Class(ClassId),
}

pub struct Scope<'s> {
    solution: &'s Solution<'s>,
    id: NodeId,
    node: &'s Node,
    instr: u32,
}

impl<'s> Scope<'s> {
    pub fn at(solution: &'s Solution<'s>, point: Point) -> Self {
        Self {
            solution,
            id: solution.fixpoint.site(point).node,
            node: solution.node(point.context),
            instr: point.instr,
        }
    }

    fn program(&self) -> &'s Program {
        self.solution.program
    }

    pub fn class(&self) -> ClassId {
        self.program()[self.node.method].class
    }

    fn is_this(&self, var: Var) -> bool {
        var == THIS && !self.program()[self.node.method].is_static()
    }

    /// The operand that is the object, or else the first: an iterator or a view, most likely.
    pub fn operand(&self, object: Option<ObjectId>) -> Option<Var> {
        if let Some(op) = self.node.heap_op(self.instr) {
            return op.base;
        }
        let operands = || self.node.instr(self.instr).op.operands();
        let is_object = |&it: &Var| {
            object.is_some_and(|object| self.solution.aliases.graph.objects_of(self.id, it).contains(object))
        };
        operands().find(is_object).or(operands().next())
    }

    pub fn path_of(&self, var: Var) -> Path {
        self.solution.aliases.describe(self.id, var)
    }

    /// The operand, then each object through which the method has come to it.
    pub fn way_back(&self, object: Option<ObjectId>) -> Vec<Path> {
        let (mut way, mut next) = (Vec::new(), self.operand(object));
        for _ in 0..MOST_STEPS_BACK {
            let Some(Path { root, fields }) = next.map(|it| self.path_of(it)) else { break };
            way.extend((0..=fields.len()).rev().map(|length| Path { root, fields: fields[..length].into() }));
            let Root::Var(var) = root else { break };
            next = self.node.code.body.defining_op(var).and_then(|op| op.operands().next());
        }
        way
    }

    /// The names that may stand before this line, the nearest to the access first.
    pub fn names(&self, object: Option<ObjectId>, first_line: Option<u32>) -> Vec<Path> {
        let (program, mut names) = (self.program(), Vec::new());
        let statics = program
            .nesting(self.class())
            .flat_map(|it| &program[it].fields)
            .filter(|&&it| program[it].is_static() && matches!(program[it].ty, Type::Ref(_)));
        let statics = statics.map(|&it| Path { root: Root::Static(it), fields: Fields::new() });
        for start in self.way_back(object).into_iter().chain(self.node.code.body.params().map(Path::of)).chain(statics)
        {
            let (mut next, written) = (names.len(), self.written_fields(&start));
            names.extend((self.can_name(&start, first_line) && !names.contains(&start)).then_some(start));
            while let Some(path) = names.get(next).cloned() {
                next += 1;
                let fields = self.type_of(&path).into_iter().flat_map(|it| &program[it].layout);
                let longer = fields.filter(|&&it| self.can_read(it)).filter_map(|&it| path.clone().extended(&[it]));
                names.extend(longer.filter(|it| self.written_fields(it) <= written + MOST_FIELDS));
            }
        }
        names
    }

    fn written_fields(&self, path: &Path) -> usize {
        path.fields.iter().filter(|&&it| !self.program()[it].is_capture()).count()
    }

    pub fn can_name(&self, path: &Path, first_line: Option<u32>) -> bool {
        let (body, flow) = (&self.node.code.body, &self.node.code.flow);
        let is_defined = |var| match body.definition(var) {
            Definition::Param => true,
            Definition::Instr(instr) => {
                let mut later =
                    body.block_ids().filter(|&it| body.instrs_of(it).iter().any(|it| it.line == first_line));
                self.node.instr(instr).line < first_line
                    && later.all(|it| flow.dominates(body.block_of(instr as usize), it))
            }
            Definition::BlockParam { .. } => false,
        };
        let has_root = match path.root {
            Root::Var(var) => self.is_this(var) || body.name(var).is_some() && is_defined(var),
            Root::Static(_) => true,
        };
        has_root && self.type_of(path).is_some() && path.steps().all(|it| self.can_read(it))
    }

    /// A field that may change would not be the same lock for everybody.
    fn can_read(&self, id: FieldId) -> bool {
        let (program, field) = (self.program(), &self.program()[id]);
        if !matches!(field.ty, Type::Ref(_)) {
            return false;
        }
        let outermost = |class| program.nesting(class).last();
        let is_accessible = match field.flags {
            flags if flags.contains(Flags::PRIVATE) => outermost(field.class) == outermost(self.class()),
            flags if flags.contains(Flags::PROTECTED) && program.is_subtype(self.class(), field.class) => true,
            flags => flags.contains(Flags::PUBLIC) || self.shares_package(field.class),
        };
        let is_own_capture = field.is_capture() && program.nesting(self.class()).any(|it| it == field.class);
        program[field.class].origin.is_user()
            && self.solution.aliases.paths.is_stable(id)
            && if field.flags.contains(Flags::SYNTHETIC) { is_own_capture } else { is_accessible }
    }

    pub fn can_name_class(&self, class: ClassId) -> bool {
        let data = &self.program()[class];
        let is_anonymous =
            data.name.rsplit('$').next().is_some_and(|it| it.starts_with(|it: char| it.is_ascii_digit()));
        !is_anonymous && (data.flags.contains(Flags::PUBLIC) || self.shares_package(class))
    }

    fn shares_package(&self, class: ClassId) -> bool {
        names::package_of(&self.program()[class].name) == names::package_of(&self.program()[self.class()].name)
    }

    /// As it is declared.
    pub fn type_of(&self, path: &Path) -> Option<ClassId> {
        let (program, method) = (self.program(), &self.program()[self.node.method]);
        let declared = match (path.steps().last(), path.root) {
            (Some(field), _) | (_, Root::Static(field)) => program[field].ty,
            (_, Root::Var(var)) if self.is_this(var) => return Some(method.class),
            (_, Root::Var(var)) => match self.node.code.body.definition(var) {
                Definition::Param => *method.signature.params.get(var.index() - usize::from(!method.is_static()))?,
                Definition::Instr(instr) => match (&self.node.instr(instr).op, self.node.code.links[instr as usize]) {
                    (Op::New(_) | Op::NewArray { .. }, Link::Class(class)) => return Some(class),
                    (_, Link::Field(field, _)) => program[field].ty,
                    (_, Link::Method(callee)) => program[callee].signature.result?,
                    _ => Type::Ref(names::OBJECT.into()),
                },
                Definition::BlockParam { .. } => return None,
            },
        };
        let Type::Ref(name) = declared else { return None };
        program.find_class(&name).or(Some(ClassId::OBJECT))
    }

    pub fn objects(&self, name: &Name) -> Objects {
        let graph = &self.solution.aliases.graph;
        let path = match name {
            Name::Path(path) => path,
            &Name::Class(class) => return graph.class_object(class).into_iter().collect(),
        };
        let start = match path.root {
            Root::Var(var) => graph.objects_of(self.id, var).clone(),
            Root::Static(field) => graph.statics_of(self.program()[field].class).into_iter().collect(),
        };
        path.steps().fold(start, |holders, field| {
            let sets = holders.iter().filter_map(|it| graph.heap.get(&(it, Slot::Field(field))));
            sets.fold(Objects::default(), |all, &set| all.union(&graph.sets[set]))
        })
    }

    pub fn expression(&self, name: &Name) -> Expression {
        let program = self.program();
        match name {
            &Name::Class(class) => Expression { start: Start::Class(program[class].name), fields: Vec::new() },
            Name::Path(Path { root, fields }) => Expression {
                start: match *root {
                    Root::Var(var) => Start::Var(var),
                    Root::Static(field) => Start::Static(field_ref(program, field)),
                },
                fields: fields.iter().map(|&it| field_ref(program, it)).collect(),
            },
        }
    }

    /// As the source would have it here.
    pub fn text(&self, name: &Name) -> String {
        let program = self.program();
        let class_name = |class: ClassId| simple_name(&program[class].display_name).replace('$', ".");
        let path = match name {
            Name::Path(path) => path,
            &Name::Class(class) => return format!("{}.class", class_name(class)),
        };
        let start = match path.root {
            Root::Var(var) if self.is_this(var) => "this".into(),
            Root::Var(var) => self.node.code.body.name(var).unwrap_or_default().to_string(),
            Root::Static(it) if program.nesting(self.class()).any(|class| class == program[it].class) => {
                program[it].name.to_string()
            }
            Root::Static(field) => format!("{}.{}", class_name(program[field].class), program[field].name),
        };
        path.fields.iter().fold(start, |holder, &id| match (&program[id], program[id].name.strip_prefix("val$")) {
            (field, None) if field.is_capture() && field.name.starts_with("this$") => {
                format!("{}.this", field.ty.to_string().rsplit(['.', '$']).next().unwrap_or_default())
            }
            (field, variable) if field.is_capture() => {
                variable.unwrap_or(field.name.trim_start_matches('$')).to_owned()
            }
            (field, _) if holder.ends_with("this") => field.name.to_string(),
            (field, _) => format!("{holder}.{}", field.name),
        })
    }
}

pub fn field_ref(program: &Program, field: FieldId) -> FieldRef {
    FieldRef {
        class: program[program[field].class].name,
        name: program[field].name,
        descriptor: program[field].descriptor,
    }
}
