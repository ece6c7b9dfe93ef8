//! Constants for what the definitions of a large model repeat. The definitions are written twice:
//! once to count, and once with the constants.

use psi_kernel::Map;

/// From this many occurrences on, a constant costs Isabelle less than the text that it stands for.
const OFTEN: usize = 16;

#[derive(Default)]
pub(crate) struct Sharing {
    has_counted: bool,
    counts: Map<String, usize>,
    /// The constant for each text, and how many constants have each stem.
    names: Map<String, String>,
    stems: Map<&'static str, usize>,
    /// Each constant and its value.
    pub constants: Vec<(String, String)>,
}

impl Sharing {
    pub fn stop_counting(&mut self) {
        self.has_counted = true;
    }

    /// The constant for `text`, if that was counted often. No user's word has a digit after a prime.
    pub fn constant(&mut self, stem: &'static str, text: &str) -> Option<String> {
        let count = self.counts.entry(text.into()).or_default();
        if !self.has_counted {
            *count += 1;
            return None;
        } else if *count < OFTEN {
            return None;
        }
        let name = self.names.entry(text.into()).or_insert_with(|| {
            let number = self.stems.entry(stem).or_default();
            let name = format!("{stem}'{number}");
            *number += 1;
            self.constants.push((name.clone(), text.into()));
            name
        });
        Some(name.clone())
    }
}
