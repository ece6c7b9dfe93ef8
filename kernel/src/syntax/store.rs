//! The store: every node once, well-formed, with its free names at hand.

use crate::*;
use std::hash::BuildHasher;
use std::rc::Rc;

/// The most nodes on a path through a tree, and the deepest recursion of a computation.
pub const MAX_DEPTH: u32 = 1 << 16;
/// The most nodes in a tree, with sharing undone.
pub const MAX_SIZE: u32 = 1 << 22;
/// Fuel for a new node. Fuel is spent on memory too, at about four bytes a unit.
const NODE_COST: usize = 32;

#[derive(Clone)]
pub struct Node {
    pub head: Head,
    pub args: Children,
    pub class: Class,
    /// The support n(·), in ascending order.
    pub names: Rc<[Name]>,
    /// Whether an assertion occurs unguarded.
    pub framed: bool,
    /// Whether a parameter occurs.
    pub symbolic: bool,
    pub size: u32,
    depth: u32,
}

#[derive(Clone, Default)]
pub struct Store {
    pub calculus: Rc<Calculus>,
    pub spellings: Vec<String>,
    pub definitions: Vec<Definition>,
    pub fuel: u64,
    /// Whether all critical pairs are known to join.
    pub(crate) confluent: bool,
    /// Ψ ⊗ Ψ′, for those that have been composed.
    pub(crate) compositions: Map<(Id, Id), Id>,
    nodes: Vec<Node>,
    index: Map<u32, Id>,
    /// The support of the latest state with several components.
    pub(super) latest_support: Rc<[Name]>,
    nesting: u32,
}

impl std::ops::Index<Id> for Store {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.nodes[id.0 as usize]
    }
}

impl Store {
    pub fn new(calculus: Calculus, fuel: u64) -> Result<Store> {
        calculus.check()?;
        let mut store = Store::default();
        (store.calculus, store.fuel) = (Rc::new(calculus), fuel);
        store.intern(Head::Set, &[])?;
        store.intern(Head::Silent, &[])?;
        Ok(store)
    }

    pub fn spend(&mut self, fuel: usize) -> Result<()> {
        let left = self.fuel.checked_sub(fuel as u64);
        self.fuel = left.ok_or(Error::Limit(Limit::Fuel))?;
        Ok(())
    }

    /// Guards a recursion that no tree's depth bounds.
    pub fn deeper<T>(&mut self, work: impl FnOnce(&mut Store) -> Result<T>) -> Result<T> {
        within(Limit::Depth, self.nesting < MAX_DEPTH)?;
        self.nesting += 1;
        let result = work(self);
        self.nesting -= 1;
        result
    }

    /// The node with this head and these children, in normal form.
    pub fn make(&mut self, head: Head, args: &[Id]) -> Result<Id> {
        if let Head::Set | Head::State | Head::Constraint(Constraint::Same) = head {
            let mut sorted = args.to_vec();
            sorted.sort_unstable();
            sorted.dedup_by(|a, b| a == b && head == Head::Set);
            return self.intern(head, &sorted);
        }
        let reduct = self.rewrite(head, args)?;
        reduct.map_or_else(|| self.intern(head, args), Ok)
    }

    /// The node with this head and these children, as it stands.
    pub fn intern(&mut self, head: Head, args: &[Id]) -> Result<Id> {
        self.spend(1 + args.len() / 8)?;
        let mut key = (self.index.hasher().hash_one((head, args)) >> 32) as u32;
        while let Some(&id) = self.index.get(&key) {
            if self[id].head == head && *self[id].args == *args {
                return Ok(id);
            }
            key = key.wrapping_add(1);
        }
        let node = self.describe(head, args)?;
        let id = Id(u32::try_from(self.nodes.len()).or(Err(Error::Limit(Limit::Size)))?);
        self.nodes.push(node);
        self.index.insert(key, id);
        Ok(id)
    }

    fn describe(&mut self, head: Head, args: &[Id]) -> Result<Node> {
        let (mut size, mut depth, mut scanned) = (1u32, 1, 0);
        for &arg in args {
            size = size.saturating_add(self.get(arg)?.size);
            depth = depth.max(self[arg].depth + 1);
            scanned += self[arg].names.len();
        }
        within(Limit::Size, size <= MAX_SIZE)?;
        within(Limit::Depth, depth <= MAX_DEPTH)?;
        let (class, names) = (self.classify(head, args)?, self.support(head, args)?);
        self.spend(NODE_COST + args.len() + names.len() + scanned / 8)?;
        if head == Head::State && args.len() > 1 {
            self.latest_support = names.clone();
        }
        let framed = match head {
            Head::Assertion => true,
            Head::Call(index) => self.definitions[index as usize].framed,
            Head::Par | Head::New(_) | Head::State => args.iter().any(|&arg| self[arg].framed),
            _ => false,
        };
        Ok(Node {
            head,
            args: args.into(),
            class,
            symbolic: names.iter().any(Name::is_parameter),
            names,
            framed,
            size,
            depth,
        })
    }

    /// Makes room for this many more nodes, and some to spare.
    pub fn reserve(&mut self, count: usize) {
        self.nodes.reserve(count + count / 4);
        self.index.reserve(count);
    }

    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    /// Drops the nodes that were made after the first `count`.
    pub fn forget(&mut self, count: usize) {
        self.nodes.truncate(count);
        self.compositions.clear();
        self.index.retain(|_, id| (id.0 as usize) < count);
    }

    pub fn get(&self, id: Id) -> Result<&Node> {
        let node = self.nodes.get(id.0 as usize);
        node.ok_or(Rejected("a node is used before it is defined"))
    }

    /// Whether a node exists and is of this class.
    pub fn is(&self, id: Id, class: Class) -> bool {
        self.get(id).is_ok_and(|node| node.class == class)
    }

    pub fn args(&self, id: Id) -> Children {
        self[id].args.clone()
    }

    /// The head and children, owned, so that the store can grow while they are used.
    pub fn view(&self, id: Id) -> (Head, Children) {
        (self[id].head, self.args(id))
    }

    pub fn name(&mut self, name: Name) -> Result<Id> {
        self.intern(Head::Name(name), &[])
    }

    pub fn as_name(&self, id: Id) -> Option<Name> {
        match self[id].head {
            Head::Name(name) => Some(name),
            _ => None,
        }
    }

    pub(crate) fn is_symbol(&self, id: Id, name: &str) -> bool {
        matches!(self[id].head, Head::Symbol(f) if self.calculus.symbols[f as usize].name == name)
    }

    /// The nodes under `roots` and in the definitions that they call, in order of occurrence.
    pub fn reachable(&self, roots: &[Id]) -> Vec<Id> {
        let (mut found, mut seen) = (Vec::new(), Set::default());
        let mut pending: Vec<Id> = roots.iter().rev().copied().collect();
        while let Some(id) = pending.pop() {
            if seen.insert(id) {
                found.push(id);
                pending.extend(self[id].args.iter().rev());
                if let Head::Call(index) = self[id].head {
                    pending.push(self.definitions[index as usize].body);
                }
            }
        }
        found
    }

    /// The names of a term that pass `test`, in order of first occurrence.
    pub fn occurring(&self, term: Id, test: impl FnMut(&Name) -> bool) -> Vec<Name> {
        let nodes = self.reachable(&[term]).into_iter();
        let names = nodes.filter_map(|id| self.as_name(id));
        names.filter(test).collect()
    }
}
