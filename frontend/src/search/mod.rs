//! Decides equivalences by playing the bisimulation game on the fly.
//!
//! No one way of playing suits every claim, so several solvers take turns, with growing budgets.
//! A budget counts work, not time, so the same one wins on every machine.

mod answers;
mod blame;
mod decompose;
mod evidence;
mod game;
mod generalise;
mod inputs;
mod molecules;
mod pairing;
mod partition;
mod plans;
mod samples;
mod solver;
mod team;

use crate::decide::Finding;
use crate::engine::Engine;
use crate::limits::{Meter, Unknown};
use inputs::Inputs;
use psi_kernel::{Id, Relation};
use team::Team;

pub struct Question {
    pub relation: Relation,
    pub environment: Id,
    pub agents: [Id; 2],
    /// Whether to do without the rules for infinite systems.
    pub plain: bool,
}

impl Question {
    fn is_weak(&self) -> bool {
        matches!(self.relation, Relation::Weak | Relation::WeakCongruence)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Tactic {
    inputs: Inputs,
    /// Whether pairs are taken apart.
    up_to_context: bool,
}

pub fn decide(
    engine: &mut Engine,
    question: &Question,
    meter: &mut Meter,
) -> Result<Finding, Unknown> {
    let mut team = Team::new(engine, question);
    loop {
        match team.play_round(engine, meter) {
            Ok(Some(finding)) => return Ok(finding),
            Ok(None) if team.is_at_work() => {}
            Ok(None) => {
                return Err(team.explain(Unknown::because("no proof or refutation was found")));
            }
            Err(limit) => return Err(team.explain(limit)),
        }
    }
}
