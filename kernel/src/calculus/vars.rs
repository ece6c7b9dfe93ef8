//! VARS: which names of a pattern an input may bind.

use crate::*;

type Known = std::collections::BTreeSet<Id>;

impl Store {
    /// x̃ ∈ VARS(X).
    pub(crate) fn check_vars(&mut self, variables: &[(Name, Domain)], pattern: Id) -> Result<()> {
        let bound = |x: &Name| x.is_bound() && (x.index as usize) < variables.len();
        ensure!(variables.iter().all(|&(x, _)| !self.is_fresh(x, &[pattern]))
            => "a bound name does not occur in the pattern");
        self.spend(self[pattern].size as usize)?;
        let occurrences = self.count_bindable(pattern, &bound)?;
        match self.calculus.vars {
            Vars::All => {
                ensure!(self[pattern].names.iter().all(bound) && occurrences == variables.len()
                    => "patterns of this calculus bind all their names, once each");
                let evaluates = matches!(self.calculus.data, Data::Lambda(_));
                ensure!(!evaluates || self.as_name(pattern).is_some()
                    => "patterns of this calculus are single names");
            }
            Vars::Any => {}
            Vars::Deducible => {
                let known = self.analyse(pattern, &bound)?;
                let deduced: Names = known.iter().filter_map(|&m| self.as_name(m)).collect();
                ensure!(variables.iter().all(|(x, _)| deduced.contains(x))
                    => "a bound name cannot be deduced from the message");
            }
        }
        Ok(())
    }

    /// Counts the occurrences of variables, none of which substitution can then remove.
    fn count_bindable(&self, pattern: Id, bound: &impl Fn(&Name) -> bool) -> Result<usize> {
        let (head, args) = self.view(pattern);
        if !self.mentions(pattern, bound) || args.is_empty() {
            return Ok(self.mentions(pattern, bound).into());
        }
        ensure!(!self.calculus.computes(head) || self.is_invertible(head)
            => "a bound name is under a symbol that rewrites, so substitution could remove it");
        if let Head::Symbol(index) = head {
            let places = self.calculus.symbol(index)?.arguments.iter().cycle();
            for (&(_, sealed), &arg) in places.zip(args.iter()) {
                ensure!(!sealed || !self.mentions(arg, bound)
                    => "a bound name is in a sealed position, such as that of a key");
            }
        }
        args.iter().map(|&x| self.count_bindable(x, bound)).sum()
    }

    /// Whether MATCH can undo this symbol's rules: they lose nothing and lead to constructors.
    pub(crate) fn is_invertible(&self, head: Head) -> bool {
        let computes = |&id: &Id| self.calculus.computes(self[id].head);
        let inert = |ids: &[Id]| !self.reachable(ids).iter().any(computes);
        let lossless = |l: Id, r: Id| self[l].names == self[r].names && inert(&self[l].args);
        let undone = |&(l, r): &(Id, Id)| self[l].head != head || (lossless(l, r) && inert(&[r]));
        let deducible = self.calculus.vars == Vars::Deducible && matches!(head, Head::Symbol(_));
        deducible && self.calculus.rules.iter().all(undone)
    }

    /// The subterms that follow from the pattern and its unbound names (Table 2).
    fn analyse(&mut self, pattern: Id, bound: &impl Fn(&Name) -> bool) -> Result<Known> {
        let (mut known, mut before) = (Known::from([pattern]), 0);
        while before < known.len() {
            before = known.len();
            for message in known.clone() {
                for (deduced, from, given) in &self.calculus.clone().deductions {
                    let (size, mut sigma) = (self[message].size as usize, Substitution::new());
                    self.spend(size * (1 + given.len()) + self[*from].size as usize)?;
                    let matches = self.is_instance(message, *from, &mut sigma);
                    let value = |&x: &Id| sigma[&self[x].names[0]];
                    if matches && given.iter().all(|x| self.builds(value(x), &known, bound)) {
                        known.insert(value(deduced));
                    }
                }
            }
        }
        Ok(known)
    }

    fn builds(&self, term: Id, known: &Known, bound: &impl Fn(&Name) -> bool) -> bool {
        let Node { head, args, .. } = &self[term];
        let secret = matches!(head, Head::Name(x) if bound(x)) || self.calculus.computes(*head);
        known.contains(&term) || (!secret && args.iter().all(|&m| self.builds(m, known, bound)))
    }
}
