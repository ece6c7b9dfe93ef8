//! A second reader of certificates, which takes its grammar from `docs/format.md` and shares no
//! code with the first. They must agree on the golden certificates.

mod support;

use psi_certs::internal::{decode, sha256, to_json};
use serde_json::{Map, Value, json};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;

type Grammar = BTreeMap<String, String>;

fn specification() -> String {
    fs::read_to_string(support::project("docs/format.md")).unwrap()
}

/// The first block of code after a heading.
fn block<'a>(text: &'a str, heading: &str) -> &'a str {
    let (_, section) = text.split_once(heading).unwrap();
    let (_, rest) = section.split_once("```text\n").unwrap();
    rest.split_once("```").unwrap().0
}

fn grammar() -> Grammar {
    let text = block(&specification(), "### The payload").replace("\n ", " ");
    let rules = text
        .lines()
        .filter_map(|line| line.split("--").next()?.split_once('='));
    rules
        .map(|(name, body)| (name.trim().into(), body.trim().into()))
        .collect()
}

/// The fields of `(a: A, B)`, each with its name if it has one.
fn fields(tuple: &str) -> Vec<(Option<&str>, &str)> {
    let mut depth = 0;
    let parts = tuple[1..tuple.len() - 1].split(|c| {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        c == ',' && depth == 0
    });
    let named = parts
        .map(str::trim)
        .map(|part| match part.split_once(": ") {
            Some((name, form)) if !name.contains(['(', '[']) => (Some(name), form),
            _ => (None, part),
        });
    named.collect()
}

fn signed(n: u64) -> i64 {
    match n % 2 {
        0 => (n / 2) as i64,
        _ => -((n / 2) as i64) - 1,
    }
}

/// How many children a head takes, if it fixes that.
fn arity(head: &str) -> Option<u64> {
    match head {
        "Name" | "Integer" | "Boolean" | "Undefined" | "Silent" => Some(0),
        "Lambda" | "Variable" | "Tau" | "Bang" | "New" | "Assertion" | "Call" => Some(1),
        "Apply" | "Choice" | "Input" | "Pattern" | "Par" | "Receive" => Some(2),
        "Output" | "Send" => Some(3),
        _ => None,
    }
}

struct Reader<'a> {
    grammar: &'a Grammar,
    bytes: &'a [u8],
    /// The alternatives that were met, as `Rule 0 In([Id])`.
    met: &'a mut BTreeSet<String>,
    nodes: u32,
    wide: Vec<Vec<u32>>,
    /// The numbers that steps are taken from.
    latest: BTreeMap<String, u32>,
}

