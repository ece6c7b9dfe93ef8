//! The theories by which a session checks itself: `Statements`, which imports only what must be
//! trusted; `Formation`, which proves the agents well-formed and the traces runs; and `Verdict`,
//! which joins the two to the proofs.

use crate::library::Library;
use crate::notation::{Mode, Notation};
use crate::{CHECKERS, Result, method};
use psi_kernel::{Claim, Statement};

/// One claim, as these theories need it.
pub struct Stated {
    name: String,
    /// The claim in `.psi` syntax.
    source: String,
    /// The declarations of its names.
    names: String,
    proposition: String,
    /// That each of its agents is well-formed.
    formed: Vec<String>,
    /// For a trace that holds, that it is a run if it is a trace.
    run: Option<String>,
}

impl Stated {
    /// Makes it hold only under a hypothesis.
    pub fn assume(&mut self, hypothesis: &str) {
        self.proposition = format!("{hypothesis} \\<Longrightarrow> {}", self.proposition);
    }

    fn formation(&self) -> String {
        self.formed.join("\n    \\<and> ")
    }

    /// Opens a context for its names, and requires it there.
    fn requirement(&self) -> String {
        let Stated {
            name,
            source,
            names,
            proposition,
            ..
        } = self;
        format!(
            "\n(* {source} *)\nexperiment begin\n{names}require \"{name}\":\n  \"{proposition}\"\n"
        )
    }

    /// Call it before the proof is written, which may bring in more names.
    pub fn new(
        notation: &mut Notation,
        claim: &Claim,
        source: &str,
        proposition: &str,
    ) -> Result<Stated> {
        let agents = match &claim.statement {
            &Statement::Related(_, p, q) => vec![p, q],
            Statement::Trace(p, steps) => {
                let targets = steps.iter().filter_map(|step| step.target);
                [*p].into_iter().chain(targets).collect()
            }
        };
        let formed = |agent| Ok(format!("well_formed model {}", notation.agent(agent)?));
        let formed = agents.into_iter().map(formed).collect::<Result<Vec<_>>>()?;
        Ok(Stated {
            name: claim.name.clone(),
            source: source.trim_end().into(),
            names: notation.declarations(Mode::Input),
            proposition: proposition.into(),
            formed,
            run: (proposition.strip_prefix("trace model ")).map(|arguments| {
                format!("{proposition}\n    \\<longrightarrow> Psi_Runs.run model {arguments}")
            }),
        })
    }
}

/// Each theory's name and text. `proofs` holds the theory of each claim.
pub fn theories(
    library: &Library,
    proofs: &[(String, Stated)],
    with_eval: bool,
) -> Vec<(String, String)> {
    let claims = Vec::from_iter(proofs.iter().map(|(_, claim)| claim));
    vec![
        statements(library, &claims),
        formation(library, &claims, with_eval),
        verdict(library, proofs, with_eval),
    ]
}

/// The same against the AFP, whose agents are well-formed by their type. The nominal package adds
/// axioms wherever it defines a type, so those of `Pi_Calculus` and its imports are trusted.
pub fn theories_for_afp(library: &Library, proofs: &[(String, Stated)]) -> Vec<(String, String)> {
    let mut required = String::new();
    let mut confirmed = format!("confirm (in \"{}.Pi_Calculus\")\n", library.session);
    let mut imports = vec!["Statements"];
    for (theory, claim) in proofs {
        required += &format!("{}end\n", claim.requirement());
        confirmed += &format!("  \"{theory}.{}\"\n", claim.name);
        imports.push(theory);
    }
    let claims = "What this session claims. It imports nothing but Pi_Calculus, and Psi_Audit.";
    let verdict = "This fails unless all that Statements requires is proved, \
        from the axioms of Pi_Calculus and its imports alone.";
    vec![
        library.theory(
            "Statements",
            claims,
            &["Psi_Audit", "Pi_Calculus"],
            &required,
        ),
        library.theory("Verdict", verdict, &imports, &confirmed),
    ]
}

fn statements(library: &Library, claims: &[&Stated]) -> (String, String) {
    let mut body = String::from("require \"model's definitions\":\n  \"well_defined model\"\n");
    for claim in claims {
        let (name, formation) = (&claim.name, claim.formation());
        body += &claim.requirement();
        body += &format!("require \"{name}'s agents\":\n  \"{formation}\"\nend\n");
    }
    let about = "What this session claims. It imports nothing but definitions, and Psi_Audit.";
    library.theory("Statements", about, &["Psi_Audit", "Model"], &body)
}

fn formation(library: &Library, claims: &[&Stated], with_eval: bool) -> (String, String) {
    let computed = method("compute", with_eval, "");
    let mut body = format!(
        "lemma of_definitions: \"well_defined model\"\n  \
         by (rule definitions_well_formed) {computed}\n"
    );
    if claims.iter().any(|claim| claim.run.is_some()) {
        body +=
            &format!("\nlemma of_recursion: \"Psi_Guardedness.guarded model\"\n  by {computed}\n");
    }
    for (number, claim) in claims.iter().enumerate() {
        let (names, formation) = (&claim.names, claim.formation());
        body += &format!(
            "\nlocale claim'{number} begin\n{names}lemma of_agents:\n  \"{formation}\"\n  \
             by (intro conjI formed; {computed})\n"
        );
        if let Some(run) = &claim.run {
            let first = if claim.formed.len() > 1 {
                " [THEN conjunct1]"
            } else {
                ""
            };
            body += &format!(
                "lemma is_run:\n  \"{run}\"\n  \
                 by (rule checked_run [OF of_definitions of_recursion of_agents{first}]) {}\n",
                method("compute", false, "")
            );
        }
        body += "end\n";
    }
    let about = "Proof machinery: the definitions and the agents of the claims are well-formed.";
    library.theory("Formation", about, &[CHECKERS], &body)
}

fn verdict(library: &Library, proofs: &[(String, Stated)], with_eval: bool) -> (String, String) {
    let mode = if with_eval { " (eval)" } else { "" };
    let mut body = format!("confirm{mode}\n  \"Formation.of_definitions\"\n");
    let (mut imports, mut runs) = (vec!["Statements", "Formation"], String::new());
    for (number, (theory, Stated { name, run, .. })) in proofs.iter().enumerate() {
        if run.is_some() {
            runs += &format!(
                "lemmas \"{name}'run\" = Formation.claim'{number}.is_run [THEN HOL.mp, OF \"{theory}.{name}\"]\n"
            );
            body += &format!("  \"Formation.claim'{number}.is_run\"\n");
        }
        body += &format!("  \"{theory}.{name}\" \"Formation.claim'{number}.of_agents\"\n");
        imports.push(theory);
    }
    let about =
        "This fails unless all that Statements requires is proved, from the axioms of HOL alone.";
    library.theory("Verdict", about, &imports, &format!("{body}\n{runs}"))
}
