//! The stages of `Psi_Stages`, and the links between them. The kernel follows the defender's
//! replies unaided, so they are followed again here, and each gets a row.

use crate::Result;
use crate::equivalence::positions::Mode;
use crate::equivalence::representatives::Representatives;
use crate::equivalence::rows::Row;
use crate::equivalence::syntax::Writer;
use crate::notation::Notation;
use psi_kernel::{EMPTY, Id, Map, Proof, Set, TAU};
use psi_nodes::{Building, Game, Reading};

pub const NOT_FOLLOWED: &str = "its proof could not be followed: a pair is not refuted";

#[derive(Clone, Copy)]
pub enum Errand {
    Do(Id),
    Drift,
}

/// The `stage` of `Psi_Stages`. A list of errands is known by its row.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Stage {
    errands: Row,
    /// What the defender must end like, if anything.
    ending: Option<(Mode, Id)>,
    defender: Id,
}

/// A state as the kernel lists it, and its rearrangement into the state that has come up.
#[derive(Clone, Copy)]
pub struct Side {
    state: Id,
    rearrangement: Row,
}

pub struct Translation<'a> {
    pub game: Game<'a>,
    pub writer: Writer,
    pub representatives: Representatives<'a>,
    /// The first errand of each list that has one, and the others.
    errands: Map<Row, (Errand, Row)>,
    /// The stages in the order of their keys, and the rows of those that have been followed.
    stages: Vec<Stage>,
    losses: Vec<Row>,
    keys: Map<Stage, usize>,
}

impl Mode {
    pub fn later(self) -> Mode {
        match self {
            Mode::Rooted => Mode::Weakly,
            mode => mode,
        }
    }

    pub fn reply_to(self, label: Id) -> Vec<Errand> {
        match (self, label) {
            (Mode::Strongly, _) => vec![Errand::Do(label)],
            (Mode::Weakly, TAU) => vec![Errand::Drift],
            (Mode::Rooted, TAU) => vec![Errand::Do(label), Errand::Drift],
            _ => vec![Errand::Drift, Errand::Do(label), Errand::Drift],
        }
    }
}

impl<'a> Translation<'a> {
    pub fn new(notation: &'a mut Notation, proof: &'a Proof, mode: Mode) -> Result<Self> {
        let (writer, store) = (Writer::new(notation), &mut notation.store);
        Ok(Translation {
            writer,
            representatives: Representatives::of(store, proof)?,
            game: Game::new(store, mode != Mode::Strongly, false),
            errands: Map::default(),
            stages: Vec::new(),
            losses: Vec::new(),
            keys: Map::default(),
        })
    }

    pub fn table(&mut self) -> Row {
        self.writer.rows.table(&self.losses)
    }

    /// Gives a pair the next key, unless it has one in either order. Its row must be written next.
    pub fn new_pair(&mut self, mode: Mode, [left, right]: [Id; 2]) -> Option<Stage> {
        let orders = [[left, right], [right, left]].map(|states| self.stage_of(mode, states));
        if orders.iter().any(|stage| self.keys.contains_key(stage)) {
            return None;
        }
        self.key_of(orders[0]);
        Some(orders[0])
    }

    /// Writes the row of each stage that has none yet, and so of all that they lead to.
    pub fn follow(&mut self, rank: usize) -> Result<()> {
        while let Some(&stage) = self.stages.get(self.losses.len()) {
            let &(first, others) = self.errands.get(&stage.errands).ok_or(NOT_FOLLOWED)?;
            let ending = (stage.ending).map(|(mode, state)| (mode, self.unchanged(state)));
            let mut links = Vec::new();
            let (label, then) = match first {
                Errand::Do(label) => (label, others),
                Errand::Drift => {
                    let defender = self.unchanged(stage.defender);
                    links.push(self.link(others, ending, defender)?);
                    (TAU, stage.errands)
                }
            };
            let mut seen = Set::default();
            for derivative in self.game.after(EMPTY, stage.defender, label)? {
                if seen.insert(derivative) {
                    let defender = self.represented(derivative)?;
                    links.push(self.link(then, ending, defender)?);
                }
            }
            let tactic = self.writer.rows.apply("Followed", &[]);
            self.lose(stage, rank, tactic, &links)?;
        }
        Ok(())
    }

