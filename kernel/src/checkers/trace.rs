//! Traces. Agents are taken up to structural congruence before and after each transition.

use super::{Checker, Classes};
use crate::*;

/// The environment Ψ, an agent, and its steps.
type Trace<'a> = (Id, Id, &'a [Step]);

/// Ordered, so that the check takes the same course on every machine.
type States = std::collections::BTreeSet<Id>;

impl Checker<'_> {
    pub fn prove_trace(&mut self, trace: Trace, proof: &Proof, by: &mut Classes) -> Result<()> {
        let (environment, mut agent, steps) = trace;
        ensure!(proof.path.len() == steps.len() => "the path and the trace differ in length");
        for (index, (step, derivations)) in steps.iter().zip(&proof.path).enumerate() {
            *self.place = ("step", index);
            let mut labels = Vec::new();
            for &derivation in derivations {
                let entry = proof.derivations.get(derivation as usize);
                let (transition, _) = entry.ok_or(Rejected("no such derivation"))?;
                ensure!(transition.environment == environment
                    => "a transition is in another environment");
                ensure!(by.congruent(agent, transition.source)
                    => "a transition starts from another agent");
                labels.extend((!step.weak || transition.label != TAU).then_some(transition.label));
                agent = transition.target;
            }
            let idle = labels.is_empty() && step.weak && step.label == TAU;
            ensure!(labels == [step.label] || idle
                => "the transitions do not have the label of the step");
            ensure!(step.target.is_none_or(|target| by.congruent(agent, target))
                => "the step ends in another agent");
        }
        Ok(())
    }

    /// Follows every way of taking the steps as far as the next target, which none may match.
    pub fn refute_trace(&mut self, (environment, agent, steps): Trace, start: usize) -> Result<()> {
        let last = start.checked_sub(1);
        let source = last.map_or(Some(agent), |last| steps.get(last)?.target);
        let source = source.ok_or(Rejected("the skipped steps end in no target"))?;
        let mut states = States::from([self.game.semantics.state(source)?]);
        for (index, step) in steps.iter().enumerate().skip(start) {
            *self.place = ("step", index);
            states = self.closure(environment, step, states)?;
            if !step.weak || step.label != TAU {
                for state in std::mem::take(&mut states) {
                    states.extend(self.game.semantics.after(environment, state, step.label)?);
                }
            }
            states = self.closure(environment, step, states)?;
            if let Some(target) = step.target {
                let target = self.game.semantics.state(target)?;
                let pair = |state| Position::new(Duty::Bisimilar, EMPTY, state, target);
                states.retain(|&state| !self.lost.contains(&pair(state).key()));
                break;
            }
        }
        ensure!(states.is_empty() => "the trace is not shown to be impossible");
        Ok(())
    }

    /// `states` with all that they reach by τ steps, if the step is weak.
    fn closure(&mut self, environment: Id, step: &Step, mut states: States) -> Result<States> {
        let mut pending: Vec<Id> = states.iter().copied().filter(|_| step.weak).collect();
        while let Some(state) = pending.pop() {
            let derivatives = self.game.semantics.after(environment, state, TAU)?;
            pending.extend(derivatives.into_iter().filter(|&p| states.insert(p)));
        }
        Ok(states)
    }
}
