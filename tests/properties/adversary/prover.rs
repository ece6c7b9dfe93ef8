//! A prover that is given false claims, and looks for any proof that the kernel accepts.

use super::arena::{Arena, FUEL, calculi, equivalence};
use super::refuter;
use super::steps::candidates;
use crate::harness::{Outcome, for_all};
use crate::random::Random;
use crate::second_opinion::Sample;
use psi_kernel::{Claim, Defence, Error, Position, Proof};
use psi_nodes::{Game, Positional};
use std::collections::HashSet;

/// The most steps on a branch, and the most that one search puts to the kernel.
const DEPTH: usize = 14;
const WORK: usize = 1500;

struct Prover<'a, 'b> {
    random: &'a mut Random,
    game: Game<'b>,
    /// Whether it lets any entry rest on itself, and leaves the kernel to object.
    circular: bool,
    work: usize,
    /// The entries on the way to the one in hand, and whether each is played.
    open: Vec<(Position, bool)>,
    relation: Vec<(Position, Defence)>,
    /// Positions that were lost with this many unasked steps left.
    lost: HashSet<(Position, usize)>,
}

impl Prover<'_, '_> {
    /// A branch may take `unasked` steps that no honest search would see a reason for.
    fn wins(&mut self, at: Position, unasked: usize) -> bool {
        let key = at.key();
        if let Some(place) = self.open.iter().position(|&(open, _)| open == key) {
            return self.circular || self.open[place..].iter().any(|&(_, played)| played);
        } else if (at.attacker_moves() && at.left == at.right)
            || self.relation.iter().any(|entry| entry.0.key() == key)
        {
            return true;
        } else if self.open.len() == DEPTH || self.work == 0 || self.lost.contains(&(key, unasked))
        {
            return false;
        }
        self.game.store().fuel = FUEL;
        let (play, options) = match at.attacker_moves() {
            true => (Defence::Pair, self.game.challenges(at)),
            false => (Defence::Reply, self.game.replies(at)),
        };
        let won = match options {
            Ok(challenges) if play == Defence::Pair => {
                self.rests_on(at, play, &challenges, unasked)
            }
            Ok(replies) => replies
                .iter()
                .any(|&reply| self.rests_on(at, Defence::Reply, &[reply], unasked)),
            Err(Error::Depends(Some(split))) => self.wins_by(at, Defence::Split(split), unasked),
            Err(_) => false,
        };
        let won = won
            || (unasked > 0 && self.work > 0 && {
                let steps = candidates(self.random, self.game.store(), at);
                steps
                    .into_iter()
                    .any(|step| self.wins_by(at, step, unasked - 1))
            });
        self.lost.extend((!won).then_some((key, unasked)));
        won
    }

    fn wins_by(&mut self, at: Position, step: Defence, unasked: usize) -> bool {
        self.game.store().fuel = FUEL;
        let premises = if self.work > 0 {
            self.game.premises(at, &step).ok()
        } else {
            None
        };
        premises.is_some_and(|premises| self.rests_on(at, step, &premises, unasked))
    }

    fn rests_on(
        &mut self,
        at: Position,
        step: Defence,
        premises: &[Position],
        unasked: usize,
    ) -> bool {
        self.work = self.work.saturating_sub(1);
        let listed = self.relation.len();
        self.open.push((at.key(), step == Defence::Pair));
        let won = premises.iter().all(|&premise| self.wins(premise, unasked));
        self.open.pop();
        match won {
            true => self.relation.push((at, step)),
            false => self.relation.truncate(listed),
        }
        won
    }
}

fn relation(random: &mut Random, arena: &mut Arena, circular: bool) -> Option<Proof> {
    let (roots, symbolic) = (arena.roots().ok()?, arena.symbolic);
    let unasked = if random.one_in(6) { 2 } else { 1 };
    let (open, relation, lost) = Default::default();
    let mut prover = Prover {
        random,
        game: arena.game(),
        circular,
        work: WORK,
        open,
        relation,
        lost,
    };
    let won = roots.iter().all(|&(root, _)| prover.wins(root, unasked));
    won.then_some(Proof {
        symbolic,
        relation: prover.relation,
        ..Proof::default()
    })
}

/// Tries to prove both a claim and its negation. What is true serves as a control: a prover that
/// never convinced the kernel would show nothing.
fn attack(random: &mut Random, sample: &Sample) -> Outcome {
    let claims = [equivalence(random)];
    let mut arena = Arena::new(random, &claims[0])?;
    let (claim, mut convinced, mut refused) = (arena.claim.clone(), Vec::new(), false);
    for (negated, circular) in [(false, false), (false, true), (true, false), (true, true)] {
        let proof = match negated {
            false => relation(random, &mut arena, circular),
            true => refuter::strategy(random, &mut arena, circular),
        };
        if let Some(proof) = proof {
            let claim = Claim {
                negated,
                ..claim.clone()
            };
            let accepted = arena.accepts(&claim, &proof);
            match accepted.or_else(|fault| random.require(false, &fault, &claims).and(Ok(false)))? {
                true => {
                    convinced.push(!negated);
                    sample.offer(psi_frontend::certificate(
                        &arena.store,
                        vec![claim],
                        vec![proof],
                    ))?;
                }
                false => refused = true,
            }
        }
    }
    // The naive procedure samples what is received, so it misses some of what a search refutes.
    let truth = match random.semantics().decide(&claims[0]) {
        None if !convinced.is_empty() => random.verdicts(&claims, true)?[0],
        truth => truth,
    };
    let said = Vec::from_iter(convinced.iter().copied().chain(truth));
    let consistent = said.iter().all(|&holds| holds == said[0]);
    random.require(
        consistent,
        "the kernel accepts a proof of a false claim",
        &claims,
    )?;
    Ok(match (convinced.first(), refused) {
        (Some(true), true) => "proved, and a forged refutation refused",
        (Some(false), true) => "refuted, and a forged proof refused",
        (Some(_), false) => "decided, and no forgery found",
        (None, _) => "undecided",
    })
}

#[test]
fn no_proof_of_a_false_claim_is_found() {
    let sample = Sample::default();
    let tally = for_all(&calculi(), 40, |random| attack(random, &sample));
    tally.covers(
        &[
            "proved, and a forged refutation refused",
            "refuted, and a forged proof refused",
        ],
        5,
    );
    sample.submit();
}
