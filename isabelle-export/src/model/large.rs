//! The definitions of a large model. Isabelle's time goes with the number of commands and the size
//! of their terms, so the definitions stand in lists, what they repeat has a name, and the lists
//! are spread over theories that can be checked in parallel.

use super::{Definitions, variables};
use crate::notation::{Instance, Mode, Notation, Sharing, abbreviation};
use crate::{Result, list};
use psi_kernel::{Claim, Head, Set, Store};
use psi_nodes::Reading;

/// A model with more definitions than this is large.
pub const THRESHOLD: usize = 150;
const DEFINITIONS_PER_LIST: usize = 20;
const LISTS_PER_THEORY: usize = 64;
const TYPE: &str = r"(name list \<times> agent) list";
/// What a branch's abbreviation has for the number of the definition that it calls.
const CALLEE: &str = r"\<mu>";

/// With this the simplifier opens only the list that holds the definition it looks for.
const LOOKUP: &str = r#"
lemma [simp]:
  "Psi_Terms.entry (\<mu>1 @ \<mu>2) \<mu>3 = (if \<mu>3 < List.length \<mu>1
    then Psi_Terms.entry \<mu>1 \<mu>3 else Psi_Terms.entry \<mu>2 (\<mu>3 - List.length \<mu>1))"
  by (induct \<mu>1 arbitrary: \<mu>3) (auto simp add: Psi_Terms.entry.simps(2) split: if_split)
"#;

struct Entry {
    parameters: String,
    body: Body,
}

enum Body {
    Branches(Vec<String>),
    Other(String),
}

pub fn definitions(notation: &mut Notation, claims: &[Claim]) -> Result<Definitions> {
    notation.abbreviated = Some(Set::default());
    notation.sharing = Some(Sharing::default());
    entries(notation)?;
    notation.sharing.iter_mut().for_each(Sharing::stop_counting);
    let mut entries = entries(notation)?;
    let shared = notation.sharing.take().unwrap_or_default().constants;
    notation.abbreviated = Some(mentioned(&notation.store, claims));
    let abbreviations = abbreviate_branches(&mut entries);

    let (mut names, mut texts) = (Vec::new(), Vec::new());
    let (mut openings, mut lengths) = (String::new(), String::new());
    let firsts = (0..).step_by(DEFINITIONS_PER_LIST);
    for (first, entries) in firsts.zip(entries.chunks(DEFINITIONS_PER_LIST)) {
        let (name, length) = (format!("definitions'{first}"), entries.len());
        // A comment within the term would make it slower to read by a third.
        let title = |number: usize| format!("{number} {}", notation.store.definitions[number].name);
        let titles = Vec::from_iter((first..first + length).map(title)).join(", ");
        let entries = Vec::from_iter(entries.iter().map(Entry::text)).join(",\n  ");
        texts.push(format!(
            "(* {titles} *)\ndefinition {name} :: \"{TYPE}\" where \"{name} = [\n  {entries}]\"\n\n"
        ));
        openings += &format!("  arg_cong [OF {name}_def, of Psi_Terms.entry]\n");
        lengths += &format!(
            "lemma [simp]: \"List.length {name} = {length}\" by (simp only: {name}_def List.list.size, simp?)\n"
        );
        names.push(name);
    }
    let even_share = texts.len().div_ceil(texts.len().div_ceil(LISTS_PER_THEORY));
    Ok(Definitions {
        shared: Some(shared),
        abbreviations,
        parts: Vec::from_iter(texts.chunks(even_share).map(<[String]>::concat)),
        list: names.join(" @\n      "),
        constants: names,
        rules: format!("{openings}{LOOKUP}\n{lengths}"),
    })
}

impl Entry {
    fn text(&self) -> String {
        match &self.body {
            Body::Branches(branches) => format!("({}, Case {})", self.parameters, list(branches)),
            Body::Other(body) => format!("({}, {body})", self.parameters),
        }
    }
}

fn entries(notation: &mut Notation) -> Result<Vec<Entry>> {
    let mut entries = Vec::new();
    for definition in notation.store.definitions.clone().iter() {
        let parameters = notation.store.view(definition.parameters).1;
        let (sigma, names) = variables(notation, &parameters)?;
        let body = Instance::of(definition.body).then(sigma);
        let body = match notation.branches(&body)? {
            Some(branches) => Body::Branches(branches),
            None => Body::Other(notation.phrase(&body)?.text),
        };
        let names = names.iter().map(|&name| notation.binder(name));
        let names = names.collect::<Result<Vec<_>>>()?;
        let parameters = notation.shared_list("parameters", &names);
        entries.push(Entry { parameters, body });
        notation.leave(0);
    }
    Ok(entries)
}

/// Shortens the branches that differ from many others only in whom they call, as those of a table
/// of transitions do. Returns the declarations.
fn abbreviate_branches(entries: &mut [Entry]) -> String {
    let mut calling = Vec::new();
    for entry in entries {
        if let Body::Branches(branches) = &mut entry.body {
            calling.extend(
                branches
                    .iter_mut()
                    .filter_map(|b| Some((without_callee(b)?, b))),
            );
        }
    }
    let mut sharing = Sharing::default();
    for ((form, _), _) in &calling {
        sharing.constant("branch", form);
    }
    sharing.stop_counting();
    for ((form, callee), branch) in calling {
        if let Some(name) = sharing.constant("branch", &form) {
            *branch = format!("{name} {callee}");
        }
    }
    let declaration =
        |(name, form): &(String, String)| abbreviation(Mode::Input, name, &[CALLEE.into()], form);
    sharing.constants.iter().map(declaration).collect()
}

/// A branch with [`CALLEE`] in its last call, and the number that stood there. A user's word may
/// end in `Call`, but no bare numeral follows it.
fn without_callee(branch: &str) -> Option<(String, String)> {
    let (before, rest) = branch.rsplit_once("Call ")?;
    let (callee, after) = rest.split_once(' ')?;
    let form = || (format!("{before}Call {CALLEE} {after}"), callee.into());
    callee.parse::<u32>().is_ok().then(form)
}

/// The definitions that the claims call directly.
fn mentioned(store: &Store, claims: &[Claim]) -> Set<u32> {
    let mut pending = Vec::from_iter(claims.iter().flat_map(Claim::roots));
    let (mut seen, mut called) = (Set::default(), Set::default());
    while let Some(node) = pending.pop() {
        if let Head::Call(index) = store[node].head {
            called.insert(index);
        } else if seen.insert(node) {
            pending.extend(store[node].args.iter());
        }
    }
    called
}
