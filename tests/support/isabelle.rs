//! A real Isabelle, where there is one.

use super::{Folder, Run};
use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::Command;
use std::sync::Mutex;

/// The words of a command that checks the session in the folder given after them.
pub struct Isabelle(Vec<String>);

/// Sessions share the library's heap, so only one is built at a time.
static TURN: Mutex<()> = Mutex::new(());

impl Isabelle {
    /// The command in `PSI_CERT_ISABELLE`, or else `isabelle` on the path.
    pub fn find() -> Option<Isabelle> {
        let installed = || Command::new("isabelle").arg("version").output().is_ok();
        let setting = std::env::var("PSI_CERT_ISABELLE").ok();
        let command = (setting.filter(|command| !command.trim().is_empty()))
            .or_else(|| installed().then(|| "isabelle build -D".into()));
        if command.is_none() {
            skipped("no `isabelle` on PATH, and PSI_CERT_ISABELLE is not set");
        }
        Some(Isabelle(
            command?.split_whitespace().map(String::from).collect(),
        ))
    }

    /// The same, if it can build the AFP entry `Psi_Calculi`.
    pub fn with_afp() -> Option<Isabelle> {
        let (isabelle, probe) = (Isabelle::find()?, Folder::new());
        let theory = "theory Probe imports Psi_Calculi.Semantics begin end";
        probe.write("Probe.thy", theory);
        probe.write(
            "ROOT",
            "session Psi_Cert_Probe = Psi_Calculi + theories Probe",
        );
        if isabelle.check(&probe.path("")).status != 0 {
            skipped("this Isabelle cannot build the AFP entry Psi_Calculi");
            return None;
        }
        Some(isabelle)
    }

    pub fn check(&self, session: &Path) -> Run {
        let _turn = TURN.lock();
        // Isabelle builds the library again when its path changes, so it is always given the same.
        let bench = Path::new(env!("CARGO_TARGET_TMPDIR")).join("isabelle");
        let session = if session.join("library").exists() {
            _ = fs::remove_dir_all(&bench);
            copy(session, &bench);
            &bench
        } else {
            session
        };
        let output = Command::new(&self.0[0])
            .args(&self.0[1..])
            .arg(session)
            .output();
        output
            .unwrap_or_else(|error| panic!("{}: {error}", self.0[0]))
            .into()
    }

    /// Asserts that the session fails, and at a proof in this theory.
    #[track_caller]
    pub fn expect_rejection(&self, session: &Path, theory: &str) {
        let run = self.check(session);
        let output = format!("{}{}", run.stdout, run.stderr);
        let at_proof = |line: &str| line.contains("At command \"by\"") && line.contains(theory);
        assert!(run.status != 0 && output.lines().any(at_proof), "{output}");
    }
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        let (source, target) = (entry.path(), to.join(entry.file_name()));
        match source.is_dir() {
            true => copy(&source, &target),
            false => _ = fs::copy(source, target).unwrap(),
        }
    }
}

/// Written past the test harness, which hides what a passing test prints.
pub fn skipped(reason: &str) {
    _ = writeln!(std::io::stderr(), "skipped: {reason}");
}
