//! What the kernel prints parses back to the same calculus, definitions and claims.

use crate::harness::{all_calculi, for_all, load};
use crate::import::import;
use psi_fuzz::printed;

#[test]
fn print_then_parse_is_the_identity() {
    for_all(&all_calculi(), 100, |random| {
        random.unbounded = true;
        let claims = [random.equivalence_claim(), random.trace_claim()];
        let original = load(&random.model(&claims))?;
        let text = printed(&original.store, &original.claims, random.one_in(2));
        let parsed = load(&text)?;
        let fault = format!("another model is read from\n{text}");
        random.require(import(&parsed) == import(&original), &fault, &claims)?;
        let [before, after] = [original, parsed].map(|model| printed(&model.store, &[], true));
        random.require(before == after && text.is_ascii(), &fault, &claims)?;
        Ok("the same")
    });
}
