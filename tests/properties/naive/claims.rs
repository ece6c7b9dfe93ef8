//! Whether a claim holds: the definitions of Section 3.1, clause by clause, and traces.

use super::allowance::{self, spend};
use super::rules::{Label, Semantics};
use super::syntax::*;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

/// The usual allowance for a claim. In the last steps of any, nothing new is explored.
const STEPS: usize = 500_000;
const LAST_STEPS: usize = 30_000;
/// The most agents that τ steps may reach.
const SILENT_AGENTS: usize = 24;
/// Past this many extensions of an environment, the others are left out.
const EXTENSIONS: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relation {
    Structural,
    Strong,
    Weak,
    StrongCongruence,
    WeakCongruence,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub weak: bool,
    pub label: Label,
    pub target: Option<Agent>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Statement {
    Related(Relation, Agent, Agent),
    Trace(Agent, Vec<Step>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Claim {
    pub environment: Assertion,
    pub negated: bool,
    pub statement: Statement,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Mode {
    Strong,
    Weak,
    /// Weak, and a first τ is answered by at least one τ.
    Rooted,
}

/// (Ψ, P, Q)
#[derive(Clone, PartialEq, Eq, Hash)]
struct Triple(Mode, Assertion, Agent, Agent);

impl Triple {
    /// Pays for copying, hashing or comparing it.
    fn charge(&self) {
        spend((self.1.len() + self.2.size() + self.3.size()) / 2);
    }
}

/// Each inner list must have a member in the relation.
type Clauses = Vec<Vec<Triple>>;

/// Computes the greatest bisimulation. What it does not get to is taken to be related, and
/// noted in `partial`, so that a "no" is always certain.
struct Solver<'a> {
    semantics: &'a Semantics<'a>,
    clauses: HashMap<Triple, Rc<Clauses>>,
    closures: HashMap<(Assertion, Agent), Option<BTreeSet<Agent>>>,
    unrelated: HashSet<Triple>,
    assumed: HashSet<Triple>,
    too_deep: bool,
}

impl Solver<'_> {
    fn related(&mut self, roots: &[Triple]) -> bool {
        let mut depth = 2;
        loop {
            let before = self.unrelated.len();
            (self.assumed, self.too_deep) = Default::default();
            if !roots.iter().all(|root| self.holds(root, depth)) {
                return false;
            } else if self.too_deep {
                depth *= 3;
            } else if self.unrelated.len() == before {
                return true;
            }
        }
    }

    fn holds(&mut self, triple: &Triple, depth: u64) -> bool {
        triple.charge();
        if self.unrelated.contains(triple) {
            return false;
        } else if triple.2 == triple.3 || self.assumed.contains(triple) {
            return true;
        } else if depth == 0 {
            self.too_deep = true;
            return true;
        }
        self.assumed.insert(triple.clone());
        if !self.clauses.contains_key(triple) {
            if self.semantics.gives_up() {
                return true;
            }
            let clauses = self.clauses_of(triple);
            self.clauses.insert(triple.clone(), Rc::new(clauses));
        }
        let clauses = self.clauses[triple].clone();
        let holds = clauses.iter().all(|options| {
            spend(1 + options.len());
            options.iter().any(|option| option.2 == option.3)
                || options.iter().any(|option| self.holds(option, depth - 1))
        });
        self.unrelated.extend((!holds).then(|| triple.clone()));
        holds
    }

    /// Every Q′ with Ψ ▷ Q ==> Q′ for one of these Q, unless they are too many.
    fn silently(&mut self, psi: &Assertion, agents: BTreeSet<Agent>) -> Option<BTreeSet<Agent>> {
        let (semantics, mut all) = (self.semantics, BTreeSet::new());
        for agent in agents {
            let entry = self.closures.entry((psi.clone(), agent.clone()));
            let closure = entry.or_insert_with(|| {
                let (mut reached, mut pending) = (BTreeSet::new(), vec![agent]);
                while let Some(agent) = pending.pop() {
                    if reached.insert(agent.clone()) {
                        pending.extend(semantics.after(psi, &agent, &Label::Tau));
                    }
                    if reached.len() > SILENT_AGENTS || semantics.gives_up() {
                        semantics.partial.set(true);
                        return None;
                    }
                }
                Some(reached)
            });
            spend(closure.iter().flatten().map(Agent::size).sum());
            all.extend(closure.clone()?);
        }
        Some(all)
    }

    fn all_after(
        &self,
        psi: &Assertion,
        agents: &BTreeSet<Agent>,
        label: &Label,
    ) -> BTreeSet<Agent> {
        let after = |agent| self.semantics.after(psi, agent, label);
        agents.iter().flat_map(after).collect()
    }

    /// Whether Ψ ⊗ F(Q) entails every condition that Ψ ⊗ F(P) does.
    fn implies(&self, psi: &Assertion, p: &Agent, q: &Agent, names: &Names) -> bool {
        let calculus = self.semantics.calculus;
        let atoms = calculus.atoms(names);
        let [p, q] =
            [p, q].map(|r| calculus.consequences(&(psi | &self.semantics.frame(r).1), &atoms));
        p.is_subset(&q) && (!calculus.connectives || q.is_subset(&p))
    }

    fn clauses_of(&mut self, Triple(mode, psi, p, q): &Triple) -> Clauses {
        let names = &(&p.names() | &q.names()) | &names_of(psi);
        let mut clauses = Clauses::new();
        for (p, q) in [(p, q), (q, p)] {
            let mut moves = Vec::new();
            for label in self.semantics.labels(psi, p, &names) {
                if self.semantics.gives_up() {
                    break;
                }
                let derivatives = self.semantics.after(psi, p, &label).into_iter();
                moves.extend(derivatives.map(|derivative| (Some(label.clone()), derivative)));
            }
            // Weak static implication is the clause for a move that has no label.
            if *mode == Mode::Weak && self.semantics.calculus.has_assertions() {
                moves.push((None, p.clone()));
            }
            for (label, derivative) in moves {
                if self.semantics.gives_up() {
                    break;
                }
                let answers = self.answers(*mode, psi, [p, q], label.as_ref(), &names);
                for (psi, agents) in answers.unwrap_or_default() {
                    let mode = if *mode == Mode::Strong {
                        *mode
                    } else {
                        Mode::Weak
                    };
                    let triple = |q| Triple(mode, psi.clone(), derivative.clone(), q);
                    let options = agents.into_iter().map(triple).inspect(Triple::charge);
                    clauses.push(options.collect());
                }
            }
            if *mode == Mode::Strong && !self.implies(psi, p, q, &names) {
                clauses.push(Vec::new());
            }
        }
        let same = |mode, psi| vec![Triple(mode, psi, p.clone(), q.clone())];
        clauses.extend((*mode == Mode::Rooted).then(|| same(Mode::Weak, psi.clone())));
        clauses.extend(
            self.semantics
                .extensions(psi, &names)
                .into_iter()
                .map(|psi| same(*mode, psi)),
        );
        clauses.sort_by_key(Vec::len);
        clauses
    }

    /// For each environment in which the game may go on, the agents that Q can answer with.
    fn answers(
        &mut self,
        mode: Mode,
        psi: &Assertion,
        [p, q]: [&Agent; 2],
        label: Option<&Label>,
        names: &Names,
    ) -> Option<Vec<(Assertion, BTreeSet<Agent>)>> {
        let agents = match (mode, label) {
            (Mode::Strong, _) => self.semantics.after(psi, q, label?),
            (Mode::Rooted, Some(Label::Tau)) => {
                self.silently(psi, self.semantics.after(psi, q, &Label::Tau))?
            }
            (Mode::Rooted, _) => return Some(Vec::new()),
            (Mode::Weak, Some(Label::Tau)) => self.silently(psi, [q.clone()].into())?,
            (Mode::Weak, _) => {
                let (mut agents, mut names) =
                    (self.silently(psi, [q.clone()].into())?, names.clone());
                agents.retain(|q| self.implies(psi, p, q, &names));
                if let Some(label) = label {
                    agents = self.all_after(psi, &agents, label);
                    names.extend(label.names());
                }
                let extensions = self.semantics.extensions(psi, &names).into_iter();
                return extensions
                    .map(|psi| Some((psi.clone(), self.silently(&psi, agents.clone())?)))
                    .collect();
            }
        };
        Some(vec![(psi.clone(), agents)])
    }

    fn equivalent(
        &mut self,
        relation: Relation,
        psi: &Assertion,
        [p, q]: [Agent; 2],
    ) -> Option<bool> {
        let (semantics, calculus) = (self.semantics, self.semantics.calculus);
        // Rules that do not join can tell a sequence of substitutions from one, or a call from its body.
        let rewrites = !calculus.rules.is_empty();
        let (mode, congruence) = match relation {
            Relation::Structural if p == q => return Some(true),
            // Structurally congruent agents are strongly congruent. No more is decided.
            Relation::Structural => {
                let coarser = match rewrites && !semantics.definitions.is_empty() {
                    true => Relation::Strong,
                    false => Relation::StrongCongruence,
                };
                let strong = self.equivalent(coarser, &Assertion::new(), [p, q]);
                return strong.filter(|holds| !holds);
            }
            Relation::Strong => (Mode::Strong, false),
            Relation::Weak => (Mode::Weak, false),
            Relation::StrongCongruence => (Mode::Strong, true),
            Relation::WeakCongruence => (Mode::Rooted, true),
        };
        let mut roots = vec![Triple(mode, psi.clone(), p.clone(), q.clone())];
        let mut names = &p.names() | &q.names();
        names.retain(|_| congruence);
        let substitutes = names.iter().any(|&a| calculus.substitutes(a));
        semantics.partial.set(rewrites && substitutes);
        for sigma in semantics.closing(psi, &names) {
            let [p, q] = [&p, &q].map(|agent| calculus.instance(agent, &sigma).canonical());
            roots.push(Triple(mode, psi.clone(), p, q));
        }
        match self.related(&roots) {
            true => (!self.semantics.partial.get()).then_some(true),
            false => Some(false),
        }
    }

    /// A target is certainly met by an equal agent, and certainly not by one that is not bisimilar.
    fn possible(&mut self, psi: &Assertion, source: &Agent, steps: &[Step]) -> Option<bool> {
        let calculus = self.semantics.calculus;
        let tidied = |agent: &Agent| calculus.normalised(agent.clone()).tidy().canonical();
        let (mut agents, mut certain) = (BTreeSet::from([tidied(source)]), true);
        for step in steps {
            let label = match step.label.substitute(&Substitution::new()) {
                Label::Input(k, n) => Label::Input(calculus.normal(&k), calculus.normal(&n)),
                Label::Output(k, a, n) => {
                    Label::Output(calculus.normal(&k), a, calculus.normal(&n))
                }
                Label::Tau => Label::Tau,
            };
            if step.weak {
                agents = self.silently(psi, agents)?;
            }
            if !step.weak || label != Label::Tau {
                agents = self.all_after(psi, &agents, &label);
            }
            if step.weak {
                agents = self.silently(psi, agents)?;
            }
            if let Some(target) = &step.target {
                let target = tidied(target);
                certain &= agents.contains(&target);
                let triple =
                    |p: &Agent| Triple(Mode::Strong, Assertion::new(), p.clone(), target.clone());
                if !agents.contains(&target) && !agents.iter().any(|p| self.related(&[triple(p)])) {
                    return Some(false);
                }
                agents = [target].into();
            }
        }
        match agents.is_empty() {
            true => Some(false),
            false => certain.then_some(true),
        }
    }
}

impl Semantics<'_> {
    /// Whether the work is used up, so that the attacker's remaining options are left out.
    fn gives_up(&self) -> bool {
        let exhausted = allowance::left() < LAST_STEPS;
        self.partial.set(self.partial.get() || exhausted);
        exhausted
    }

    /// Each Ψ ⊗ Ψ′ for a Ψ′ over `names`.
    pub fn extensions(&self, psi: &Assertion, names: &Names) -> BTreeSet<Assertion> {
        let (calculus, mut found) = (self.calculus, BTreeSet::from([psi.clone()]));
        let atoms = calculus.atoms(names);
        for atom in &atoms {
            if found.len() > EXTENSIONS {
                self.partial.set(true);
                break;
            }
            let larger =
                |psi: &Assertion| calculus.consequences(&(psi | &[atom.clone()].into()), &atoms);
            found.extend(found.iter().map(larger).collect::<Vec<_>>());
        }
        found
    }

    /// The substitutions under which a congruence must hold, for agents with these names.
    pub fn closing(&self, psi: &Assertion, names: &Names) -> Vec<Substitution> {
        let by = |a: &Name| self.calculus.sort(a.sort).substituted_by;
        let staying: Names = (names.iter().copied())
            .filter(|a| by(a) != Some(a.sort))
            .collect();
        let variables = names.iter().filter(|a| by(a).is_some()).map(|&a| (a, None));
        let known = &staying | &names_of(psi);
        self.substitutions(&Vec::from_iter(variables), &known, &staying)
    }

    /// Whether the claim is true, if that can be told within the bounds.
    pub fn decide(&self, claim: &Claim) -> Option<bool> {
        self.decide_within(STEPS, claim)
    }

    pub fn decide_within(&self, steps: usize, claim: &Claim) -> Option<bool> {
        self.partial.set(false);
        let mut solver = Solver {
            semantics: self,
            clauses: HashMap::new(),
            closures: HashMap::new(),
            unrelated: HashSet::new(),
            assumed: HashSet::new(),
            too_deep: false,
        };
        let psi = &claim.environment;
        let normal = |agent: &Agent| self.calculus.normalised(agent.canonical());
        let holds = allowance::within(steps, || match &claim.statement {
            Statement::Related(relation, p, q) => {
                solver.equivalent(*relation, psi, [p, q].map(normal))
            }
            Statement::Trace(p, steps) => solver.possible(psi, p, steps),
        })?;
        holds.map(|holds| holds != claim.negated)
    }
}
