//! Edits of whole tokens. An edit of a text's bytes seldom gets past the parser.

use crate::Target;
use fastrand::Rng;

/// The words of a text and each other character by itself, or else single bytes.
fn tokens(input: &[u8]) -> Vec<&[u8]> {
    if str::from_utf8(input).is_err() || input.contains(&0) {
        return input.chunks(1).collect();
    }
    let in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let continues_character = |byte: &u8| byte & 0xc0 == 0x80;
    input
        .chunk_by(|a, b| (in_word(a) && in_word(b)) || continues_character(b))
        .collect()
}

/// Tokens of one class can often stand for each other.
fn class(token: &[u8]) -> u8 {
    match token[0] {
        b'a'..=b'z' => b'a',
        b'A'..=b'Z' => b'A',
        b'0'..=b'9' => b'0',
        b' ' | b'\n' => b' ',
        _ => b'.',
    }
}

impl Target {
    /// The input with a token exchanged for a like one, or a few replaced by others of the input.
    pub fn edited(&self, input: &[u8], seed: u64) -> Vec<u8> {
        let (mut tokens, mut random) = (tokens(input), Rng::with_seed(seed));
        if tokens.is_empty() {
            return Vec::new();
        }
        let (to, from) = (random.usize(..tokens.len()), random.usize(..tokens.len()));
        let like = |token: &&[u8]| class(token) == class(tokens[to]);
        let (removed, added) = match random.u8(..4) {
            0 | 1 => {
                let mut others = tokens[from..].iter().chain(&tokens).copied();
                (1, Vec::from_iter(others.find(like)))
            }
            2 => {
                let words = Vec::from_iter(self.words().map(str::as_bytes));
                (random.usize(..2), Vec::from_iter(random.choice(words)))
            }
            _ => {
                let graft = tokens[from..].iter().take(random.usize(..12));
                (random.usize(..12), graft.copied().collect())
            }
        };
        tokens.splice(to..tokens.len().min(to + removed), added);
        tokens.concat()
    }
}
