//! A calculus as its text describes it, and the sorts of its terms.

use super::syntax::*;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Debug, Default)]
pub struct Calculus {
    pub sorts: Vec<Sort>,
    /// Functions, tuples and pairs.
    pub symbols: Vec<Symbol>,
    /// Each fact, with the sorts of its names.
    pub facts: Vec<(Word, Vec<Word>)>,
    /// The variables of rules and deductions are names whose sort is their spelling.
    pub rules: Vec<(Term, Term)>,
    /// (x, M, ỹ): who has M and ỹ gets x.
    pub deductions: Vec<(Term, Term, Vec<Term>)>,
    /// Pairs of the sorts of a subject and an object.
    pub sends: BTreeSet<(Word, Word)>,
    pub receives: BTreeSet<(Word, Word)>,
    /// The sort of expressions, or of lambda terms.
    pub values: Option<Word>,
    pub lambda: Option<Word>,
    pub types: BTreeMap<Word, Type>,
    /// The word after `patterns bind`.
    pub binds: Word,
    /// The word after `assertions`.
    pub asserts: Word,
    pub falsity: bool,
    pub connectives: bool,
}

#[derive(Debug, Default)]
pub struct Sort {
    pub name: Word,
    pub refines: Option<Word>,
    pub has_names: bool,
    pub restrictable: bool,
    pub substituted_by: Option<Word>,
    pub comparable: bool,
}

#[derive(Debug, Default)]
pub struct Symbol {
    pub name: Word,
    /// Each sort, and whether that argument is sealed.
    pub arguments: Vec<(Word, bool)>,
    pub variadic: bool,
    pub result: Word,
}

#[derive(Debug)]
pub enum Type {
    Integers,
    Range(i64, i64),
    Listed(Vec<Term>),
}

impl Type {
    pub fn contains(&self, term: &Term) -> bool {
        match (self, term) {
            (Type::Listed(values), _) => values.contains(term),
            (Type::Range(low, high), Term::Integer(n)) => low <= n && n <= high,
            _ => matches!(term, Term::Integer(_)),
        }
    }

    pub fn is_finite(&self) -> bool {
        !matches!(self, Type::Integers)
    }
}

impl Symbol {
    pub fn places(&self, arity: usize) -> impl Iterator<Item = (Word, bool)> {
        self.arguments.iter().copied().cycle().take(arity)
    }

    pub fn takes(&self, arity: usize) -> bool {
        self.variadic || arity == self.arguments.len()
    }
}

impl Calculus {
    pub fn sort(&self, name: Word) -> &Sort {
        self.sorts.iter().find(|sort| sort.name == name).unwrap()
    }

    pub fn coarse(&self, sort: Word) -> Word {
        self.sort(sort).refines.unwrap_or(sort)
    }

    pub fn fine(&self, sort: Word) -> Word {
        let refinement = self.sorts.iter().find(|fine| fine.refines == Some(sort));
        refinement.map_or(sort, |fine| fine.name)
    }

    pub fn has_values(&self) -> bool {
        self.values.is_some()
    }

    pub fn has_assertions(&self) -> bool {
        self.asserts != "unit"
    }

    pub fn substitutes(&self, name: Name) -> bool {
        self.sort(name.sort).substituted_by.is_some()
    }

    /// Whether every object is a tuple, whose brackets are then those of the prefix.
    pub fn sends_tuples(&self) -> bool {
        let other = |sort: Word| {
            let built = |f: &Symbol| f.result == sort && f.name != "<>";
            self.sort(sort).has_names || self.symbols.iter().any(built)
        };
        let refined = self.sorts.iter().any(|sort| sort.refines.is_some());
        !refined && !(self.sends.union(&self.receives)).any(|&(_, object)| other(object))
    }

    /// The declaration of a symbol that is applied to these parts. Tuples differ in their sorts.
    pub fn declaration(&self, symbol: Word, parts: &[Term]) -> Option<&Symbol> {
        let suits = |f: &&Symbol| {
            let mut places = parts.iter().zip(f.places(parts.len()));
            symbol != "<>" || places.all(|(part, (sort, _))| self.fits(part, sort))
        };
        let named = |f: &&Symbol| f.name == symbol && f.takes(parts.len());
        self.symbols.iter().filter(named).find(suits)
    }

    /// SORT(·)
    pub fn sort_of(&self, term: &Term) -> Word {
        super::allowance::spend(1);
        let declared = match term {
            Term::Name(name) => return name.sort,
            Term::Apply(symbol, parts) => self.declaration(symbol, parts).map(|f| (f, parts)),
            _ => None,
        };
        let Some((f, parts)) = declared else {
            let sort = self.values.or(self.lambda).expect("a term of the calculus");
            let operates = matches!(term, Term::Apply(_, parts) if !parts.is_empty());
            return if operates { sort } else { self.fine(sort) };
        };
        let mut places = parts.iter().zip(f.places(parts.len()));
        let refined = self.fine(f.result) != f.result
            && !self.computes(f.name)
            && places.all(|(part, (sort, _))| self.fits(part, self.fine(sort)));
        if refined {
            self.fine(f.result)
        } else {
            f.result
        }
    }

    pub fn fits(&self, term: &Term, sort: Word) -> bool {
        [sort, self.fine(sort)].contains(&self.sort_of(term))
    }

    /// Whether `term` may be substituted for a variable.
    pub fn suits(&self, term: &Term, &(x, values): &Variable) -> bool {
        let by = self.sort(x.sort).substituted_by;
        by.is_some_and(|by| self.fits(term, by))
            && values.is_none_or(|values| self.types[values].contains(term))
    }
}
