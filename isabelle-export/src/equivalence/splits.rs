//! The kernel drops a case that no instance meets. Isabelle has every case, and finds that absurd.

use super::defences::followed;
use super::relation::{Bound, Translation};
use super::rows::Row;
use crate::Result;
use psi_kernel::{Constraint, Defence, Domain, EMPTY, Error, Head, Id, Kind, Name, Position};
use psi_nodes::{Building, Positional, Questions, Reading, Substitution};

const NO_QUESTION: &str = "its proof splits on what is no question";

/// A case that the kernel keeps.
type Case = (Substitution, Position);

impl Translation<'_> {
    pub fn split(&mut self, at: Position, on: Id, bound: Bound) -> Result<Row> {
        let premises = followed(self.game.premises(at, &Defence::Split(on)))?;
        let store = self.game.store();
        let names = at.names(store);
        let cases = match store.cases(at.context, on, &names) {
            Err(Error::Rejected(_)) => return self.as_it_stands(at, on, bound),
            cases => cases?,
        };
        let sigmas = |cases: Vec<psi_nodes::Case>| cases.into_iter().map(|(sigma, _)| sigma);
        let kept = Vec::from_iter(sigmas(cases).zip(premises));
        // With no constraint to contradict, each replacement of a parameter is a case.
        let replacements = sigmas(store.cases(EMPTY, on, &names)?).filter(|s| !s.is_empty());
        let replacements = Vec::from_iter(replacements);
        let mut defences = Vec::new();
        for sigma in &replacements {
            defences.push(self.case_or_absurd(kept.iter().find(|(own, _)| own == sigma), bound)?);
        }
        let solution = replacements.first().and_then(Substitution::first_key_value);
        let mut assuming = kept.iter().filter(|(sigma, _)| sigma.is_empty());
        match (self.game.store()[on].head, solution) {
            (Head::Name(x), _) => self.each_value(x, &defences),
            (Head::Constraint(Constraint::Built(symbol, _)), Some((&x, &built))) => {
                defences.push(self.case_or_absurd(assuming.next(), bound)?);
                Ok(self.built(x, symbol, built, &defences))
            }
            _ => {
                let decided = self.always_holds(on);
                let holds = match solution {
                    Some((&x, &m)) => {
                        let arguments =
                            [self.writer.name(x), self.writer.node(self.game.store(), m)?];
                        self.by("Solve", &arguments, &defences)
                    }
                    None if decided == Some(false) => self.case_or_absurd(None, bound)?,
                    None => self.case_or_absurd(assuming.next(), bound)?,
                };
                let fails = self.case_or_absurd(assuming.next(), bound)?;
                let fact = self.writer.constraint(self.game.store(), on, true)?;
                let fact = fact.ok_or(NO_QUESTION)?;
                Ok(self.by("Split", &[fact], &[holds, fails]))
            }
        }
    }

    /// A split that the kernel does not allow: the constraint fails, or it holds.
    fn as_it_stands(&mut self, at: Position, on: Id, bound: Bound) -> Result<Row> {
        let store = self.game.store();
        let denial = store.intern(Head::Constraint(Constraint::Fails), &[on])?;
        let mut defences = Vec::new();
        for assumed in [denial, on] {
            let store = self.game.store();
            let members = [&store.view(at.context).1[..], &[assumed]].concat();
            let context = store.make(Head::Set, &members)?;
            defences.push(self.won(Position { context, ..at }, bound)?);
        }
        let denial = self.writer.constraint(self.game.store(), denial, true)?;
        Ok(self.by("Split", &[denial.ok_or(NO_QUESTION)?], &defences))
    }

    fn case_or_absurd(&mut self, kept: Option<&Case>, bound: Bound) -> Result<Row> {
        match kept {
            Some(&(_, premise)) => self.case(premise, bound),
            None => Ok(self.by("Absurd", &[], &[])),
        }
    }

    fn each_value(&mut self, x: Name, defences: &[Row]) -> Result<Row> {
        let Kind::Parameter(domain) = x.kind else {
            return Err("its proof splits on a name".into());
        };
        let domain = self.writer.domain(self.game.store(), domain)?;
        let x = self.writer.name(x);
        Ok(self.by("Each_Value", &[x, domain], defences))
    }

    /// `built` is the symbol, applied to new parameters.
    fn built(&mut self, x: Name, symbol: u32, built: Id, defences: &[Row]) -> Row {
        let parts = self.game.store().occurring(built, Name::is_parameter);
        let arguments = [
            self.writer.name(x),
            self.writer.rows.number(x.sort),
            self.writer.rows.number(symbol),
            self.writer.names(&parts),
        ];
        self.by("Built", &arguments, defences)
    }

    /// Whether a fact holds of every instance or of none, if one of these is so.
    fn always_holds(&mut self, fact: Id) -> Option<bool> {
        let store = self.game.store();
        let (head, terms) = store.view(fact);
        match (head, &*terms) {
            (Head::Constraint(Constraint::Within(index)), &[m]) => {
                let sort = store.calculus.fine(store.sort_of(m).ok()?);
                store.admits(EMPTY, sort, Domain::Type(index), m).ok()
            }
            (_, &[m, n]) => store.equal(EMPTY, m, n).ok(),
            _ => None,
        }
    }
}
