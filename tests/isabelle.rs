//! `psi-cert export isabelle`, as far as it can be tested without Isabelle.

mod support;

use std::collections::HashSet;
use std::fs;
use support::{Folder, Run, files_in, project};

fn export(folder: &Folder, model: &str, flags: &[&str]) -> Run {
    folder.write("m.cert", support::certificate(model));
    folder.run(&[&["export", "isabelle", "m.cert", "-o", "out"], flags].concat())
}

fn model(name: &str) -> String {
    fs::read_to_string(project(&format!("tests/isabelle/models/{name}.psi"))).unwrap()
}

fn text(folder: &Folder, file: &str) -> String {
    folder.text(&format!("out/{file}"))
}

/// With `UPDATE_SNAPSHOTS=1`, writes the snapshot first. Have Isabelle check what it then holds.
fn assert_snapshot(name: &str, actual: &str) {
    let path = project(&format!("tests/isabelle/snapshots/{name}"));
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        fs::write(&path, actual).unwrap();
    }
    let expected = fs::read_to_string(path).unwrap();
    assert!(actual == expected, "{name} is now:\n{actual}");
}

#[test]
fn theories_are_as_in_the_snapshots() {
    let folder = Folder::new();
    let run = export(&folder, &model("courier"), &[]).expect(0);
    assert!(run.stdout.contains("delivers: exported to out"), "{run:?}");
    assert_snapshot("Model.thy", &text(&folder, "Model.thy"));
    assert_snapshot("Claim_delivers.thy", &text(&folder, "Claim_delivers.thy"));
    assert_snapshot("Statements.thy", &text(&folder, "Statements.thy"));
    export(&folder, &model("courier"), &["--afp"]).expect(0);
    assert_snapshot("afp_ROOT", &text(&folder, "ROOT"));
    assert_snapshot("afp_Statements.thy", &text(&folder, "Statements.thy"));
    assert_snapshot("afp_Verdict.thy", &text(&folder, "Verdict.thy"));
    assert_snapshot(
        "afp_Claim_delivers.thy",
        &text(&folder, "Claim_delivers.thy"),
    );
}

#[test]
fn sessions_are_complete_plain_and_without_gaps() {
    let own = ["frames", "monadic", "polyadic", "values", "words"].map(|name| (name, &[][..]));
    for (name, flags) in own.into_iter().chain([("monadic", &["--afp"][..])]) {
        let folder = Folder::new();
        export(&folder, &model(name), flags).expect(0);
        let root = text(&folder, "ROOT");
        let (library, claims) = root.split_once("_Claims").unwrap();
        let theories = |session: &str, place: &str| -> Vec<String> {
            let names = session.lines().filter_map(|line| line.strip_prefix("    "));
            names
                .map(|name| text(&folder, &format!("{place}{name}.thy")))
                .collect()
        };
        let all = [theories(library, "library/"), theories(claims, "")].concat();
        let theorems = all.iter().filter(|theory| theory.contains("\ntheorem \""));
        assert_eq!(theorems.count(), model(name).matches("\nclaim ").count());
        for theory in all {
            let gaps = ["sorry", "oops", "axiomatization", "smt"];
            let mut words = theory.split(|c: char| !c.is_alphanumeric() && c != '_');
            assert_eq!(words.find(|word| gaps.contains(word)), None, "{name}");
            assert!(theory.is_ascii() && !theory.contains("by eval"));
            let compiles = theory.contains("\ntheory Psi_Compilation\n");
            assert_eq!(theory.contains("\noracle "), compiles);
        }
    }
}

#[test]
fn only_words_that_isabelle_needs_get_a_prime() {
    let folder = Folder::new();
    export(&folder, &model("words"), &[]).expect(0);
    let theory = text(&folder, "Claim_by_Out_.thy");
    assert!(
        theory.contains(r"(and\<up>let'. end\<up>trace'. x__'\<up>id. \<zero>)"),
        "{theory}"
    );
    assert!(text(&folder, "Claim2_Refl.thy").contains("theorem \"Refl\""));
}

