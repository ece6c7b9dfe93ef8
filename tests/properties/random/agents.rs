//! Agents and definitions.

use super::Random;
use crate::naive::*;

impl Random {
    /// An agent of about `size` operators, at times with a recursive definition to call.
    pub fn agent(&mut self, size: usize) -> Agent {
        if self.definitions.is_empty() && self.one_in(5) {
            self.define();
        }
        let (scope, size) = (self.free_names(), 1 + self.below(size));
        if !self.one_in(3) {
            return self.agent_over(&scope, size, true);
        }
        // Two agents that share a private channel, so that they are likely to meet.
        let channel = self.binder(self.sorts()[0]);
        let scope = [&scope[..], &[channel, channel]].concat();
        let [p, q] = [true, false].map(|sends| self.prefix(&scope, sends, size / 2));
        p.par(q).restrict(channel)
    }

    /// A definition whose body has no parallel composition, so that it has finitely many states.
    fn define(&mut self) {
        let parameters = self.free_names();
        let [p, q] = [(); 2].map(|()| {
            let sends = self.one_in(2);
            self.prefix_before(&parameters, sends, |random, scope| match random.below(4) {
                0 => random.agent_over(scope, 0, false),
                1 => random.call(scope).after_tau(),
                _ => random.call(scope),
            })
        });
        let body = if self.one_in(2) { p.plus(q) } else { p };
        self.definitions.push(Definition { parameters, body });
    }

    fn call(&mut self, scope: &[Name]) -> Agent {
        let parameters = self.free_names().into_iter();
        Agent::Call(0, parameters.map(|x| self.image(x, scope, 0)).collect())
    }

    pub fn prefix_before(
        &mut self,
        scope: &[Name],
        sends: bool,
        continuation: impl FnOnce(&mut Random, &[Name]) -> Agent,
    ) -> Agent {
        let subject = self.subject(scope, sends);
        if sends {
            let object = self.object(&subject, scope);
            return Agent::Output(subject, object, Box::new(continuation(self, scope)));
        }
        let (variables, pattern) = self.pattern(&subject, scope);
        let bound = variables.iter().map(|&(x, _)| x);
        let scope: Vec<_> = scope.iter().copied().chain(bound).collect();
        Agent::Input(
            subject,
            variables,
            pattern,
            Box::new(continuation(self, &scope)),
        )
    }

    pub fn prefix(&mut self, scope: &[Name], sends: bool, size: usize) -> Agent {
        self.prefix_before(scope, sends, |random, scope| {
            random.agent_over(scope, size, true)
        })
    }

    /// `may_assert` says whether an assertion may occur unguarded.
    pub fn agent_over(&mut self, scope: &[Name], size: usize, may_assert: bool) -> Agent {
        let Some(rest) = size.checked_sub(1) else {
            return match self.below(4) {
                0 | 1 if may_assert && self.calculus.has_assertions() => {
                    Agent::Assertion(self.assertion(scope))
                }
                2 if !self.definitions.is_empty() => self.call(scope),
                3 => self.prefix_before(scope, true, |_, _| NIL),
                _ => NIL,
            };
        };
        let left = self.below(size);
        let halves = |random: &mut Random, may_assert| {
            [left, rest - left].map(|size| random.agent_over(scope, size, may_assert))
        };
        match self.below(15) {
            0..3 => self.prefix(scope, true, rest),
            3..6 => self.prefix(scope, false, rest),
            6 => self.agent_over(scope, rest, true).after_tau(),
            7 => Agent::Case(vec![(
                self.condition(scope, 1),
                self.agent_over(scope, size, false),
            )]),
            8 => Agent::Case(
                halves(self, false)
                    .map(|p| (self.condition(scope, 1), p))
                    .into(),
            ),
            9 => halves(self, false).into_iter().reduce(Agent::plus).unwrap(),
            10 | 11 => halves(self, may_assert)
                .into_iter()
                .reduce(Agent::par)
                .unwrap(),
            12 if self.unbounded => {
                Agent::Bang(Box::new(self.agent_over(scope, rest.min(2), false)))
            }
            _ => {
                let sort = self.restrictable_sort();
                let a = self.binder(sort);
                self.agent_over(&[scope, &[a]].concat(), rest, may_assert)
                    .restrict(a)
            }
        }
    }
}
