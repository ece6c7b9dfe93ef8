//! Claims, about half of them true.

use super::Random;
use crate::naive::*;

/// The allowance for one transition of a run.
const RUN_STEPS: usize = 100_000;

/// The names of a claim that no label binds.
pub fn free_names(claim: &Claim) -> Names {
    let names = match &claim.statement {
        Statement::Related(_, p, q) => &p.names() | &q.names(),
        Statement::Trace(p, steps) => {
            let mut later = Names::new();
            for Step { label, target, .. } in steps.iter().rev() {
                later.extend(target.iter().flat_map(Agent::names).chain(label.names()));
                if let Label::Output(_, bound, _) = label {
                    later = &later - bound;
                }
            }
            &later | &p.names()
        }
    };
    &names | &names_of(&claim.environment)
}

impl Claim {
    pub fn related(relation: Relation, p: &Agent, q: &Agent) -> Claim {
        Claim {
            environment: Assertion::new(),
            negated: false,
            statement: Statement::Related(relation, p.clone(), q.clone()),
        }
    }
}

impl Random {
    pub fn equivalence(&mut self) -> Relation {
        use Relation::*;
        self.pick(&[Strong, Weak, StrongCongruence, WeakCongruence])
    }

    /// Two agents that are much alike. Assertions multiply the work, so their calculi get less.
    pub fn pair(&mut self) -> [Agent; 2] {
        let p = self.agent(if self.calculus.has_assertions() { 4 } else { 6 });
        let q = self.similar(&p);
        [p, q]
    }

    fn environment(&mut self) -> Assertion {
        match self.one_in(4) {
            true => self.assertion(&self.free_names()),
            false => Assertion::new(),
        }
    }

    pub fn equivalence_claim(&mut self) -> Claim {
        let ([p, q], relation) = (self.pair(), self.equivalence());
        Claim {
            environment: self.environment(),
            negated: self.one_in(4),
            statement: Statement::Related(relation, p, q),
        }
    }

    /// A run of an agent by the naive rules, with its derivatives as some of the targets.
    pub fn run(&mut self) -> Claim {
        let (source, environment) = (self.agent(7), self.environment());
        let (mut agent, mut steps) = (self.calculus.normalised(source.canonical()), Vec::new());
        let mut known = &source.names() | &self.free_names().into_iter().collect();
        while steps.len() < 4 {
            let (semantics, mut moves) = (self.semantics(), Vec::new());
            for label in semantics.labels(&environment, &agent, &known) {
                let after = || semantics.after(&environment, &agent, &label);
                let derivatives = allowance::within(RUN_STEPS, after).into_iter().flatten();
                let weight = if label == Label::Tau { 4 } else { 1 };
                derivatives.for_each(|p| moves.extend(vec![(label.clone(), p); weight]));
            }
            if moves.is_empty() {
                break;
            }
            let label;
            (label, agent) = self.pick(&moves);
            known.extend(label.names());
            let (weak, target) = (self.one_in(3), self.one_in(2).then(|| agent.clone()));
            steps.push(Step {
                weak,
                label,
                target,
            });
        }
        if steps.is_empty() {
            return self.run();
        }
        Claim {
            environment,
            negated: false,
            statement: Statement::Trace(source, steps),
        }
    }

    /// A run of one agent, at times claimed of a similar one or with a step left out.
    pub fn trace_claim(&mut self) -> Claim {
        let mut claim = self.run();
        if let Statement::Trace(source, steps) = &mut claim.statement {
            match self.below(4) {
                0 | 1 => {
                    let other = self.similar(source);
                    *source = other;
                    steps.iter_mut().for_each(|step| step.target = None);
                }
                2 if steps.len() > 1 && steps[0].label == Label::Tau => _ = steps.remove(0),
                _ => {}
            }
        }
        claim.negated = self.one_in(4);
        claim
    }
}
