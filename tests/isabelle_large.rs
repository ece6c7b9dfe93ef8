//! A model of many definitions is written compactly, and means the same.

mod support;

use support::Folder;
use support::isabelle::Isabelle;

/// `S0` counts up on `a` and down on `merge`. Some words are Isabelle's or the library's too.
fn counter(states: usize, claims: &str) -> String {
    let mut model = String::from("calculus pi\ndef S0 = a.S1\n");
    for n in 1..states - 1 {
        model += &format!("def S{n} = a.S{} + merge.S{}\n", n + 1, n - 1);
    }
    let (last, before) = (states - 1, states - 2);
    model += &format!(
        "def S{last} = merge.S{before} + length(where).(new entry)('where<entry>.S0 | Idle)\n"
    );
    format!("{model}def Idle = 0\n{claims}")
}

fn exported(model: &str) -> Folder {
    let folder = Folder::new();
    folder.write("m.cert", support::certificate(model));
    let export = ["export", "isabelle", "m.cert", "-o", "out"];
    folder.run(&export).expect(0);
    folder
}

#[test]
fn a_model_is_compact_from_151_definitions_on() {
    let model = |states| exported(&counter(states, "claim c: S0 === S0")).text("out/Model.thy");
    let (small, large) = (model(149), model(150));
    assert_eq!(small.matches("_body where").count(), 150);
    assert!(!large.contains("_body"), "{large}");
    assert!(large.contains("abbreviation \"S0\"") && !large.contains("abbreviation \"S1\""));
    assert!(large.contains("Case [branch'0 "), "{large}");
    assert!(large.len() < small.len() / 3);
}

#[test]
fn traces_are_replayed_over_a_large_model() {
    let claims = "claim up: S0 -[a]-> _ -[a]-> _ -[merge]-> S1
        claim over: S498 -[a]-> _ -[length<b>]-> _ -['b(new n)<n>]-> S0
        claim beneath: c(a).S250 === c(a).(a.S251 + merge.S249)";
    let folder = exported(&counter(500, claims));
    assert!(folder.text("out/Claim_up.thy").contains("Call "));
    if let Some(isabelle) = Isabelle::find() {
        isabelle.check(&folder.path("out")).expect(0);
        let model = folder.text("out/Model.thy");
        let swapped = model.replace(r"(true'0, merge\<down>", r"(true'0, length\<down>");
        folder.write("out/Model.thy", swapped);
        isabelle.expect_rejection(&folder.path("out"), "Claim_");
    }
}

#[test]
fn the_rules_for_replaying_are_left_out_unless_a_proof_needs_them() {
    let folder = exported(&counter(200, "claim c: not S0 ~ S1"));
    assert!(!folder.path("out/Model_Rules.thy").exists());
    assert!(!folder.text("out/ROOT").contains("Model_Rules"));
    if let Some(isabelle) = Isabelle::find() {
        isabelle.check(&folder.path("out")).expect(0);
    }
}

#[test]
fn a_very_large_model_is_spread_over_theories() {
    let folder = exported(&counter(1300, "claim c: S1298 -[a]-> S1299"));
    let imports = [
        ("Model", "Model_1 Model_2"),
        ("Model_1", "Model_Words"),
        ("Model_2", "Model_Words"),
        ("Model_Words", "Psi_Cert.Psi_Notation"),
    ];
    for (theory, imports) in imports {
        let text = folder.text(&format!("out/{theory}.thy"));
        assert!(text.contains(&format!("\n  imports {imports}\n")), "{text}");
    }
    if let Some(isabelle) = Isabelle::find() {
        isabelle.check(&folder.path("out")).expect(0);
    }
}
