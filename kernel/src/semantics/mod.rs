//! What agents can do, worked out by inverting the rules, and the bisimulation game on top.

mod commitments;
mod game;
mod states;
mod transitions;

pub use game::*;
pub use states::Opening;

use crate::*;
use commitments::{Commitments, Moves};

const REMEMBERED_STATES: usize = 1 << 13;

pub struct Semantics<'a> {
    pub store: &'a mut Store,
    /// States that the certificate has shown to be structurally congruent to another.
    representatives: Map<Id, Id>,
    commitments: Map<(Id, Id, u32), Commitments>,
    moves: Map<(Id, Id), Moves>,
    /// How deep the search for commitments has gone.
    depth: u32,
}

impl Semantics<'_> {
    pub fn new(store: &mut Store) -> Semantics<'_> {
        Semantics {
            store,
            representatives: Map::default(),
            commitments: Map::default(),
            moves: Map::default(),
            depth: 0,
        }
    }

    /// Forgets all moves once many are known. The entries of a relation that share a state tend to
    /// stand close together, so little is worked out twice.
    pub(crate) fn bound_memory(&mut self) {
        if self.moves.len() > REMEMBERED_STATES {
            self.moves.clear();
            self.commitments.clear();
        }
    }
}
