//! A session checks itself: whatever the proof theories do, it fails unless they prove what
//! `Statements` requires, from the axioms of HOL alone.

mod support;

use support::isabelle::Isabelle;
use support::{Folder, Run};

const SENDS: &str = "calculus ppi claim c: 'a<b> -['a<b>]-> 0";

fn export(folder: &Folder, model: &str, flags: &[&str]) -> Run {
    folder.write("m.cert", support::certificate(model));
    folder.run(&[&["export", "isabelle", "m.cert"], flags].concat())
}

fn exported(model: &str, flags: &[&str]) -> Folder {
    let folder = Folder::new();
    export(&folder, model, &[&["-o", "out"], flags].concat()).expect(0);
    folder
}

#[track_caller]
fn edit(folder: &Folder, theory: &str, old: &str, new: &str) {
    let path = format!("out/{theory}.thy");
    let before = folder.text(&path);
    assert!(before.contains(old), "no {old} in\n{before}");
    folder.write(&path, before.replace(old, new));
}

/// Gives the claim another proof, after a preamble.
fn reprove(folder: &Folder, preamble: &str, proof: &str) {
    let theory = folder.text("out/Claim_c.thy");
    let statement = theory.split_once("proof -").unwrap().0;
    let statement = statement.replace("theorem \"c\"", &format!("{preamble}\ntheorem \"c\""));
    folder.write("out/Claim_c.thy", format!("{statement}{proof}\nend\n"));
}

#[track_caller]
fn fails(folder: &Folder, cause: &str) {
    let isabelle = match folder.text("out/ROOT").contains("Psi_Calculi") {
        true => Isabelle::with_afp(),
        false => Isabelle::find(),
    };
    if let Some(isabelle) = isabelle {
        let run = isabelle.check(&folder.path("out"));
        let output = format!("{}{}", run.stdout, run.stderr);
        assert!(run.status != 0 && output.contains(cause), "{output}");
    }
}

/// `Statements`, and the theories of the export that it rests on.
fn trusted(folder: &Folder) -> String {
    let (mut pending, mut reached) = (vec!["Statements".to_string()], Vec::new());
    while let Some(theory) = pending.pop() {
        let place = if theory.starts_with("Psi_") || theory.starts_with("Pi_") {
            "out/library"
        } else {
            "out"
        };
        let text = folder.text(&format!("{place}/{theory}.thy"));
        let imports = text
            .split_once("\n  imports ")
            .unwrap()
            .1
            .lines()
            .next()
            .unwrap();
        let is_ours = |name: &&str| *name != "Main" && !name.starts_with("Psi_Calculi.");
        let imports = imports.split(' ').filter(is_ours);
        pending.extend(imports.map(|name| name.rsplit('.').next().unwrap().to_string()));
        reached.push(theory);
    }
    reached.sort();
    reached.join(" ")
}

#[test]
fn the_statements_import_no_proof() {
    let own = "Model Psi_Audit Psi_Notation Psi_Semantics Psi_Terms Statements";
    assert_eq!(trusted(&exported(SENDS, &[])), own);
    let afp = "Pi_Calculus Psi_Audit Statements";
    assert_eq!(trusted(&exported(SENDS, &["--afp"])), afp);
}

#[test]
fn a_proof_theory_cannot_change_what_a_word_means() {
    let folder = exported(SENDS, &[]);
    let hijack = "definition trace where \"trace C A P s = True\"\nlemmas [simp] =";
    edit(&folder, "Model_Rules", "lemmas [simp] =", hijack);
    reprove(&folder, "", "by (simp add: trace_def)");
    fails(&folder, "Claims that no theorem proves: c");
}

#[test]
fn a_gap_in_a_proof_is_found() {
    let gap = "by (tactic \\<open>Skip_Proof.cheat_tac \\<^context> 1\\<close>)";
    let folder = exported(SENDS, &[]);
    reprove(&folder, "", gap);
    fails(&folder, "Oracles in the proofs: Pure.skip_proof");
}

#[test]
fn an_axiom_is_found_even_if_it_looks_like_a_definition() {
    let axiom = "axiomatization where absurd: False";
    let circle = "consts liar :: bool echo :: bool\n\
        overloading l == liar (unchecked) begin definition \"l = (\\<not> echo)\" end\n\
        overloading e == echo (unchecked) begin definition \"e = liar\" end\n\
        lemma absurd: False using l_def e_def by blast";
    for preamble in [axiom, circle] {
        let folder = exported(SENDS, &[]);
        reprove(&folder, preamble, "using absurd ..");
        fails(&folder, "Axioms beyond those of HOL: Claim_c.");
    }
}

