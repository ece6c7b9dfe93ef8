//! MATCH and VARS.

use super::allowance::{abandon, spend};
use super::calculus::Calculus;
use super::inhabitants::assignments;
use super::rewriting::instance_of;
use super::syntax::*;
use std::collections::BTreeSet;

/// The most lambda terms in a reduction graph that is explored.
const REDUCTS: usize = 60;

/// One step of a lambda term, in the contexts R ::= [] | R M | (λx.M) R.
fn reducts(term: &Term) -> Vec<Term> {
    let applied = |m: &Term, n: &Term| Term::Apply("@", vec![m.clone(), n.clone()]);
    match term {
        Term::Apply("[]", options) => options.clone(),
        Term::Apply("@", parts) => {
            let (m, n) = (&parts[0], &parts[1]);
            let mut found: Vec<_> = reducts(m).iter().map(|m| applied(m, n)).collect();
            if let Term::Lambda(x, body) = m {
                found.push(body.substitute(&[(*x, n.clone())].into()));
                found.extend(reducts(n).iter().map(|n| applied(m, n)));
            }
            found
        }
        _ => Vec::new(),
    }
}

fn evaluations(term: &Term) -> Option<Vec<Term>> {
    let (mut seen, mut next) = (vec![term.canonical()], 0);
    while let Some(term) = seen.get(next) {
        for reduct in reducts(term).iter().map(Term::canonical) {
            spend(seen.len());
            seen.extend((!seen.contains(&reduct)).then_some(reduct));
        }
        next += 1;
        if next > REDUCTS {
            return None;
        }
    }
    seen.retain(|term| reducts(term).is_empty());
    Some(seen)
}

fn binds(variables: &[Variable], term: &Term) -> bool {
    let names = term.names();
    variables.iter().any(|(x, _)| names.contains(x))
}

impl Calculus {
    /// MATCH(N, x̃, X), by trying every part of N for every variable, and every part of what N may
    /// have been rewritten from. `None` if N evaluates for long.
    pub fn matches(&self, n: &Term, variables: &[Variable], x: &Term) -> Option<Vec<Substitution>> {
        let mut found = Vec::new();
        for message in evaluations(n)? {
            let mut parts: BTreeSet<_> = message.subterms().into_iter().cloned().collect();
            for part in x.subterms() {
                if let Term::Apply(symbol, _) = part
                    && self.computes(symbol)
                    && binds(variables, part)
                {
                    parts.extend(self.undone(symbol, &parts));
                }
            }
            let options = |variable: &Variable, _: &Names| {
                let suitable = parts.iter().filter(|part| self.suits(part, variable));
                suitable.cloned().collect()
            };
            let guesses = assignments(variables, &Names::new(), usize::MAX, options).0;
            let solves = |sigma: &Substitution| self.normal(&x.substitute(sigma)) == message;
            found.extend(guesses.into_iter().filter(solves));
        }
        Some(found)
    }

    /// The parts of the arguments on which `symbol` may give one of these terms.
    fn undone(&self, symbol: Word, terms: &BTreeSet<Term>) -> Vec<Term> {
        if !self.is_invertible(symbol) {
            abandon();
        }
        let mut found = Vec::new();
        for (left, right) in self.rules_for(symbol) {
            for sigma in terms.iter().filter_map(|term| instance_of(right, term)) {
                let redex = left.substitute(&sigma);
                let parts = redex.subterms().into_iter().skip(1);
                found.extend(parts.filter(|part| self.is_sorted(part)).cloned());
            }
        }
        found
    }

    /// Whether each symbol in a term has arguments of its sorts.
    fn is_sorted(&self, term: &Term) -> bool {
        let Term::Apply(symbol, parts) = term else {
            return true;
        };
        let fit = |f: &super::Symbol| {
            let mut places = parts.iter().zip(f.places(parts.len()));
            places.all(|(part, (sort, _))| self.fits(part, sort))
        };
        let declared = self.symbols.iter().any(|f| f.name == *symbol);
        parts.iter().all(|part| self.is_sorted(part))
            && (!declared || self.declaration(symbol, parts).is_some_and(fit))
    }

    /// Whether the rules for a symbol keep every variable, between constructors.
    pub fn is_invertible(&self, symbol: Word) -> bool {
        let lossless = |(left, right): &(Term, Term)| {
            let mut parts = left.subterms().into_iter().skip(1).chain(right.subterms());
            left.names() == right.names()
                && !parts.any(|part| matches!(part, Term::Apply(f, _) if self.computes(f)))
        };
        self.binds == "deducible"
            && self.symbols.iter().any(|f| f.name == symbol)
            && self.rules_for(symbol).all(lossless)
    }

    /// Which arguments of an application may hold a variable.
    pub fn open_places(&self, symbol: Word, parts: &[Term]) -> Vec<bool> {
        match self.declaration(symbol, parts) {
            Some(f) if !self.computes(symbol) || self.is_invertible(symbol) => {
                f.places(parts.len()).map(|(_, sealed)| !sealed).collect()
            }
            _ => vec![false; parts.len()],
        }
    }

    /// x̃ ∈ VARS(X)
    pub fn may_bind(&self, variables: &[Variable], pattern: &Term) -> bool {
        let open = |term: &Term| match term {
            Term::Apply(symbol, parts) => (parts.iter().zip(self.open_places(symbol, parts)))
                .all(|(part, open)| open || !binds(variables, part)),
            _ => true,
        };
        let names = pattern.occurring();
        let allowed = match self.binds {
            "all" => names.len() == variables.len(),
            "any" => true,
            _ => {
                let known = self.deducible(variables, pattern);
                (variables.iter()).all(|&(x, _)| known.contains(&Term::Name(x)))
            }
        };
        allowed
            && variables.iter().all(|(x, _)| names.contains(x))
            && pattern.subterms().into_iter().all(open)
    }

    fn deducible(&self, variables: &[Variable], pattern: &Term) -> BTreeSet<Term> {
        let mut known = BTreeSet::from([pattern.clone()]);
        for _ in pattern.subterms() {
            for message in known.clone() {
                for (deduced, from, given) in &self.deductions {
                    if let Some(sigma) = instance_of(from, &message)
                        && (given.iter())
                            .all(|y| self.builds(&y.substitute(&sigma), variables, &known))
                    {
                        known.insert(deduced.substitute(&sigma));
                    }
                }
            }
        }
        known
    }

    fn builds(&self, term: &Term, variables: &[Variable], known: &BTreeSet<Term>) -> bool {
        match term {
            _ if known.contains(term) => true,
            Term::Apply(symbol, parts) => {
                !self.computes(symbol) && parts.iter().all(|m| self.builds(m, variables, known))
            }
            _ => !binds(variables, term),
        }
    }
}
