//! What a claim says, as an Isabelle proposition.

use crate::notation::Notation;
use crate::{Dialect, Result};
use psi_kernel::{Claim, Relation, Statement, Step};

/// The constant of `Psi_Semantics`, after which the library also names its theorems.
pub fn relation_name(relation: Relation) -> &'static str {
    match relation {
        Relation::Structural => "congruent",
        Relation::Strong => "bisimilar",
        Relation::Weak => "weakly_bisimilar",
        Relation::StrongCongruence => "strongly_congruent",
        Relation::WeakCongruence => "weakly_congruent",
    }
}

pub fn proposition(notation: &mut Notation, claim: &Claim) -> Result<String> {
    let environment = notation.assertion(claim.environment)?;
    let positive = match &claim.statement {
        &Statement::Related(relation, p, q) => {
            let name = relation_name(relation);
            let relation = match relation {
                Relation::Structural if notation.dialect == Dialect::Afp => name.into(),
                Relation::Structural => format!("{name} model"),
                _ => format!("{name} model {environment}"),
            };
            let (p, q) = (notation.agent(p)?, notation.agent(q)?);
            format!("{relation}\n    {p}\n    {q}")
        }
        Statement::Trace(p, steps) => {
            let trace = match notation.dialect {
                Dialect::Own => format!("trace model {environment}"),
                Dialect::Afp => "trace".into(),
            };
            let p = notation.agent(*p)?;
            let steps = steps.iter().map(|each| step(notation, each));
            let steps = steps.collect::<Result<Vec<_>>>()?.join(",\n     ");
            format!("{trace} {p}\n    [{steps}]")
        }
    };
    Ok(match claim.negated {
        true => format!(r"\<not> {positive}"),
        false => positive,
    })
}

fn step(notation: &mut Notation, step: &Step) -> Result<String> {
    let kind = if step.weak {
        "Weak_Step"
    } else {
        "Strong_Step"
    };
    let label = notation.label(step.label)?;
    Ok(match step.target {
        Some(target) => format!("{kind} ({label}) (Some {})", notation.agent(target)?),
        None => format!("{kind} ({label}) None"),
    })
}
