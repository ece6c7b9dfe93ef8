//! Entailment, and what can be asserted.

use super::allowance::spend;
use super::calculus::Calculus;
use super::syntax::*;

/// Every K with Ψ ⊢ M ↔ K.
pub fn aliases(environment: &Assertion, channel: &Term) -> Vec<Term> {
    let (mut class, mut before) = (vec![channel.canonical()], 0);
    while before < class.len() {
        before = class.len();
        for atom in environment {
            spend(class.len());
            if let Term::Apply("=", sides) = atom {
                let mut outside = sides.iter().filter(|side| !class.contains(side));
                if let (Some(new), None) = (outside.next(), outside.next()) {
                    class.push(new.clone());
                }
            }
        }
    }
    class
}

impl Calculus {
    /// Ψ ⊢ φ
    pub fn entails(&self, environment: &Assertion, condition: &Term) -> bool {
        let holds = |condition| self.entails(environment, condition);
        spend(1);
        match condition {
            Term::Apply("true", _) => true,
            _ if self.has_values() => false,
            Term::Apply("=", sides) => {
                aliases(environment, &sides[0]).contains(&sides[1].canonical())
            }
            Term::Apply("not", parts) => !holds(&parts[0]),
            Term::Apply("and", parts) => parts.iter().all(holds),
            Term::Apply("or", parts) => parts.iter().any(holds),
            fact => environment.contains(fact),
        }
    }

    /// The symbols that can be asserted, each with the sorts of its names.
    pub fn predicates(&self) -> Vec<(Word, Vec<Word>)> {
        let equated =
            |sort: &&super::calculus::Sort| sort.comparable && self.asserts == "equations";
        let equations = self.sorts.iter().filter(equated);
        let equations = equations.map(|sort| ("=", vec![sort.name; 2]));
        equations.chain(self.facts.clone()).collect()
    }

    /// All that can be asserted of these names.
    pub fn atoms(&self, names: &Names) -> Vec<Term> {
        let mut atoms = Vec::new();
        for (symbol, sorts) in self.predicates() {
            let mut lists = vec![Vec::new()];
            for sort in sorts {
                for list in std::mem::take(&mut lists) {
                    spend(names.len());
                    let named = names.iter().filter(|a| a.sort == sort);
                    lists.extend(named.map(|&a| [&list[..], &[Term::Name(a)]].concat()));
                }
            }
            lists.retain(|sides| symbol != "=" || sides[0] < sides[1]);
            atoms.extend(lists.into_iter().map(|list| Term::Apply(symbol, list)));
        }
        atoms
    }

    /// Those of these atoms that an assertion entails.
    pub fn consequences(&self, assertion: &Assertion, atoms: &[Term]) -> Assertion {
        let entailed = atoms.iter().filter(|atom| self.entails(assertion, atom));
        entailed.cloned().collect()
    }
}
