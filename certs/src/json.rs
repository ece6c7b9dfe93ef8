//! The JSON twin: the same tables as the binary form, with every reference written out.

use crate::Error;
use crate::container::{VERSION, check_version};
use psi_kernel::{Certificate, Model, Proof};
use serde::{Deserialize, Serialize, de};

const FORMAT: &str = "psi-cert";

#[derive(Deserialize)]
struct Preamble {
    format: String,
    version: u32,
}

#[derive(Serialize, Deserialize)]
struct Twin<M, P> {
    format: String,
    version: u32,
    model: M,
    proofs: P,
}

pub fn to_json(certificate: &Certificate) -> String {
    let twin = Twin {
        format: FORMAT.to_string(),
        version: VERSION,
        model: &certificate.model,
        proofs: &certificate.proofs,
    };
    serde_json::to_string(&twin).expect("a certificate has no maps") + "\n"
}

fn without_mark(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes)
}

pub(crate) fn is_json(bytes: &[u8]) -> bool {
    without_mark(bytes).trim_ascii_start().starts_with(b"{")
}

pub(crate) fn from_json(bytes: &[u8]) -> Result<Certificate, Error> {
    // The message may quote the file, which must not reach the terminal as it is.
    let malformed = |error: serde_json::Error| {
        let cause = crate::texts::quoted(&error.to_string(), 400);
        Error::invalid(format!("this is not a certificate in JSON: {cause}"))
    };
    let bytes = without_mark(bytes);
    let preamble: Preamble = serde_json::from_slice(bytes).map_err(malformed)?;
    if preamble.format != FORMAT {
        return Err(Error::invalid(
            "this is not a certificate in JSON: its `format` is not \"psi-cert\"",
        ));
    }
    check_version(preamble.version)?;
    // Reading the preamble has shown that nothing follows the object.
    let (mut reader, mut unknown) = (serde_json::Deserializer::from_slice(bytes), None);
    let note = |path: serde_ignored::Path| _ = unknown.get_or_insert_with(|| path.to_string());
    let Twin::<Model, Vec<Proof>> { model, proofs, .. } =
        serde_ignored::deserialize(&mut reader, note).map_err(malformed)?;
    match unknown {
        None => Ok(Certificate { model, proofs }),
        Some(path) => Err(malformed(de::Error::custom(format!(
            "unknown field `{path}`"
        )))),
    }
}
