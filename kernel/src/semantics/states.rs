//! States: agents in the form (ν local names)(P₁ | … | Pₙ), where no Pᵢ splits further.

use crate::*;
use serde::{Deserialize, Serialize};

/// A rearrangement of a state: unfold each of these replications once, then rename local names.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Opening {
    pub copies: Vec<Id>,
    pub renaming: Vec<(Name, Name)>,
}

impl Store {
    /// Adds the components of a closed agent to `parts`, unfolding calls. Restricted names become
    /// local names, numbered from `next` in the order in which they are written.
    pub fn flatten(&mut self, agent: Id, next: &mut u32, parts: &mut Vec<Id>) -> Result<()> {
        let mut pending = vec![agent];
        while let Some(mut agent) = pending.pop() {
            self.spend(1)?;
            match self[agent].head {
                Head::Par => pending.extend(self[agent].args.iter().rev()),
                Head::Call(index) => pending.push(self.unfold(index, self[agent].args[0])?),
                Head::Case if self[agent].args.is_empty() => {}
                Head::New(_) => {
                    let mut locals = Vec::new();
                    while let Head::New(Binder(sort, ..)) = self[agent].head {
                        locals.push((sort, self.name(Name::new(Kind::Local, *next, sort))?));
                        (agent, *next) = (self[agent].args[0], *next + 1);
                    }
                    let bind = |(i, (sort, local))| (Name::new(Kind::Bound, i, sort), local);
                    let sigma = (0..).zip(locals.into_iter().rev()).map(bind).collect();
                    pending.push(self.substitute(agent, &sigma)?);
                }
                _ => parts.push(agent),
            }
        }
        Ok(())
    }

    pub fn state_of(&mut self, agent: Id) -> Result<Id> {
        let mut parts = Vec::new();
        self.flatten(agent, &mut 0, &mut parts)?;
        self.make(Head::State, &parts)
    }

    /// One more than the greatest index of a local name, or zero.
    pub fn next_local(&self, state: Id) -> u32 {
        let greatest = self[state].names.iter().rfind(|name| name.is_local());
        greatest.map_or(0, |name| name.index + 1)
    }

    /// A state that is structurally congruent to `p`, once the names that `free` lets local
    /// names take are restricted again.
    pub fn rearrange(&mut self, p: Id, by: &Opening, free: impl Fn(&Name) -> bool) -> Result<Id> {
        ensure!(self.is(p, Class::State) => "a state is expected");
        let (mut parts, mut next) = (self[p].args.to_vec(), self.next_local(p));
        for bang in &by.copies {
            self.spend(parts.len() / 8)?;
            ensure!(parts.contains(bang) && self[*bang].head == Head::Bang
                => "only a replication in the state can be unfolded");
            self.flatten(self[*bang].args[0], &mut next, &mut parts)?;
        }
        let allowed = |(from, to): &(Name, Name)| from.is_local() && (to.is_local() || free(to));
        ensure!(by.renaming.iter().all(allowed)
            => "a restricted name must stay restricted, or become a new name");
        let unfolded = self.make(Head::State, &parts)?;
        let sigma = self.renaming(&by.renaming, &self.names_of(&[unfolded]))?;
        self.substitute(unfolded, &sigma)
    }

    /// Ψ ⊗ the assertions of a state, local names and all.
    pub fn environment_within(&mut self, mut environment: Id, state: Id) -> Result<Id> {
        self.spend(self[state].args.len() / 8)?;
        for &part in self.args(state).iter() {
            if self[part].head == Head::Assertion {
                environment = self.compose(environment, self[part].args[0])?;
            }
        }
        Ok(environment)
    }

    /// Ψ ⊗ F(P), as an observer sees it.
    pub fn frame(&mut self, environment: Id, state: Id) -> Result<Id> {
        if self.calculus.logic == Logic::Unit {
            return Ok(EMPTY);
        }
        let within = self.environment_within(environment, state)?;
        self.project(within, |_, name| !name.is_local())
    }
}

impl Semantics<'_> {
    /// From now on, uses `state` wherever its rearrangement comes up.
    pub fn represent(&mut self, state: Id, opening: &Opening) -> Result<()> {
        let rearranged = self.store.rearrange(state, opening, |_| false)?;
        self.representatives.insert(rearranged, state);
        Ok(())
    }

    pub(crate) fn representative(&self, state: Id) -> Id {
        self.representatives.get(&state).copied().unwrap_or(state)
    }

    pub fn state(&mut self, agent: Id) -> Result<Id> {
        let state = self.store.state_of(agent)?;
        Ok(self.representative(state))
    }
}
