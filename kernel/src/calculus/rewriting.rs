//! Normal forms ⇓, under one strategy: innermost first, and the first rule that applies.

use crate::*;

impl Store {
    /// The normal form of a node whose children are normal, unless that is the node itself.
    pub(crate) fn rewrite(&mut self, head: Head, args: &[Id]) -> Result<Option<Id>> {
        if !self.calculus.computes(head) {
            return Ok(None);
        } else if let Head::Operator(operator) = head {
            let value = self.evaluate(operator, args)?;
            return value.map(|value| self.intern(value, &[])).transpose();
        }
        let redex = self.intern(head, args)?;
        let step = self.first_rule(redex)?;
        let reduct = step.map(|(right, sigma)| self.instantiate(right, &sigma, Store::make));
        reduct.transpose()
    }

    pub(crate) fn is_redex(&mut self, term: Id) -> Result<bool> {
        Ok(match self[term].head {
            head if !self.calculus.computes(head) => false,
            Head::Operator(_) => self[term].args.iter().all(|&arg| self.is_value(arg)),
            _ => self.first_rule(term)?.is_some(),
        })
    }

    /// Whether this is a term in normal form.
    pub(crate) fn is_normal(&mut self, term: Id) -> Result<bool> {
        Ok(self.sort_of(term).is_ok() && self.normalise(term)? == term)
    }

    pub fn normalise(&mut self, term: Id) -> Result<Id> {
        self.instantiate(term, &Substitution::new(), Store::make)
    }

    /// The right side and the bindings of the first rule that applies at the root.
    pub(crate) fn first_rule(&mut self, term: Id) -> Result<Option<(Id, Substitution)>> {
        for &(left, right) in &self.calculus.clone().rules {
            self.spend(self[left].size as usize)?;
            let mut sigma = Substitution::new();
            if self.is_instance(term, left, &mut sigma) {
                return Ok(Some((right, sigma)));
            }
        }
        Ok(None)
    }

    /// Whether `term` is `schema` with terms for its variables, which are added to `sigma`.
    pub(crate) fn is_instance(&self, term: Id, schema: Id, sigma: &mut Substitution) -> bool {
        if let Head::Name(x) = self[schema].head {
            return self.fits(term, x.sort) && *sigma.entry(x).or_insert(term) == term;
        }
        let (terms, schemas) = (&self[term].args, &self[schema].args);
        let mut pairs = terms.iter().zip(schemas.iter());
        let alike = self[term].head == self[schema].head && terms.len() == schemas.len();
        alike && pairs.all(|(&term, &schema)| self.is_instance(term, schema, sigma))
    }

    /// Rebuilds all of `schema` with `build`, since even its closed parts may not be normal.
    pub fn instantiate(&mut self, schema: Id, sigma: &Substitution, build: Build) -> Result<Id> {
        let (head, schemas) = self.view(schema);
        if let Head::Name(x) = head {
            return Ok(sigma.get(&x).copied().unwrap_or(schema));
        }
        self.deeper(|store| {
            let args = schemas.iter().map(|&m| store.instantiate(m, sigma, build));
            let args = args.collect::<Result<Vec<Id>>>()?;
            build(store, head, &args)
        })
    }

    /// The reducts of a lambda term, in the contexts R ::= [] | R M | (λx.M) R.
    pub fn reducts(&mut self, term: Id) -> Result<Vec<Id>> {
        let (head, args) = self.view(term);
        let mut reducts = Vec::new();
        self.check_reducts_known(term)?;
        match (head, &*args) {
            (Head::Choice, _) => reducts.extend(args.iter()),
            (Head::Apply, &[function, argument]) => {
                if let Head::Lambda(_) = self[function].head {
                    reducts.push(self.open(function, argument)?);
                    for reduct in self.reducts(argument)? {
                        reducts.push(self.make(head, &[function, reduct])?);
                    }
                }
                for reduct in self.reducts(function)? {
                    reducts.push(self.make(head, &[reduct, argument])?);
                }
            }
            _ => {}
        }
        Ok(reducts)
    }

    /// {N : M →* N ↛}. A cycle is explored once; an endless graph runs into a limit.
    pub(crate) fn evaluations(&mut self, term: Id) -> Result<Vec<Id>> {
        let (mut pending, mut seen, mut results) = (vec![term], Set::default(), Vec::new());
        while let Some(term) = pending.pop() {
            if seen.insert(term) {
                let reducts = self.reducts(term)?;
                results.extend(reducts.is_empty().then_some(term));
                pending.extend(reducts);
            }
        }
        Ok(results)
    }
}

/// [`Store::make`], which normalises, or [`Store::intern`], which does not.
type Build = fn(&mut Store, Head, &[Id]) -> Result<Id>;