impl Reader<'_> {
    fn little_endian(&mut self, count: usize) -> u64 {
        let taken = self.bytes.split_off(..count).unwrap();
        taken
            .iter()
            .rfold(0, |sum, &byte| sum << 8 | u64::from(byte))
    }

    fn number(&mut self) -> u64 {
        match self.little_endian(1) {
            small @ ..251 => small,
            marker => self.little_endian(2 << (marker - 251)),
        }
    }

    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.number()).map(|_| item(self)).collect()
    }

    fn read(&mut self, form: &str) -> Value {
        match form {
            "bool" => json!(self.little_endian(1) == 1),
            "u8" => json!(self.little_endian(1)),
            "u16" | "u32" | "u64" => json!(self.number()),
            "i64" => json!(signed(self.number())),
            "string" => json!(String::from_utf8(self.list(|r| r.little_endian(1) as u8)).unwrap()),
            "Node" => self.node(),
            "Position" => self.position(),
            "Renaming" => self.renaming(),
            "Proof" => {
                self.latest.clear();
                self.read(&self.grammar[form])
            }
            _ if form.ends_with('?') => match self.little_endian(1) {
                0 => Value::Null,
                _ => self.read(&form[..form.len() - 1]),
            },
            _ if form.starts_with('[') => {
                json!(self.list(|reader| reader.read(&form[1..form.len() - 1])))
            }
            _ if form.starts_with('(') => self.tuple(form),
            name if self.grammar[name].starts_with("0 ") => self.choice(name),
            name => self.read(&self.grammar[name]),
        }
    }

    fn tuple(&mut self, form: &str) -> Value {
        let (names, forms): (Vec<_>, Vec<_>) = fields(form).into_iter().unzip();
        let mut values: Vec<_> = forms.iter().map(|form| self.read(form)).collect();
        match names.into_iter().collect::<Option<Vec<_>>>() {
            Some(names) => json!(Map::from_iter(
                names.into_iter().map(String::from).zip(values)
            )),
            None if values.len() == 1 => values.remove(0),
            None => json!(values),
        }
    }

    fn choice(&mut self, name: &str) -> Value {
        let tag = format!("{} ", self.number());
        let mut alternatives = self.grammar[name].split('|').map(str::trim);
        let chosen = alternatives
            .find_map(|text| text.strip_prefix(&tag))
            .unwrap();
        self.met.insert(format!("{name} {tag}{chosen}"));
        match chosen.find('(') {
            Some(at) => json!({ &chosen[..at]: self.tuple(&chosen[at..]) }),
            None => json!(chosen),
        }
    }

    fn step(&mut self, from: &str, step: u64) -> u32 {
        let latest = self.latest.entry(from.to_string()).or_default();
        *latest = latest.wrapping_add(signed(step) as u32);
        *latest
    }

    fn position(&mut self) -> Value {
        let mut position = self.read(&self.grammar["Position"]);
        let fields = [
            ("/left", "left"),
            ("/right", "right"),
            ("/duty/Step", "label"),
            ("/duty/Weak/0", "label"),
        ];
        for (path, from) in fields {
            if let Some(field) = position.pointer_mut(path).filter(|field| !field.is_null()) {
                *field = json!(self.step(from, field.as_u64().unwrap()));
            }
        }
        position
    }

    fn renaming(&mut self) -> Value {
        let mut pair = [Value::Null, Value::Null];
        json!(self.list(|reader| {
            for name in &mut pair {
                match reader.number() {
                    0 => *name = reader.read("Name"),
                    n => {
                        reader.met.insert("a step between names".to_string());
                        name["index"] = json!(name["index"].as_i64().unwrap() + signed(n - 1));
                    }
                }
            }
            pair.clone()
        }))
    }

    fn node(&mut self) -> Value {
        let head = self.read("Head");
        let kind = head
            .as_str()
            .unwrap_or_else(|| head.as_object().unwrap().keys().next().unwrap());
        let children = match kind {
            "State" => self.state(),
            _ => {
                let count = arity(kind).unwrap_or_else(|| self.number());
                (0..count)
                    .map(|place| self.child(format!("{kind} {place}")))
                    .collect()
            }
        };
        self.nodes += 1;
        json!([head, children])
    }

    fn child(&mut self, place: String) -> u32 {
        let child = match self.number() {
            odd if odd % 2 == 1 => self.step(&place, odd / 2),
            even => self.nodes - even as u32 / 2,
        };
        self.latest.insert(place, child);
        child
    }

    fn gaps(&mut self) -> Vec<u32> {
        let mut sum = 0;
        self.list(|reader| {
            sum += reader.number() as u32;
            sum
        })
    }

    fn state(&mut self) -> Vec<u32> {
        let (k, mut children) = (self.number() as usize, self.gaps());
        if k > 0 {
            self.met.insert("an edit".to_string());
            let removed = std::mem::replace(&mut children, self.gaps());
            let base = (0..).zip(&self.wide[self.wide.len() - k]);
            children.extend(
                base.filter(|(place, _)| !removed.contains(place))
                    .map(|kept| kept.1),
            );
            children.sort();
        }
        self.wide
            .extend((children.len() >= 32).then(|| children.clone()));
        children
    }
}

/// Reads each golden certificate both ways, and returns the alternatives that occur in them.
fn read_golden_certificates(grammar: &Grammar) -> BTreeSet<String> {
    let mut met = BTreeSet::new();
    for path in support::files_in("tests/golden", "cert") {
        let file = fs::read(&path).unwrap();
        let (sealed, checksum) = file.split_at(file.len() - 32);
        let hexadecimal: String = checksum.iter().map(|byte| format!("{byte:02x}")).collect();
        assert_eq!(sha256(sealed), hexadecimal);
        let bytes = sealed.strip_prefix(b"\x89PSI\r\n\x1a\n\x01\0\0\0").unwrap();
        let mut reader = Reader {
            grammar,
            bytes,
            met: &mut met,
            nodes: 0,
            wide: Vec::new(),
            latest: BTreeMap::new(),
        };
        let mut model = reader.read("Payload");
        assert!(reader.bytes.is_empty(), "{}", path.display());
        let proofs = model.as_object_mut().unwrap().remove("proofs");
        let second =
            json!({ "format": "psi-cert", "version": 1, "model": model, "proofs": proofs });
        let first: Value = serde_json::from_str(&to_json(&decode(&file).unwrap())).unwrap();
        assert!(first == second, "{}", path.display());
    }
    met
}

#[test]
fn the_specification_reads_the_golden_certificates_and_they_use_all_of_it() {
    let grammar = grammar();
    let met = read_golden_certificates(&grammar);
    let choices = grammar.iter().filter(|(_, body)| body.starts_with("0 "));
    let alternatives = choices.flat_map(|(name, body)| {
        body.split('|')
            .map(move |text| format!("{name} {}", text.trim()))
    });
    let all = alternatives.chain(["an edit", "a step between names"].map(String::from));
    let unused: Vec<_> = all.filter(|text| !met.contains(text)).collect();
    assert!(unused.is_empty(), "no golden certificate has {unused:#?}");
}
