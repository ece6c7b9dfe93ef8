//! Random rewrite rules and deductions.
//!
//! The rules terminate by a lexicographic path order. A right side has constructors, operators and
//! functions that were declared earlier, and may call its own function on a smaller first argument.
//! A left side may have any symbol and may repeat a variable, so rules often overlap.

use super::Random;
use super::calculi::form;
use crate::naive::*;

fn is_function(f: &Symbol) -> bool {
    f.name.starts_with('f')
}

impl Random {
    pub(super) fn add_functions(&mut self, built: &[Word]) {
        let sorts = [&self.coarse_sorts(), built].concat();
        for index in 0..self.pick(&[1, 1, 2]) {
            let Some(&result) = self.pick_any(built) else {
                return;
            };
            let arity = self.pick(&[1, 1, 2, 2, 2]);
            let arguments: Vec<_> = (0..arity).map(|_| self.pick(&sorts)).collect();
            self.add(format!(
                "fun {}: {result}",
                form(&format!("f{index}"), &arguments)
            ));
            let calculus = self.calculus.clone();
            let f = calculus.symbols.last().unwrap();
            let rules =
                Vec::from_iter((0..self.pick(&[1, 1, 2, 3])).filter_map(|_| self.rule_for(f)));
            rules.into_iter().for_each(|rule| self.add(rule));
        }
    }

    /// One more rule, if the calculus has a function.
    pub(super) fn rule(&mut self) -> Option<String> {
        let calculus = self.calculus.clone();
        let f = self.pick_any(calculus.symbols.iter().filter(|f| is_function(f)))?;
        self.rule_for(f)
    }

    fn rule_for(&mut self, f: &Symbol) -> Option<String> {
        let lossless = self.calculus.binds == "deducible" && f.name == "f0";
        (0..40).find_map(|attempt| {
            let parts = f
                .arguments
                .iter()
                .map(|&(sort, _)| self.left_part(sort, 2, lossless));
            let left = Term::Apply(f.name, parts.collect());
            let right = self.right_part(f.result, (f, &left), 2)?;
            let Term::Apply(_, parts) = &left else {
                unreachable!()
            };
            // A rule that always applies is dull, since its function is never seen.
            let distinct = left.names().len() == parts.len();
            let dull = distinct && parts.iter().all(|part| matches!(part, Term::Name(_)));
            let wanted = !dull && (!lossless || left.names() == right.names());
            (wanted || attempt > 30).then(|| format!("rule {left} -> {right}"))
        })
    }

    fn variable(&mut self, sort: Word) -> Term {
        let index = 8 + self.below(2) as u64;
        Term::Name(Name { sort, index })
    }

    fn places(&mut self, f: &Symbol) -> Vec<Word> {
        let arity = if f.variadic {
            self.below(3)
        } else {
            f.arguments.len()
        };
        f.places(arity).map(|(sort, _)| sort).collect()
    }

    fn left_part(&mut self, sort: Word, depth: usize, inert: bool) -> Term {
        let (calculus, inert) = (self.calculus.clone(), inert || self.one_in(2));
        let usable = |f: &&Symbol| f.result == sort && !(inert && is_function(f));
        match self.pick_any(calculus.symbols.iter().filter(usable)) {
            _ if self.below(depth + 1) == 0 => self.variable(sort),
            _ if calculus.values == Some(sort) && self.one_in(2) => {
                Term::Integer(self.below(2) as i64)
            }
            Some(f) => {
                let parts = self.places(f).into_iter();
                Term::Apply(
                    f.name,
                    parts
                        .map(|sort| self.left_part(sort, depth - 1, inert))
                        .collect(),
                )
            }
            None => self.variable(sort),
        }
    }

    fn right_part(&mut self, sort: Word, rule: (&Symbol, &Term), depth: usize) -> Option<Term> {
        let (calculus, (f, left)) = (self.calculus.clone(), rule);
        let of_sort =
            |term: &Term| Vec::from_iter(term.names().into_iter().filter(|x| x.sort == sort));
        let (symbol, sorts) = match self.below(6) {
            0..3 if !of_sort(left).is_empty() => {
                return Some(Term::Name(self.pick(&of_sort(left))));
            }
            0..4 if calculus.values == Some(sort) => {
                return Some(Term::Integer(self.below(3) as i64));
            }
            4 if calculus.values == Some(sort) && depth > 0 => {
                (self.pick(&["+", "*", "/", "=", "<"]), vec![sort; 2])
            }
            5 if f.result == sort && depth > 0 => {
                let first = left.subterms()[1];
                let smaller = first
                    .names()
                    .into_iter()
                    .filter(|x| x.sort == f.arguments[0].0);
                let smaller = self.pick_any(smaller.map(Term::Name).filter(|x| x != first))?;
                let others = f.arguments[1..]
                    .iter()
                    .map(|&(sort, _)| self.right_part(sort, rule, depth - 1));
                return Some(Term::Apply(
                    f.name,
                    [Some(smaller)]
                        .into_iter()
                        .chain(others)
                        .collect::<Option<_>>()?,
                ));
            }
            _ => {
                let lower = calculus.symbols.iter().take_while(|g| g.name != f.name);
                let g = self.pick_any(
                    lower.filter(|g| g.result == sort && (depth > 0 || g.arguments.is_empty())),
                )?;
                (g.name, self.places(g))
            }
        };
        let parts = sorts
            .into_iter()
            .map(|sort| self.right_part(sort, rule, depth - 1));
        Some(Term::Apply(symbol, parts.collect::<Option<_>>()?))
    }

    /// Most arguments of most symbols can be deduced, some only by one who has the other.
    pub(super) fn add_deductions(&mut self) {
        let calculus = self.calculus.clone();
        for f in calculus
            .symbols
            .iter()
            .filter(|_| calculus.binds == "deducible")
        {
            let variable = |(index, sort)| Term::Name(Name { sort, index });
            let parts: Vec<_> = (8..).zip(self.places(f)).map(variable).collect();
            let message = Term::Apply(f.name, parts.clone());
            // The text of a deduction does not say which of two tuples of one length it means.
            let alike = |g: &&Symbol| g.name == f.name && g.takes(parts.len());
            if calculus.symbols.iter().filter(alike).count() > 1 {
                continue;
            }
            for (x, other) in parts.iter().zip(parts.iter().rev()) {
                match self.below(6) {
                    0 => {}
                    1 | 2 if x != other => {
                        self.add(format!("deduce {x} from {message} given {other}"))
                    }
                    _ => self.add(format!("deduce {x} from {message}")),
                }
            }
        }
    }
}
