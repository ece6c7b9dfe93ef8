//! Values one after another, in bincode's standard encoding.
//!
//! Tables are read entry by entry, so that bincode's limit, which is a constant, bounds one entry
//! and not the whole certificate.

use crate::Error;
use bincode::config::{self, Config};
use bincode::error::DecodeError;
use serde::{Serialize, de::DeserializeOwned};

/// The most that one entry may take, as bincode counts: each integer at its full width. It is
/// also the most that bincode allocates for a string before it finds the bytes missing.
const ENTRY_LIMIT: usize = 1 << 26;
/// A table's length is believed up to this many entries. Beyond, it grows as they are read.
const RESERVED_ENTRIES: usize = 1 << 12;

/// A number below this is one byte. Most are, and they need not go through bincode.
const FIRST_MARKER: u8 = 251;

fn configuration() -> impl Config {
    config::standard().with_limit::<ENTRY_LIMIT>()
}

/// How far `number` is from `latest`, which it becomes: 2n for n more, and 2n − 1 for n less.
pub(super) fn difference(latest: &mut u32, number: u32) -> u32 {
    let step = number.wrapping_sub(std::mem::replace(latest, number));
    (step << 1) ^ (step >> 31).wrapping_neg()
}

/// Undoes [`difference`].
pub(super) fn sum(latest: &mut u32, difference: u32) -> u32 {
    *latest = latest.wrapping_add((difference >> 1) ^ (difference & 1).wrapping_neg());
    *latest
}

#[derive(Default)]
pub(super) struct Writer(Vec<u8>);

impl Writer {
    pub(super) fn value<T: Serialize>(&mut self, value: &T) {
        bincode::serde::encode_into_std_write(value, &mut self.0, configuration())
            .expect("a vector takes any bytes");
    }

    pub(super) fn number<T: bincode::Encode + TryInto<u8> + Copy>(&mut self, number: T) {
        match number.try_into() {
            Ok(byte) if byte < FIRST_MARKER => self.0.push(byte),
            _ => {
                _ = bincode::encode_into_std_write(number, &mut self.0, configuration())
                    .expect("a vector takes any bytes")
            }
        }
    }

    /// The number of an alternative, whose fields are to follow.
    pub(super) fn tag(&mut self, tag: u8) -> &mut Self {
        self.0.push(tag);
        self
    }

    pub(super) fn table<T>(&mut self, entries: &[T], mut write: impl FnMut(&mut Self, &T)) {
        self.number(entries.len());
        entries.iter().for_each(|entry| write(self, entry));
    }

    pub(super) fn finish(self) -> Vec<u8> {
        self.0
    }
}

pub(super) struct Reader<'a> {
    rest: &'a [u8],
    length: usize,
}

impl<'a> Reader<'a> {
    pub(super) fn new(payload: &'a [u8]) -> Reader<'a> {
        Reader {
            rest: payload,
            length: payload.len(),
        }
    }

    pub(super) fn value<T: DeserializeOwned>(&mut self) -> Result<T, Error> {
        self.advance(bincode::serde::decode_from_slice(
            self.rest,
            configuration(),
        ))
    }

    pub(super) fn number<T: bincode::Decode<()> + From<u8>>(&mut self) -> Result<T, Error> {
        match self.rest.split_first() {
            Some((&byte, rest)) if byte < FIRST_MARKER => {
                self.rest = rest;
                Ok(byte.into())
            }
            _ => self.advance(bincode::decode_from_slice(self.rest, configuration())),
        }
    }

    /// Takes the number of an alternative, if it is this one.
    pub(super) fn tag(&mut self, tag: u8) -> bool {
        let rest = self.rest.strip_prefix(&[tag]);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn advance<T>(&mut self, decoded: Result<(T, usize), DecodeError>) -> Result<T, Error> {
        let (value, used) = decoded.map_err(|error| self.explain(&error))?;
        self.rest = &self.rest[used..];
        Ok(value)
    }

    pub(super) fn table<T>(
        &mut self,
        mut read: impl FnMut(&mut Self) -> Result<T, Error>,
    ) -> Result<Vec<T>, Error> {
        let length: usize = self.number()?;
        if length > self.rest.len() {
            return Err(self.fault("a length exceeds the bytes that are left"));
        }
        let mut entries = Vec::with_capacity(length.min(RESERVED_ENTRIES));
        for _ in 0..length {
            entries.push(read(self)?);
        }
        Ok(entries)
    }

    pub(super) fn finish(self) -> Result<(), Error> {
        match self.rest {
            [] => Ok(()),
            _ => Err(self.fault("bytes follow the last proof")),
        }
    }

    #[cold]
    fn explain(&self, error: &DecodeError) -> Error {
        self.fault(match error {
            DecodeError::UnexpectedEnd { .. } => "an entry runs past the end",
            DecodeError::LimitExceeded => "an entry is longer than the format allows",
            DecodeError::Utf8 { .. } => "a string is not UTF-8",
            DecodeError::InvalidIntegerType { .. } | DecodeError::OutsideUsizeRange(_) => {
                "a number is too large for its field"
            }
            _ => "an entry has an unknown tag",
        })
    }

    #[cold]
    pub(super) fn fault(&self, cause: &str) -> Error {
        let offset = self.length - self.rest.len();
        Error::damaged(format!("at byte {offset} of its payload, {cause}"))
    }
}
