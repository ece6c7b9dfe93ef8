//! Kernel nodes as rows, in the nameless form of `Psi_Terms`.

use super::rows::{Row, Rows};
use crate::Result;
use crate::notation::Notation;
use psi_kernel::{Binder, Domain, Head, Id, Map, Name, Opening, Operator, Sort, Store, Type};
use psi_nodes::{Building, Reading};

/// The enclosing binders, outermost first. Isabelle numbers each sort on its own, so each has the
/// count of those of its sort that Isabelle takes to be further out.
type Scope = Vec<(Sort, u32)>;

pub struct Writer {
    pub rows: Rows,
    /// The `n` of `Free sort n`, for free names and parameters.
    numbers: Map<Name, usize>,
    next_number: usize,
    /// The parameters that have been written.
    pub parameters: Vec<Name>,
    written: Map<(Id, Scope), Row>,
}

impl Writer {
    /// Call it once the statement is written: its names keep their numbers.
    pub fn new(notation: &Notation) -> Writer {
        Writer {
            rows: Rows::default(),
            numbers: notation.numbers().clone(),
            next_number: notation.names().count(),
            parameters: Vec::new(),
            written: Map::default(),
        }
    }

    pub fn name(&mut self, name: Name) -> Row {
        self.name_in(name, &[])
    }

    pub fn names(&mut self, names: &[Name]) -> Row {
        let names = Vec::from_iter(names.iter().map(|&name| self.name(name)));
        self.rows.list(&names)
    }

    /// A name, as a term.
    pub fn variable(&mut self, name: Name) -> Row {
        let name = self.name(name);
        self.rows.apply("Name", &[name])
    }

    /// A term, an agent or a state.
    pub fn node(&mut self, store: &mut Store, id: Id) -> Result<Row> {
        self.node_in(store, id, &[])
    }

    /// An output lists its bound names in order of occurrence.
    pub fn label(&mut self, store: &mut Store, label: Id) -> Result<Row> {
        let (head, parts) = store.view(label);
        let &[k, n, ..] = &*parts else {
            return Ok(self.rows.apply("Silent", &[]));
        };
        let (k, n) = (self.node(store, k)?, self.node(store, n)?);
        Ok(if head == Head::Send {
            let bound = self.names(&opened_by(store, label));
            self.rows.apply("Send", &[k, bound, n])
        } else {
            self.rows.apply("Receive", &[k, n])
        })
    }

    pub fn domain(&mut self, store: &Store, domain: Domain) -> Result<Row> {
        let Domain::Type(index) = domain else {
            return Ok(self.rows.apply("Anything", &[]));
        };
        Ok(match store.calculus.type_of(index)? {
            Type::Integers => self.rows.apply("Integers", &[]),
            &Type::Range(low, high) => {
                let bounds = [low, high].map(|bound| self.rows.number(bound));
                self.rows.apply("Between", &bounds)
            }
            Type::Constants(heads) => {
                let heads = heads.iter().map(|&head| self.head(head));
                let heads = heads.collect::<Result<Vec<_>>>()?;
                let heads = self.rows.list(&heads);
                self.rows.apply("Among", &[heads])
            }
        })
    }

    /// A substitution, as a list of pairs.
    pub fn substitution(&mut self, store: &mut Store, sigma: &[(Name, Id)]) -> Result<Row> {
        let mut pairs = Vec::new();
        for &(x, m) in sigma {
            let (x, m) = (self.name(x), self.node(store, m)?);
            pairs.push(self.rows.pair(x, m));
        }
        Ok(self.rows.list(&pairs))
    }

    /// Exchanges that act on the names of `nodes` as `renaming` does.
    pub fn swaps(&mut self, store: &Store, renaming: &[(Name, Name)], nodes: &[Id]) -> Row {
        let mut swaps = Vec::new();
        let mut moves = effective(store, renaming, nodes);
        while let Some((now, image)) = moves.pop() {
            if now != image {
                for (other, _) in moves.iter_mut().filter(|(other, _)| *other == image) {
                    *other = now;
                }
                let (now, image) = (self.name(now), self.name(image));
                swaps.push(self.rows.pair(now, image));
            }
        }
        self.rows.list(&swaps)
    }

