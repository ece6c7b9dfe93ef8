//! The files of a session: `ROOT`, the library, the model, and one theory for each claim.

use crate::audit::{self, Stated};
use crate::convergence::{self, Composition, Premise};
use crate::library::Library;
use crate::model::Model;
use crate::notation::{Mode, Notation};
use crate::{Argument, Dialect, Obstacle, Options, Result, Session, afp, replay, statement};
use psi_certs::internal::{Checked, sha256};
use psi_kernel::{Claim, Printer, Proof, Relation, Set, Statement};

/// How `ROOT` begins, by which an earlier export is known.
pub const ROOT_HEADER: &str = "(* Written by psi-cert. Check it with: isabelle build -D . *)\n";

/// The work allowed for one theory. A byte of proof costs one unit.
const FUEL: u64 = 1 << 28;
/// How many digits of a digest tell one export's session from another's.
const NAME_DIGITS: usize = 8;

const TERMINATION: &str = "terminates model";

/// The theory of one claim.
struct Proved {
    text: String,
    evidence: Option<String>,
    stated: Stated,
    /// Whether it imports `Model_Rules`.
    replays: bool,
    composes: bool,
}

/// The session for the claims of a certificate. Of the kernel's theorem it takes only the nodes.
pub fn export(checked: &Checked, options: Options) -> Session {
    let dialect = if options.afp {
        Dialect::Afp
    } else {
        Dialect::Own
    };
    let (library, mut session) = (Library::of(dialect), Session::default());
    let mut notation = Notation::new(checked.theorem.store().clone(), dialect);
    notation.store.fuel = FUEL;
    let claims = &checked.certificate.model.claims;
    let model = (!options.afp)
        .then(|| Model::new(&mut notation, claims))
        .transpose();
    let composition = Composition::of(&notation.store);
    let (mut theories, mut proofs) = (Vec::new(), Vec::new());
    let mut composes = false;
    let (mut replays, mut evidence) = (false, Vec::new());
    let mut names = Set::default();
    for (claim, proof) in claims.iter().zip(&checked.certificate.proofs) {
        let name = theory_name(claim, &mut names);
        let proved = match &model {
            Ok(_) => claim_theory(&mut notation, &name, (claim, proof), &composition, options),
            Err(_) => Err("the definitions are too large to write out".into()),
        };
        match proved {
            Ok(proved) => {
                let file = format!("{name}.thy");
                session.exported.push((claim.name.clone(), file));
                composes |= proved.composes;
                replays |= proved.replays;
                evidence.extend(proved.evidence.map(|text| (evidence_file(&name), text)));
                theories.push((name.clone(), proved.text));
                proofs.push((name, proved.stated));
            }
            Err(Obstacle(reason)) => session.declined.push((claim.name.clone(), reason)),
        }
    }
    if theories.is_empty() {
        return session;
    }
    if let Ok(Some(model)) = model {
        let convergence = composition.theory(&library).filter(|_| composes);
        let first = model.theories(&library, &notation, replays).into_iter();
        theories.splice(0..0, first.chain(convergence));
        theories.extend(audit::theories(&library, &proofs, options.eval));
    } else {
        theories.extend(audit::theories_for_afp(&library, &proofs));
    }
    let mut root = String::from(ROOT_HEADER);
    if options.library_apart {
        let own_root = format!("{ROOT_HEADER}\n{}", library.entry(""));
        session.library.push(("ROOT".into(), own_root));
        session.library.extend(library.files(""));
    } else {
        root += &format!("\n{}", library.entry(" in library"));
        session.files.extend(library.files("library/"));
    }
    root += &format!("\n{}", entry(&library, &theories, &evidence));
    session.files.insert(0, ("ROOT".into(), root));
    let file = |(name, text)| (format!("{name}.thy"), text);
    session.files.extend(theories.into_iter().map(file));
    session.files.extend(evidence);
    session
}

fn evidence_file(theory: &str) -> String {
    format!("{theory}.rows")
}

/// Some file systems do not tell capitals from small letters.
fn theory_name(claim: &Claim, taken: &mut Set<String>) -> String {
    let (mut name, mut number) = (format!("Claim_{}", claim.name), 1);
    while !taken.insert(name.to_lowercase()) {
        number += 1;
        name = format!("Claim{number}_{}", claim.name);
    }
    name
}

fn claim_theory(
    notation: &mut Notation,
    name: &str,
    (claim, proof): (&Claim, &Proof),
    composition: &Composition,
    options: Options,
) -> Result<Proved> {
    if options.afp {
        afp::check_fragment(&notation.store, claim, proof)?;
    }
    notation.store.fuel = FUEL;
    notation.begin(&claim.roots());
    let mut printer = Printer::new(&notation.store, false);
    printer.claim(claim);
    let source = printer.finish();
    let proposition = statement::proposition(notation, claim)?;
    let mut stated = Stated::new(notation, claim, &source, &proposition)?;
    let Argument {
        mut imports,
        preamble,
        proof,
        evidence,
        premise,
    } = argument(notation, name, claim, proof, options)?;
    let trust = match options.eval && evidence.is_some() {
        true => {
            "This theory runs a checker as compiled code, so it trusts Isabelle's code generator and the ML compiler."
        }
        false => "Every step of this theory goes through Isabelle's kernel.",
    };
    let about = format!("{source}\n   {trust}");
    let (names, theorem) = (notation.declarations(Mode::Both), &claim.name);
    let mut body = format!("{preamble}theorem \"{theorem}\":\n  \"{proposition}\"\n{proof}");
    let composes = premise != Premise::Nothing;
    if composes {
        body = composition.lemma(premise) + &body;
        if !matches!(composition, Composition::WithoutRules) {
            imports.insert(0, convergence::THEORY);
        }
        if let Composition::Assumed = composition {
            body = format!("context assumes all'assumed: \"{TERMINATION}\" begin\n\n{body}\nend");
            stated.assume(TERMINATION);
        }
    }
    let file = |_| format!("external_file \"{}\"\n\n", evidence_file(name));
    let file = evidence.as_ref().map_or(String::new(), file);
    let body = format!("{file}{names}\n{body}");
    let (_, text) = Library::of(notation.dialect).theory(name, &about, &imports, &body);
    Ok(Proved {
        text,
        evidence,
        stated,
        replays: imports.contains(&"Model_Rules"),
        composes,
    })
}

fn argument(
    notation: &mut Notation,
    theory: &str,
    claim: &Claim,
    proof: &Proof,
    options: Options,
) -> Result<Argument> {
    match (&claim.statement, claim.negated) {
        (Statement::Trace(p, steps), false) => {
            replay::trace(notation, proof, claim.environment, *p, steps)
        }
        (&Statement::Related(Relation::Structural, p, q), false) => {
            replay::congruence(notation, proof, p, q)
        }
        _ if options.afp => {
            Err("--afp covers traces that hold and `===` that holds, and no other statement".into())
        }
        _ => {
            crate::equivalence::prove(notation, claim, proof, &evidence_file(theory), options.eval)
        }
    }
}

/// The session of the claims. It is named after its text, so that several can be built together.
fn entry(
    library: &Library,
    theories: &[(String, String)],
    evidence: &[(String, String)],
) -> String {
    let files = theories.iter().chain(evidence);
    let text = String::from_iter(files.map(|(_, text)| text.as_str()));
    let (parent, digest) = (library.session, sha256(text.as_bytes()));
    let lines = String::from_iter(theories.iter().map(|(name, _)| format!("    {name}\n")));
    let digits = &digest[..NAME_DIGITS];
    format!("session {parent}_Claims_{digits} = {parent} +\n  theories\n{lines}")
}
