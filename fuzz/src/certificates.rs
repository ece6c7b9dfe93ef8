//! The decoder of certificates, the kernel, and the printing of statements.

use crate::models::reads_back;
use crate::{Outcome, Target, files, harmless, repository};
use psi_certs::Report;
use psi_certs::internal::{VERSION, check, decode, encode, seal, to_json};

/// Enough for the seeds, and little enough that an endless computation costs milliseconds.
const FUEL: u64 = 2_000_000;
const MAX_LENGTH: usize = 12_000;
const HEADER_BYTES: usize = 12;
const CHECKSUM_BYTES: usize = 32;

pub const CERTIFICATES: Target = Target {
    name: "certificates",
    run,
    seeds,
    dictionary: "null true false [] [0] [0,1] ,0 -1 4294967295 9223372036854775807 \
        -9223372036854775808 \"tau\" \\u001b \\u202e",
    max_length: MAX_LENGTH,
};

/// The payloads of the golden certificates, and their JSON twins.
fn seeds() -> Vec<Vec<u8>> {
    let forms = |bytes: &Vec<u8>| {
        let payload = bytes[HEADER_BYTES..bytes.len() - CHECKSUM_BYTES].to_vec();
        [payload, to_json(&decode(bytes).unwrap()).into_bytes()]
    };
    let golden = files(&repository().join("tests/golden"), &["cert"]);
    let seeds = golden.iter().flat_map(forms);
    seeds.filter(|seed| seed.len() <= MAX_LENGTH).collect()
}

/// The input is JSON, or a payload that gets its checksum here, which no fuzzer would guess.
fn run(input: &[u8]) -> Outcome {
    let bytes = match input.starts_with(b"{") {
        true => input.to_vec(),
        false => seal(VERSION, input),
    };
    if let Some(Ok(unchecked)) = input.starts_with(b"{").then(|| decode(input)) {
        // The default fuel goes by the size of the binary form, so `verify` encodes any tables.
        encode(&unchecked);
    }
    let accepted =
        check(&bytes, Some(FUEL)).and_then(|checked| Ok((Report::new(&checked)?, checked)));
    let (report, checked) = match accepted {
        Ok(accepted) => accepted,
        Err(error) => {
            harmless(&error.to_string())?;
            return Ok(error
                .stop
                .map_or("refused by the decoder", |_| "refused by the kernel"));
        }
    };
    let (certificate, theorem, text) = (&checked.certificate, &checked.theorem, report.to_string());
    harmless(&text)?;
    reads_back(&text, theorem.store(), theorem.claims())?;
    let forms = [encode(certificate), to_json(certificate).into_bytes()];
    match forms
        .iter()
        .all(|form| decode(form).as_ref() == Ok(certificate))
    {
        true => Ok("accepted"),
        false => Err(format!("the two forms differ for\n{text}")),
    }
}
