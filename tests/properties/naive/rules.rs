//! Frames and transitions, by the rules of Table 1.
//!
//! Each binder is renamed to a name that occurs nowhere when it is opened. That meets every
//! freshness condition except those on subjects, which are tested.

use super::allowance::{abandon, spend};
use super::assertions::aliases;
use super::calculus::Calculus;
use super::inhabitants::assignments;
use super::syntax::*;
use std::cell::Cell;
use std::collections::BTreeSet;

/// The most substitutions that are tried for one input or one congruence.
const SUBSTITUTIONS: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Label {
    Tau,
    Output(Term, Names, Term),
    Input(Term, Term),
}

/// The transitions that are asked for.
#[derive(Clone, Copy)]
enum Wanted<'a> {
    Silent,
    Outputs,
    Input(&'a Term, &'a Term),
}

pub struct Semantics<'a> {
    pub calculus: &'a Calculus,
    pub definitions: &'a [Definition],
    /// Set once some of the attacker's options have been left out.
    pub partial: Cell<bool>,
}

impl Label {
    pub fn names(&self) -> Names {
        match self {
            Label::Tau => Names::new(),
            Label::Output(k, _, n) | Label::Input(k, n) => names_of([k, n]),
        }
    }

    /// bn(α), in order of first occurrence.
    fn bound(&self) -> Vec<Name> {
        let Label::Output(_, bound, n) = self else {
            return Vec::new();
        };
        let mut unseen = bound.clone();
        let names = n.occurring().into_iter();
        names.filter(|name| unseen.remove(name)).collect()
    }

    pub fn substitute(&self, sigma: &Substitution) -> Label {
        let image = |&a: &Name| Term::Name(a).substitute(sigma).occurring()[0];
        match self {
            Label::Tau => Label::Tau,
            Label::Input(k, n) => Label::Input(k.substitute(sigma), n.substitute(sigma)),
            Label::Output(k, bound, n) => Label::Output(
                k.substitute(sigma),
                bound.iter().map(image).collect(),
                n.substitute(sigma),
            ),
        }
    }
}

fn open(name: Name, body: &Agent) -> (Name, Agent) {
    let fresh = name.fresh();
    (fresh, body.substitute(&[(name, Term::Name(fresh))].into()))
}

