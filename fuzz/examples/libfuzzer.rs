//! Runs a target under libFuzzer. `docs/fuzzing.md` gives the command.

#![no_main]

use psi_fuzz::{Target, campaign};
use std::sync::LazyLock;

static TARGET: LazyLock<&Target> = LazyLock::new(campaign::target_or_launch);

libfuzzer_sys::fuzz_target!(init: LazyLock::force(&TARGET), |input: &[u8]| {
    if let Err(fault) = (TARGET.run)(input) {
        panic!("{fault}");
    }
});

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
    if seed.is_multiple_of(2) {
        return libfuzzer_sys::fuzzer_mutate(data, size, most);
    }
    let edited = TARGET.edited(&data[..size], seed.into());
    let size = edited.len().min(most);
    data[..size].copy_from_slice(&edited[..size]);
    size
});