    /// The `rearrangement` that `opening` is of `state`.
    pub fn rearrangement(
        &mut self,
        store: &mut Store,
        state: Id,
        opening: &Opening,
    ) -> Result<Row> {
        let unfolded = unfolded(store, state, opening)?;
        let copies = self.nodes_in(store, &opening.copies, &[])?;
        let swaps = self.swaps(store, &opening.renaming, &[unfolded]);
        Ok(self.rows.apply("Rearrangement", &[copies, swaps]))
    }

    fn name_in(&mut self, name: Name, scope: &[(Sort, u32)]) -> Row {
        let depth = depth_of(name.sort, scope);
        let binder = scope.iter().rev().nth(name.index as usize);
        let (constructor, number) = match binder {
            Some((_, further_out)) if name.is_bound() => {
                ("Bound", depth.saturating_sub(further_out + 1) as usize)
            }
            _ if name.is_local() => ("Bound", name.index as usize + depth as usize),
            _ => ("Free", self.number_of(name)),
        };
        let arguments = [self.rows.number(name.sort), self.rows.number(number)];
        self.rows.apply(constructor, &arguments)
    }

    fn number_of(&mut self, name: Name) -> usize {
        *self.numbers.entry(name).or_insert_with(|| {
            self.parameters.extend(name.is_parameter().then_some(name));
            self.next_number += 1;
            self.next_number - 1
        })
    }

    fn nodes_in(&mut self, store: &mut Store, ids: &[Id], scope: &[(Sort, u32)]) -> Result<Row> {
        let rows = self.each_in(store, ids, scope)?;
        Ok(self.rows.list(&rows))
    }

    fn each_in(
        &mut self,
        store: &mut Store,
        ids: &[Id],
        scope: &[(Sort, u32)],
    ) -> Result<Vec<Row>> {
        let row = |&id| self.node_in(store, id, scope);
        ids.iter().map(row).collect()
    }

    fn node_in(&mut self, store: &mut Store, id: Id, scope: &[(Sort, u32)]) -> Result<Row> {
        let depends = !scope.is_empty() && store.mentions(id, |a| a.is_bound() || a.is_local());
        let key = (id, if depends { scope.to_vec() } else { Vec::new() });
        store.spend(1 + key.1.len())?;
        if let Some(&row) = self.written.get(&key) {
            return Ok(row);
        }
        store.spend(16)?;
        let row = self.construct(store, id, &key.1)?;
        self.written.insert(key, row);
        Ok(row)
    }

    fn construct(&mut self, store: &mut Store, id: Id, scope: &[(Sort, u32)]) -> Result<Row> {
        let (head, args) = store.view(id);
        let (constructor, arguments) = match (head, &*args) {
            (Head::Name(name), _) => ("Name", vec![self.name_in(name, scope)]),
            (Head::Lambda(Binder(sort, ..)) | Head::New(Binder(sort, ..)), &[body]) => {
                let body = self.node_in(store, body, &beneath(scope, &[sort]))?;
                let binds_term = matches!(head, Head::Lambda(_));
                let constructor = if binds_term { "Lam" } else { "New" };
                (constructor, vec![self.rows.number(sort), body])
            }
            (Head::Input, &[subject, abstraction]) => {
                let subject = self.node_in(store, subject, scope)?;
                let [variables, pattern, then] = self.abstraction(store, abstraction, scope)?;
                ("Inp", vec![subject, variables, pattern, then])
            }
            (Head::Case, _) => {
                let parts = self.each_in(store, &args, scope)?;
                let branches = parts.chunks_exact(2).map(|b| self.rows.pair(b[0], b[1]));
                let branches = Vec::from_iter(branches);
                ("Case", vec![self.rows.list(&branches)])
            }
            (Head::Call(definition), &[arguments]) => {
                let arguments = self.node_in(store, arguments, scope)?;
                ("Call", vec![self.rows.number(definition), arguments])
            }
            (Head::Output, _) => ("Output", self.each_in(store, &args, scope)?),
            (Head::Tau, _) => ("Tau", self.each_in(store, &args, scope)?),
            (Head::Par, _) => ("Par", self.each_in(store, &args, scope)?),
            (Head::Bang, _) => ("Bang", self.each_in(store, &args, scope)?),
            (Head::Assertion, _) => ("Assertion", self.each_in(store, &args, scope)?),
            (Head::List | Head::Set | Head::State, _) => return self.nodes_in(store, &args, scope),
            _ => (
                "App",
                vec![self.head(head)?, self.nodes_in(store, &args, scope)?],
            ),
        };
        Ok(self.rows.apply(constructor, &arguments))
    }

