//! The untrusted half of psi-cert: it reads `.psi` files and searches for proofs.
//!
//! Nothing that it finds counts until the kernel has checked it. Like the kernel, it recurses over
//! syntax, so run it on a thread with [`psi_kernel::STACK_BYTES`] of stack.
//!
//! This crate is internal to psi-cert: the stable interface is that of the `psi-cert` library.

mod calculi;
mod certify;
mod decide;
mod diagnostics;
mod elaborate;
mod encoding;
pub mod engine;
mod limits;
mod parse;
mod search;
pub mod trace;

pub use calculi::CALCULI;
pub use certify::{certificate, visit_proof};
pub use decide::{Options, Outcome, Verdict, decide};
pub use diagnostics::{Diagnostics, Message};
pub use elaborate::load;
pub use encoding::decode;
pub use limits::{Limits, Progress, Unknown};
pub use parse::reference::calculus_file;

use psi_kernel::{Claim, Store};

/// The fuel for one small operation on terms, such as finding the moves of one state.
pub const OPERATION_FUEL: u64 = 100_000_000;

/// A file that has been read and found well-formed.
#[derive(Clone)]
pub struct Model {
    pub store: Store,
    pub claims: Vec<Claim>,
    /// For each definition, how many parameters are written. Its free names follow them.
    pub arities: Vec<usize>,
    pub warnings: Diagnostics,
}

impl Model {
    /// The calculus, the definitions and the claims as they are written.
    pub fn to_kernel(&self) -> psi_kernel::Model {
        certify::certificate(&self.store, self.claims.clone(), Vec::new()).model
    }
}
