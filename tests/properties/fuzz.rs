//! The fuzz targets, on their seeds and on edits of them, with no guidance from coverage.

use crate::harness::{Tally, for_all};
use psi_fuzz::{CERTIFICATES, IMPORTS, MODELS, TARGETS, Target};

fn on_edited_seeds(target: &Target, cases: u64) -> Tally {
    let seeds = (target.seeds)();
    for_all(&["pi"], cases, |random| {
        let mut input = random.pick(&seeds);
        for _ in 0..=random.below(2) {
            input = target.edited(&input, random.below(1 << 30) as u64);
        }
        (target.run)(&input)
    })
}

/// A seed that is refused leaves what lies behind the first check unfuzzed.
#[test]
fn most_seeds_are_accepted() {
    for target in TARGETS {
        let seeds = (target.seeds)();
        let is_accepted = |seed: &&Vec<u8>| (target.run)(seed).unwrap() == "accepted";
        let count =
            psi_certs::internal::on_large_stack(|| seeds.iter().filter(is_accepted).count());
        assert!(3 * count > 2 * seeds.len(), "{}: {count}", target.name);
    }
}

#[test]
fn certificates_with_a_valid_checksum() {
    on_edited_seeds(&CERTIFICATES, 10_000).covers(&["refused by the kernel"], 3);
}

#[test]
fn models() {
    on_edited_seeds(&MODELS, 3000).covers(&["accepted", "refused"], 5);
}

#[test]
fn imported_files() {
    on_edited_seeds(&IMPORTS, 1500).covers(&["accepted", "refused"], 5);
}
