//! Seeded properties over random agents. `docs/testing.md` says how to run them for longer.

mod adversary;
mod forgery;
mod fuzz;
mod harness;
mod import;
mod infinite;
mod laws;
mod lemmas;
mod naive;
mod parameters;
mod printing;
mod random;
mod representation;
mod requisites;
mod second_opinion;
#[path = "../support/mod.rs"]
mod support;
mod transitions;
mod verdicts;

// The naive procedure does little but allocate.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;
