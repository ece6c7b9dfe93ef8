//! The trusted kernel of psi-cert.
//!
//! [`check`] takes a [`Certificate`] and returns a [`Theorem`] only if every claim in it is true.
//! The semantics is that of Borgström, Gutkovas, Parrow, Victor and Åman Pohjola, *A Sorted
//! Semantic Framework for Applied Process Calculi*, LMCS 12(1:8), 2016, whose numbering the
//! comments follow. `docs/trusted-base.md` lists the lemmas that the code relies on.
//!
//! The kernel recurses over syntax, so run it on a thread with [`STACK_BYTES`] of stack.
//!
//! This crate is internal to psi-cert: the stable interface is that of `psi-certs`.

#[macro_use]
mod error;
mod calculus;
mod certificate;
mod checkers;
mod hash;
mod infinite;
mod print;
mod references;
mod semantics;
mod syntax;

pub use calculus::*;
pub use certificate::*;
pub use checkers::Place;
pub use error::*;
pub use hash::{Map, Set};
pub use infinite::Constraint;
pub use print::Printer;
pub use semantics::*;
pub use syntax::*;

use checkers::Share;
use std::{panic::resume_unwind, thread};

/// Enough stack for any input, given [`MAX_DEPTH`].
pub const STACK_BYTES: usize = 1 << 30;

/// Claims that are true. Only [`check`] makes one.
pub struct Theorem {
    store: Store,
    claims: Vec<Claim>,
}

impl Theorem {
    pub fn store(&self) -> &Store {
        &self.store
    }

    pub fn claims(&self) -> &[Claim] {
        &self.claims
    }
}

/// Why there is no theorem, and how far the check had come.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Failure {
    pub error: Error,
    /// The claim whose proof failed, or `None` if the model is at fault.
    pub claim: Option<usize>,
    pub place: Place,
}

/// A relation with this many entries is checked in two halves, side by side.
const LARGE_RELATION: usize = 4096;

/// Each half of a large relation has all of `fuel`, and a store of its own. So the threads share
/// nothing, and the outcome is the same on any number of cores.
pub fn check(certificate: &Certificate, fuel: u64) -> Checked<Theorem> {
    let check = |share| check_share(certificate, fuel, share);
    let large = |proof: &Proof| proof.relation.len() >= LARGE_RELATION;
    let store = if certificate.proofs.iter().any(large) {
        thread::scope(|scope| {
            let second = || check(Share::SecondHalf).map(drop);
            let thread = thread::Builder::new().stack_size(STACK_BYTES);
            let thread = thread.spawn_scoped(scope, second);
            let store = check(Share::FirstHalf)?;
            match thread {
                Ok(thread) => thread.join().unwrap_or_else(|panic| resume_unwind(panic))?,
                Err(_) => second()?,
            }
            Ok(store)
        })?
    } else {
        check(Share::All)?
    };
    let claims = certificate.model.claims.clone();
    Ok(Theorem { store, claims })
}

type Checked<T> = std::result::Result<T, Failure>;

fn check_share(certificate: &Certificate, fuel: u64, share: Share) -> Checked<Store> {
    let Certificate { model, proofs } = certificate;
    let (mut claim, mut place) = (None, ("certificate", 0));
    let mut attempt = || {
        ensure!(!model.claims.is_empty() => "the certificate has no statement");
        ensure!(model.claims.len() == proofs.len() => "each claim needs one proof");
        let mut store = model.load(fuel, &mut place)?;
        store.confluent = store.rules_join();
        for (index, (statement, proof)) in model.claims.iter().zip(proofs).enumerate() {
            (claim, place) = (Some(index), ("proof", 0));
            // The nodes that a check makes are numbered differently in each thread and version.
            ensure!(proof.roots().iter().all(|id| (id.0 as usize) < model.nodes.len())
                => "a proof refers to a node that is not in the table");
            checkers::check_claim(&mut store, statement, proof, share, &mut place)?;
        }
        Ok(store)
    };
    attempt().map_err(|error| Failure {
        error,
        claim,
        place,
    })
}
