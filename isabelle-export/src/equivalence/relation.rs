//! A certificate's relation, as the table of `Psi_Relations`. Only the entries that the claim rests
//! on are written, each with the entries that the kernel finds for its premises.

use super::Plan;
use super::representatives::Representatives;
use super::rows::Row;
use super::syntax::Writer;
use crate::Result;
use crate::convergence::{CONVERGENT, Premise};
use crate::notation::Notation;
use psi_kernel::{Defence, Duty, EMPTY, Id, Kind, Map, Name, Position, Proof, Relation, Sort};
use psi_nodes::{Building, Game, Positional, Questions, Reading, Substitution};

/// A defence may rest on the pairs that are played, and on the entries before this one.
pub type Bound = usize;
pub const ANY_ENTRY: Bound = usize::MAX;

/// A row of the table.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Needed {
    Entry(usize),
    /// A case of a split that the kernel wins by a reply. The row has its constraints simplified.
    Case(Position, Bound),
}

pub struct Translation<'a> {
    pub game: Game<'a>,
    pub writer: Writer,
    pub representatives: Representatives<'a>,
    pub proof: &'a Proof,
    /// The entry that the kernel takes for each position.
    entries: Map<Position, usize>,
    /// The rows that have been referred to, in the order of their keys.
    needed: Vec<Needed>,
    keys: Map<Needed, usize>,
    /// How many new names of one sort are in use at most.
    new_names: u32,
}

pub fn relate(
    notation: &mut Notation,
    by: Relation,
    agents: [Id; 2],
    proof: &Proof,
) -> Result<Plan> {
    let (writer, store) = (Writer::new(notation), &mut notation.store);
    let weak = matches!(by, Relation::Weak | Relation::WeakCongruence);
    let mut translation = Translation {
        writer,
        representatives: Representatives::of(store, proof)?,
        game: Game::new(store, weak, proof.symbolic),
        proof,
        entries: entries(proof),
        needed: Vec::new(),
        keys: Map::default(),
        new_names: 0,
    };
    let roots = match by {
        Relation::StrongCongruence => translation.instances(Duty::Bisimilar, agents)?,
        Relation::WeakCongruence => translation.instances(Duty::Rooted, agents)?,
        _ => translation.root(Duty::Bisimilar, agents, &Substitution::new())?,
    };
    let table = translation.table()?;
    let Translation { writer, .. } = translation;
    let name = crate::statement::relation_name(by);
    let (rule, premise) = match (by.is_congruence(), writer.parameters.is_empty()) {
        (true, _) => (format!("relation [OF {CONVERGENT}]"), Premise::Convergence),
        (_, false) => (
            format!("parameters [OF {CONVERGENT}]"),
            Premise::Convergence,
        ),
        (_, true) => ("relation".into(), Premise::Nothing),
    };
    Ok(Plan {
        evidence: writer.rows.finish("Pair", &[table, roots]),
        rule: format!("{name}_by_{rule}"),
        premise,
    })
}

/// A position that is played is taken as played, and any other by its first entry.
fn entries(proof: &Proof) -> Map<Position, usize> {
    let mut entries = Map::default();
    for (index, (position, defence)) in proof.relation.iter().enumerate() {
        let entry = entries.entry(position.key()).or_insert(index);
        if *defence == Defence::Pair {
            *entry = index;
        }
    }
    entries
}

