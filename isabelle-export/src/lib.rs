//! Turns a checked certificate into an Isabelle session, with one theory for each claim.
//!
//! Nothing here is trusted: Isabelle checks every proof again. What a reader must compare with the
//! model is the text of the statements, which `notation`, `model` and `statement` write.
//!
//! The export recurses over syntax, so run it on a thread with [`psi_kernel::STACK_BYTES`] of stack.
//!
//! This crate is internal to psi-cert.

mod afp;
mod audit;
mod convergence;
mod equivalence;
mod library;
mod model;
mod notation;
mod replay;
mod session;
mod spelling;
mod statement;

pub use session::{ROOT_HEADER, export};

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// State the claims against the AFP entry `Psi_Calculi`, not against our own definitions.
    pub afp: bool,
    /// Let checkers run as compiled code, which Isabelle's kernel does not see.
    pub eval: bool,
    /// Leave the library out of the session's folder, so that several sessions can share one.
    pub library_apart: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Session {
    /// Each file's path within the session's folder, and its text. None if no claim is exported.
    pub files: Vec<(String, String)>,
    /// Likewise within the library's folder, if it stands apart.
    pub library: Vec<(String, String)>,
    /// Each claim that has a theorem, and the file that holds it.
    pub exported: Vec<(String, String)>,
    /// Each claim that has none, and why.
    pub declined: Vec<(String, String)>,
}

/// Whose definitions a theorem is stated against.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Dialect {
    Own,
    Afp,
}

/// How a theorem is proved.
struct Argument {
    /// The theories of the library that the proof needs.
    imports: Vec<&'static str>,
    /// Definitions and lemmas that come before the theorem.
    preamble: String,
    proof: String,
    /// The text of the file that a checker reads.
    evidence: Option<String>,
    premise: convergence::Premise,
}

/// Why a claim cannot be exported.
#[derive(Debug)]
struct Obstacle(String);

type Result<T> = std::result::Result<T, Obstacle>;

impl From<String> for Obstacle {
    fn from(reason: String) -> Obstacle {
        Obstacle(reason)
    }
}

impl From<&str> for Obstacle {
    fn from(reason: &str) -> Obstacle {
        Obstacle(reason.into())
    }
}

impl From<psi_kernel::Error> for Obstacle {
    fn from(error: psi_kernel::Error) -> Obstacle {
        match error {
            psi_kernel::Error::Limit(psi_kernel::Limit::Infinite)
            | psi_kernel::Error::Depends(_) => "it ranges over infinitely many terms".into(),
            psi_kernel::Error::Limit(_) => "its proof is too large to write out".into(),
            psi_kernel::Error::Lacks(layer) => format!("it needs the layer `{layer}`").into(),
            psi_kernel::Error::Rejected(reason) => {
                format!("its proof could not be followed: {reason}").into()
            }
        }
    }
}

/// The theory that imports both the checkers and the model. To join them takes longer than most
/// proofs, so it is done once.
const CHECKERS: &str = "Model_Checkers";

/// A method of `Psi_Evaluation`, with what it must know of the model.
fn method(name: &str, eval: bool, arguments: &str) -> String {
    let mode = if eval { "(eval) " } else { "" };
    format!("({name} {mode}{arguments}model_defs name_of.simps)")
}

/// `[a, b, c]`
fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    format!("[{}]", items.join(", "))
}
