//! A real Isabelle accepts exported traces, and rejects altered ones.

mod support;

use psi_kernel::{Certificate, Relation, Statement};
use std::fs;
use std::path::Path;
use support::isabelle::Isabelle;
use support::{Folder, case_files, files_in, project};

/// Exports the traces and structural congruences that hold in a model, if it has any.
fn export(model: &Path, flags: &[&str]) -> Option<Folder> {
    let (folder, text) = (Folder::new(), fs::read_to_string(model).unwrap());
    if !["]->", "]=>", "==="].iter().any(|sign| text.contains(sign)) {
        return None;
    }
    folder.run(&["prove", model.to_str().unwrap(), "-o", "m.cert"]);
    let Certificate { mut model, proofs } =
        psi_certs::internal::decode(&folder.read("m.cert")).unwrap();
    let replayed = model.claims.drain(..).zip(proofs).filter(|(claim, _)| {
        let form = matches!(
            claim.statement,
            Statement::Trace(..) | Statement::Related(Relation::Structural, ..)
        );
        form && !claim.negated
    });
    let (claims, proofs): (Vec<_>, Vec<_>) = replayed.unzip();
    if claims.is_empty() {
        return None;
    }
    model.claims = claims;
    folder.write(
        "m.cert",
        psi_certs::internal::encode(&Certificate { model, proofs }),
    );
    folder
        .run(&[&["export", "isabelle", "m.cert", "-o", "out"], flags].concat())
        .expect(0);
    Some(folder)
}

fn accepts_all(models: impl IntoIterator<Item = std::path::PathBuf>) {
    let Some(isabelle) = Isabelle::find() else {
        return;
    };
    let mut sessions = 0;
    for model in models {
        if let Some(folder) = export(&model, &[]) {
            let run = isabelle.check(&folder.path("out"));
            assert_eq!(
                run.status,
                0,
                "{}\n{}{}",
                model.display(),
                run.stdout,
                run.stderr
            );
            sessions += 1;
        }
    }
    assert!(sessions > 0);
}

#[test]
fn every_rule_and_law_is_accepted() {
    accepts_all(files_in("tests/isabelle/models", "psi"));
}

#[test]
fn the_cases_are_accepted() {
    accepts_all(["names", "data", "logic"].into_iter().flat_map(case_files));
}

#[test]
fn the_examples_are_accepted() {
    accepts_all(
        [
            files_in("examples", "psi"),
            files_in("examples/paper", "psi"),
        ]
        .concat(),
    );
}

/// Each alteration replaces text throughout the theory, so the proof is altered with the statement.
fn rejects(isabelle: &Isabelle, flags: &[&str], alterations: [&[(&str, &str)]; 2]) {
    let folder = export(&project("tests/isabelle/models/courier.psi"), flags).unwrap();
    isabelle.check(&folder.path("out")).expect(0);
    let original = String::from_utf8(folder.read("out/Claim_sends.thy")).unwrap();
    for alteration in alterations {
        let mut theory = original.clone();
        for (old, new) in alteration {
            assert!(theory.contains(old), "no {old} in\n{theory}");
            theory = theory.replace(old, new);
        }
        folder.write("out/Claim_sends.thy", theory);
        isabelle.expect_rejection(&folder.path("out"), "Claim_sends.thy");
    }
}

#[test]
fn an_altered_label_or_target_is_rejected() {
    let Some(isabelle) = Isabelle::find() else {
        return;
    };
    let label = [
        (
            r"(a\<up>\<langle>b\<rangle>)",
            r"(c\<up>\<langle>b\<rangle>)",
        ),
        (r"\<midarrow>a", r"\<midarrow>c"),
    ];
    let target = [
        (r"(b\<up>", r"(a\<up>"),
        (r"\<rightarrow> b", r"\<rightarrow> a"),
    ];
    rejects(&isabelle, &[], [&label, &target]);
}

#[test]
fn the_afp_accepts_traces_and_rejects_altered_ones() {
    let Some(isabelle) = Isabelle::with_afp() else {
        return;
    };
    let folder = export(&project("tests/isabelle/models/monadic.psi"), &["--afp"]).unwrap();
    isabelle.check(&folder.path("out")).expect(0);
    let label = [
        (r"(a\<langle>b\<rangle>)", r"(c\<langle>b\<rangle>)"),
        (r"\<midarrow>a", r"\<midarrow>c"),
    ];
    let target = [
        (r"(b\<langle>", r"(a\<langle>"),
        (r"\<rightarrow> b", r"\<rightarrow> a"),
    ];
    rejects(&isabelle, &["--afp"], [&label, &target]);
}
