//! The derivations and congruences of a certificate, as an Isar proof with one fact for each rule.
//!
//! The agents of a fact are put together from the text of its premises, so that a rule applies as it
//! stands and the simplifier is left with the side conditions alone.

mod congruence;
mod frames;
mod layout;
mod matching;
mod transitions;

use crate::convergence::Premise;
use crate::notation::{Instance, Notation, Phrase};
use crate::{Argument, Dialect, Result};
use congruence::Forest;
use psi_kernel::{Id, Map, Proof, Step, TAU};
use psi_nodes::Substitution;
use transitions::Context;

struct Replay<'a> {
    notation: &'a mut Notation,
    proof: &'a Proof,
    forest: Forest,
    /// The facts so far, and the name of each by its proposition.
    text: String,
    facts: Map<String, String>,
    /// A law that is used beneath a variable needs substitutions to compose.
    premise: Premise,
}

/// A theorem about two agents: a congruence or a transition.
#[derive(Clone)]
struct Fact {
    theorem: String,
    left: Phrase,
    right: Phrase,
}

/// `rule [OF premises]`
fn from(rule: &str, premises: &[&str]) -> String {
    match premises {
        [] => rule.into(),
        _ => format!("{rule} [OF {}]", premises.join(" ")),
    }
}

/// The proof by a rule that leaves nothing to show.
fn exactly(rule: &str) -> String {
    format!("by (rule {rule})")
}

/// The proof by a rule whose side conditions are computed.
fn computing(rule: &str) -> String {
    format!("by (rule {rule}) simp_all")
}

pub fn congruence(notation: &mut Notation, proof: &Proof, p: Id, q: Id) -> Result<Argument> {
    let mut replay = Replay::new(notation, proof);
    let theorem = replay.congruent_as_written(p, q)?;
    Ok(replay.conclude(&[theorem]))
}

pub fn trace(
    notation: &mut Notation,
    proof: &Proof,
    environment: Id,
    mut agent: Id,
    steps: &[Step],
) -> Result<Argument> {
    let (mut replay, mut rules) = (Replay::new(notation, proof), Vec::new());
    for (step, derivations) in steps.iter().zip(&proof.path) {
        for &derivation in derivations {
            let (transition, _) = proof.derivations[derivation as usize];
            let rule = match (step.weak, transition.label) {
                (false, _) => "trace_strong",
                (true, TAU) => "trace_silent",
                (true, _) => "trace_visible",
            };
            rules.push(from(
                rule,
                &[&replay.moves(environment, agent, derivation)?],
            ));
            agent = transition.target;
        }
        rules.extend(step.weak.then(|| "trace_rests".into()));
        rules.push(match step.target {
            Some(target) => from(
                "arrives_at",
                &[&replay.congruent_as_written(agent, target)?],
            ),
            None => "arrives_anywhere".into(),
        });
    }
    rules.push("trace_ends".into());
    Ok(replay.conclude(&rules))
}

impl<'a> Replay<'a> {
    fn new(notation: &'a mut Notation, proof: &'a Proof) -> Replay<'a> {
        Replay {
            notation,
            proof,
            forest: Forest::new(&proof.congruences),
            text: String::new(),
            facts: Map::default(),
            premise: Premise::Nothing,
        }
    }

    fn is_afp(&self) -> bool {
        self.notation.dialect == Dialect::Afp
    }

    /// States a fact, unless it has been stated, and returns its name.
    fn have(&mut self, kind: char, proposition: String, proof: &str) -> Result<String> {
        self.notation.store.spend(proposition.len() + proof.len())?;
        if let Some(name) = self.facts.get(&proposition) {
            return Ok(name.clone());
        }
        let name = format!("{kind}{}", self.facts.len() + 1);
        self.text += &format!("  have {name}: \"{proposition}\"\n    {proof}\n");
        self.facts.insert(proposition, name.clone());
        Ok(name)
    }

    fn conclude(self, rules: &[String]) -> Argument {
        let imports = vec![if self.is_afp() {
            "Pi_Proofs"
        } else {
            "Model_Rules"
        }];
        let rules = rules.join(",\n        rule ");
        Argument {
            imports,
            preamble: String::new(),
            proof: format!(
                "proof -\n{}  show ?thesis\n    by (rule {rules})\nqed\n",
                self.text
            ),
            evidence: None,
            premise: self.premise,
        }
    }

    /// An agent as the statement would write it.
    fn written(&mut self, agent: Id) -> Result<Phrase> {
        self.notation.phrase(&Instance::of(agent))
    }

    fn congruent_as_written(&mut self, p: Id, q: Id) -> Result<String> {
        let fact = self.congruent(p, q, &Substitution::new())?;
        let (left, right) = (self.written(p)?, self.written(q)?);
        Ok(self.between(&left, fact, &right)?.theorem)
    }

    /// One transition of the trace, from an agent that is congruent to its source.
    fn moves(&mut self, environment: Id, agent: Id, derivation: u32) -> Result<String> {
        let (transition, _) = self.proof.derivations[derivation as usize];
        let context = Context {
            environment: self.notation.store[environment].args.to_vec(),
            renaming: Substitution::new(),
        };
        let (source, target) = (self.written(agent)?, self.written(transition.target)?);
        let derived = self.derive(derivation, &Instance::of(transition.source), &context)?;
        let before = self.congruent(agent, transition.source, &context.renaming)?;
        let before = self.between(&source, before, &derived.left)?;
        let after = self.respelled(&derived.right, &target)?;
        let rule = from(
            "moves_by",
            &[&before.theorem, &derived.theorem, &after.theorem],
        );
        let label = self.notation.label(transition.label)?;
        let step = format!("{} ({label}) {}", source.operand(), target.operand());
        if self.is_afp() {
            return self.have('m', format!("moves {step}"), &exactly(&rule));
        }
        let environment = self.notation.assertion(environment)?;
        self.have(
            'm',
            format!("moves model {environment} {step}"),
            &computing(&rule),
        )
    }
}
