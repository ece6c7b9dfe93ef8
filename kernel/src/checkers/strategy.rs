//! Refutations: a well-founded strategy for the attacker.

use super::Checker;
use crate::*;

impl Checker<'_> {
    pub(super) fn check_strategy(&mut self, strategy: &[(Position, Attack)]) -> Result<()> {
        for (index, (position, attack)) in strategy.iter().enumerate() {
            *self.place = ("strategy", index);
            self.check_position(*position)?;
            ensure!(position.attacker_moves() => "an attack starts from a pair");
            let next = match attack {
                Attack::Rename(pairs) => self.game.renamed(*position, pairs)?,
                Attack::Play(chosen) => {
                    self.check_position(*chosen)?;
                    let challenges = self.game.challenges(*position, Some(*chosen))?;
                    ensure!(challenges.contains(chosen) => "the attacker has no such move");
                    *chosen
                }
            };
            self.check_lost(next)?;
            self.lost.insert(position.key());
        }
        Ok(())
    }

    /// The defender must reach a pair in the end, so a cycle of τ steps does not save it.
    fn check_lost(&mut self, start: Position) -> Result<()> {
        let mut pending = vec![start];
        while let Some(position) = pending.pop() {
            self.game.store().spend(16)?;
            if position.attacker_moves() {
                ensure!(self.lost.contains(&position.key())
                    => "an answer of the defender is not refuted");
            } else if self.lost.insert(position) {
                pending.extend(self.game.replies(position)?);
            }
        }
        Ok(())
    }
}
