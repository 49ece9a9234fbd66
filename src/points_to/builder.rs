//! The graph while it grows: nodes, objects, the pointers of their variables, and the calls found so far.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use ustr::Ustr;

use super::contexts::shape::Shape;
use super::contexts::{Context, HeapContext};
use super::graph::{Call, CallKind, CodePoint, Node, NodeId, Object, ObjectId, Site, Source};
use super::pointers::{Pointer, Pointers};
use super::solver::Watcher;
use crate::dense::{Id, Table};
use crate::ir::Var;
use crate::models::Models;
use crate::program::{ClassId, Link, MethodId, Program, load};

type ObjectKey = (ClassId, Source, Option<HeapContext>);

pub struct GraphBuilder<'p> {
    pub program: &'p mut Program,
    pub models: &'p mut Models,
    pub objects: Table<ObjectId, Object>,
    pub nodes: Table<NodeId, Node>,
    pub pointers: Pointers<Watcher>,
    shapes: FxHashMap<MethodId, Option<Rc<Shape>>>,
    object_ids: FxHashMap<ObjectKey, ObjectId>,
    node_ids: FxHashMap<(MethodId, Context), NodeId>,
    calls: FxHashSet<(Site, NodeId)>,
}

impl<'p> GraphBuilder<'p> {
    pub fn new(program: &'p mut Program, models: &'p mut Models, pointers: Pointers<Watcher>) -> Self {
        let (objects, nodes, shapes, object_ids, node_ids, calls) = Default::default();
        Self { program, models, objects, nodes, pointers, shapes, object_ids, node_ids, calls }
    }

    /// `None` for a method with no code.
    pub fn shape(&mut self, method: MethodId) -> Option<Rc<Shape>> {
        if let Some(known) = self.shapes.get(&method) {
            return known.clone();
        }
        // Invalid bytecode may have constructors call each other.
        self.shapes.insert(method, None);
        let code = self.models.code(self.program, method)?;
        let called = match code.links[..] {
            [Link::Method(callee)]
                if self.program[method].is_constructor() && self.program[callee].is_constructor() =>
            {
                Some(callee)
            }
            _ => None,
        };
        let inert_constructor = called.filter(|&callee| self.shape(callee).is_some_and(|shape| shape.is_inert));
        let shape = Some(Rc::new(Shape::new(self.program, method, code, inert_constructor)));
        self.shapes.insert(method, shape.clone());
        shape
    }

    pub fn find_node(&self, method: MethodId, context: Context) -> Option<NodeId> {
        self.node_ids.get(&(method, context)).copied()
    }

    pub fn node(&mut self, method: MethodId, context: Context, anchor: Option<CodePoint>, depth: u8) -> Option<NodeId> {
        if let Some(node) = self.find_node(method, context) {
            return Some(node);
        }
        let shape = self.shape(method)?;
        // That of the current thread comes first.
        self.pointers.add();
        let first_pointer = self.pointers.add().index() as u32;
        for _ in 1..shape.pointer_count {
            self.pointers.add();
        }
        let (code, pointer_offsets) = (shape.code.clone(), shape.pointer_offsets.clone());
        let (calls, made) = (Vec::new(), Vec::new());
        let node =
            self.nodes.push(Node { method, code, context, anchor, calls, made, depth, first_pointer, pointer_offsets });
        self.node_ids.insert((method, context), node);
        Some(node)
    }

    pub fn object(
        &mut self,
        class: ClassId,
        source: Source,
        heap: Option<HeapContext>,
        anchor: Option<CodePoint>,
        depth: u8,
    ) -> ObjectId {
        let object = Object { class, source, anchor, depth };
        *self.object_ids.entry((class, source, heap)).or_insert_with(|| self.objects.push(object))
    }

    /// The one object of this class and source.
    pub fn singleton(&mut self, class: ClassId, source: Source) -> ObjectId {
        self.object(class, source, None, None, 0)
    }

