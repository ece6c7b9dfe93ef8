//! The subjects, objects and patterns of prefixes.

use super::Random;
use super::terms::BINDERS;
use crate::naive::*;

impl Random {
    /// Most subjects are of one sort, so that prefixes often meet.
    pub fn subject(&mut self, scope: &[Name], sends: bool) -> Term {
        let (calculus, first) = (self.calculus.clone(), self.sorts()[0]);
        let pairs = if sends {
            &calculus.sends
        } else {
            &calculus.receives
        };
        let mut sorts: Vec<_> = pairs.iter().map(|&(subject, _)| subject).collect();
        if sorts.contains(&first) && !self.one_in(3) {
            sorts = vec![first];
        }
        let (sort, depth) = (self.pick(&sorts), usize::from(self.one_in(6)));
        self.term(sort, scope, depth)
    }

    /// A sort that this subject sends, or receives. A subject that cannot gets any that another can.
    fn carried(&mut self, subject: &Term, sends: bool) -> Word {
        let calculus = self.calculus.clone();
        let pairs = if sends {
            &calculus.sends
        } else {
            &calculus.receives
        };
        let own = pairs
            .iter()
            .filter(|pair| pair.0 == calculus.sort_of(subject));
        let pair = self.pick_any(own).or_else(|| self.pick_any(pairs));
        let sort = pair.unwrap().1;
        let coarse = (calculus.sort_of(subject), calculus.coarse(sort));
        if pairs.contains(&coarse) && self.one_in(2) {
            coarse.1
        } else {
            sort
        }
    }

    pub fn object(&mut self, subject: &Term, scope: &[Name]) -> Term {
        let (sort, depth) = (self.carried(subject, true), self.below(3));
        self.term(sort, scope, depth)
    }

    /// Where a pattern can bind beneath a function, it often does.
    pub fn pattern(&mut self, subject: &Term, scope: &[Name]) -> (Vec<Variable>, Term) {
        let calculus = self.calculus.clone();
        let wanted = calculus.binds == "deducible" && !calculus.rules.is_empty() && self.one_in(2);
        let inverts = |(variables, pattern): &(Vec<Variable>, Term)| {
            let computes = |part: &&Term| matches!(part, Term::Apply(f, _) if calculus.computes(f));
            let beneath = names_of(pattern.subterms().into_iter().filter(computes));
            !wanted || variables.iter().any(|(x, _)| beneath.contains(x))
        };
        self.preferring(|random| random.any_pattern(subject, scope), inverts)
    }

    /// A term in which some names have become variables, as the calculus allows.
    fn any_pattern(&mut self, subject: &Term, scope: &[Name]) -> (Vec<Variable>, Term) {
        let calculus = self.calculus.clone();
        let blank = calculus.values.map(|sort| Name { sort, index: 0 });
        let scope: Vec<_> = scope.iter().copied().chain(blank).collect();
        loop {
            let (sort, depth) = (self.carried(subject, false), self.pick(&[0, 0, 0, 1, 1, 2]));
            let term = self.term(
                sort,
                &scope,
                if calculus.lambda.is_some() { 0 } else { depth },
            );
            let (mut bound, first) = (Vec::new(), self.below(BINDERS));
            let pattern = calculus.normal(&self.abstracted(&term, first, &mut bound));
            let variables: Vec<_> = bound.into_iter().map(|x| (x, self.values_of(x))).collect();
            let names = pattern.names();
            if calculus.may_bind(&variables, &pattern)
                && blank.is_none_or(|blank| !names.contains(&blank))
                && (calculus.lambda.is_none() || matches!(pattern, Term::Name(_)))
                && (!variables.is_empty() || self.one_in(2))
            {
                return (variables, pattern);
            }
        }
    }

    fn abstracted(&mut self, term: &Term, first: usize, bound: &mut Vec<Name>) -> Term {
        let calculus = self.calculus.clone();
        match term {
            &Term::Name(name @ Name { sort, .. }) => {
                // A variable that nothing can replace makes an input that never fires.
                let odds = if calculus.substitutes(name) { 5 } else { 1 };
                if calculus.binds != "all" && self.below(odds + 1) == 0 {
                    return term.clone();
                }
                let place = if self.one_in(4) { 0 } else { bound.len() };
                let index = 1 + ((first + place) % BINDERS) as u64;
                let x = Name { sort, index };
                bound.extend((!bound.contains(&x)).then_some(x));
                Term::Name(x)
            }
            Term::Apply(symbol, parts) => {
                let places = parts.iter().zip(calculus.open_places(symbol, parts));
                let part = |(part, open): (&Term, bool)| match open {
                    true => self.abstracted(part, first, bound),
                    false => part.clone(),
                };
                Term::Apply(symbol, places.map(part).collect())
            }
            _ => term.clone(),
        }
    }

    /// The type of a variable. Those that hold 1 are the likeliest, as most expressions are numbers.
    fn values_of(&mut self, x: Name) -> Option<Word> {
        let (calculus, mut options) = (self.calculus.clone(), Vec::new());
        for (&name, values) in &calculus.types {
            let weight = if values.contains(&Term::Integer(1)) {
                3
            } else {
                1
            };
            if self.unbounded || values.is_finite() {
                options.extend(vec![Some(name); weight]);
            }
        }
        options.extend([None; 2].into_iter().filter(|_| self.unbounded));
        self.pick_any(options)?
            .filter(|_| calculus.values == Some(x.sort))
    }
}
