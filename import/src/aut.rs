//! Aldebaran files, the transition systems of CADP and mCRL2. Each state becomes a definition.

use crate::Imported;
use crate::source::{Note, Remark, Source, note, quoted};
use crate::spelling::Spellings;
use std::borrow::Cow;
use std::collections::HashMap;

/// Every name is a parameter of every state, so beyond this many the labels are sent as numbers.
const MAX_NAMED_LABELS: usize = 64;

/// How transition systems are read, and what is claimed of two.
pub struct Comparison<'a> {
    pub weak: bool,
    /// The labels that are internal.
    pub silent: &'a [&'a str],
}

struct System {
    initial: u64,
    /// Source, label and target, sorted by source.
    transitions: Vec<(u64, usize, u64)>,
}

/// The labels of all the systems, numbered as they first occur.
#[derive(Default)]
struct Labels<'a> {
    texts: Vec<Cow<'a, str>>,
    numbers: HashMap<Cow<'a, str>, usize>,
}

/// One system as the agent `System`, or two as `Left` and `Right` with a claim that relates them.
pub fn aldebaran(
    first: Source,
    second: Option<Source>,
    comparison: &Comparison,
) -> Result<Imported, Remark> {
    let sources = match second {
        None => vec![("System", first)],
        Some(second) => vec![("Left", first), ("Right", second)],
    };
    let (mut labels, mut systems, mut text) = (Labels::default(), Vec::new(), String::new());
    for &(agent, source) in &sources {
        systems.push(parse(source.text, &mut labels).map_err(|fault| source.error(fault))?);
        text += &format!("// {agent} is imported from {}.\n", quoted(source.name));
    }
    let prefixes = labels.declare(comparison.silent, &mut text);
    for ((agent, _), system) in sources.iter().zip(&systems) {
        system.write(agent, &prefixes, &mut text);
    }
    text += match (second, comparison.weak) {
        (None, _) => "",
        (_, false) => "\nclaim strong: Left ~ Right\n",
        (_, true) => "\nclaim weak: Left ~~ Right\n",
    };
    let occurs =
        |label: &&str| comparison.silent.contains(label) && labels.numbers.contains_key(*label);
    let both = "`i` and `tau` both occur, and both are taken as internal; --silent chooses";
    let ambiguity = ["i", "tau"].iter().all(occurs).then(|| note(None, both));
    let remarks = first.locate(Vec::from_iter(
        ambiguity.into_iter().chain(labels.reordered()),
    ));
    Ok(Imported { text, remarks })
}

/// The three fields of `(first, middle, last)`. Only the middle one may hold commas.
fn triple(text: &str) -> Option<[&str; 3]> {
    let inside = text.trim().strip_prefix('(')?.strip_suffix(')')?;
    let (first, rest) = inside.split_once(',')?;
    let (middle, last) = rest.rsplit_once(',')?;
    Some([first, middle, last].map(str::trim))
}

fn number(text: &str, at: usize) -> Result<u64, Note> {
    text.parse().map_err(|_| match text.contains('/') {
        true => note(at, "probabilistic transition systems have no counterpart"),
        false => note(
            at,
            format!(
                "expected a number of at most 64 bits, but found {}",
                quoted(text)
            ),
        ),
    })
}

