//! Whatever the kernel accepts of a forger is exported, and Isabelle is asked about a sample.

use crate::harness::setting;
use crate::support::Folder;
use crate::support::isabelle::Isabelle;
use psi_certs::internal::{Checked, sha256, theorem};
use psi_isabelle::{Options, Session};
use psi_kernel::{Certificate, Logic, Statement};
use std::collections::BTreeMap;
use std::mem::discriminant;
use std::sync::Mutex;

const FUEL: u64 = 20_000_000;
const SESSIONS: u64 = 30;

/// One session for each kind of proof, in an order that favours no kind.
#[derive(Default)]
pub struct Sample(Mutex<BTreeMap<String, Session>>);

impl Sample {
    /// Takes a certificate of one claim that the kernel has accepted.
    pub fn offer(&self, certificate: Certificate) -> Result<(), String> {
        let is_unit = certificate.model.calculus.logic == Logic::Unit;
        let Some(Ok(theorem)) = is_unit.then(|| theorem(&certificate, FUEL)) else {
            return Ok(());
        };
        let kind = sha256(kind(&certificate).as_bytes());
        let checked = Checked {
            certificate,
            theorem,
            fuel: FUEL,
        };
        let options = Options {
            eval: true,
            library_apart: true,
            ..Options::default()
        };
        let session = psi_isabelle::export(&checked, options);
        if let Some((_, reason)) = session.declined.first() {
            let text = psi_fuzz::printed(checked.theorem.store(), checked.theorem.claims(), true);
            return Err(format!("the export is declined, since {reason}\n{text}"));
        }
        let mut sessions = self.0.lock().unwrap();
        sessions.entry(kind).or_insert(session);
        if sessions.len() as u64 > setting("PSI_SESSIONS").unwrap_or(SESSIONS) {
            sessions.pop_last();
        }
        Ok(())
    }

    /// Isabelle must accept every session, where it is found.
    pub fn submit(self) {
        let sessions = self.0.into_inner().unwrap();
        assert!(sessions.len() > 1, "too little was accepted");
        let Some(isabelle) = Isabelle::find() else {
            return;
        };
        let (folder, mut roots) = (Folder::new(), BTreeMap::new());
        for (kind, session) in &sessions {
            // Two kinds can have one text, and no two sessions may have one name.
            roots.entry(&session.files[0].1).or_insert(kind.as_str());
            for (place, files) in [("library", &session.library), (kind, &session.files)] {
                for (name, text) in files {
                    folder.write(&format!("{place}/{name}"), text);
                }
            }
        }
        let places = ["library"].into_iter().chain(roots.values().copied());
        folder.write("ROOTS", Vec::from_iter(places).join("\n"));
        let run = isabelle.check(&folder.path(""));
        assert_eq!(run.status, 0, "{}{}", run.stdout, run.stderr);
        println!("Isabelle accepts {} sessions", roots.len());
    }
}

/// The calculus, the form of the claim, and the rules that its proof uses.
fn kind(Certificate { model, proofs }: &Certificate) -> String {
    let (claim, proof) = (&model.claims[0], &proofs[0]);
    let relation = match claim.statement {
        Statement::Related(by, ..) => Some(by),
        Statement::Trace(..) => None,
    };
    let rule = |(_, defence): &(_, _)| format!("{:?}", discriminant(defence));
    let rules = std::collections::BTreeSet::from_iter(proof.relation.iter().map(rule));
    let (calculus, symbolic) = (&model.calculus.name, proof.symbolic);
    format!(
        "{calculus} {relation:?} {} {symbolic} {rules:?}",
        claim.negated
    )
}
