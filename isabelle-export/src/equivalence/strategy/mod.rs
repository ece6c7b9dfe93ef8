//! A certificate's strategy, as the table of `Psi_Strategies`.

mod stages;

use super::Plan;
use super::positions::Mode;
use super::rows::Row;
use crate::Result;
use crate::convergence::Premise;
use crate::notation::Notation;
use psi_kernel::{Attack, Claim, EMPTY, Id, Position, Proof, Relation, Statement, Step};
use psi_nodes::{Building, Positional, Substitution};
use stages::{NOT_FOLLOWED, Translation};

pub fn refute(notation: &mut Notation, claim: &Claim, proof: &Proof) -> Result<Plan> {
    let (mode, name) = match claim.statement {
        Statement::Trace(..) => (Mode::Strongly, "trace"),
        Statement::Related(by, ..) => {
            let mode = match by {
                Relation::Weak => Mode::Weakly,
                Relation::WeakCongruence => Mode::Rooted,
                _ => Mode::Strongly,
            };
            (mode, crate::statement::relation_name(by))
        }
    };
    let mut translation = Translation::new(notation, proof, mode)?;
    // Each entry takes two ranks: the lower for the defender's replies, the higher for its pair.
    for (rank, (pair, attack)) in (1..).step_by(2).zip(&proof.strategy) {
        translation.entry(*pair, attack, rank + 1)?;
        translation.follow(rank)?;
    }
    let (root, given) = match &claim.statement {
        &Statement::Related(by, p, q) => {
            let sigma = Substitution::from_iter(proof.substitution.iter().copied());
            let root = translation.root(mode, [p, q], &sigma)?;
            let (store, sigma) = (translation.game.store(), Vec::from_iter(sigma));
            let sigma =
                (by.is_congruence()).then(|| translation.writer.substitution(store, &sigma));
            (root, sigma.transpose()?)
        }
        Statement::Trace(p, steps) => {
            let root = translation.leg(*p, steps, proof.start as usize)?;
            (root, Some(translation.writer.rows.number(proof.start)))
        }
    };
    translation.follow(2 * proof.strategy.len() + 1)?;
    let (parts, mut rows) = ([translation.table(), root], translation.writer.rows);
    let evidence = match given {
        Some(given) => {
            let strategy = rows.apply("Strategy", &parts);
            rows.finish("Pair", &[given, strategy])
        }
        None => rows.finish("Strategy", &parts),
    };
    Ok(Plan {
        evidence,
        rule: format!("not_{name}_by_strategy"),
        premise: Premise::Nothing,
    })
}

impl Translation<'_> {
    /// A link to the pair from which the game starts.
    fn root(&mut self, mode: Mode, agents: [Id; 2], sigma: &Substitution) -> Result<Row> {
        let [left, right] = agents.map(|agent| {
            let instance = self.game.store().substitute(agent, sigma)?;
            self.start(instance)
        });
        self.pair(mode, [left?, right?])
    }

    /// A link to the stage that takes the steps after those skipped, as far as the first target.
    fn leg(&mut self, agent: Id, steps: &[Step], skipped: usize) -> Result<Row> {
        let (skipped, steps) = steps.split_at_checked(skipped).ok_or(NOT_FOLLOWED)?;
        let source = skipped.last().map_or(Some(agent), |last| last.target);
        let (mut errands, mut ending) = (Vec::new(), None);
        for step in steps {
            errands.extend(match step.weak {
                true => Mode::Weakly.reply_to(step.label),
                false => Mode::Strongly.reply_to(step.label),
            });
            if let Some(target) = step.target {
                ending = Some((Mode::Strongly, self.start(target)?));
                break;
            }
        }
        let errands = self.errands(&errands)?;
        let defender = self.start(source.ok_or(NOT_FOLLOWED)?)?;
        self.link(errands, ending, defender)
    }

    /// Writes the row of a pair, with the attacker on its left, unless it has one.
    fn entry(&mut self, pair: Position, attack: &Attack, rank: usize) -> Result<()> {
        let mode = Mode::of(pair.duty, self.game.is_weak());
        let [left, right] = match attack {
            Attack::Play(chosen) if chosen.right != pair.right => [pair.right, pair.left],
            _ => [pair.left, pair.right],
        };
        let Some(stage) = self.new_pair(mode, [left, right]) else {
            return Ok(());
        };
        let (tactic, link) = match attack {
            Attack::Rename(by) => {
                let store = self.game.store();
                let sigma = store.renaming(by, &pair.names(store))?;
                let swaps = self.writer.swaps(store, by, &[left, right]);
                let [left, right] = [left, right].map(|state| {
                    let renamed = self.game.store().substitute(state, &sigma)?;
                    self.represented(renamed)
                });
                let link = self.pair(mode, [left?, right?])?;
                (self.writer.rows.apply("Permuted", &[swaps]), link)
            }
            Attack::Play(chosen) => match chosen.label() {
                Some(label) => self.attacked(mode, [left, right], label, chosen.left)?,
                None => {
                    let [left, right] = [left, right].map(|state| self.unchanged(state));
                    let link = self.pair(Mode::Weakly, [left, right])?;
                    (self.writer.rows.apply("Weakened", &[]), link)
                }
            },
        };
        self.lose(stage, rank, tactic, &[link])
    }

    /// The tactic in which `left` moves to the state that `chosen` stands for, and its link.
    fn attacked(
        &mut self,
        mode: Mode,
        [left, right]: [Id; 2],
        label: Id,
        chosen: Id,
    ) -> Result<(Row, Row)> {
        let mut derivatives = self.game.after(EMPTY, left, label)?.into_iter();
        let derivative = derivatives.find(|&state| self.representatives.resolve(state) == chosen);
        let ending = (
            mode.later(),
            self.represented(derivative.ok_or(NOT_FOLLOWED)?)?,
        );
        let (errands, defender) = (self.errands(&mode.reply_to(label))?, self.unchanged(right));
        let link = self.link(errands, Some(ending), defender)?;
        let label = self.label(label)?;
        Ok((self.writer.rows.apply("Attacked", &[label]), link))
    }
}