    pub fn class_object(&mut self, class: ClassId) -> ObjectId {
        let class_class = load::class_named(self.program, "java/lang/Class");
        self.singleton(class_class, Source::Class(class))
    }

    pub fn constant_class(&self, object: ObjectId) -> Option<ClassId> {
        match self.objects[object].source {
            Source::Class(class) => Some(class),
            _ => None,
        }
    }

    pub fn constant_string(&self, object: ObjectId) -> Option<Ustr> {
        match self.objects[object].source {
            Source::String(text) => Some(text),
            _ => None,
        }
    }

    /// The pointer of a variable that holds references.
    pub fn var(&self, node: NodeId, var: Var) -> Option<Pointer> {
        let node = &self.nodes[node];
        let offset = node.pointer_offsets[var.index()];
        (offset != 0).then(|| Pointer::at((node.first_pointer + offset) as usize))
    }

    /// The `Thread` objects that may run the node.
    pub fn current_thread(&self, node: NodeId) -> Pointer {
        Pointer::at(self.nodes[node].first_pointer as usize - 1)
    }

    pub fn returned(&self, node: NodeId) -> Pointer {
        Pointer::at(self.nodes[node].first_pointer as usize)
    }

    pub fn connect(&mut self, from: Option<Pointer>, to: Option<Pointer>) {
        if let (Some(from), Some(to)) = (from, to) {
            self.pointers.connect(from, to);
        }
    }

    /// Records the call, and returns whether it is new.
    pub fn add_call(&mut self, site: Site, kind: CallKind, callee: NodeId) -> bool {
        let is_new = self.calls.insert((site, callee));
        if is_new {
            self.nodes[site.node].calls.push(Call { instr: site.instr, kind, callee });
            let runner = match kind {
                CallKind::Spawn => {
                    self.nodes[site.node].instr(site.instr).op.operands().nth(1).and_then(|it| self.var(site.node, it))
                }
                CallKind::Initialize | CallKind::Invoke => Some(self.current_thread(site.node)),
            };
            let current = self.current_thread(callee);
            self.connect(runner, Some(current));
        }
        is_new
    }

    /// Passes the arguments after the first `skipped`, and takes the result.
    pub fn invoke(&mut self, site: Site, callee: NodeId, skipped: usize) {
        if !self.add_call(site, CallKind::Invoke, callee) {
            return;
        }
        let code = self.nodes[site.node].code.clone();
        let instr = &code.body.instrs[site.instr as usize];
        let params = self.nodes[callee].code.body.params();
        for (arg, param) in instr.op.operands().zip(params).skip(skipped) {
            self.connect(self.var(site.node, arg), self.var(callee, param));
        }
        self.connect(Some(self.returned(callee)), instr.result.and_then(|result| self.var(site.node, result)));
    }

    pub fn is_clone(&self, node: NodeId) -> bool {
        self.nodes[node].context.is_clone
    }

    /// The site, then the calls that lead to it.
    pub fn chain(&self, site: Site) -> impl Iterator<Item = Site> {
        std::iter::successors(Some(site), |site| self.nodes[site.node].context.caller)
    }

    /// The call in user code that leads to the site, if no other does.
    pub fn user_call(&self, site: Site) -> Option<CodePoint> {
        self.chain(site).find_map(|site| {
            let node = &self.nodes[site.node];
            if self.program[node.method].origin.is_user() { self.anchor_at(site) } else { node.context.crowd }
        })
    }

    /// The instruction itself in user code; in a model, the call that led to it.
    pub fn anchor_at(&self, site: Site) -> Option<CodePoint> {
        let node = &self.nodes[site.node];
        let here = CodePoint { method: node.method, instr: site.instr };
        if self.program[node.method].origin.is_user() { Some(here) } else { node.anchor }
    }

    /// A library's users pass every class and object that they have to its merged code. They also make its objects and
    /// call its methods themselves, so that following its look-ups would add little but noise.
    pub fn is_fed_by_users(&self, site: Site) -> bool {
        self.program.library_users().is_some() && !self.is_clone(site.node)
    }
}
