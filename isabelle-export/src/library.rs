//! The theories that ship inside the binary. They form a parent session, which is the same in every
//! export, so Isabelle builds it once.

use crate::Dialect;

pub struct Library {
    pub session: &'static str,
    parent: &'static str,
    /// Each theory's name and text.
    theories: &'static [(&'static str, &'static str)],
}

macro_rules! theories {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../theories/", $name, ".thy")))),*]
    };
}

const OWN: Library = Library {
    session: "Psi_Cert",
    parent: "HOL",
    theories: theories![
        "Psi_Terms",
        "Psi_Semantics",
        "Psi_Notation",
        "Psi_Audit",
        "Psi_Renaming",
        "Psi_Equivariance",
        "Psi_Composition",
        "Psi_Instances",
        "Psi_Computation",
        "Psi_Regrouping",
        "Psi_Proofs",
        "Psi_Steps",
        "Psi_Laws",
        "Psi_Harmony",
        "Psi_Matching",
        "Psi_Rewriting",
        "Psi_Termination",
        "Psi_Confluence",
        "Psi_Offers",
        "Psi_Labels",
        "Psi_Derivatives",
        "Psi_Bisimilarity",
        "Psi_Contexts",
        "Psi_Congruence",
        "Psi_Transitions",
        "Psi_Tameness",
        "Psi_Firings",
        "Psi_Firing_Frames",
        "Psi_Following",
        "Psi_Firing_Laws",
        "Psi_Enabling",
        "Psi_Frame_Harmony",
        "Psi_Runs",
        "Psi_Relations",
        "Psi_Strategies",
        "Psi_Formation",
        "Psi_Evaluation",
    ],
};

const AFP: Library = Library {
    session: "Psi_Cert_Pi",
    parent: "Psi_Calculi",
    theories: theories!["Pi_Calculus", "Psi_Audit", "Psi_Regrouping", "Pi_Proofs"],
};

impl Library {
    pub fn of(dialect: Dialect) -> Library {
        match dialect {
            Dialect::Own => OWN,
            Dialect::Afp => AFP,
        }
    }

    /// Its entry in a `ROOT`. `place` follows the session's name.
    pub fn entry(&self, place: &str) -> String {
        let Library {
            session,
            parent,
            theories,
        } = self;
        let lines = String::from_iter(theories.iter().map(|(name, _)| format!("    {name}\n")));
        format!("session {session}{place} = {parent} +\n  theories\n{lines}")
    }

    /// Each file's path, which begins with `folder`, and its text.
    pub fn files(&self, folder: &str) -> Vec<(String, String)> {
        let file = |&(name, text): &(&str, &str)| (format!("{folder}{name}.thy"), text.into());
        self.theories.iter().map(file).collect()
    }

    /// The name and the text of a theory on top of the library.
    pub fn theory(
        &self,
        name: &str,
        about: &str,
        imports: &[&str],
        body: &str,
    ) -> (String, String) {
        let imports = Vec::from_iter(imports.iter().map(|&name| self.import(name)));
        let (imports, body) = (imports.join(" "), body.trim());
        let text = format!(
            "(* {about} *)\n\ntheory {name}\n  imports {imports}\nbegin\n\n{body}\n\nend\n"
        );
        (name.into(), text)
    }

    /// How a theory outside the library imports `theory`, whether or not that is one of these.
    fn import(&self, theory: &str) -> String {
        match self.theories.iter().any(|&(name, _)| name == theory) {
            true => format!("{}.{theory}", self.session),
            false => theory.into(),
        }
    }
}