    pub fn lose(&mut self, stage: Stage, rank: usize, tactic: Row, links: &[Row]) -> Result<()> {
        let (store, writer) = (self.game.store(), &mut self.writer);
        store.spend(16 * (1 + links.len()))?;
        let ending = match stage.ending {
            Some((mode, state)) => {
                let parts = [
                    writer.rows.apply(mode.name(), &[]),
                    writer.node(store, state)?,
                ];
                writer.rows.apply("Like", &parts)
            }
            None => writer.rows.apply("Anywhere", &[]),
        };
        let (defender, rows) = (writer.node(store, stage.defender)?, &mut writer.rows);
        let stage = rows.apply("Stage", &[stage.errands, ending, defender]);
        let parts = [stage, rows.number(rank), tactic, rows.list(links)];
        self.losses.push(rows.apply("Loss", &parts));
        Ok(())
    }

    /// A stage that has errands gets a key now. A pair must have one already.
    pub fn link(
        &mut self,
        errands: Row,
        ending: Option<(Mode, Side)>,
        defender: Side,
    ) -> Result<Row> {
        if !self.errands.contains_key(&errands) {
            let (mode, attacker) = ending.ok_or(NOT_FOLLOWED)?;
            return self.pair(mode, [attacker, defender]);
        }
        let key = self.key_of(Stage {
            errands,
            ending: ending.map(|(mode, side)| (mode, side.state)),
            defender: defender.state,
        });
        Ok(self.link_to(key, [ending.map_or(defender, |(_, side)| side), defender]))
    }

    /// A link to the row of a pair, in whichever order that has it.
    pub fn pair(&mut self, mode: Mode, [left, right]: [Side; 2]) -> Result<Row> {
        for sides in [[left, right], [right, left]] {
            let stage = self.stage_of(mode, sides.map(|side| side.state));
            if let Some(&key) = self.keys.get(&stage) {
                return Ok(self.link_to(key, sides));
            }
        }
        Err(NOT_FOLLOWED.into())
    }

    fn link_to(&mut self, key: usize, [left, right]: [Side; 2]) -> Row {
        let rows = &mut self.writer.rows;
        let key = rows.number(key);
        rows.apply("Link", &[key, left.rearrangement, right.rearrangement])
    }

    fn key_of(&mut self, stage: Stage) -> usize {
        *self.keys.entry(stage).or_insert_with(|| {
            self.stages.push(stage);
            self.stages.len()
        })
    }

    fn stage_of(&mut self, mode: Mode, [left, right]: [Id; 2]) -> Stage {
        Stage {
            errands: self.writer.rows.list(&[]),
            ending: Some((mode, left)),
            defender: right,
        }
    }

    /// Written from the end, so that a list shares its rows with what is left of it later.
    pub fn errands(&mut self, errands: &[Errand]) -> Result<Row> {
        let mut others = self.writer.rows.list(&[]);
        for &errand in errands.iter().rev() {
            let first = match errand {
                Errand::Do(label) => {
                    let label = self.label(label)?;
                    self.writer.rows.apply("Do", &[label])
                }
                Errand::Drift => self.writer.rows.apply("Drift", &[]),
            };
            let list = self.writer.rows.apply("Cons", &[first, others]);
            self.errands.insert(list, (errand, others));
            others = list;
        }
        Ok(others)
    }

    /// Bound names stand in the order in which the statement of a trace has them.
    pub fn label(&mut self, label: Id) -> Result<Row> {
        let (store, writer) = (self.game.store(), &mut self.writer);
        let &[subject, object, bound] = &*store.view(label).1 else {
            return writer.label(store, label);
        };
        let bound = Vec::from_iter(store[bound].args.iter().filter_map(|&a| store.as_name(a)));
        let parts = [
            writer.node(store, subject)?,
            writer.names(&bound),
            writer.node(store, object)?,
        ];
        Ok(writer.rows.apply("Send", &parts))
    }

    pub fn start(&mut self, agent: Id) -> Result<Side> {
        let state = self.game.store().state_of(agent)?;
        self.represented(state)
    }

    pub fn represented(&mut self, state: Id) -> Result<Side> {
        let Some(&(state, ref opening)) = self.representatives.get(state) else {
            return Ok(self.unchanged(state));
        };
        let rearrangement = (self.writer).rearrangement(self.game.store(), state, opening)?;
        Ok(Side {
            state,
            rearrangement,
        })
    }

    pub fn unchanged(&mut self, state: Id) -> Side {
        let nothing = self.writer.rows.list(&[]);
        Side {
            state,
            rearrangement: self.writer.rows.apply("Rearrangement", &[nothing; 2]),
        }
    }
}
