//! The theory `Model`: the calculus and the defined agents, as one record.

mod calculus;
mod large;

use crate::library::Library;
use crate::notation::{Instance, Mode, Notation, abbreviation, applied};
use crate::{CHECKERS, Result, list};
use calculus::{FIELDS, domain, fields, lines};
use psi_kernel::{Claim, Id};
use psi_nodes::{Reading, Substitution};

/// Where a model has several theories, the first.
const WORDS: &str = "Model_Words";

/// The defined agents, in the form for a small model or in that for a large one.
struct Definitions {
    /// In a large model, the constants for what is repeated, each with its value.
    shared: Option<Vec<(String, String)>>,
    /// What comes between those and the parts.
    abbreviations: String,
    /// The text, in parts that do not depend on each other.
    parts: Vec<String>,
    /// The value of the record's field.
    list: String,
    /// The constants that the parts define.
    constants: Vec<String>,
    /// The end of `Model_Rules`.
    rules: String,
}

/// The parts of the theory that use names. The tuples of the claims are declared before them.
pub struct Model {
    /// The declarations of the names, and of what else the definitions share.
    names: String,
    /// The constants among those.
    shared: Vec<String>,
    definitions: Definitions,
    record: String,
}

impl Model {
    pub fn new(notation: &mut Notation, claims: &[Claim]) -> Result<Model> {
        notation.begin(&[]);
        let definitions = match notation.store.definitions.len() > large::THRESHOLD {
            true => large::definitions(notation, claims)?,
            false => one_by_one(notation)?,
        };
        let values = fields(notation, &definitions.list)?;
        let fields = FIELDS.iter().zip(values);
        let fields: Vec<String> = fields
            .map(|(field, value)| format!("{field} = {value}"))
            .collect();
        let record = format!(
            "definition model :: calculus where\n  \"model = \\<lparr>\n    {}\\<rparr>\"\n\n",
            fields.join(",\n    ")
        );
        let (names, shared) = match &definitions.shared {
            None => (notation.declarations(Mode::Input), Vec::new()),
            Some(shared) => (notation.names().chain(shared.iter().cloned()))
                .map(|(name, value)| {
                    let text = format!("definition \"{name}\" where \"{name} = {value}\"\n");
                    (text, name)
                })
                .unzip(),
        };
        Ok(Model {
            names,
            shared,
            definitions,
            record,
        })
    }

    /// The name and the text of `Model`, with those before and just after it. `replays` tells whether a
    /// proof needs `Model_Rules`, which a large model is otherwise spared.
    pub fn theories(
        &self,
        library: &Library,
        notation: &Notation,
        replays: bool,
    ) -> Vec<(String, String)> {
        let mut theories = self.trusted(library, notation);
        // Of two constants with one name, that of the later import is meant.
        let about = "Proof machinery: the checkers, with the model.";
        theories.push(library.theory(CHECKERS, about, &["Psi_Evaluation", "Model"], ""));
        if replays || self.definitions.shared.is_none() {
            let about = "Proof machinery: how the simplifier reads the model.";
            let imports = ["Psi_Proofs", "Model"];
            theories.push(library.theory("Model_Rules", about, &imports, &self.rules()));
        }
        theories
    }

    fn trusted(&self, library: &Library, notation: &Notation) -> Vec<(String, String)> {
        let calculus = &notation.store.calculus.name;
        let about = format!("The calculus {calculus}, and the defined agents.");
        let (names, branches) = (&self.names, &self.definitions.abbreviations);
        let words = format!("{}\n{names}{branches}\n", abbreviations(notation));
        let facts = self.definitions.constants.iter().chain(&self.shared);
        let facts = String::from_iter(facts.map(|constant| format!(" {constant}_def")));
        let record = format!("{}lemmas model_defs = model_def{facts}\n", self.record);
        if let [part] = &*self.definitions.parts {
            let text = format!("{words}{part}{record}");
            return vec![library.theory("Model", &about, &["Psi_Notation"], &text)];
        }
        let of_words = "The words of the model, and what its definitions repeat.";
        let mut theories = vec![library.theory(WORDS, of_words, &["Psi_Notation"], &words)];
        for (number, part) in (1..).zip(&self.definitions.parts) {
            let (name, about) = (format!("Model_{number}"), "Some of the defined agents.");
            theories.push(library.theory(&name, about, &[WORDS], part));
        }
        let parts = Vec::from_iter(theories[1..].iter().map(|(name, _)| name.as_str()));
        theories.push(library.theory("Model", &about, &parts, &record));
        theories
    }

