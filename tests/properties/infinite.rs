//! The rules for infinite systems, against plain finite checking.

use crate::harness::{all_calculi, certified, for_all};
use crate::naive::{Agent, Claim, Relation};
use crate::random::{Random, USER};
use psi_cert::Verdict;
use psi_kernel::{Defence, Proof};

pub fn uses_context(proof: &Proof) -> bool {
    let mut defences = proof.relation.iter().map(|(_, defence)| defence);
    defences.any(|defence| matches!(defence, Defence::Context(..)))
}

/// The proof of the claim, if it is proved.
fn proof_of(random: &Random, claim: &Claim, plain: bool) -> Result<Option<Proof>, String> {
    let found = certified(
        &random.model(std::slice::from_ref(claim)),
        plain,
        random.states(),
    )?;
    let evidence = found
        .evidence
        .filter(|_| found.claims[0].verdict == Verdict::Proved);
    Ok(evidence.map(|evidence| evidence.checked.certificate.proofs[0].clone()))
}

/// Neither a plain search nor the naive procedure refutes the claim.
fn stands(random: &Random, claim: Claim) -> Result<Option<bool>, String> {
    let (naive, claims) = (random.semantics().decide(&claim), [claim]);
    let plain = random.verdicts(&claims, true)?[0];
    let fault = format!("plain checking says {plain:?}, and the naive procedure {naive:?}, of");
    random.require(
        plain != Some(false) && naive != Some(false),
        &fault,
        &claims,
    )?;
    Ok(plain)
}

/// Replicated agents, and components with something in common, invite proofs up to context.
pub fn composite(random: &mut Random) -> Claim {
    let scope = random.free_names();
    let (sends, size) = (random.one_in(2), random.below(3));
    let p = random.prefix(&scope, sends, size);
    let (q, server) = (random.similar(&p), random.agent_over(&scope, 2, false));
    let common = Agent::Bang(server.into()).par(random.agent_over(&scope, size / 2, true));
    let hidden = random.restrictable(&scope);
    let shape = random.below(4);
    random.unbounded = true;
    let [p, q] = [p, q].map(|agent| match shape {
        0 if !agent.is_framed() => Agent::Bang(agent.into()),
        1 => agent.par(common.clone()).restrict(hidden),
        _ => agent.par(common.clone()),
    });
    Claim::related(random.equivalence(), &p, &q)
}

#[test]
fn what_is_proved_with_parameters_holds_of_instances() {
    let calculi = [
        "pi", "vpccs", "vppi", "peano", "symspi", "pmspi", "ndlam", USER, USER, USER,
    ];
    let tally = for_all(&calculi, 60, |random| {
        random.unbounded = random.calculus.has_values();
        let (scope, size) = (random.free_names(), random.below(4));
        let p = random.prefix(&scope, false, size);
        let Agent::Input(subject, variables, pattern, body) = p.clone() else {
            unreachable!("an input was asked for")
        };
        let bodies = [(*body).clone(), random.similar(&body)];
        let q = Agent::Input(
            subject,
            variables.clone(),
            pattern.clone(),
            bodies[1].clone().into(),
        );
        let relation = random.pick(&[Relation::Strong, Relation::Weak]);
        let claim = Claim::related(relation, &p, &q);
        if !proof_of(random, &claim, false)?.is_some_and(|proof| proof.symbolic) {
            return Ok("no parameters");
        }
        stands(random, claim)?;
        let mut reproved = true;
        for _ in 0..3 {
            let message = random.message(&variables, &pattern);
            // A lambda term may have many values, and then no one pair of bodies need be related.
            if let Some([sigma]) = random
                .calculus
                .matches(&message, &variables, &pattern)
                .as_deref()
            {
                let [p, q] = [0, 1].map(|side| random.calculus.instance(&bodies[side], sigma));
                let instance = Claim::related(relation, &p, &q);
                let verdict = stands(random, instance.clone())?;
                random.require(
                    verdict.is_some() || !random.is_finite(),
                    "an instance is not proved",
                    &[instance],
                )?;
                reproved &= verdict.is_some();
            }
        }
        Ok(if reproved {
            "proved again"
        } else {
            "not refuted"
        })
    });
    tally.covers(&["proved again"], 5);
}

#[test]
fn what_is_proved_up_to_context_is_never_refuted() {
    let tally = for_all(
        &[
            "ccs", "ppi", "pi", "fusion", "ccp", "vpccs", "symspi", USER, USER, USER,
        ],
        20,
        |random| {
            let claim = composite(random);
            if !proof_of(random, &claim, false)?.is_some_and(|proof| uses_context(&proof)) {
                return Ok("no context");
            }
            stands(random, claim).and(Ok("up to context"))
        },
    );
    tally.covers(&["up to context"], 10);
}

#[test]
fn a_plain_search_uses_neither_rule() {
    let tally = for_all(&all_calculi(), 15, |random| {
        let claim = match random.one_in(4) {
            true => composite(random),
            false => random.equivalence_claim(),
        };
        let Some(proof) = proof_of(random, &claim, true)? else {
            return Ok("not proved");
        };
        random.require(
            !proof.symbolic && !uses_context(&proof),
            "the proof is not plain",
            &[claim],
        )?;
        Ok("proved")
    });
    tally.covers(&["proved"], 20);
}
