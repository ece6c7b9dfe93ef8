//! The payload of format 1, which `docs/format.md` specifies.
//!
//! A certificate can be written, valid or not, and is read back as it was, provided that no node
//! has more or fewer children than its head takes. Differences between indices wrap for that reason.

mod nodes;
mod proofs;
mod states;
mod stream;

use crate::Error;
use psi_kernel::{Certificate, Model};
use stream::{Reader, Writer};

pub(crate) fn write(Certificate { model, proofs }: &Certificate) -> Vec<u8> {
    let mut writer = Writer::default();
    writer.value(&model.calculus);
    writer.table(&model.spellings, Writer::value);
    nodes::write(&mut writer, &model.nodes);
    writer.table(&model.definitions, Writer::value);
    writer.table(&model.claims, Writer::value);
    writer.table(proofs, proofs::write);
    writer.finish()
}

pub(crate) fn read(payload: &[u8]) -> Result<Certificate, Error> {
    let mut reader = Reader::new(payload);
    let model = Model {
        calculus: reader.value()?,
        spellings: reader.table(Reader::value)?,
        nodes: nodes::read(&mut reader)?,
        definitions: reader.table(Reader::value)?,
        claims: reader.table(Reader::value)?,
    };
    let proofs = reader.table(proofs::read)?;
    reader.finish().and(Ok(Certificate { model, proofs }))
}
