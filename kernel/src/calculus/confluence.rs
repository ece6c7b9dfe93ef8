//! Critical pairs. When they all join, normalising commutes with substitution, which the lemmas
//! that reason about every instance of an agent rely on.

use crate::*;

const JOINING_FUEL: u64 = 50_000_000;

impl Store {
    /// Whether the critical pairs are known to join. Rewriting them may never end, so the check
    /// has an allowance of its own.
    pub fn rules_join(&mut self) -> bool {
        let fuel = std::mem::replace(&mut self.fuel, JOINING_FUEL);
        let outcome = self.diverging_rules();
        self.fuel = fuel;
        outcome == Ok(None)
    }

    /// Two rules that overlap and do not join, if there are any.
    pub fn diverging_rules(&mut self) -> Result<Option<(usize, usize)>> {
        let rules = self.calculus.rules.clone();
        for (j, &(left, right)) in rules.iter().enumerate() {
            let mut apart = Substitution::new();
            for x in self.names_of(&[left]) {
                let index = x.index + MAX_DEPTH;
                apart.insert(x, self.name(Name { index, ..x })?);
            }
            let left = self.instantiate(left, &apart, Store::intern)?;
            let right = self.instantiate(right, &apart, Store::intern)?;
            for (i, &(outer, result)) in rules.iter().enumerate() {
                for (sigma, reduct) in self.overlaps(outer, left, right)? {
                    let m = self.instantiate(result, &sigma, Store::intern)?;
                    let n = self.instantiate(reduct, &sigma, Store::intern)?;
                    if self.normalise(m)? != self.normalise(n)? {
                        return Ok(Some((i, j)));
                    }
                }
            }
        }
        Ok(None)
    }

    /// Each unifier of `left` with a subterm of `term`, and `term` with `right` in that place.
    fn overlaps(&mut self, term: Id, left: Id, right: Id) -> Result<Vec<(Substitution, Id)>> {
        let (head, args) = self.view(term);
        let (mut found, mut sigma) = (Vec::new(), Substitution::new());
        if head == self[left].head && self.unify(term, left, &mut sigma)? {
            found.push((sigma, right));
        }
        for (position, &arg) in args.iter().enumerate() {
            for (sigma, reduct) in self.overlaps(arg, left, right)? {
                let mut args = args.to_vec();
                args[position] = reduct;
                found.push((sigma, self.intern(head, &args)?));
            }
        }
        self.spend(1)?;
        Ok(found)
    }

    /// Extends the idempotent `sigma` to a most general unifier, if there is one.
    fn unify(&mut self, m: Id, n: Id, sigma: &mut Substitution) -> Result<bool> {
        let m = self.instantiate(m, sigma, Store::intern)?;
        let n = self.instantiate(n, sigma, Store::intern)?;
        match (self.view(m), self.view(n)) {
            ((Head::Name(x), _), _) if self.is_fresh(x, &[n]) => {
                for term in sigma.values_mut() {
                    *term = self.instantiate(*term, &[(x, n)].into(), Store::intern)?;
                }
                sigma.insert(x, n);
            }
            (_, (Head::Name(x), _)) if self.is_fresh(x, &[m]) => return self.unify(n, m, sigma),
            ((f, ms), (g, ns)) if f == g && ms.len() == ns.len() => {
                for (&m, &n) in ms.iter().zip(ns.iter()) {
                    if !self.deeper(|store| store.unify(m, n, sigma))? {
                        return Ok(false);
                    }
                }
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}
