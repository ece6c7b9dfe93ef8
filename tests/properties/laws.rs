//! The paper's meta-theory, as properties of the verdicts.

use crate::harness::{Outcome, built_in_calculi, for_all};
use crate::naive::Relation::*;
use crate::naive::{Agent, Claim, NIL, Relation};
use crate::random::Random;

const EQUIVALENCES: [Relation; 4] = [Strong, Weak, StrongCongruence, WeakCongruence];

/// The last claim follows from the first, if that is proved.
fn entailed(random: &Random, claims: [Claim; 2]) -> Outcome {
    if random.verdicts(&claims[..1], false)? != [Some(true)] {
        return Ok("no premise");
    }
    match random.verdicts(&claims[1..], false)?[0] {
        Some(true) => Ok("proved"),
        None if !random.is_finite() => Ok("unknown"),
        verdict => {
            let fault = format!("the first claim is proved, but the second is {verdict:?}");
            Err(format!("{fault}\n{}", random.model(&claims)))
        }
    }
}

#[test]
fn structurally_congruent_agents_are_proved_so() {
    for_all(&built_in_calculi(), 80, |random| {
        random.unbounded = true;
        let p = random.agent(8);
        let [p, q] = [(); 2].map(|()| random.congruent(&p));
        let claims =
            [Structural, random.equivalence()].map(|relation| Claim::related(relation, &p, &q));
        let verdicts = random.verdicts(&claims, false)?;
        random.require(
            verdicts == [Some(true); 2],
            &format!("{verdicts:?}"),
            &claims,
        )?;
        Ok("proved")
    });
}

/// A sum with `0` keeps the search from seeing the congruence, so it must find a bisimulation.
#[test]
fn structurally_congruent_agents_are_bisimilar() {
    let tally = for_all(&built_in_calculi(), 30, |random| {
        let p = random.agent(5).after_tau();
        let q = random.congruent(&p);
        let claims = [
            Claim::related(Structural, &p, &q),
            Claim::related(random.equivalence(), &p.plus(NIL), &q),
        ];
        entailed(random, claims)
    });
    tally.covers(&["proved"], 80);
}

#[test]
fn finer_equivalences_imply_coarser_ones() {
    let tally = for_all(&built_in_calculi(), 40, |random| {
        let [p, q] = random.pair();
        let claims = EQUIVALENCES.map(|relation| Claim::related(relation, &p, &q));
        let verdicts = random.verdicts(&claims, false)?;
        for (finer, coarser) in [(2, 0), (2, 3), (0, 1), (3, 1), (2, 1)] {
            let broken = (verdicts[finer], verdicts[coarser]) == (Some(true), Some(false));
            random.require(!broken, &format!("{verdicts:?}"), &claims)?;
        }
        let same = verdicts.iter().all(|verdict| *verdict == verdicts[0]);
        Ok(if same { "all agree" } else { "they differ" })
    });
    tally.covers(&["they differ"], 10);
}

/// One of the rules of Definition 3.10 that holds of `relation`, applied to both agents.
fn in_context(random: &mut Random, relation: Relation, agents: [Agent; 2]) -> [Agent; 2] {
    let scope = random.free_names();
    let congruence = matches!(relation, StrongCongruence | WeakCongruence);
    let framed = agents.iter().any(Agent::is_framed);
    let (other, condition) = (
        random.agent_over(&scope, 2, false),
        random.condition(&scope, 1),
    );
    let mut context = match random.below(6) {
        0 => NIL.restrict(random.restrictable(&scope)),
        1 => random.prefix_before(&scope, !congruence, |_, _| NIL),
        2 => random.prefix_before(&scope, true, |_, _| NIL),
        3 if relation != Weak && !framed => {
            Agent::Case(vec![(condition.clone(), NIL), (condition, other)])
        }
        4 if !framed => {
            random.unbounded = true;
            Agent::Bang(NIL.into())
        }
        _ => NIL.par(random.agent_over(&scope, 2, true)),
    };
    agents.map(|agent| {
        *context.parts()[0] = agent;
        context.clone()
    })
}

#[test]
fn the_congruence_rules_hold() {
    let tally = for_all(&built_in_calculi(), 50, |random| {
        let (relation, [p, q]) = (random.equivalence(), random.pair());
        let premise = Claim::related(relation, &p, &q);
        let [p, q] = in_context(random, relation, [p, q]);
        entailed(random, [premise, Claim::related(relation, &p, &q)])
    });
    tally.covers(&["proved"], 25);
}

/// Shapes that are too rare for the committed seeds to meet.
#[test]
fn rare_cases_from_long_runs_are_proved() {
    for text in [
        "calculus symspi name m: message
         claim c: (new k: key)'m<dec(m, k)> ~~= (new k: key)'m<dec(m, k)> + 0",
        "calculus ppi def B(x, y) = y(z).B(z, z)
         claim c: tau.!i(z).B(z, z) === tau.(new n)!B(n, i)",
        "calculus ppi def C(x, y) = 'x
         claim c: (new n)('a.(new m)C(m, n) | n) === (new n)n | 'a.(new m)'m",
    ] {
        let outcome = psi_cert::prove(text).unwrap();
        let verdicts: Vec<_> = outcome.verdicts().collect();
        assert_eq!(verdicts, [("c", &psi_cert::Verdict::Proved)], "{text}");
    }
}
