//! Whatever the kernel accepts of a mutated certificate is still true.
//!
//! What is judged is the text that `verify` would print, so the printer is on trial too.

mod calculi;
mod mutations;

use crate::harness::{all_calculi, certified, for_all, load, setting};
use crate::import::import;
use crate::infinite::composite;
use crate::naive::{Calculus, Claim, Relation, Semantics, Statement, Word};
use crate::random::{Random, USER};
use crate::second_opinion::Sample;
use mutations::Mutator;
use psi_certs::internal::{Checked, decode, encode};
use psi_fuzz::printed;
use psi_kernel::{Certificate, Error};
use std::collections::{BTreeMap, HashMap};
use std::sync::Mutex;

const MUTANTS_OF_EACH: u64 = 250;
const FUEL: u64 = 2_000_000;
const JUDGING_STEPS: usize = 120_000;

/// What was changed in a mutant.
const CLAIM: Word = "claim or proof";
const CALCULUS: Word = "calculus";
const GRAFT: Word = "graft on to another calculus";

/// Claims that are much alike, some true and some false, so that one's proof nearly suits another.
fn kindred_claims(random: &mut Random) -> Vec<Claim> {
    random.unbounded = random.one_in(3);
    let first = match random.below(10) {
        0 | 1 => random.trace_claim(),
        2 => composite(random),
        4..7 => random.probing_claim(),
        3 => {
            let p = random.agent(5);
            Claim::related(Relation::Structural, &p, &random.congruent(&p))
        }
        _ => random.equivalence_claim(),
    };
    let mut claims = vec![first; 3];
    for claim in &mut claims[1..] {
        let (Statement::Related(_, _, agent) | Statement::Trace(agent, _)) = &mut claim.statement;
        *agent = random.similar(agent);
    }
    claims
}

/// A forged certificate, and what was changed in it. `text` follows the calculus in the donor's model.
fn mutant(random: &mut Random, checked: &Checked, text: &str) -> (Word, Certificate) {
    let donor = &checked.certificate;
    let (mut model, place) = (donor.model.clone(), random.below(donor.proofs.len()));
    model.claims = vec![model.claims.swap_remove(place)];
    let proofs = vec![donor.proofs[place].clone()];
    let original = Certificate { model, proofs };
    if !random.items.is_empty()
        && random.one_in(6)
        && let Some(forged) = calculi::grafted(random, &original, checked.theorem.store(), text)
    {
        return (GRAFT, forged);
    }
    let [of_calculus, of_statement, of_proof] = random.pick(&[
        [0, 1, 0],
        [0, 1, 0],
        [0, 2, 0],
        [0, 1, 1],
        [0, 1, 1],
        [0, 1, 3],
        [0, 0, 1],
        [0, 0, 2],
        [1, 0, 0],
        [1, 0, 0],
        [2, 0, 0],
        [1, 1, 0],
    ]);
    let forged = original.clone();
    let mut mutator = Mutator {
        random,
        forged,
        donor,
    };
    (0..of_statement).for_each(|_| mutator.change_statement());
    (0..of_proof).for_each(|_| mutator.change_proof());
    (0..of_calculus).for_each(|_| mutator.change_calculus());
    match mutator.forged {
        forged if forged == original => mutant(random, checked, text),
        forged => (if of_calculus > 0 { CALCULUS } else { CLAIM }, forged),
    }
}

fn judge(text: &str) -> Result<Word, String> {
    let (definitions, claims) = import(&load(text)?);
    let calculus = Calculus::read(text, psi_frontend::CALCULI);
    match Semantics::new(&calculus, &definitions).decide_within(JUDGING_STEPS, &claims[0]) {
        Some(true) => Ok("accepted: a new statement, true"),
        None => Ok("accepted: a new statement, not refuted"),
        Some(false) => Err(format!("the kernel accepts a false statement:\n{text}")),
    }
}

