//! TEMPORARY
use super::solver::Solver;
use std::collections::HashMap;
pub fn top(title: &str, items: impl Iterator<Item = (String, usize)>) {
    let mut m: HashMap<String, usize> = HashMap::new();
    items.for_each(|(k, n)| *m.entry(k).or_default() += n);
    let mut v: Vec<_> = m.into_iter().collect();
    v.sort_by_key(|x| std::cmp::Reverse(x.1));
    eprintln!(
        "{title} (total {}): {:?}",
        v.iter().map(|x| x.1).sum::<usize>(),
        &v[..v.len().min(crate::knob("TOP", 14))]
    );
}
impl Solver<'_> {
    pub fn debug(&self) {
        if crate::knob("D", 0) == 0 {
            return;
        }
        let p = &*self.program;
        let short =
            |s: String| s.rsplitn(3, '.').take(2).collect::<Vec<_>>().into_iter().rev().collect::<Vec<_>>().join(".");
        let methods: std::collections::HashSet<_> = self.nodes.values().map(|n| n.method).collect();
        eprintln!(
            "{:?}: nodes {} methods {} objects {} work {}",
            self.sensitivity,
            self.nodes.len(),
            methods.len(),
            self.objects.len(),
            self.pointers.work
        );
        if self.sensitivity < super::Sensitivity::Containers && crate::knob("D", 0) < 2 {
            return;
        }
        top("nodes", self.nodes.values().map(|n| (short(p.method_name(n.method)), 1)));
        top("edges", self.nodes.values().map(|n| (short(p.method_name(n.method)), n.calls.len())));
        top("objects", self.objects.values().map(|o| (short(p[o.class].display_name.to_string()), 1)));
        top(
            "slots",
            self.slots.iter().map(|(&(o, s), &ptr)| {
                (
                    s.field().map_or(p[self.objects[o].class].display_name.to_string(), |f| short(p.field_name(f))),
                    self.pointers.objects(ptr).len(),
                )
            }),
        );
        let big = crate::knob("BIG", 300);
        top(
            "big returns",
            self.nodes
                .iter()
                .filter(|(id, n)| p[n.method].origin.is_user() && self.pointers.objects(self.returned(*id)).len() > big)
                .map(|(id, n)| (short(p.method_name(n.method)), self.pointers.objects(self.returned(id)).len())),
        );
        if let Ok(want) = std::env::var("WHY") {
            let mut parent = HashMap::new();
            let mut queue = std::collections::VecDeque::from([super::NodeId::default()]);
            while let Some(n) = queue.pop_front() {
                for c in &self.nodes[n].calls {
                    parent.entry(c.callee).or_insert_with(|| {
                        queue.push_back(c.callee);
                        n
                    });
                }
            }
            for want in want.split(',') {
                let chains =
                    self.nodes.iter().filter(|(_, n)| p.method_name(n.method).contains(want)).map(|(id, _)| {
                        std::iter::successors(Some(id), |n| parent.get(n).copied()).take(60).collect::<Vec<_>>()
                    });
                if let Some(c) = chains.min_by_key(|c| c.len()) {
                    eprintln!(
                        "{}",
                        c.iter().map(|&n| short(p.method_name(self.nodes[n].method))).collect::<Vec<_>>().join(" < ")
                    );
                }
            }
        }
    }
}