#[test]
fn afp_names_the_construct_in_its_way() {
    for (model, construct) in [
        (
            "calculus ppi claim c: 'a<b, c> -['a<b, c>]-> 0",
            "a prefix that carries 2 names",
        ),
        (
            "calculus ppi claim c: 'a<b>.'c -['a<b>]-> _",
            "a prefix that carries no name",
        ),
        ("calculus ppi claim c: tau -[tau]-> 0", "the prefix `tau`"),
        (
            "calculus ppi def A = 'a<b>.B def B = A claim c: A -['a<b>]-> A",
            "the recursive definition `A`",
        ),
        (
            r"calculus linda claim c: a(\)<b> -[a<b>]-> 0",
            "a pattern that binds no name",
        ),
        (
            "calculus pspi claim c: '<a><b> -['<a><b>]-> 0",
            "a channel that is not a name",
        ),
        (
            "calculus pmspi claim c: 'a<eKey(b)> -['a<eKey(b)>]-> 0",
            "the data term `eKey`",
        ),
        (
            "calculus fusion claim c: 'a<b> -['a<b>]-> 0",
            "`fusion` has assertions",
        ),
        (
            "calculus vpccs claim c: 'a<1> -['a<1>]-> 0",
            "`vpccs` has values",
        ),
        (
            "calculus ppi claim c: 'a<b> ~ 'a<b> + 'a<b>",
            "no other statement",
        ),
    ] {
        let folder = Folder::new();
        let run = export(&folder, model, &["--afp"]).expect_error(3, construct);
        assert!(run.stderr.starts_with("c: not exported: "), "{run:?}");
        assert_eq!(folder.listing(), ["m.cert"]);
    }
}

#[test]
fn a_declined_claim_leaves_the_others_exported() {
    let folder = Folder::new();
    let model = "calculus ppi claim silent: tau -[tau]-> 0 claim sends: 'a<b> -['a<b>]-> 0";
    export(&folder, model, &["--afp"]).expect_error(3, "silent: not exported");
    let root = text(&folder, "ROOT");
    assert!(root.contains("Claim_sends") && !root.contains("Claim_silent"));
}

#[test]
fn a_proof_that_is_too_large_is_declined() {
    let double = |n| format!("def A{} = 'a<a>.A{n} + 'b<b>.A{n}\n", n + 1);
    let definitions: String = (0..60).map(double).collect();
    let model = format!("calculus ppi def A0 = 0\n{definitions}claim c: A60 -['a<a>]-> _");
    export(&Folder::new(), &model, &["--afp"]).expect_error(3, "too large");
}

#[test]
fn nothing_is_exported_from_a_damaged_certificate() {
    let folder = Folder::new();
    let mut bytes = support::certificate(&model("courier"));
    let middle = bytes.len() / 2;
    bytes[middle] ^= 1;
    folder.write("m.cert", bytes);
    folder
        .run(&["export", "isabelle", "m.cert", "-o", "out"])
        .expect(1);
    assert_eq!(folder.listing(), ["m.cert"]);
}

#[test]
fn files_of_the_user_are_not_overwritten() {
    for file in ["out/ROOT", "out/Model.thy", "out"] {
        let folder = Folder::new();
        folder.write(file, "mine");
        export(&folder, &model("courier"), &[]).expect_error(2, "cannot write");
        assert_eq!(folder.read(file), b"mine");
    }
}

/// The text of the whole library, as it is exported.
fn library() -> String {
    let folder = Folder::new();
    export(&folder, &model("courier"), &[]).expect(0);
    let files = fs::read_dir(folder.path("out/library")).unwrap();
    String::from_iter(files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()))
}

#[test]
fn every_line_of_every_theory_is_exported() {
    let library = library();
    let exported = HashSet::<_>::from_iter(library.lines());
    for path in files_in("isabelle-export/theories", "thy") {
        let theory = fs::read_to_string(&path).unwrap();
        let body = theory.split_once("\nbegin\n").unwrap().1;
        let missing = body.lines().find(|line| !exported.contains(line));
        assert!(
            missing.is_none() || theory.contains("\ntheory Pi_"),
            "{path:?}"
        );
    }
}

#[test]
fn the_theorems_that_the_manual_names_are_in_the_library() {
    let (library, mut named) = (library(), 0);
    let manual = fs::read_to_string(project("docs/trusted-base.md")).unwrap();
    for citation in manual.split("Isabelle: ").skip(1) {
        let citation = citation.split("\n\n").next().unwrap();
        for name in citation.split('`').skip(1).step_by(2) {
            let is_stated = |kind| library.contains(&format!("\n{kind} {name}:"));
            let kinds = ["lemma", "theorem", "corollary", "theorem (in one_instance)"];
            assert!(kinds.into_iter().any(is_stated), "{name}");
            named += 1;
        }
    }
    assert!(named > 30);
}
