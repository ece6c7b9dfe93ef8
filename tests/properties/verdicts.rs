//! The verdicts of psi-cert are those of the naive procedure.

use crate::harness::{Outcome, built_in_calculi, certified, for_all, truth};
use crate::infinite::{composite, uses_context};
use crate::naive::Claim;
use crate::random::{Random, USER};

fn compare(random: &mut Random, claim: Claim) -> Outcome {
    let (expected, claims) = (random.semantics().decide(&claim), [claim]);
    let plain = random.is_finite() && random.one_in(3);
    let verdict = random.verdicts(&claims, plain)?[0];
    let fault =
        format!("psi-cert says {verdict:?} (plain: {plain}), the naive procedure {expected:?}");
    let contradicts = verdict.is_some_and(|verdict| expected == Some(!verdict));
    random.require(!contradicts, &fault, &claims)?;
    // A target that is bisimilar to a derivative, but not congruent to it, need not be refuted.
    let targeted = matches!(claims[0].statement, crate::naive::Statement::Trace(..));
    let owed = random.is_finite() && (expected.is_some() || !targeted);
    random.require(verdict.is_some() || !owed, &fault, &claims)?;
    Ok(match (verdict, expected) {
        (None, _) => "unknown",
        (_, None) => "beyond the naive procedure",
        (Some(true), _) => "both true",
        (Some(false), _) => "both false",
    })
}

#[test]
fn equivalences() {
    let tally = for_all(&built_in_calculi(), 60, |random| {
        let claim = random.equivalence_claim();
        compare(random, claim)
    });
    tally.covers(&["both true", "both false"], 20);
}

#[test]
fn traces() {
    let tally = for_all(&built_in_calculi(), 60, |random| {
        random.unbounded = random.one_in(3);
        let claim = random.trace_claim();
        compare(random, claim)
    });
    tally.covers(&["both true", "both false"], 20);
}

#[test]
fn equivalences_of_infinite_systems() {
    let tally = for_all(&["ccs", "pi", "fusion", "vpccs", "vppi"], 40, |random| {
        random.unbounded = true;
        let claim = random.equivalence_claim();
        compare(random, claim)
    });
    tally.covers(&["both true", "both false"], 15);
}

/// Searches with and without the rules for infinite systems, and tells which of them a proof used.
fn compare_both_searches(random: &mut Random, claim: Claim) -> Outcome {
    let (expected, claims) = (random.semantics().decide(&claim), [claim]);
    let found = certified(&random.model(&claims), false, random.states())?;
    let (verdict, plain) = (
        truth(&found.claims[0].verdict),
        random.verdicts(&claims, true)?[0],
    );
    let answers = [verdict, plain, expected];
    let fault = format!("psi-cert, a plain search and the naive procedure say {answers:?}");
    let contradict = answers.contains(&Some(true)) && answers.contains(&Some(false));
    random.require(!contradict, &fault, &claims)?;
    let proofs = found
        .evidence
        .map(|evidence| evidence.checked.certificate.proofs);
    Ok(match (proofs.as_deref(), verdict.or(plain), expected) {
        (Some([proof]), ..) if uses_context(proof) => "proved up to context, not refuted",
        (Some([proof]), ..) if proof.symbolic => "proved with parameters, not refuted",
        (_, None, _) => "unknown",
        (.., None) => "beyond the naive procedure",
        (_, Some(true), _) => "both true",
        (_, Some(false), _) => "both false",
    })
}

#[test]
fn equivalences_in_random_calculi() {
    let tally = for_all(&[USER], 1000, |random| {
        random.unbounded = random.one_in(3);
        let claim = match random.below(8) {
            0 => composite(random),
            1..5 => random.probing_claim(),
            _ => random.equivalence_claim(),
        };
        compare_both_searches(random, claim)
    });
    tally.covers(&["both true", "both false"], 15);
    tally.covers(&["proved with parameters, not refuted"], 5);
    tally.covers(&["proved up to context, not refuted"], 2);
}

#[test]
fn traces_in_random_calculi() {
    let tally = for_all(&[USER], 1000, |random| {
        random.unbounded = random.one_in(3);
        let claim = random.trace_claim();
        compare(random, claim)
    });
    tally.covers(&["both true", "both false"], 20);
}
