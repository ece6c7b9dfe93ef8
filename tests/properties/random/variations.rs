//! Agents that are like a given one: structurally congruent to it, or perhaps bisimilar.

use super::Random;
use crate::naive::Agent::*;
use crate::naive::*;

impl Agent {
    /// Whether an assertion occurs unguarded. None does in the definitions that are generated.
    pub fn is_framed(&self) -> bool {
        match self {
            Assertion(_) => true,
            Par(p, q) => p.is_framed() || q.is_framed(),
            New(_, p) => p.is_framed(),
            _ => false,
        }
    }
}

/// The prefix or case with `change` applied to what it guards.
fn beneath(guard: &Agent, change: impl Fn(Agent) -> Agent) -> Agent {
    let mut guard = guard.clone();
    for part in guard.parts() {
        *part = change(part.clone());
    }
    guard
}

fn is_prefix(agent: &Agent) -> bool {
    matches!(agent, Output(..) | Input(..) | Tau(_))
}

/// Whether (νa) may pass this prefix or case.
fn lets_pass(guard: &Agent, a: Name) -> bool {
    let binds = matches!(guard, Input(_, variables, ..) if variables.iter().any(|x| x.0 == a));
    let mentions = beneath(guard, |_| NIL).names().contains(&a);
    (is_prefix(guard) || matches!(guard, Case(_))) && !binds && !mentions
}

impl Random {
    fn somewhere(&mut self, agent: &mut Agent, change: fn(&mut Random, &Agent) -> Agent) {
        let mut parts = agent.parts();
        if parts.is_empty() || self.one_in(3) {
            *agent = change(self, agent);
        } else {
            let index = self.below(parts.len());
            self.somewhere(parts[index], change);
        }
    }

    /// The result of some laws of Definition 3.11, each applied anywhere.
    pub fn congruent(&mut self, agent: &Agent) -> Agent {
        let mut agent = agent.clone();
        for _ in 0..=self.below(6) {
            self.somewhere(&mut agent, Random::by_a_law);
        }
        agent
    }

    fn by_a_law(&mut self, agent: &Agent) -> Agent {
        let own = |p: &Agent| p.clone();
        let unused = Name::outside(self.restrictable_sort(), &agent.names());
        let renamed = agent.substitute(&Substitution::new());
        let mut results = vec![own(agent).par(NIL), own(agent).restrict(unused), renamed];
        let common = results.len();
        match agent {
            Par(p, q) => {
                results.push(own(q).par(own(p)));
                match &**q {
                    Par(q, r) => results.push(own(p).par(own(q)).par(own(r))),
                    New(a, q) if !p.names().contains(a) => {
                        results.push(own(p).par(own(q)).restrict(*a))
                    }
                    _ => {}
                }
            }
            New(a, inner) => match &**inner {
                New(b, p) => results.push(own(p).restrict(*a).restrict(*b)),
                Par(q, p) if !q.names().contains(a) => {
                    results.push(own(q).par(own(p).restrict(*a)))
                }
                guard if lets_pass(guard, *a) => results.push(beneath(guard, |p| p.restrict(*a))),
                _ => {}
            },
            Bang(p) => results.push(own(p).par(own(agent))),
            Call(index, terms) => {
                results.push(self.calculus.unfold(&self.definitions[*index], terms))
            }
            _ => {}
        }
        let first = if results.len() > common && !self.one_in(5) {
            common
        } else {
            0
        };
        self.pick(&results[first..])
    }

    /// An agent that has a fair chance of being equivalent, in each of the four senses.
    pub fn similar(&mut self, agent: &Agent) -> Agent {
        let mut agent = agent.clone();
        for _ in 0..=self.below(2) {
            self.somewhere(&mut agent, Random::varied);
        }
        agent
    }

    fn varied(&mut self, agent: &Agent) -> Agent {
        let (p, scope) = (
            agent.clone(),
            [self.free_names(), Vec::from_iter(agent.names())].concat(),
        );
        let guarded = |condition: &Term, p: Agent| Case(vec![(condition.clone(), p)]);
        let negates = self.calculus.connectives || self.calculus.has_values();
        let condition = self.condition(&scope, 1);
        match (self.below(12), agent) {
            (0..8, Par(left, right)) if is_prefix(left) && is_prefix(right) => {
                let first = beneath(left, |p| p.par((**right).clone()));
                first.plus(beneath(right, |q| (**left).clone().par(q)))
            }
            (0..4, Bang(_)) => p.clone().par(p),
            (0, _) => p.after_tau(),
            (1, _) => self.agent_over(&scope, 1, agent.is_framed()),
            (2, _) => p.par(self.agent_over(&scope, 0, agent.is_framed())),
            (3, _) => {
                let name = self.pick(&scope);
                let sigma = [(name, self.image(name, &scope, 0))].into();
                self.calculus.instance(&p, &sigma)
            }
            (4, _) => p.restrict(self.binder(self.sorts()[0])),
            _ if agent.is_framed() => self.by_a_law(agent),
            (5, _) => p.clone().plus(p),
            (6, _) => p.clone().plus(p.after_tau()),
            (7, _) => p.plus(guarded(&condition, self.agent_over(&scope, 1, false))),
            (8, _) => guarded(&condition, p),
            (9, _) if negates => {
                let otherwise = Term::Apply("not", vec![condition.clone()]);
                Case(vec![(condition, p.clone()), (otherwise, p)])
            }
            (10, _) if is_prefix(agent) => beneath(agent, Agent::after_tau),
            _ => guarded(&condition, p.clone()).plus(p),
        }
    }
}
