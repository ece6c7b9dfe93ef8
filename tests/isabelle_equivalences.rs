//! Equivalences and negative claims are exported, and a real Isabelle accepts them only as they are.

mod support;

use psi_certs::internal::{Checked, decode, on_large_stack, theorem};
use psi_isabelle::Options;
use psi_kernel::{Certificate, Defence, Proof};
use std::fs;
use std::path::PathBuf;
use support::isabelle::Isabelle;
use support::{Folder, Run, case_files, files_in, project};

const FUEL: u64 = 1 << 28;

fn export(folder: &Folder, model: &str, flags: &[&str]) -> Run {
    folder.write("m.cert", support::certificate(model));
    folder.run(&[&["export", "isabelle", "m.cert", "-o", "out"], flags].concat())
}

fn own_models() -> Vec<PathBuf> {
    files_in("tests/isabelle/equivalences", "psi")
}

fn accepts(models: Vec<PathBuf>, flags: &[&str]) {
    let isabelle = Isabelle::find();
    for model in models {
        let folder = Folder::new();
        export(&folder, &fs::read_to_string(&model).unwrap(), flags).expect(0);
        if let Some(isabelle) = &isabelle {
            let run = isabelle.check(&folder.path("out"));
            assert_eq!(run.status, 0, "{}\n{run:#?}", model.display());
        }
    }
}

#[test]
fn every_form_of_statement_is_exported_and_accepted() {
    accepts(own_models(), &[]);
}

#[test]
fn the_cases_are_exported_and_accepted() {
    let cases = ["names", "data", "infinite"].map(case_files);
    accepts(cases.concat(), &[]);
}

#[test]
fn compiled_checkers_accept_them_too() {
    accepts(own_models(), &["--eval"]);
}

const RELATION: &str = "calculus ccs claim c: (new m)(a.'m | m.b) ~~ a.b";
const STRATEGY: &str = "calculus ccs claim c: not a.(b + c) ~ a.b + a.c";

#[test]
fn compiled_code_is_used_only_on_request_and_is_declared() {
    let folder = Folder::new();
    export(&folder, RELATION, &[]).expect(0);
    assert!(!folder.text("out/Claim_c.thy").contains("eval"));
    export(&folder, RELATION, &["--eval"]).expect(0);
    let theory = folder.text("out/Claim_c.thy");
    let (header, body) = theory.split_once("\ntheory ").unwrap();
    assert!(header.contains("as compiled code") && body.contains("(witness (eval) "));
}

/// Translates a certificate that the kernel rejects, and has Isabelle reject the proof of `claim`.
/// `genuine` has the same nodes.
fn rejects_unchecked(forged: &Certificate, genuine: &Certificate, claim: &str) {
    assert!(on_large_stack(|| theorem(forged, FUEL).is_err()));
    for eval in [false, true] {
        let session = on_large_stack(|| {
            let checked = Checked {
                certificate: forged.clone(),
                theorem: theorem(genuine, FUEL).unwrap(),
                fuel: FUEL,
            };
            let options = Options {
                eval,
                ..Options::default()
            };
            psi_isabelle::export(&checked, options)
        });
        assert_eq!(session.declined, []);
        let folder = Folder::new();
        for (name, text) in &session.files {
            folder.write(name, text);
        }
        if let Some(isabelle) = Isabelle::find() {
            isabelle.expect_rejection(&folder.path(""), &format!("Claim_{claim}.thy"));
        }
    }
}

#[test]
fn the_contradiction_of_the_first_release_is_rejected() {
    let forged = fs::read(project("tests/forgeries/contradiction.json")).unwrap();
    let forged = decode(&forged).unwrap();
    let mut refutation = forged.clone();
    refutation.model.claims.remove(0);
    refutation.proofs.remove(0);
    rejects_unchecked(&forged, &refutation, "secret");
}

fn rejects_altered(model: &str, alter: impl Fn(&mut Proof)) {
    let genuine = decode(&support::certificate(model)).unwrap();
    let mut forged = genuine.clone();
    alter(&mut forged.proofs[0]);
    rejects_unchecked(&forged, &genuine, "c");
}

/// Leaves out the last entry whose defence passes the test.
fn without(test: fn(&Defence) -> bool) -> impl Fn(&mut Proof) {
    move |proof| {
        let place = proof.relation.iter().rposition(|entry| test(&entry.1));
        proof.relation.remove(place.unwrap());
    }
}

#[test]
fn a_relation_with_a_gap_is_rejected() {
    rejects_altered(RELATION, without(|by| *by == Defence::Pair));
    let guarded = "calculus vpccs claim c: a(x: int).[x = 1]'b<x> ~ a(x: int).[1 = x]'b<1>";
    rejects_altered(guarded, without(|by| matches!(by, Defence::Split(_))));
    let replicated = "calculus ccs claim c: !a.(b + b) ~ !a.b";
    rejects_altered(replicated, without(|by| matches!(by, Defence::Context(..))));
}

/// The translator would not write this row, which rests on itself.
#[test]
fn a_circular_relation_is_rejected() {
    let folder = Folder::new();
    export(&folder, RELATION, &[]).expect(0);
    let mut rows = Vec::from_iter(folder.text("out/Claim_c.rows").lines().map(String::from));
    let place = |text: &str| rows.iter().position(|row| row.starts_with(text)).unwrap();
    let (played, one) = (place("Played "), place("= 1"));
    let itself = place(&format!("Row {one}"));
    assert!(rows[one] == "= 1" && itself < played);
    rows[played] = format!("Derived {one} {itself}");
    folder.write("out/Claim_c.rows", rows.join("\n"));
    if let Some(isabelle) = Isabelle::find() {
        isabelle.expect_rejection(&folder.path("out"), "Claim_c.thy");
    }
}

/// The evidence of one claim, under another that differs from it only slightly.
#[test]
fn evidence_serves_no_other_claim() {
    let trace = "calculus ccs claim c: not a.b + a.c -[a]-> _ -[d]-> _";
    for (model, old, new) in [
        (RELATION, "weakly_bisimilar model", "bisimilar model"),
        (STRATEGY, r"c\<down>", r"b\<down>"),
        (trace, r"(d\<down>", r"(c\<down>"),
    ] {
        let folder = Folder::new();
        export(&folder, model, &[]).expect(0);
        let theory = folder.text("out/Claim_c.thy");
        assert!(theory.contains(old), "no {old} in\n{theory}");
        let theory = theory.replace(old, new).replace("weakly_bis", "bis");
        folder.write("out/Claim_c.thy", theory);
        if let Some(isabelle) = Isabelle::find() {
            isabelle.expect_rejection(&folder.path("out"), "Claim_c.thy");
        }
    }
}

#[test]
fn an_equivalence_with_assertions_is_declined_with_the_reason() {
    let model = "calculus fusion claim c: a + a ~ a";
    let run = export(&Folder::new(), model, &[]).expect_error(3, "has assertions");
    assert!(run.stderr.starts_with("c: not exported: "), "{run:?}");
}