#[test]
fn against_the_afp_a_changed_word_a_gap_and_an_axiom_are_found() {
    let hijack = "definition trace where \"trace (P :: agent) (s :: step list) = True\"";
    let gap = "by (tactic \\<open>Skip_Proof.cheat_tac \\<^context> 1\\<close>)";
    let axiom = "axiomatization where absurd: False";
    let added = "Axioms beyond those of Psi_Cert_Pi.Pi_Calculus: Claim_c.absurd";
    for (preamble, proof, cause) in [
        (
            hijack,
            "by (simp add: trace_def)",
            "Claims that no theorem proves: c",
        ),
        ("", gap, "Oracles in the proofs: Pure.skip_proof"),
        (axiom, "using absurd ..", added),
    ] {
        let folder = exported(SENDS, &["--afp"]);
        reprove(&folder, preamble, proof);
        fails(&folder, cause);
    }
}

#[test]
fn against_the_afp_no_theorem_can_be_left_out() {
    let folder = exported(&format!("{SENDS} claim d: 0 | 0 === 0"), &["--afp"]);
    edit(&folder, "Verdict", "\"Claim_d.d\"", "");
    fails(&folder, "Claims that no theorem proves: d");
}

#[test]
fn the_axioms_of_the_afp_count_only_where_the_verdict_says_so() {
    let folder = exported(SENDS, &["--afp"]);
    edit(&folder, "Verdict", " (in \"Psi_Cert_Pi.Pi_Calculus\")", "");
    fails(&folder, "Axioms beyond those of HOL: ");
}

#[test]
fn compiled_code_counts_only_where_the_verdict_says_so() {
    let folder = exported("calculus ccs claim c: a + a ~ a", &["--eval"]);
    edit(&folder, "Verdict", "confirm (eval)", "confirm");
    fails(&folder, "compiled_checker");
}

#[test]
fn an_ill_formed_agent_is_found() {
    let folder = exported(
        "calculus fusion def A = (|a = b|) claim c: A === A | 0",
        &[],
    );
    edit(&folder, "Model", "logic = Equations", "logic = Facts");
    fails(&folder, "Formation.thy");
}

#[test]
fn termination_is_a_hypothesis_only_where_it_is_needed_and_not_shown() {
    let model = "calculus l extends peano { fun f(nat), p(nat): nat  rule f(succ(n)) -> f(p(n)) }
        claim beneath: a(x).('b<f(x)> | 0) === a(x).'b<f(x)>
        claim outside: 'b<f(n)> | 0 === 'b<f(n)>";
    let folder = exported(model, &[]);
    let statements = folder.text("out/Statements.thy");
    assert!(statements.contains("\"beneath\":\n  \"terminates model \\<Longrightarrow> congruent"));
    assert_eq!(statements.matches("terminates").count(), 1);
    if let Some(isabelle) = Isabelle::find() {
        isabelle.check(&folder.path("out")).expect(0);
    }
    let shown = exported(&model.replace("f(p(n))", "p(f(n))"), &[]);
    assert!(!shown.text("out/Statements.thy").contains("terminates"));
}

#[test]
fn exports_have_sessions_of_their_own_and_can_share_a_library() {
    let folder = Folder::new();
    export(&folder, SENDS, &["-o", "one", "--library", "lib"]).expect(0);
    let other = "calculus ccs claim c: a + a ~ a";
    export(&folder, other, &["-o", "deep/two", "--library", "lib"]).expect(0);
    let sessions = |path| {
        let root = folder.text(path);
        let names = root
            .lines()
            .filter_map(|line| line.strip_prefix("session "));
        Vec::from_iter(names.map(String::from))
    };
    assert_eq!(sessions("lib/ROOT"), ["Psi_Cert = HOL +"]);
    let [one, two] = ["one/ROOT", "deep/two/ROOT"].map(sessions);
    assert!(one.len() == 1 && two.len() == 1 && one != two);
    assert_eq!(folder.text("one/ROOTS"), "../lib\n");
    assert_eq!(folder.text("deep/two/ROOTS"), "../../lib\n");
    if let Some(isabelle) = Isabelle::find() {
        isabelle.check(&folder.path("one")).expect(0);
        isabelle.check(&folder.path("deep/two")).expect(0);
    }

    let afp = ["-o", "three", "--library", "lib", "--afp"];
    export(&folder, SENDS, &afp).expect_error(2, "is not that of this library");
    export(&folder, SENDS, &["-o", "x", "--library", "x"]).expect_error(2, "own folder");
    export(&folder, SENDS, &["-o", "one"]).expect(0);
    assert!(!folder.path("one/ROOTS").exists());
}