fn parse<'a>(text: &'a str, labels: &mut Labels<'a>) -> Result<System, Note> {
    let mut offset = 0;
    let lines = text.split_inclusive(['\n', '\r']).map(|line| {
        offset += line.len();
        (offset - line.len(), line.trim())
    });
    let mut lines = lines.filter(|(_, line)| !line.is_empty());
    let (start, header) = lines.next().unwrap_or_default();
    let header = header.strip_prefix("des").and_then(triple);
    let header =
        header.ok_or_else(|| note(start, "expected `des (INITIAL, TRANSITIONS, STATES)`"))?;
    let (announced, states) = (number(header[1], start)?, number(header[2], start)?);
    let state = |text, at| match number(text, at)? {
        state if state < states => Ok(state),
        state => Err(note(
            at,
            format!("there is no state {state}: the header gives {states} states"),
        )),
    };
    let (initial, mut transitions) = (state(header[0], start)?, Vec::new());
    for (at, line) in lines {
        let [from, label, to] =
            triple(line).ok_or_else(|| note(at, "expected `(FROM, LABEL, TO)`"))?;
        transitions.push((state(from, at)?, labels.number(label, at)?, state(to, at)?));
    }
    let found = transitions.len();
    if found as u64 != announced {
        let fault = format!("the header gives {announced} transitions, but the file has {found}");
        return Err(note(start, fault));
    }
    transitions.sort_by_key(|transition| transition.0);
    Ok(System {
        initial,
        transitions,
    })
}

impl<'a> Labels<'a> {
    fn number(&mut self, field: &'a str, at: usize) -> Result<usize, Note> {
        let label = match field.strip_prefix('"') {
            Some(rest) => rest.strip_suffix('"').map(Cow::from),
            // Blanks count only within quotation marks.
            None if field.contains([' ', '\t']) => Some(field.replace([' ', '\t'], "").into()),
            None => (!field.is_empty()).then_some(field.into()),
        };
        let label = label
            .ok_or_else(|| note(at, "the label is missing, or its quotation is never closed"))?;
        if label.contains(char::REPLACEMENT_CHARACTER) {
            return Err(note(
                at,
                "this label is not UTF-8, so it could be mistaken for another",
            ));
        }
        Ok(*self.numbers.entry(label).or_insert_with_key(|label| {
            self.texts.push(label.clone());
            self.texts.len() - 1
        }))
    }

    /// mCRL2 takes the multi-actions `a|b` and `b|a` for one label. The format itself does not.
    fn reordered(&self) -> Option<Note> {
        let mut seen = HashMap::new();
        let mut multiple = self.texts.iter().filter(|label| label.contains('|'));
        multiple.find_map(|label| {
            let mut actions = Vec::from_iter(label.split('|'));
            actions.sort_unstable();
            let (earlier, later) = (quoted(seen.insert(actions, label)?), quoted(label));
            let remark =
                format!("{earlier} and {later} are two labels here, but may be one to mCRL2");
            Some(note(None, remark))
        })
    }

    /// Writes the calculus and a key to the labels, and gives the prefix for each.
    fn declare(&self, silent: &[&str], text: &mut String) -> Vec<String> {
        let named = self.texts.len() <= MAX_NAMED_LABELS;
        *text += if named {
            "calculus ccs\n"
        } else {
            "calculus vpccs\n"
        };
        let mut spellings = Spellings::new(self.texts.iter().map(Cow::as_ref));
        let prefix = |(number, label)| {
            let prefix = match named {
                _ if silent.contains(&label) => "tau".to_string(),
                true => spellings.name(label, 0),
                false => format!("'action<{number}>"),
            };
            if prefix != label {
                *text += &format!("// {prefix} is {}\n", quoted(label));
            }
            prefix
        };
        self.texts
            .iter()
            .map(Cow::as_ref)
            .enumerate()
            .map(prefix)
            .collect()
    }
}

impl System {
    fn write(&self, agent: &str, prefixes: &[String], text: &mut String) {
        let groups = self.transitions.chunk_by(|a, b| a.0 == b.0);
        let moving = std::collections::HashSet::<u64>::from_iter(groups.clone().map(|g| g[0].0));
        let state = |state| match moving.contains(&state) {
            true => format!("{}{state}", &agent[..1]),
            false => "0".to_string(),
        };
        *text += &format!("\ndef {agent} = {}\n", state(self.initial));
        for group in groups {
            let summand =
                |&(_, label, to): &(_, usize, _)| format!("{}.{}", prefixes[label], state(to));
            let sum = Vec::from_iter(group.iter().map(summand)).join(" + ");
            *text += &format!("def {} = {sum}\n", state(group[0].0));
        }
    }
}
