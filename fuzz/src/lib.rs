//! What must hold of any input to the parser, the importers and the verifier.
//!
//! libFuzzer runs these targets as `docs/fuzzing.md` says, and `tests/properties/fuzz.rs` runs them
//! on seeded edits. They need [`psi_kernel::STACK_BYTES`] of stack.

pub mod campaign;
mod certificates;
mod edits;
mod imports;
mod models;

pub use models::printed;

use std::fs;
use std::path::{Path, PathBuf};

pub const TARGETS: [&Target; 3] = [&MODELS, &IMPORTS, &CERTIFICATES];
pub use certificates::CERTIFICATES;
pub use imports::IMPORTS;
pub use models::MODELS;

/// What became of an input, or the promise that was broken.
pub type Outcome = Result<&'static str, String>;

pub struct Target {
    pub name: &'static str,
    pub run: fn(&[u8]) -> Outcome,
    pub seeds: fn() -> Vec<Vec<u8>>,
    /// Tokens worth inserting, with spaces between.
    dictionary: &'static str,
    /// The longest input that libFuzzer tries.
    max_length: usize,
}

impl Target {
    fn words(&self) -> impl Iterator<Item = &'static str> {
        self.dictionary.split(' ').filter(|word| !word.is_empty())
    }
}

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("")
}

/// The contents of the files at or below `path` that have one of these extensions, in order.
fn files(path: &Path, extensions: &[&str]) -> Vec<Vec<u8>> {
    if path.is_file() {
        let wanted = extensions
            .iter()
            .any(|&e| path.extension() == Some(e.as_ref()));
        return Vec::from_iter(wanted.then(|| fs::read(path).unwrap()));
    }
    let mut entries = Vec::from_iter(fs::read_dir(path).unwrap().map(|e| e.unwrap().path()));
    entries.sort();
    entries
        .iter()
        .flat_map(|entry| files(entry, extensions))
        .collect()
}

/// Fails if text from the input could steer the terminal that shows this message.
fn harmless(message: &str) -> Result<(), String> {
    let steers = |c: char| {
        (c.is_control() && c != '\n' && c != '\t')
            || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    match message.is_empty() || message.contains(steers) {
        true => Err(format!("the message is unfit to show: {message:?}")),
        false => Ok(()),
    }
}
