//! What format 1 assumes of bincode, sha2 and serde_json, beyond what the golden certificates show.

use psi_certs::internal::{VERSION, decode, encode, seal, sha256, to_json};
use psi_kernel::{Certificate, Head};

fn with_integer(value: i64) -> Certificate {
    let mut certificate = Certificate::default();
    certificate.model.nodes = vec![(Head::Integer(value), Vec::new())];
    certificate
}

/// The expected digests are those of `sha256sum`. They hold bytes that need a leading zero.
#[test]
fn digests_and_checksums_are_sha_256() {
    assert_eq!(
        sha256(b"abc"),
        "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
    );
    let checksum = seal(VERSION, &[b'a'; 1000]).split_off(1012);
    let checksum = String::from_iter(checksum.iter().map(|byte| format!("{byte:02x}")));
    assert_eq!(
        checksum,
        "e16ea42d96387e6f8666dc459bcc1e6fa26613fb775e8fd08e9423a87ebd953c"
    );
}

#[test]
fn integers_change_their_width_where_the_format_says() {
    let zero = encode(&with_integer(0));
    let differs = |(a, b): (&u8, &u8)| a != b;
    let place = zero
        .iter()
        .zip(&encode(&with_integer(1)))
        .position(differs)
        .unwrap();
    for (value, bytes) in [
        (125, &[250][..]),
        (-126, &[251, 251, 0]),
        (-32_768, &[251, 255, 255]),
        (32_768, &[252, 0, 0, 1, 0]),
        (i32::MIN.into(), &[252, 255, 255, 255, 255]),
        (1 << 31, &[253, 0, 0, 0, 0, 1, 0, 0, 0]),
        (i64::MIN, &[253, 255, 255, 255, 255, 255, 255, 255, 255]),
    ] {
        let encoded = encode(&with_integer(value));
        assert_eq!(encoded.len(), zero.len() - 1 + bytes.len(), "{value}");
        assert!(encoded[place..].starts_with(bytes), "{value}");
        assert_eq!(decode(&encoded).unwrap(), with_integer(value));
    }
}

/// Otherwise two readers of one file could see different certificates.
#[test]
fn json_neither_rounds_a_number_nor_passes_over_a_field() {
    for value in [i64::MIN, (1 << 53) + 1, i64::MAX] {
        let certificate = with_integer(value);
        assert_eq!(
            decode(to_json(&certificate).as_bytes()).unwrap(),
            certificate
        );
    }
    let twin = to_json(&with_integer(77));
    for (old, new, cause) in [
        ("77", "9223372036854775808", "expected i64"),
        ("77", "77.0", "expected i64"),
        ("\"model\":", "\"x\":0,\"model\":", "unknown field `x`"),
        ("\"logic\":", "\"x\":0,\"logic\":", "`model.calculus.x`"),
        (
            "\"claims\":",
            "\"claims\":[],\"claims\":",
            "duplicate field",
        ),
        (
            "\"proofs\":",
            "\"proofs\":[],\"proofs\":",
            "duplicate field",
        ),
    ] {
        let error = decode(twin.replace(old, new).as_bytes()).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}
