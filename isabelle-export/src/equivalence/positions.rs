//! The positions of `Psi_Rules`. A name says nothing there, so constraints state what the kernel
//! reads off a parameter: its sort and its domain.

use super::rows::Row;
use super::syntax::{Writer, opened_by};
use crate::Result;
use psi_kernel::{Constraint, Domain, Duty, Head, Id, Kind, Name, Position, Store};
use psi_nodes::{Positional, Reading};

/// The `mode` of `Psi_Bisimilarity`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Mode {
    Strongly,
    Weakly,
    Rooted,
}

impl Mode {
    pub fn of(duty: Duty, weak: bool) -> Mode {
        match duty {
            _ if !weak => Mode::Strongly,
            Duty::Rooted | Duty::Step(_) => Mode::Rooted,
            _ => Mode::Weakly,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Mode::Strongly => "Strongly",
            Mode::Weakly => "Weakly",
            Mode::Rooted => "Rooted",
        }
    }
}

impl Writer {
    pub fn position(&mut self, store: &mut Store, at: Position, weak: bool) -> Result<Row> {
        let mode = Mode::of(at.duty, weak).name();
        let label = at.label().map(|label| self.label(store, label));
        let arguments = [
            self.constraints(store, at)?,
            self.rows.apply(mode, &[]),
            self.rows.option(label.transpose()?),
            self.node(store, at.left)?,
            self.node(store, at.right)?,
        ];
        Ok(self.rows.apply("Position", &arguments))
    }

    /// The order matters: a type that follows the sort of a parameter is its own, and one before
    /// it is a fact that a split has assumed.
    pub fn constraints(&mut self, store: &mut Store, at: Position) -> Result<Row> {
        let mut all = Vec::new();
        for &member in store.view(at.context).1.iter() {
            all.extend(self.constraint(store, member, true)?);
        }
        // The kernel chose these names new, and does not ask again that they are.
        let opened = at.label().map_or(Vec::new(), |l| opened_by(store, l));
        for x in at.names(store).into_iter().filter(Name::is_parameter) {
            all.extend(self.range_of(store, x)?);
            for &a in &opened {
                let terms = [a, x].map(|name| self.variable(name));
                all.push(self.test("Avoids", &[], &terms));
            }
        }
        Ok(self.rows.list(&all))
    }

    /// That `node` holds, or that it fails. No constraint can say that a term is built by a symbol,
    /// and to leave one out only asks more of the proof.
    pub fn constraint(&mut self, store: &mut Store, node: Id, holds: bool) -> Result<Option<Row>> {
        let (Head::Constraint(kind), args) = store.view(node) else {
            return Err("a constraint is expected".into());
        };
        let (test, arguments) = match (kind, &*args) {
            (Constraint::Fails, &[inner]) => return self.constraint(store, inner, !holds),
            (Constraint::Same, _) => ("Same", vec![self.rows.truth(holds)]),
            (Constraint::Within(index), _) => {
                let domain = self.domain(store, Domain::Type(index))?;
                ("Within", vec![self.rows.truth(holds), domain])
            }
            (Constraint::Built(symbol, arity), _) if !holds => {
                let numbers = [symbol, arity].map(|n| self.rows.number(n));
                ("Not_Built", numbers.to_vec())
            }
            (Constraint::Avoids, _) if holds => ("Avoids", Vec::new()),
            _ => return Ok(None),
        };
        let terms = args.iter().map(|&term| self.node(store, term));
        let terms = terms.collect::<Result<Vec<_>>>()?;
        Ok(Some(self.test(test, &arguments, &terms)))
    }

    fn range_of(&mut self, store: &Store, x: Name) -> Result<Vec<Row>> {
        let (term, sort) = ([self.variable(x)], self.rows.number(x.sort));
        let mut range = vec![self.test("Fits", &[sort], &term)];
        match x.kind {
            Kind::Parameter(Domain::Irreducible) => {
                range.push(self.test("Irreducible", &[], &term));
            }
            Kind::Parameter(domain @ Domain::Type(_)) => {
                let arguments = [self.rows.truth(true), self.domain(store, domain)?];
                range.push(self.test("Within", &arguments, &term));
            }
            _ => {}
        }
        Ok(range)
    }

    fn test(&mut self, test: &str, arguments: &[Row], terms: &[Row]) -> Row {
        let (test, terms) = (self.rows.apply(test, arguments), self.rows.list(terms));
        self.rows.pair(test, terms)
    }
}