    /// The theory `Model_Rules`, by which the simplifier looks things up in the model.
    fn rules(&self) -> String {
        let mut text = String::from(concat!(
            r#"abbreviation model_transition (\<open>_ \<rhd> _ \<midarrow>_\<rightarrow> _\<close> [51, 51, 0, 51] 50)"#,
            "\n  where \"model_transition \\<equiv> transition model\"\n",
            r#"abbreviation model_congruent (infix \<open>\<cong>\<close> 50) where "model_congruent \<equiv> congruent model""#,
            "\n\nlemmas [simp] =\n"
        ));
        for field in FIELDS {
            text += &format!("  arg_cong [OF model_def, of {field}, simplified]\n");
        }
        for constant in &self.shared {
            text += &format!("  {constant}_def\n");
        }
        text + &self.definitions.rules
    }
}

/// The definitions of a small model, each body with a constant of its own.
fn one_by_one(notation: &mut Notation) -> Result<Definitions> {
    let agents = notation.agents.clone();
    let body = |agent| notation.identifiers.take(&format!("{agent}_body"));
    let bodies: Vec<String> = agents.iter().map(body).collect();
    let (mut text, mut rules, mut entries) = (String::new(), String::new(), Vec::new());
    for (definition, body) in notation.store.definitions.clone().iter().zip(&bodies) {
        let parameters = notation.store.view(definition.parameters).1;
        let (sigma, names) = variables(notation, &parameters)?;
        let agent = notation.phrase(&Instance::of(definition.body).then(sigma))?;
        let head = applied(&agents[entries.len()], &notation.terms(&names)?);
        text += &format!(
            "(* {head} *)\ndefinition {body} where \"{body} =\n  {}\"\n\n",
            agent.operand()
        );
        rules += &format!("  arg_cong [OF {body}_def, of \"indexed []\", simplified]\n");
        let names = names.iter().map(|&name| notation.binder(name));
        entries.push(format!(
            "({}, {body})",
            list(names.collect::<Result<Vec<_>>>()?)
        ));
        notation.leave(0);
    }
    Ok(Definitions {
        shared: None,
        abbreviations: String::new(),
        parts: vec![text],
        list: lines(&entries),
        constants: bodies,
        rules,
    })
}

/// The sorts, the symbols, the types and the calls.
fn abbreviations(notation: &Notation) -> String {
    let calculus = &notation.store.calculus;
    let mut text = String::new();
    for (number, sort) in notation.sorts.iter().enumerate() {
        text += &abbreviation(Mode::Input, sort, &[], &format!("{number} :: sort"));
    }
    for (index, symbol) in (0..).zip(&calculus.symbols) {
        if !notation.is_bracket(index) {
            let (name, arity) = (&notation.symbols[index as usize], symbol.arguments.len());
            text += &function(name, arity, &format!("App (Symbol {index})"));
        }
    }
    for &(index, length) in &notation.tuples {
        let name = format!("tuple'{index}'{length}");
        let syntax = notation.bracketed(index, &vec!["_"; length].join(",/ "));
        text += &function(&name, length, &format!("App (Symbol {index})"));
        text += &format!("notation {name} (\\<open>{syntax}\\<close>)\n");
    }
    for (name, (_, values)) in notation.types.iter().zip(&calculus.types) {
        text += &abbreviation(Mode::Input, name, &[], &domain(values));
    }
    for (index, definition) in (0..).zip(notation.store.definitions.iter()) {
        if let Some(name) = notation.abbreviation_of(index) {
            let arity = notation.store[definition.parameters].args.len();
            text += &function(name, arity, &format!("Call {index}"));
        }
    }
    text
}

/// `f μ1 μ2 ≡ head [μ1, μ2]`. No user's word has a Greek letter.
fn function(name: &str, arity: usize, head: &str) -> String {
    let arguments: Vec<String> = (1..=arity).map(|n| format!(r"\<mu>{n}")).collect();
    abbreviation(
        Mode::Both,
        name,
        &arguments,
        &format!("{head} {}", list(&arguments)),
    )
}

/// New names for the names of `terms`, in order of first occurrence.
fn variables(notation: &mut Notation, terms: &[Id]) -> Result<(Substitution, Vec<Id>)> {
    let (mut sigma, mut names) = (Substitution::new(), Vec::new());
    for node in notation.store.reachable(terms) {
        if let Some(name) = notation.store.as_name(node) {
            let hint = if name.is_bound() {
                u32::MAX
            } else {
                name.index
            };
            names.push(notation.bind(name.sort, hint)?);
            sigma.extend(names.last().map(|&word| (name, word)));
        }
    }
    Ok((sigma, names))
}