#[test]
fn no_mutant_proves_a_false_statement() {
    let (calculi, counts) = (
        [all_calculi(), vec![USER; 14]].concat(),
        Mutex::new(BTreeMap::<_, u64>::new()),
    );
    let wanted = setting("PSI_MUTANTS").unwrap_or(20_000);
    let originals = wanted.div_ceil(MUTANTS_OF_EACH * calculi.len() as u64);
    let sample = Sample::default();
    for_all(&calculi, originals, |random| {
        let (donor, declarations) = loop {
            let claims = kindred_claims(random);
            if let Some(evidence) =
                certified(&random.model(&claims), false, random.states().min(300))?.evidence
            {
                break (evidence.checked, random.declarations(&claims));
            }
        };
        let (store, mut judged) = (donor.theorem.store(), HashMap::new());
        for claim in donor.theorem.claims().chunks(1) {
            judged.insert(
                printed(store, claim, true),
                "accepted: a statement of the original",
            );
        }
        for _ in 0..MUTANTS_OF_EACH {
            let (change, forged) = mutant(random, &donor, &declarations);
            let bytes = encode(&forged);
            let outcome = decode(&bytes).map(|forged| psi_certs::internal::theorem(&forged, FUEL));
            let kind = match outcome {
                Err(_) => "refused by the decoder",
                Ok(Err(failure)) if matches!(failure.error, Error::Limit(_)) => {
                    "stopped at a limit"
                }
                Ok(Err(failure)) if failure.claim.is_none() => "rejected: the model",
                Ok(Err(_)) => "rejected: the proof",
                Ok(Ok(theorem)) => {
                    let text = printed(theorem.store(), theorem.claims(), true);
                    let kind = judged
                        .get(&text)
                        .copied()
                        .map_or_else(|| judge(&text), Ok)?;
                    sample.offer(forged)?;
                    *judged.entry(text).or_insert(kind)
                }
            };
            *counts.lock().unwrap().entry((change, kind)).or_default() += 1;
        }
        Ok("certificates")
    });
    let counts = counts.into_inner().unwrap();
    for ((change, kind), count) in &counts {
        println!("{change}: {kind}: {count}");
    }
    for (change, rejected, confirmed) in [(CLAIM, 5, 50), (CALCULUS, 100, 50), (GRAFT, 400, 100)] {
        assert!(counts[&(change, "rejected: the proof")] > wanted / rejected);
        assert!(counts[&(change, "accepted: a new statement, true")] > wanted / confirmed);
    }
    sample.submit();
}

#[test]
fn the_judge_convicts_false_statements() {
    for (calculus, statement) in [
        ("ccs", "tau.a ~~ 0"),
        ("ccs", "a.(b + c) ~ a.b + a.c"),
        ("ccs", "tau.a ~~= a"),
        ("ccs", "!a.b ~ !a.b | b"),
        ("pi", "a | 'b ~= a.'b + 'b.a"),
        ("pi", "not (new n)'a<n>.n -['a(new m)<m>]-> _ -[m]-> 0"),
        ("fusion", "a | 'b ~ a.'b + 'b.a"),
        ("vpccs", "a(x: int).[x > 2]'c ~ a(x: int)"),
        ("symspi", "a(\\x)enc(x, k) ~ a(x)"),
        (
            "pmspi",
            "not a(\\x, y)(x, encinv(y, x)) -[a<(dKey(k), enc(m, eKey(k)))>]-> _",
        ),
        (
            "u extends ccs { sort chan with substitution }",
            "a | 'b ~= a.'b + 'b.a",
        ),
        (
            "u extends pi { assertions facts fact seen(chan, chan) }",
            "[seen(a, b)]'a ~ 0",
        ),
        (
            "u extends peano { fun same(nat, nat): nat rule same(n, n) -> zero rule same(m, n) -> m }",
            "'a<same(succ(x), succ(x))> ~ 'a<succ(x)>",
        ),
        (
            "u extends peano { sort lit refines nat sort nat with substitution by lit carry lit on chan, nat, lit carry chan, nat on lit }",
            "a(x: nat) -[a<succ(n)>]-> _",
        ),
    ] {
        let text = format!("calculus {calculus} claim c: {statement}");
        let verdict = judge(&text);
        assert!(
            verdict.is_err_and(|fault| fault.contains("false statement")),
            "{text}"
        );
    }
}
