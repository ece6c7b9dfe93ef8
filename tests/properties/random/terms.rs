//! Terms, conditions and assertions, from the description of the calculus.

use super::Random;
use crate::naive::*;

/// Binders draw on few names, so that they shadow each other and free names. Index 0 is never bound.
pub const BINDERS: usize = 4;

impl Calculus {
    /// The sorts of a symbol's arguments when it builds a term that fits `sort`, if it can.
    fn parts(&self, f: &Symbol, sort: Word) -> Option<Vec<Word>> {
        let refined = self.coarse(sort) != sort;
        let part = |&(part, _): &(Word, bool)| if refined { self.fine(part) } else { part };
        let builds = f.result == self.coarse(sort) && !(refined && self.computes(f.name));
        builds.then(|| f.arguments.iter().map(part).collect())
    }

    /// Whether a sort has a term with symbols nested no deeper than this.
    fn has_term(&self, sort: Word, depth: usize) -> bool {
        let buildable = |f| self.can_build(f, sort, depth);
        [sort, self.fine(sort)]
            .iter()
            .any(|sort| self.sort(sort).has_names)
            || self.values == Some(self.coarse(sort))
            || self.symbols.iter().any(buildable)
    }

    fn can_build(&self, f: &Symbol, sort: Word, depth: usize) -> bool {
        let exists = |part: &Word| depth > 0 && self.has_term(part, depth - 1);
        self.parts(f, sort)
            .is_some_and(|parts| parts.iter().all(exists))
    }
}

impl Random {
    /// The sorts of free names, the commonest first. Its names are channels, or make them.
    pub fn sorts(&self) -> Vec<Word> {
        let sorts = self.calculus.sorts.iter().filter(|sort| sort.has_names);
        let sorts = sorts.map(|sort| sort.name);
        sorts
            .filter(|&sort| self.calculus.values != Some(sort))
            .collect()
    }

    pub fn restrictable_sort(&mut self) -> Word {
        let calculus = self.calculus.clone();
        let sorts = calculus.sorts.iter().filter(|sort| sort.restrictable);
        self.pick_any(sorts.map(|sort| sort.name)).unwrap()
    }

    pub fn restrictable(&mut self, scope: &[Name]) -> Name {
        let calculus = self.calculus.clone();
        let names = scope.iter().filter(|a| calculus.sort(a.sort).restrictable);
        *self.pick_any(names).unwrap()
    }

    pub fn free_names(&self) -> Vec<Name> {
        let first = |sort: Word| Name { sort, index: 0 };
        let mut names: Vec<_> = self.sorts().into_iter().map(first).collect();
        let sort = names[0].sort;
        let count = if self.calculus.substitutes(names[0]) || names.len() > 1 {
            2
        } else {
            3
        };
        names.extend((1..count).map(|index| Name { sort, index }));
        names
    }

    pub fn binder(&mut self, sort: Word) -> Name {
        let index = 1 + self.below(BINDERS) as u64;
        Name { sort, index }
    }

    /// Names that were bound lately are the likeliest.
    fn name(&mut self, sorts: &[Word], scope: &[Name]) -> Option<Term> {
        let mut names: Vec<_> = scope.iter().filter(|a| sorts.contains(&a.sort)).collect();
        names.push(names.last()?);
        Some(Term::Name(*self.pick(&names)))
    }

    fn applied(&mut self, symbol: Word, sorts: &[Word], scope: &[Name], depth: usize) -> Term {
        let part = |&sort: &Word| self.term(sort, scope, depth.saturating_sub(1));
        Term::Apply(symbol, sorts.iter().map(part).collect())
    }

    /// A term that fits `sort`. It is deeper than `depth` only if it has to be.
    pub fn term(&mut self, sort: Word, scope: &[Name], depth: usize) -> Term {
        let calculus = self.calculus.clone();
        let least = (depth..)
            .find(|&depth| calculus.has_term(sort, depth))
            .unwrap();
        loop {
            let term = self.attempt(sort, scope, least);
            // The frontend refuses a redex where it would make a pattern of what is no message.
            let eager = calculus.binds == "deducible";
            let term = term.map(|term| if eager { calculus.normal(&term) } else { term });
            if let Some(term) = term.filter(|term| calculus.fits(term, sort)) {
                return term;
            }
        }
    }

