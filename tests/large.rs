//! Systems that are large enough for the search to take its short cuts, which must not lose a
//! verdict where they turn out not to apply.

#[allow(dead_code)]
#[path = "../benches/families/models.rs"]
mod models;

use psi_cert::Verdict::{self, Proved, Refuted};

fn verdict(text: &str) -> Verdict {
    let outcome = psi_cert::prove(text).unwrap();
    outcome.verdicts().next().unwrap().1.clone()
}

fn family(name: &str, size: usize) -> String {
    models::Model::new(name, size).unwrap().psi()
}

/// `A0` and `B0` each take 5,000 steps, and go on as `left` and `right`.
fn after_a_long_way(left: &str, relation: &str, right: &str) -> String {
    let chain = |name: &str, end: &str| -> String {
        let links = (0..5000).map(|n| format!("def {name}{n} = a.{name}{}\n", n + 1));
        links.chain([format!("def {name}5000 = {end}\n")]).collect()
    };
    let (left, right) = (chain("A", left), chain("B", right));
    format!("calculus pi {left}{right} claim c: A0 {relation} B0")
}

#[test]
fn each_family_of_the_benchmark_is_proved() {
    for (name, size) in [("scheduler", 9), ("buffer", 8), ("deep", 32), ("relay", 64)] {
        assert_eq!(verdict(&family(name, size)), Proved, "{name}");
    }
}

#[test]
fn a_scheduler_with_one_wrong_step_is_refuted() {
    let (right, wrong) = ("def S8x511 = b0.S8x510 ", "def S8x511 = b0.S8x509 ");
    let text = family("scheduler", 9);
    assert!(text.contains(right));
    assert_eq!(verdict(&text.replace(right, wrong)), Refuted);
}

#[test]
fn a_first_answer_may_be_wrong_late() {
    for (left, relation, right, expected) in [
        ("b.c + b.d", "~", "b.(d + d) + b.(c + c)", Proved),
        ("b.c + b.d", "~", "b.(d + d) + b.(c + d)", Refuted),
        ("tau.tau.b.c", "~~", "b.tau.(c + c)", Proved),
        ("tau.b", "~", "b", Refuted),
        ("b(x).'x", "~", "b(x).('x + 'x)", Proved),
        ("b(x).'x", "~", "b(x).'b", Refuted),
    ] {
        let found = verdict(&after_a_long_way(left, relation, right));
        assert_eq!(found, expected, "{left} {relation} {right}");
    }
}

/// Each turn takes a new restricted name, so there are finitely many states only up to renaming.
#[test]
fn states_that_are_renamings_may_come_late() {
    let text = after_a_long_way("(new m)Turn(m)", "~", "Beat")
        + " def Turn(m) = b.(new n)(c.Turn(n) + m)  def Beat = b.c.Beat";
    assert_eq!(verdict(&text), Proved);
}