    /// The variables, the pattern and the continuation.
    fn abstraction(
        &mut self,
        store: &mut Store,
        abstraction: Id,
        scope: &[(Sort, u32)],
    ) -> Result<[Row; 3]> {
        let (variables, pattern, then) = store.unbind(abstraction);
        let mut binders = Vec::new();
        for &(x, domain) in &variables {
            let (sort, domain) = (self.rows.number(x.sort), self.domain(store, domain)?);
            binders.push(self.rows.pair(sort, domain));
        }
        let scope = beneath(scope, &Vec::from_iter(variables.iter().map(|v| v.0.sort)));
        Ok([
            self.rows.list(&binders),
            self.node_in(store, pattern, &scope)?,
            self.node_in(store, then, &scope)?,
        ])
    }

    fn head(&mut self, head: Head) -> Result<Row> {
        let rows = &mut self.rows;
        let (constructor, argument) = match head {
            Head::Symbol(index) => ("Symbol", Some(rows.number(index))),
            Head::Integer(value) => ("Integer", Some(rows.number(value))),
            Head::Boolean(value) => ("Boolean", Some(rows.truth(value))),
            Head::Operator(f) => ("Operator", Some(rows.apply(operator(f), &[]))),
            Head::Undefined => ("Undefined", None),
            Head::Apply => ("Apply", None),
            Head::Choice => ("Choice", None),
            _ => return Err("a term is expected".into()),
        };
        Ok(rows.apply(constructor, argument.as_slice()))
    }
}

/// The bound names of a label, in order of occurrence.
pub fn opened_by(store: &Store, label: Id) -> Vec<Name> {
    let bound = store.bound_names(label);
    match bound.is_empty() {
        true => Vec::new(),
        false => store.occurring(store[label].args[1], |name| bound.contains(name)),
    }
}

/// The state with the copies of `opening`, before any name is changed.
pub fn unfolded(store: &mut Store, state: Id, opening: &Opening) -> Result<Id> {
    let copies = Opening {
        copies: opening.copies.clone(),
        renaming: Vec::new(),
    };
    Ok(store.rearrange(state, &copies, |_| false)?)
}

/// The pairs of a renaming that apply to `nodes`. Of two for one name, the later does.
pub fn effective(store: &Store, renaming: &[(Name, Name)], nodes: &[Id]) -> Vec<(Name, Name)> {
    let pairs = std::collections::BTreeMap::from_iter(renaming.iter().copied());
    let occurs = |&(name, _): &(Name, Name)| !store.is_fresh(name, nodes);
    pairs.into_iter().filter(occurs).collect()
}

fn depth_of(sort: Sort, scope: &[(Sort, u32)]) -> u32 {
    scope.iter().map(|&(own, _)| u32::from(own == sort)).sum()
}

/// In the kernel the first variable of an input is the outermost, and in Isabelle the innermost.
fn beneath(scope: &[(Sort, u32)], sorts: &[Sort]) -> Scope {
    let mut inner = scope.to_vec();
    for &sort in sorts.iter().rev() {
        inner.push((sort, depth_of(sort, &inner)));
    }
    inner[scope.len()..].reverse();
    inner
}

fn operator(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => "Add",
        Operator::Subtract => "Subtract",
        Operator::Multiply => "Multiply",
        Operator::Divide => "Divide",
        Operator::Remainder => "Remainder",
        Operator::Less => "Less",
        Operator::AtMost => "At_Most",
        Operator::Greater => "Greater",
        Operator::AtLeast => "At_Least",
        Operator::Equal => "Equal",
        Operator::Unequal => "Unequal",
        Operator::And => "Conjunction",
        Operator::Or => "Disjunction",
        Operator::Not => "Negation",
    }
}
