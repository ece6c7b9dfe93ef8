//! The kernel passes from a state to its representative silently. Isabelle is told of each passage.

use crate::Result;
use psi_kernel::{Id, Map, Opening, Proof, Store};
use psi_nodes::Building;

pub struct Representatives<'a>(Map<Id, &'a (Id, Opening)>);

impl<'a> Representatives<'a> {
    pub fn of(store: &mut Store, proof: &'a Proof) -> Result<Representatives<'a>> {
        let mut found = Map::default();
        for entry @ (state, opening) in &proof.representatives {
            found.insert(store.rearrange(*state, opening, |_| false)?, entry);
        }
        Ok(Representatives(found))
    }

    /// The state that stands for this one, and how it is rearranged into it, unless it is itself.
    pub fn get(&self, state: Id) -> Option<&'a (Id, Opening)> {
        self.0.get(&state).copied().filter(|(own, _)| *own != state)
    }

    pub fn resolve(&self, state: Id) -> Id {
        self.get(state).map_or(state, |&(own, _)| own)
    }
}
