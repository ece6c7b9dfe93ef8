//! Equivalences and all negative claims. The certificate's own relation or strategy is translated
//! for the verified checkers of `Psi_Relations` and `Psi_Strategies`.

mod defences;
mod positions;
mod relation;
mod representatives;
mod rows;
mod splits;
mod strategy;
mod syntax;

use crate::convergence::{COMPOSES, Premise};
use crate::notation::Notation;
use crate::{Argument, CHECKERS, Result, method};
use psi_kernel::{Claim, Id, Logic, Proof, Relation, Statement};

/// The evidence, and the rule that leads from its check to the claim.
struct Plan {
    evidence: String,
    rule: String,
    premise: Premise,
}

/// `file` is where the evidence will stand.
pub fn prove(
    notation: &mut Notation,
    claim: &Claim,
    proof: &Proof,
    file: &str,
    eval: bool,
) -> Result<Argument> {
    if notation.store.calculus.logic != Logic::Unit {
        return Err("its calculus has assertions other than the unit".into());
    }
    let Plan {
        evidence,
        rule,
        premise,
    } = match (&claim.statement, claim.negated) {
        (&Statement::Related(by, p, q), false) if p == q || !proof.congruences.is_empty() => {
            return by_laws(notation, proof, by, [p, q]);
        }
        (&Statement::Related(by, p, q), false) => relation::relate(notation, by, [p, q], proof)?,
        _ => strategy::refute(notation, claim, proof)?,
    };
    let witness = method("witness", eval, &format!("\"{file}\" "));
    Ok(Argument {
        imports: vec![CHECKERS],
        preamble: String::new(),
        proof: format!("  by (rule {rule}) {witness}\n"),
        evidence: Some(evidence),
        premise,
    })
}

/// Structurally congruent agents are equivalent in every sense.
fn by_laws(
    notation: &mut Notation,
    proof: &Proof,
    relation: Relation,
    [p, q]: [Id; 2],
) -> Result<Argument> {
    let mut laws = crate::replay::congruence(notation, proof, p, q)?;
    let (p, q) = (notation.agent(p)?, notation.agent(q)?);
    laws.imports.insert(0, "Psi_Evaluation");
    let lemma = format!("lemma by'laws: \"Psi_Semantics.congruent model\n    {p}\n    {q}\"");
    laws.preamble += &format!("{lemma}\n{}\n", laws.proof);
    let rule = if relation.is_congruence() {
        laws.premise = Premise::Composition;
        format!("congruent_by_laws [OF by'laws _ {COMPOSES}]")
    } else {
        "bisimilar_by_laws [OF by'laws]".into()
    };
    laws.proof = format!("  by (rule {rule}) {}\n", method("compute", false, ""));
    Ok(laws)
}