    fn attempt(&mut self, sort: Word, scope: &[Name], depth: usize) -> Option<Term> {
        let calculus = self.calculus.clone();
        let (values, lambda) = (
            calculus.values == Some(calculus.coarse(sort)),
            calculus.lambda == Some(sort),
        );
        Some(match self.below(if depth == 0 { 3 } else { 8 }) {
            0 if values => Term::Integer(self.below(3) as i64),
            3 | 4 if values => {
                let operator = self.pick(&["+", "-", "*", "/", "%"]);
                self.applied(operator, &[sort; 2], scope, depth)
            }
            5 if values => Term::constant(self.pick(&["true", "false"])),
            3 | 4 if lambda => {
                let symbol = self.pick(&["@", "[]"]);
                self.applied(symbol, &[sort; 2], scope, depth)
            }
            5 | 6 if lambda => {
                let x = self.binder(sort);
                let body = self.term(sort, &[scope, &[x]].concat(), depth - 1);
                Term::Lambda(x, Box::new(body))
            }
            1 | 2 => self.name(&[sort, calculus.fine(sort)], scope)?,
            6 | 7 if !calculus.rules.is_empty() => {
                let schemas = calculus
                    .rules
                    .iter()
                    .flat_map(|(left, right)| [left, right]);
                let parts = schemas.flat_map(Term::subterms);
                let schema = self.pick_any(parts.filter(|part| matches!(part, Term::Apply(..))))?;
                self.like(
                    schema,
                    calculus.coarse(sort),
                    scope,
                    &mut Substitution::new(),
                )?
            }
            _ => {
                let symbols = calculus.symbols.iter();
                let f = self.pick_any(symbols.filter(|f| calculus.can_build(f, sort, depth)))?;
                let mut parts = calculus.parts(f, sort)?;
                if f.variadic {
                    let longest = if calculus.has_assertions() { 0 } else { 2 };
                    parts = parts.repeat(self.pick(&[0, 1, 1, 1, longest]));
                }
                self.applied(f.name, &parts, scope, depth)
            }
        })
    }

    /// An instance of a part of a rule, or nearly one, so that rules often fire or just fail to.
    fn like(
        &mut self,
        schema: &Term,
        sort: Word,
        scope: &[Name],
        sigma: &mut Substitution,
    ) -> Option<Term> {
        let calculus = self.calculus.clone();
        match schema {
            Term::Name(x) if !self.one_in(4) => {
                let term = self.term(sort, scope, 0);
                Some(sigma.entry(*x).or_insert(term).clone())
            }
            Term::Apply(symbol, parts) => {
                let builds =
                    |f: &&Symbol| f.name == *symbol && f.result == sort && f.takes(parts.len());
                let places = calculus.symbols.iter().find(builds)?.places(parts.len());
                let part = |(part, (sort, _)): (&Term, _)| match self.one_in(4) {
                    true => Some(self.term(sort, scope, 0)),
                    false => self.like(part, sort, scope, sigma),
                };
                Some(Term::Apply(
                    symbol,
                    parts.iter().zip(places).map(part).collect::<Option<_>>()?,
                ))
            }
            _ => Some(self.term(sort, scope, 0)),
        }
    }

    /// A term that may be substituted for a name, or else another name of its sort.
    pub fn image(&mut self, name: Name, scope: &[Name], depth: usize) -> Term {
        match self.calculus.sort(name.sort).substituted_by {
            Some(sort) => {
                let term = self.term(sort, scope, depth);
                self.calculus.normal(&term).canonical()
            }
            None => self.name(&[name.sort], scope).unwrap_or(Term::Name(name)),
        }
    }

    /// The same, over free names and some others.
    pub fn replacement(&mut self, name: Name) -> Term {
        let mut scope = self.free_names();
        for sort in self.sorts() {
            scope.push(self.binder(sort));
        }
        self.image(name, &scope, 2)
    }

    pub fn condition(&mut self, scope: &[Name], depth: usize) -> Term {
        let calculus = self.calculus.clone();
        if (calculus.connectives || calculus.has_values()) && depth > 0 && self.one_in(2) {
            let (symbol, arity) = self.pick(&[("not", 1), ("not", 1), ("and", 2), ("or", 2)]);
            let parts = (0..arity).map(|_| self.condition(scope, depth - 1));
            return Term::Apply(symbol, parts.collect());
        }
        let comparable = calculus.sorts.iter().filter(|sort| sort.comparable);
        let sorts = [(); 2].map(|()| self.pick_any(comparable.clone().map(|sort| sort.name)));
        match (calculus.values, sorts) {
            (Some(sort), _) if self.one_in(6) => self.term(sort, scope, 1),
            (Some(sort), _) => {
                let symbol = self.pick(&["=", "=", "!=", "<", "<=", ">", ">="]);
                self.applied(symbol, &[sort; 2], scope, depth + 1)
            }
            _ if !calculus.facts.is_empty() && !self.one_in(3) => self.atom(scope).unwrap(),
            (_, [Some(sort), Some(other)]) => {
                let (other, depth) = (if self.one_in(8) { other } else { sort }, self.below(3));
                self.applied("=", &[sort, other], scope, depth)
            }
            _ if calculus.falsity && self.one_in(3) => Term::constant("false"),
            _ => Term::constant("true"),
        }
    }

    fn atom(&mut self, scope: &[Name]) -> Option<Term> {
        let (symbol, sorts) = self.pick_any(self.calculus.predicates())?;
        Some(self.applied(symbol, &sorts, scope, 0))
    }

    pub fn assertion(&mut self, scope: &[Name]) -> Assertion {
        let size = self.pick(&[0, 1, 1, 1, 1, 2]);
        (0..size).filter_map(|_| self.atom(scope)).collect()
    }
}
