//! The support n(·) of each node, and freshness. Nodes share a support where they can.

use crate::*;
use std::rc::Rc;

/// The place of `name` among `names`, which are in ascending order.
fn place(names: &[Name], name: Name) -> Option<usize> {
    let first = names.partition_point(|a| a.index < name.index);
    // Few names share an index, and comparing indices alone is quicker.
    let candidate = names.get(first).filter(|a| a.index == name.index)?;
    let found = (*candidate == name).then_some(first);
    found.or_else(|| names.binary_search(&name).ok())
}

impl Store {
    /// The names of the children, less the one that the head binds.
    pub(super) fn support(&self, head: Head, args: &[Id]) -> Result<Rc<[Name]>> {
        let supports = args.iter().map(|&arg| &self[arg].names);
        let widest = match (head, supports.clone().max_by_key(|names| names.len())) {
            (Head::Name(name), _) => return Ok(Rc::new([name])),
            (_, None) => return Ok(Rc::default()),
            (Head::State, _) if args.len() > 1 && self.is_support(&self.latest_support, args) => {
                return Ok(self.latest_support.clone());
            }
            (_, Some(widest)) => widest,
        };
        let mut names: Vec<Name> = Vec::new();
        for other in supports.filter(|other| !Rc::ptr_eq(other, widest)) {
            names.extend(other.iter().filter(|&&a| place(widest, a).is_none()));
        }
        let binder = head.binder().filter(|_| widest.iter().any(Name::is_bound));
        if names.is_empty() && binder.is_none() {
            return Ok(widest.clone());
        }
        names.extend(widest.iter());
        if let Some(Binder(sort, ..)) = binder {
            names.retain(|&name| name != Name::new(Kind::Bound, 0, sort));
            for name in names.iter_mut().filter(|name| name.is_bound()) {
                ensure!(name.index > 0 => "a bound name has another sort than its binder");
                name.index -= 1;
            }
        }
        names.sort_unstable();
        names.dedup();
        Ok(names.into())
    }

    /// Whether these nodes have exactly these names between them.
    fn is_support(&self, names: &[Name], ids: &[Id]) -> bool {
        let mut met = vec![false; names.len()];
        for &a in ids.iter().flat_map(|&id| self[id].names.iter()) {
            match place(names, a) {
                Some(at) => met[at] = true,
                None => return false,
            }
        }
        !met.contains(&false)
    }

    pub fn mentions(&self, id: Id, test: impl FnMut(&Name) -> bool) -> bool {
        self[id].names.iter().any(test)
    }

    /// a # T, for each T.
    pub fn is_fresh(&self, name: Name, ids: &[Id]) -> bool {
        ids.iter().all(|&id| place(&self[id].names, name).is_none())
    }

    pub fn names_of(&self, ids: &[Id]) -> Names {
        let names = ids.iter().flat_map(|&id| self[id].names.iter());
        names.copied().collect()
    }
}
