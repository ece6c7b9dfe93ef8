//! Proofs of equivalence: a set of positions from which the defender never loses.

use super::Checker;
use crate::*;
use std::ops::Range;

/// The entries of a relation that one thread checks. It takes the others as given.
#[derive(Clone, Copy)]
pub enum Share {
    All,
    FirstHalf,
    SecondHalf,
}

impl Share {
    fn of(self, count: usize) -> Range<usize> {
        match self {
            Share::All => 0..count,
            Share::FirstHalf => 0..count / 2,
            Share::SecondHalf => count / 2..count,
        }
    }
}

/// The rank that lets a check rely on every entry.
pub(super) const ANY_RANK: usize = usize::MAX;

type Entries = [(Position, Defence)];

impl Checker<'_> {
    /// Pairs have rank 0, and may rest on any entry, as coinduction allows. Any other entry is
    /// ranked by its place, and rests on lower ranks only. So the defender cannot stall for ever,
    /// and nothing justifies itself.
    pub(super) fn check_relation(&mut self, relation: &Entries, share: Share) -> Result<()> {
        for (index, (position, defence)) in relation.iter().enumerate() {
            *self.place = ("relation", index);
            self.check_position(*position)?;
            if *defence == Defence::Pair {
                ensure!(position.attacker_moves() => "only a pair can be assumed");
                self.ranks.insert(position.key(), 0);
            } else {
                self.ranks.entry(position.key()).or_insert(index + 1);
            }
        }
        for index in share.of(relation.len()) {
            *self.place = ("relation", index);
            self.game.semantics.bound_memory();
            let (position, defence) = &relation[index];
            // Entry i has rank i + 1, so the ranks up to i are the pairs and the earlier entries.
            let pair = *defence == Defence::Pair;
            self.check_defence(*position, defence, if pair { ANY_RANK } else { index })?;
        }
        Ok(())
    }

    fn check_defence(&mut self, at: Position, defence: &Defence, rank: usize) -> Result<()> {
        let game = &mut self.game;
        let premises = match defence {
            Defence::Pair => game.challenges(at, None)?,
            Defence::Reply => vec![at],
            Defence::Rename(by) => vec![game.renamed(at, by)?],
            Defence::Split(constraint) => game.cases(at, *constraint)?,
            Defence::Instance(p, q, sigma) => vec![game.generalised(at, *p, *q, sigma)?],
            Defence::Context(openings, parts) => game.parts(at, openings, parts)?,
        };
        let reason = match defence {
            Defence::Pair => "a challenge has no answer in the relation",
            Defence::Reply => "no reply leads into the relation",
            Defence::Rename(_) => "the renamed pair is not in the relation",
            Defence::Split(_) => "a case is missing",
            Defence::Instance(..) => "the general pair is not in the relation",
            Defence::Context(..) => "a pair of components is not in the relation",
        };
        for position in premises {
            ensure!(self.is_won(position, rank)? => reason);
        }
        Ok(())
    }

    /// Whether the position, or one of its replies, is listed with at most this rank.
    pub(super) fn is_won(&mut self, position: Position, rank: usize) -> Result<bool> {
        if self.is_listed(position, rank)? {
            return Ok(true);
        }
        for reply in self.game.replies(position)? {
            if self.is_listed(reply, rank)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The identity is part of every relation, and a defender that is settling may stop at once.
    fn is_listed(&mut self, at: Position, rank: usize) -> Result<bool> {
        let implied = if at.duty == Duty::Settle {
            let store = self.game.store();
            let pair = store.pair(Duty::Bisimilar, at.context, at.left, at.right)?;
            self.is_listed(pair, rank)?
        } else {
            at.attacker_moves() && at.left == at.right
        };
        Ok(implied || self.ranks.get(&at.key()).is_some_and(|&own| own <= rank))
    }
}
