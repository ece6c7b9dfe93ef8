//! The terms that can be received or substituted: all of them if they are few, or else a sample.

use super::allowance::spend;
use super::calculus::{Calculus, Type};
use super::rewriting::UNDEFINED;
use super::syntax::*;

/// How deeply symbols are nested, and the most terms of a sort, or lists of arguments, that are kept.
const DEPTH: usize = 2;
const TERMS: usize = 12;
const SAMPLE: usize = 3;

/// Some things, and whether they are all that there are.
type Found<T> = (Vec<T>, bool);

/// Keeps at most so many items, spread evenly, and says whether that is all of them.
fn thin<T>(items: &mut Vec<T>, most: usize) -> bool {
    let (count, mut places) = (items.len(), 0..);
    if count > most {
        items.retain(|_| places.next().unwrap() * most % count < most);
    }
    count <= most
}

/// At most so many ways to give each variable an option. The names of earlier choices become known.
pub fn assignments(
    variables: &[Variable],
    known: &Names,
    most: usize,
    mut options: impl FnMut(&Variable, &Names) -> Vec<Term>,
) -> Found<Substitution> {
    let (mut found, mut complete) = (vec![Substitution::new()], true);
    for variable in variables {
        for sigma in std::mem::take(&mut found) {
            for term in options(variable, &(known | &names_of(sigma.values()))) {
                spend(1 + sigma.len());
                found.push(sigma.clone());
                found.last_mut().unwrap().insert(variable.0, term);
            }
        }
        complete &= thin(&mut found, most);
    }
    (found, complete)
}

impl Calculus {
    /// The terms for a variable, with one new name for all others.
    pub fn inhabitants(&self, variable: &Variable, known: &Names) -> Found<Term> {
        let (mut terms, complete) = match (self.sort(variable.0.sort).substituted_by, variable.1) {
            (None, _) => (Vec::new(), true),
            (Some(sort), None) => self.terms_of(sort, known, DEPTH),
            (_, Some(values)) => match self.types[values] {
                Type::Integers => ((-1..=3).map(Term::Integer).collect(), false),
                Type::Listed(ref values) => (values.clone(), true),
                Type::Range(low, high) => {
                    let last = high.min(low.saturating_add(TERMS as i64));
                    ((low..=last).map(Term::Integer).collect(), last == high)
                }
            },
        };
        terms.retain(|term| self.suits(term, variable));
        (terms, complete)
    }

    fn terms_of(&self, sort: Word, known: &Names, depth: usize) -> Found<Term> {
        let (coarse, mut terms, mut complete) = (self.coarse(sort), Vec::new(), true);
        spend(known.len());
        for sort in std::collections::BTreeSet::from([sort, self.fine(sort)]) {
            let names = known.iter().copied().filter(|name| name.sort == sort);
            let new = self
                .sort(sort)
                .has_names
                .then(|| Name::outside(sort, known));
            terms.extend(names.chain(new).map(Term::Name));
        }
        if self.values == Some(coarse) {
            terms.extend(["true", "false"].map(Term::constant));
            terms.extend((-1..=3).map(Term::Integer).chain([UNDEFINED]));
            complete = false;
        } else if self.lambda == Some(coarse) {
            let x = Name { sort, index: 0 };
            terms.push(Term::Lambda(x, Box::new(Term::Name(x))).canonical());
            complete = false;
        }
        let mut built = Vec::new();
        for f in self.symbols.iter().filter(|f| f.result == coarse) {
            if sort != coarse && self.computes(f.name) {
                continue;
            }
            let arities = if f.variadic {
                0..=2
            } else {
                f.arguments.len()..=f.arguments.len()
            };
            for arity in arities {
                let part = |(part, _)| {
                    if sort == coarse {
                        part
                    } else {
                        self.fine(part)
                    }
                };
                let sorts: Vec<_> = f.places(arity).map(part).collect();
                let (mut lists, all) = self.arguments(&sorts, known, depth);
                complete &= all && !f.variadic;
                thin(&mut lists, if all { TERMS } else { SAMPLE });
                built.extend(
                    lists
                        .into_iter()
                        .map(|list| self.normal(&Term::Apply(f.name, list))),
                );
            }
        }
        built.retain(|term| !terms.contains(term));
        complete &= thin(&mut built, if complete { TERMS } else { 2 * SAMPLE });
        terms.extend(built);
        (terms, complete)
    }

    fn arguments(&self, sorts: &[Word], known: &Names, depth: usize) -> Found<Vec<Term>> {
        if depth == 0 && !sorts.is_empty() {
            return (Vec::new(), false);
        }
        let place = |(index, &sort)| (Name { sort, index }, None);
        let (places, mut complete): (Vec<_>, _) = ((0..).zip(sorts).map(place).collect(), true);
        let (found, all) = assignments(&places, known, TERMS, |(x, _), known| {
            let (terms, all) = self.terms_of(x.sort, known, depth - 1);
            complete &= all;
            terms
        });
        let list = |sigma: &Substitution| places.iter().map(|(x, _)| sigma[x].clone()).collect();
        (found.iter().map(list).collect(), all && complete)
    }
}