impl Translation<'_> {
    /// The rule `name` with its arguments, and the defences of its premises.
    pub fn by(&mut self, name: &str, arguments: &[Row], premises: &[Row]) -> Row {
        let rows = &mut self.writer.rows;
        let parts = [rows.apply(name, arguments), rows.list(premises)];
        rows.apply("By", &parts)
    }

    /// A reference to the entry for this position, if it has one within the bound.
    pub fn entry(&mut self, at: Position, bound: Bound) -> Option<Row> {
        let index = *self.entries.get(&at.key())?;
        let (listed, defence) = &self.proof.relation[index];
        if *defence != Defence::Pair && index >= bound {
            return None;
        }
        let row = self.reference(Needed::Entry(index));
        Some(match *listed == at {
            true => row,
            false => self.by("Symmetric", &[], &[row]),
        })
    }

    /// The defence of a case of the split that is entry number `bound`.
    pub fn case(&mut self, at: Position, bound: Bound) -> Result<Row> {
        match at.attacker_moves() || self.entries.contains_key(&at) {
            true => self.represented(at, bound),
            false => Ok(self.reference(Needed::Case(at, bound))),
        }
    }

    fn reference(&mut self, to: Needed) -> Row {
        let key = *self.keys.entry(to).or_insert_with(|| {
            self.needed.push(to);
            self.needed.len()
        });
        let key = self.writer.rows.number(key);
        self.writer.rows.apply("Row", &[key])
    }

    /// Isabelle must have the new names of this label or term to spare.
    pub fn note_new_names(&mut self, node: Id) {
        let names = self.game.store()[node].names.iter();
        let counts = names.filter(|a| a.kind == Kind::Fresh).map(|a| a.index + 1);
        self.new_names = counts.fold(self.new_names, u32::max);
    }

    pub fn hint(&mut self, names: &[Name], defence: Row) -> Row {
        let names = self.writer.names(names);
        self.writer.rows.pair(names, defence)
    }

    fn root(&mut self, duty: Duty, agents: [Id; 2], sigma: &Substitution) -> Result<Row> {
        let store = self.game.store();
        let [left, right] = agents.map(|agent| {
            let instance = store.substitute(agent, sigma)?;
            store.state_of(instance)
        });
        self.represented(Position::new(duty, EMPTY, left?, right?), ANY_ENTRY)
    }

    /// The names that can be substituted, and a hint for each substitution.
    fn instances(&mut self, duty: Duty, agents: [Id; 2]) -> Result<Row> {
        let (store, mut variables) = (self.game.store(), Vec::new());
        for name in store.names_of(&agents) {
            let by = store.calculus.sort(name.sort)?.substituted_by;
            variables.extend(by.map(|_| name));
        }
        let mut hints = Vec::new();
        for sigma in store.closing_substitutions(EMPTY, agents, self.proof.symbolic)? {
            sigma.values().for_each(|&term| self.note_new_names(term));
            let store = self.game.store();
            let image = |x| store.as_name(*sigma.get(x)?);
            let names = match self.proof.symbolic {
                true => Vec::from_iter(variables.iter().filter_map(image)),
                false => Vec::new(),
            };
            let defence = self.root(duty, agents, &sigma)?;
            hints.push(self.hint(&names, defence));
        }
        let (variables, hints) = (self.writer.names(&variables), self.writer.rows.list(&hints));
        Ok(self.writer.rows.pair(variables, hints))
    }

    /// Each entry takes two ranks: the lower for its cases, and the higher for itself.
    fn row(&mut self, needed: Needed) -> Result<Row> {
        let (at, reason) = match needed {
            Needed::Case(at, index) => {
                let defence = self.represented(at, index)?;
                (at, self.derived(2 * index + 1, defence))
            }
            Needed::Entry(index) => match self.proof.relation[index] {
                (at, Defence::Pair) => (at, self.played(at)?),
                (at, ref defence) => {
                    let defence = self.derivation(at, defence, index)?;
                    (at, self.derived(2 * index + 2, defence))
                }
            },
        };
        let weak = self.game.is_weak();
        let position = self.writer.position(self.game.store(), at, weak)?;
        Ok(self.writer.rows.pair(position, reason))
    }

    fn derived(&mut self, rank: usize, defence: Row) -> Row {
        let rank = self.writer.rows.number(rank);
        self.writer.rows.apply("Derived", &[rank, defence])
    }

    fn table(&mut self) -> Result<Row> {
        let mut rows = Vec::new();
        while let Some(&needed) = self.needed.get(rows.len()) {
            rows.push(self.row(needed)?);
        }
        let sorts = (0..Sort::MAX).zip(&self.game.store().calculus.sorts);
        let sorts = sorts.filter(|(_, sort)| sort.has_names && !self.proof.symbolic);
        let of_sort =
            |(sort, _)| (0..=self.new_names).map(move |i| Name::new(Kind::Fresh, i, sort));
        let spare = Vec::from_iter(sorts.flat_map(of_sort));
        let parameters = self.writer.parameters.clone();
        let parts = [
            self.writer.names(&parameters),
            self.writer.names(&spare),
            self.writer.rows.table(&rows),
        ];
        Ok(self.writer.rows.apply("Relation", &parts))
    }
}
