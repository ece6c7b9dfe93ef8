//! A decision procedure written from the paper and the manual, with no concern for speed.
//!
//! It shares no code with the kernel or the frontend: it has its own syntax, with named binders,
//! reads a calculus from its text, and applies the rules of Table 1 as they stand.

pub mod allowance;
mod assertions;
mod calculus;
mod claims;
mod inhabitants;
mod matching;
mod reading;
mod rewriting;
mod rules;
mod syntax;
mod text;

pub use calculus::{Calculus, Symbol};
pub use claims::{Claim, Relation, Statement, Step};
pub use reading::word;
pub use rules::{Label, Semantics};
pub use syntax::*;
pub use text::list;
