//! Runs a property on seeded random cases, and asks psi-cert for verdicts.

use crate::naive::{Claim, Names, Word};
use crate::random::{Random, USER};
use psi_cert::Verdict;
use psi_cert::proving::{Certified, certify};
use psi_frontend::{Limits, Model, Options};
use std::collections::{BTreeMap, BTreeSet};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::time::Duration;

/// What kind of case it was, or what went wrong.
pub type Outcome = Result<Word, String>;

/// How many cases there were of each kind.
pub struct Tally(BTreeMap<Word, u64>);

impl Tally {
    /// Fails unless each of these kinds makes up `percent` of the cases: a property must bite.
    #[track_caller]
    pub fn covers(&self, kinds: &[Word], percent: u64) {
        let total: u64 = self.0.values().sum();
        for kind in kinds {
            let count = self.0.get(kind).copied().unwrap_or(0);
            assert!(
                100 * count >= percent * total,
                "too few are {kind}: {:?}",
                self.0
            );
        }
    }
}

pub fn setting(variable: &str) -> Option<u64> {
    let value = std::env::var(variable).ok()?;
    Some(
        value
            .parse()
            .unwrap_or_else(|_| panic!("{variable} must be a number")),
    )
}

pub fn built_in_calculi() -> Vec<Word> {
    let names = psi_frontend::CALCULI.iter().map(|&(name, _)| name);
    names.collect()
}

/// The built-in calculi, and four random ones.
pub fn all_calculi() -> Vec<Word> {
    [built_in_calculi(), vec![USER; 4]].concat()
}

/// Tries `cases` seeds in each calculus, or `PSI_SCALE` times as many, starting at `PSI_SEED`.
pub fn for_all(
    calculi: &[Word],
    cases: u64,
    property: impl Fn(&mut Random) -> Outcome + Sync,
) -> Tally {
    let first = setting("PSI_SEED").unwrap_or(0);
    let seeds = first..first + cases * setting("PSI_SCALE").unwrap_or(1);
    let (mut tally, mut faults) = (BTreeMap::new(), Vec::new());
    psi_certs::internal::on_large_stack(|| {
        let places = |seed| (0..calculi.len()).map(move |place| (seed, place));
        for (seed, place) in seeds.flat_map(places) {
            // Calculi that are alike should not be given the same agents.
            let (name, salted) = (calculi[place], seed ^ ((place as u64) << 32));
            let case = || property(&mut Random::new(name, salted));
            let outcome = catch_unwind(AssertUnwindSafe(case));
            match outcome.unwrap_or(Err("a panic".into())) {
                Ok(kind) => *tally.entry(kind).or_insert(0) += 1,
                Err(fault) => faults.push(format!("{name}, PSI_SEED={seed}: {fault}")),
            }
        }
    });
    println!("{tally:?}");
    let count = faults.len();
    faults.sort_by_key(String::len);
    // One of each kind, so that a common fault does not hide a rare one.
    let mut kinds = BTreeSet::new();
    let kind = |fault: &str| Some(fault.lines().next()?.split_once(": ")?.1.to_string());
    faults.retain(|fault| kinds.insert(kind(fault)));
    faults.truncate(8);
    assert!(
        count == 0,
        "{count} failed; the shortest of each kind:\n\n{}",
        faults.join("\n")
    );
    Tally(tally)
}

pub fn load(text: &str) -> Result<Model, String> {
    let model = psi_frontend::load("random.psi", text, Path::new(""));
    model.map_err(|faults| format!("{}\n{text}", faults.render(false)))
}

/// Only the number of states bounds a search, so that no verdict depends on the machine.
pub fn certified(text: &str, plain: bool, states: usize) -> Result<Certified, String> {
    let limits = Limits {
        states,
        time: Duration::from_secs(3600),
        ..Limits::default()
    };
    let certified = certify(load(text)?, &Options { limits, plain }, None, &mut |_| {});
    for claim in &certified.claims {
        if let Verdict::Unknown(reason) = &claim.verdict
            && reason.contains("bug")
        {
            return Err(format!("{reason}\n{text}"));
        }
    }
    Ok(certified)
}

pub fn truth(verdict: &Verdict) -> Option<bool> {
    match verdict {
        Verdict::Proved => Some(true),
        Verdict::Refuted => Some(false),
        Verdict::Unknown(_) => None,
    }
}

impl Random {
    /// Whether every agent that is generated has finitely many states and inputs, and not too many.
    pub fn is_finite(&self) -> bool {
        let few = |&x| self.calculus.inhabitants(&(x, None), &Names::new()).1;
        !self.unbounded && self.items.is_empty() && self.free_names().iter().all(few)
    }

    pub fn states(&self) -> usize {
        match self.is_finite() {
            true => 1_000_000,
            // Each state has many extensions.
            false if self.calculus.has_assertions() && !self.items.is_empty() => 100,
            false => 300,
        }
    }

    /// What psi-cert says of each claim, once the kernel has confirmed it.
    pub fn verdicts(&self, claims: &[Claim], plain: bool) -> Result<Vec<Option<bool>>, String> {
        let certified = certified(&self.model(claims), plain, self.states())?;
        Ok(certified
            .claims
            .iter()
            .map(|claim| truth(&claim.verdict))
            .collect())
    }

    /// Fails with the model in which `fault` shows.
    pub fn require(&self, holds: bool, fault: &str, claims: &[Claim]) -> Result<(), String> {
        match holds {
            true => Ok(()),
            false => Err(format!("{fault}\n{}", self.model(claims))),
        }
    }
}
