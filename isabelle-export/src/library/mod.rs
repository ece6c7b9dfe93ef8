//! The theories that ship inside the binary. They form a parent session, which is the same in every
//! export, so Isabelle builds it once.

mod volumes;

use crate::Dialect;
use volumes::Volume;

pub struct Library {
    pub session: &'static str,
    parent: &'static str,
    /// The lines of its entry that name the other sessions that it imports from.
    others: &'static str,
    volumes: &'static [Volume],
}

/// A comma ends each volume.
macro_rules! volumes {
    ($($($name:literal)+),* $(,)?) => {
        &[$(&[$(($name, include_str!(concat!("../../theories/", $name, ".thy")))),+]),*]
    };
}

const OWN: Library = Library {
    session: "Psi_Cert",
    parent: "HOL",
    others: "  sessions \"HOL-Library\"\n",
    volumes: volumes![
        "Psi_Terms",
        "Psi_Semantics",
        "Psi_Notation",
        "Psi_Audit",
        "Psi_Renaming",
        "Psi_Computation",
        "Psi_Equivariance",
        "Psi_Composition",
        "Psi_Instances",
        "Psi_Regrouping",
        "Psi_Proofs",
        "Psi_Steps",
        "Psi_Laws",
        "Psi_Harmony",
        "Psi_Bisimilarity",
        "Psi_Congruence",
        "Psi_Contexts",
        "Psi_Matching",
        "Psi_Rewriting",
        "Psi_Termination",
        "Psi_Confluence",
        "Psi_Sorts",
        "Psi_Guardedness",
        "Psi_Formation",
        "Psi_Transitions" "Psi_Tameness" "Psi_Firings" "Psi_Firing_Frames" "Psi_Enabling"
            "Psi_Following" "Psi_Firing_Laws" "Psi_Frame_Harmony" "Psi_Runs",
        "Psi_States" "Psi_Parameters" "Psi_Shapes" "Psi_Solving" "Psi_Comparison_Round"
            "Psi_Comparison" "Psi_Conditions" "Psi_Constraints" "Psi_Patterns" "Psi_Reception",
        "Psi_Commitments" "Psi_Scopes" "Psi_Numbering" "Psi_Expansion" "Psi_Communication"
            "Psi_Components" "Psi_Offers" "Psi_Extrusion" "Psi_Derivatives" "Psi_Inhabitants"
            "Psi_Posing" "Psi_Replies" "Psi_Challenges",
        "Psi_Rearrangement" "Psi_Rules" "Psi_Tables" "Psi_Rows" "Psi_Positions" "Psi_Defences"
            "Psi_Reserving" "Psi_Decomposition" "Psi_Splits" "Psi_Winning" "Psi_Relations",
        "Psi_Closure",
        "Psi_Stages" "Psi_Strategies",
        "Psi_Complaints",
        "Psi_Code_Equations",
        "Psi_Evidence",
        "Psi_Compilation",
        "Psi_Equations",
        "Psi_Plans",
        "Psi_Evaluator",
        "Psi_Evaluation",
    ],
};

const AFP: Library = Library {
    session: "Psi_Cert_Pi",
    parent: "Psi_Calculi",
    others: "",
    volumes: volumes!["Pi_Calculus", "Psi_Audit", "Psi_Regrouping", "Pi_Proofs"],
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
            others,
            ..
        } = self;
        let lines = String::from_iter(self.theories().map(|name| format!("    {name}\n")));
        format!("session {session}{place} = {parent} +\n{others}  theories\n{lines}")
    }

    /// Each file's path, which begins with `folder`, and its text.
    pub fn files(&self, folder: &str) -> Vec<(String, String)> {
        let paths = self.theories().map(|name| format!("{folder}{name}.thy"));
        let text = |volume: &Volume| volumes::text(volume, self.volumes);
        paths.zip(self.volumes.iter().map(text)).collect()
    }

    fn theories(&self) -> impl Iterator<Item = &'static str> {
        self.volumes.iter().map(|volume| volumes::name(volume))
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
        match self.theories().any(|name| name == theory) {
            true => format!("{}.{theory}", self.session),
            false => theory.into(),
        }
    }
}