impl<'a> Semantics<'a> {
    pub fn new(calculus: &'a Calculus, definitions: &'a [Definition]) -> Semantics<'a> {
        Semantics {
            calculus,
            definitions,
            partial: Cell::new(false),
        }
    }

    fn unfold(&self, index: usize, arguments: &[Term]) -> Agent {
        self.calculus.unfold(&self.definitions[index], arguments)
    }

    /// F(P), as its binders and its assertion.
    pub fn frame(&self, agent: &Agent) -> (Names, Assertion) {
        match agent {
            _ if !self.calculus.has_assertions() => Default::default(),
            Agent::Assertion(atoms) => (Names::new(), atoms.clone()),
            Agent::Par(p, q) => {
                let (p, q) = (self.frame(p), self.frame(q));
                (&p.0 | &q.0, &p.1 | &q.1)
            }
            Agent::New(b, p) => {
                let (b, p) = open(*b, p);
                let (binders, assertion) = self.frame(&p);
                (&binders | &[b].into(), assertion)
            }
            Agent::Call(index, terms) => self.frame(&self.unfold(*index, terms)),
            _ => Default::default(),
        }
    }

    fn derive(&self, psi: &Assertion, agent: &Agent, wanted: Wanted) -> Vec<(Label, Agent)> {
        let mut found = Vec::new();
        spend(1 + psi.len());
        match (agent, wanted) {
            (Agent::Input(m, variables, x, p), Wanted::Input(k, n))
                if aliases(psi, m).contains(k) =>
            {
                let solutions = self.calculus.matches(n, variables, x);
                for sigma in solutions.unwrap_or_else(|| abandon()) {
                    let label = Label::Input(k.clone(), n.clone());
                    found.push((label, self.calculus.instance(p, &sigma)));
                }
            }
            (Agent::Output(m, n, p), Wanted::Outputs) => {
                for k in aliases(psi, m) {
                    found.push((Label::Output(k, Names::new(), n.canonical()), (**p).clone()));
                }
            }
            (Agent::Tau(p), Wanted::Silent) => found.push((Label::Tau, (**p).clone())),
            (Agent::Case(branches), _) => {
                for (_, p) in branches
                    .iter()
                    .filter(|(c, _)| self.calculus.entails(psi, c))
                {
                    found.extend(self.derive(psi, p, wanted));
                }
            }
            (Agent::New(b, p), _) => {
                let (b, p) = open(*b, p);
                for (label, derivative) in self.derive(psi, &p, wanted) {
                    if !label.names().contains(&b) {
                        found.push((label, derivative.restrict(b)));
                    } else if let Label::Output(m, bound, n) = label
                        && !m.names().contains(&b)
                    {
                        found.push((Label::Output(m, &bound | &[b].into(), n), derivative));
                    }
                }
            }
            (Agent::Par(p, q), _) => {
                found = self.left_moves(psi, p, q, wanted, Agent::par);
                found.extend(self.left_moves(psi, q, p, wanted, |q, p| p.par(q)));
            }
            // No transition of !P involves more than two copies of P.
            (Agent::Bang(p), _) => {
                found = self.derive(psi, p, wanted);
                found.extend(self.com(psi, p, p, wanted, Agent::par));
                for (_, derivative) in &mut found {
                    *derivative = derivative.clone().par(agent.clone());
                }
            }
            (Agent::Call(index, terms), _) => {
                found = self.derive(psi, &self.unfold(*index, terms), wanted);
            }
            _ => {}
        }
        spend(found.iter().map(|(_, derivative)| derivative.size()).sum());
        found
    }

    /// Par and Com, with P acting or sending.
    fn left_moves(
        &self,
        psi: &Assertion,
        p: &Agent,
        q: &Agent,
        wanted: Wanted,
        join: fn(Agent, Agent) -> Agent,
    ) -> Vec<(Label, Agent)> {
        let ((b_q, psi_q), mut found) = (self.frame(q), self.com(psi, p, q, wanted, join));
        for (label, derivative) in self.derive(&(psi | &psi_q), p, wanted) {
            if label.names().is_disjoint(&b_q) {
                found.push((label, join(derivative, q.clone())));
            }
        }
        found
    }

    fn com(
        &self,
        psi: &Assertion,
        p: &Agent,
        q: &Agent,
        wanted: Wanted,
        join: fn(Agent, Agent) -> Agent,
    ) -> Vec<(Label, Agent)> {
        let mut found = Vec::new();
        if !matches!(wanted, Wanted::Silent) {
            return found;
        }
        let ((_, psi_p), (b_q, psi_q)) = (self.frame(p), self.frame(q));
        let (with_p, with_q) = (psi | &psi_p, psi | &psi_q);
        for (label, sender) in self.derive(&with_q, p, Wanted::Outputs) {
            let Label::Output(m, bound, n) = label else {
                unreachable!("only outputs were asked for")
            };
            let channels = aliases(&(&with_p | &with_q), &m).into_iter();
            for k in channels.filter(|k| k.names().is_disjoint(&b_q)) {
                for (_, receiver) in self.derive(&with_p, q, Wanted::Input(&k, &n)) {
                    let both = join(sender.clone(), receiver);
                    found.push((Label::Tau, bound.iter().fold(both, |p, &a| p.restrict(a))));
                }
            }
        }
        found
    }

    /// Every P′ with Ψ ▷ P --α--> P′.
    pub fn after(&self, psi: &Assertion, agent: &Agent, label: &Label) -> BTreeSet<Agent> {
        let wanted = match label {
            Label::Tau => Wanted::Silent,
            Label::Output(..) => Wanted::Outputs,
            Label::Input(k, n) => Wanted::Input(k, n),
        };
        let mut derivatives = BTreeSet::new();
        for (own, derivative) in self.derive(psi, agent, wanted) {
            let pairs = own.bound().into_iter().zip(label.bound());
            let pairs = pairs.filter(|(a, b)| a.sort == b.sort);
            let sigma = pairs.map(|(a, b)| (a, Term::Name(b))).collect();
            if own.substitute(&sigma) == *label {
                derivatives.insert(derivative.substitute(&sigma).tidy().canonical());
            }
        }
        derivatives
    }

    /// Labels that include all those of the agent, up to a renaming that fixes `known`.
    pub fn labels(&self, psi: &Assertion, agent: &Agent, known: &Names) -> BTreeSet<Label> {
        let mut labels = BTreeSet::from([Label::Tau]);
        for (label, _) in self.derive(psi, agent, Wanted::Outputs) {
            let bound: Vec<_> = label.bound().into_iter().map(|a| (a, None)).collect();
            let new =
                |&(a, _): &Variable, known: &Names| vec![Term::Name(Name::outside(a.sort, known))];
            labels.insert(label.substitute(&assignments(&bound, known, 1, new).0[0]));
        }
        self.add_inputs(agent, known, &mut labels);
        labels
    }

    fn add_inputs(&self, agent: &Agent, known: &Names, labels: &mut BTreeSet<Label>) {
        match agent {
            Agent::Input(m, variables, x, _) => {
                let mut subjects = vec![m.canonical()];
                if self.calculus.asserts == "equations" {
                    let sort = self.calculus.sort_of(m);
                    let names = known.iter().filter(|name| name.sort == sort);
                    subjects.extend(names.copied().map(Term::Name));
                }
                subjects.retain(|k| k.names().is_subset(known));
                for sigma in self.substitutions(variables, known, &Names::new()) {
                    let n = self.calculus.normal(&x.substitute(&sigma));
                    labels.extend(subjects.iter().map(|k| Label::Input(k.clone(), n.clone())));
                }
            }
            Agent::New(b, p) => self.add_inputs(&open(*b, p).1, known, labels),
            Agent::Call(index, terms) => {
                self.add_inputs(&self.unfold(*index, terms), known, labels)
            }
            Agent::Output(..) | Agent::Tau(_) => {}
            _ => (agent.clone().parts().iter()).for_each(|p| self.add_inputs(p, known, labels)),
        }
    }

    /// The substitutions for some variables, or a sample of them if they are many. Those of the
    /// variables that are `optional` may also stay as they are.
    pub fn substitutions(
        &self,
        xs: &[Variable],
        known: &Names,
        optional: &Names,
    ) -> Vec<Substitution> {
        let note = |complete: bool| self.partial.set(self.partial.get() || !complete);
        let (found, complete) = assignments(xs, known, SUBSTITUTIONS, |variable, known| {
            let (mut terms, complete) = self.calculus.inhabitants(variable, known);
            note(complete);
            terms.extend(optional.get(&variable.0).copied().map(Term::Name));
            terms
        });
        note(complete);
        found
    }
}
