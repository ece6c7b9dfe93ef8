//! Kernel nodes as Isabelle terms, with the user's names. Binders are written with names too.

mod agents;
mod instance;
mod sharing;
mod terms;

pub(crate) use agents::{Phrase, Shape};
pub(crate) use instance::Instance;
pub(crate) use sharing::Sharing;
pub(crate) use terms::applied;

use crate::spelling::{Identifiers, Spelling};
use crate::{Dialect, Result, list};
use psi_kernel::{Domain, Head, Id, Kind, Map, Name, Set, Sort, Store};
use psi_nodes::{Building, Reading};
use std::collections::BTreeSet;

/// The kind of the names that stand for words. No agent of a statement or a derivation has it.
const WORD: Kind = Kind::Parameter(Domain::Any);

pub(crate) struct Notation {
    pub store: Store,
    pub dialect: Dialect,
    /// The identifiers of the calculus's symbols, sorts and types, and of the defined agents.
    pub symbols: Vec<String>,
    pub sorts: Vec<String>,
    pub types: Vec<String>,
    pub agents: Vec<String>,
    /// The definitions whose calls have an abbreviation, unless all have.
    pub abbreviated: Option<Set<u32>>,
    /// Present while the definitions of a large model are written.
    pub sharing: Option<Sharing>,
    /// The symbol and length of each tuple that has been written.
    pub tuples: BTreeSet<(u32, usize)>,
    pub identifiers: Identifiers,
    spelling: Spelling,
    /// The word of each free name.
    free: Map<Name, usize>,
}

impl Notation {
    pub fn new(store: Store, dialect: Dialect) -> Notation {
        let (mut identifiers, calculus) = (Identifiers::new(), store.calculus.clone());
        let mut take = |prefix: &str, word: &str| identifiers.take(&format!("{prefix}{word}"));
        let definitions = store.definitions.iter();
        Notation {
            symbols: calculus.symbols.iter().map(|f| take("", &f.name)).collect(),
            sorts: calculus
                .sorts
                .iter()
                .map(|s| take("sort_", &s.name))
                .collect(),
            types: calculus.types.iter().map(|t| take("type_", &t.0)).collect(),
            agents: definitions.map(|d| take("", &d.name)).collect(),
            store,
            dialect,
            abbreviated: None,
            sharing: None,
            tuples: BTreeSet::new(),
            identifiers,
            spelling: Spelling::default(),
            free: Map::default(),
        }
    }

    /// Starts a theory, in which the given names of `roots` have first pick of the words.
    pub fn begin(&mut self, roots: &[Id]) {
        (self.spelling, self.free) = Default::default();
        for name in self.store.names_of(roots) {
            if name.kind == Kind::Given {
                self.number(name);
            }
        }
    }

    /// The declarations of the names that the theory has used.
    pub fn declarations(&self, mode: Mode) -> String {
        let declaration = |(name, value): (String, String)| abbreviation(mode, &name, &[], &value);
        self.names().map(declaration).collect()
    }

    /// Those names, each with its value.
    pub fn names(&self) -> impl Iterator<Item = (String, String)> {
        self.spelling
            .words
            .iter()
            .enumerate()
            .map(|(number, word)| {
                let value = match self.dialect {
                    Dialect::Own => format!("Name (Free {} {number})", self.sort(word.sort)),
                    Dialect::Afp => format!("name {number}"),
                };
                (word.text.clone(), value)
            })
    }

    /// The word by which a definition is called, if it has one.
    pub fn abbreviation_of(&self, definition: u32) -> Option<&str> {
        let has_one = (self.abbreviated.as_ref()).is_none_or(|those| those.contains(&definition));
        has_one.then(|| self.agents[definition as usize].as_str())
    }

    /// `text`, or in the definitions of a large model a constant for it.
    fn shared(&mut self, stem: &'static str, text: String) -> String {
        let constant = |sharing: &mut Sharing| sharing.constant(stem, &text);
        self.sharing.as_mut().and_then(constant).unwrap_or(text)
    }

    /// A constant for the empty list would have no definite type.
    pub fn shared_list(&mut self, stem: &'static str, items: &[String]) -> String {
        match items {
            [] => list(items),
            _ => self.shared(stem, list(items)),
        }
    }

    pub fn sort(&self, sort: Sort) -> &str {
        &self.sorts[usize::from(sort)]
    }

    /// The `n` of `Free sort n`, for a free name.
    pub fn number(&mut self, name: Name) -> usize {
        if name.kind == WORD {
            return name.index as usize;
        } else if let Some(&number) = self.free.get(&name) {
            return number;
        }
        let stem = stem(&self.store, name.index);
        let number = self.spelling.free(&self.identifiers, stem, name.sort);
        self.free.insert(name, number);
        number
    }

    /// Those of the free names that have been written.
    pub fn numbers(&self) -> &Map<Name, usize> {
        &self.free
    }

    /// A name, as a term.
    pub fn name(&mut self, name: Name) -> String {
        let number = self.number(name);
        self.spelling.words[number].text.clone()
    }

    /// A name that differs from every other in scope, spelled after `hint`, as a term.
    pub fn bind(&mut self, sort: Sort, hint: u32) -> Result<Id> {
        let stem = stem(&self.store, hint);
        let number = self.spelling.bind(&self.identifiers, stem, sort);
        let index = u32::try_from(number).or(Err("it has too many names"))?;
        Ok(self
            .store
            .intern(Head::Name(Name::new(WORD, index, sort)), &[])?)
    }

    /// As [`Notation::bind`], for the binder of `node`.
    pub fn bind_for(&mut self, node: Id) -> Result<Id> {
        let binder = self.store[node].head.binder();
        let binder = binder.ok_or("a binder is expected")?;
        self.bind(binder.0, binder.2.0)
    }

    /// How many binders are in scope.
    pub fn depth(&self) -> usize {
        self.spelling.depth()
    }

    /// Ends the scope of the binders beyond `depth`.
    pub fn leave(&mut self, depth: usize) {
        self.spelling.leave(depth);
    }
}

/// Whether Isabelle uses an abbreviation when it prints, or only when it reads.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    Both,
    Input,
}

/// The name is declared, so that it may hide a constant, and quoted, so that it may be a keyword.
pub(crate) fn abbreviation(mode: Mode, name: &str, arguments: &[String], value: &str) -> String {
    let mode = if mode == Mode::Input { " (input)" } else { "" };
    let left = applied(name, arguments);
    format!("abbreviation{mode} \"{name}\" where \"{left} \\<equiv> {value}\"\n")
}

fn stem(store: &Store, hint: u32) -> &str {
    store.spellings.get(hint as usize).map_or("x", |word| word)
}
