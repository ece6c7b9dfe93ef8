//! A local solver of the game. It assumes that each new pair is won, and goes back on that when
//! one of the pair's goals has no candidate left.

use super::answers::{Search, Trail};
use super::blame::Blame;
use super::decompose::Decomposition;
use super::inputs::{Chooser, Inputs};
use super::partition::Classes;
use super::{Question, Tactic};
use crate::engine::Engine;
use crate::limits::{Meter, Unknown};
use psi_kernel::{Defence, Duty, EMPTY, Id, Position, Substitution};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::collections::VecDeque;

pub const NONE: u32 = u32::MAX;
/// The node whose goals are the claim under each substitution.
pub const ROOT: u32 = 0;
/// The search is breadth-first for this long, which gives small refutations their shortest form.
const OPENING_WORK: u64 = 15_000;
/// After this, depth-first search has an eighth of the work, not half.
const DEEP_WORK: u64 = 5_000_000;
/// The most steps that a pair gets in its turn of the breadth-first search.
const TURN: usize = 64;
const WORK_BETWEEN_CHECKS: u64 = 5_000;
const MANY_PAIRS: usize = 2_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Status {
    Open,
    Won,
    Lost,
}

/// A pair, with the first side of the claim on its left.
pub struct Node {
    pub position: Position,
    pub parent: u32,
    /// How the pair is being won, once that has been chosen.
    pub plan: Option<Defence>,
    /// The decompositions to try next, last first.
    pub alternatives: Vec<Decomposition>,
    /// Counts the plans, so that the goals of an earlier one can be told.
    pub epoch: u16,
    pub goals: Vec<u32>,
    pub pending: SmallVec<[u32; 4]>,
    /// How many of the plan's steps have been taken, or `NONE` when all have.
    pub progress: u32,
    /// The first of a list of the goals that rest on this pair.
    pub watcher: u32,
    /// The goal that failed, if the pair is lost.
    pub loser: u32,
    pub queued: bool,
}

/// A position that a pair needs to be won.
pub struct Goal {
    pub position: Position,
    pub owner: u32,
    pub support: Support,
    pub next_watcher: u32,
    pub epoch: u16,
    pub flip: bool,
    /// How many case splits lead to it.
    pub splits: u8,
    /// Whether its support lies at the end of a trail, and not within one reply.
    pub trailed: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Support {
    Pending,
    Pair(u32),
    /// Both sides reach this state.
    Identical(Id),
    /// Split on this constraint, into this many goals from this one on.
    Cases(Id, u32, u32),
}

pub struct Solver<'a> {
    pub question: &'a Question,
    pub tactic: Tactic,
    pub weak: bool,
    pub inputs: Chooser,
    pub substitutions: Vec<Substitution>,
    pub nodes: Vec<Node>,
    pub goals: Vec<Goal>,
    pub index: FxHashMap<Position, u32>,
    /// By canonical form, the first pair that had it.
    pub classes: FxHashMap<u64, u32>,
    /// If they are known, a pair of states in different classes is never tried.
    pub classes_of_states: Classes,
    pub trails: FxHashMap<Position, Trail>,
    pub searches: FxHashMap<u32, Search>,
    /// The pairs that are lost, in the order in which they were.
    pub losses: Vec<u32>,
    /// Why a loss may be no refutation.
    pub doubt: Option<Unknown>,
    pub blame: Blame,
    pub decompositions: usize,
    pub failed_decompositions: usize,
    /// Pairs that have just lost a candidate.
    pub urgent: Vec<u32>,
    queue: VecDeque<u32>,
    stack: Vec<u32>,
    diving: bool,
    /// The work done breadth first and depth first.
    work: [u64; 2],
}

impl Node {
    fn is_settled(&self) -> bool {
        self.loser != NONE || (self.progress == NONE && self.pending.is_empty())
    }
}

impl<'a> Solver<'a> {
    pub(super) fn new(question: &'a Question, tactic: Tactic) -> Solver<'a> {
        let mut solver = Solver {
            question,
            tactic,
            weak: question.is_weak(),
            inputs: Chooser::new(tactic.inputs, question.agents),
            substitutions: Vec::new(),
            nodes: Vec::new(),
            goals: Vec::new(),
            index: FxHashMap::default(),
            classes: FxHashMap::default(),
            classes_of_states: Classes::default(),
            trails: FxHashMap::default(),
            searches: FxHashMap::default(),
            losses: Vec::new(),
            doubt: None,
            blame: Blame::default(),
            decompositions: 0,
            failed_decompositions: 0,
            urgent: Vec::new(),
            queue: VecDeque::new(),
            stack: Vec::new(),
            diving: false,
            work: [0; 2],
        };
        solver.add_node(Position::new(Duty::Static, EMPTY, EMPTY, EMPTY), NONE);
        solver
    }

    /// Whether losing is a refutation: nothing was given up or left out, and nothing stood for
    /// many values.
    pub fn refutes(&self) -> bool {
        self.doubt.is_none() && !self.is_symbolic() && self.classes_of_states.is_empty()
    }

    /// Whether it has come far, and every answer and plan that it chose has held.
    pub fn is_unerring(&self) -> bool {
        self.nodes.len() > MANY_PAIRS && self.losses.is_empty() && self.failed_decompositions == 0
    }

    pub fn is_symbolic(&self) -> bool {
        self.tactic.inputs == Inputs::Parameters && self.inputs.chose
    }

    pub fn add_node(&mut self, position: Position, parent: u32) -> u32 {
        let (alternatives, goals, pending) = Default::default();
        self.nodes.push(Node {
            position,
            parent,
            plan: None,
            alternatives,
            epoch: 0,
            goals,
            pending,
            progress: 0,
            watcher: NONE,
            loser: NONE,
            queued: false,
        });
        self.nodes.len() as u32 - 1
    }

    pub fn add_goal(&mut self, owner: u32, position: Position, flip: bool, splits: u8) {
        let (node, goal) = (&mut self.nodes[owner as usize], self.goals.len() as u32);
        node.goals.push(goal);
        node.pending.push(goal);
        self.goals.push(Goal {
            position,
            owner,
            support: Support::Pending,
            next_watcher: NONE,
            epoch: node.epoch,
            flip,
            splits,
            trailed: false,
        });
    }

    /// Sees to it that a pair which is needed gets its turn.
    pub fn schedule(&mut self, index: u32) {
        let node = &mut self.nodes[index as usize];
        if node.is_settled() {
            return;
        } else if !std::mem::replace(&mut node.queued, true) {
            self.queue.push_back(index);
        }
        if self.diving && node.plan.is_none() {
            self.stack.push(index);
        }
    }

    pub fn lose(&mut self, index: u32, goal: u32) {
        let node = &mut self.nodes[index as usize];
        let mut watcher = std::mem::replace(&mut node.watcher, NONE);
        (node.loser, node.goals, node.pending) = (goal, Vec::new(), SmallVec::new());
        self.losses.push(index);
        while watcher != NONE {
            let goal = &mut self.goals[watcher as usize];
            let owner = &mut self.nodes[goal.owner as usize];
            if owner.loser == NONE && owner.epoch == goal.epoch {
                goal.support = Support::Pending;
                owner.pending.push(watcher);
                self.urgent.push(goal.owner);
            }
            watcher = goal.next_watcher;
        }
    }

    /// Queues the unsettled pairs that the claim still rests on, and no others.
    fn sweep(&mut self) {
        // Until something fails every pair is needed, and only the order would change.
        if self.is_unerring() {
            return;
        }
        let (mut needed, mut order, mut place) = (vec![false; self.nodes.len()], vec![ROOT], 0);
        needed[ROOT as usize] = true;
        while let Some(&index) = order.get(place) {
            for &goal in &self.nodes[index as usize].goals {
                if let Support::Pair(other) = self.goals[goal as usize].support
                    && !std::mem::replace(&mut needed[other as usize], true)
                {
                    order.push(other);
                }
            }
            place += 1;
        }
        self.stack.retain(|&index| needed[index as usize]);
        std::mem::take(&mut self.queue)
            .into_iter()
            .for_each(|index| self.nodes[index as usize].queued = false);
        self.diving = false;
        order.into_iter().for_each(|index| self.schedule(index));
    }

    pub fn run(
        &mut self,
        engine: &mut Engine,
        budget: u64,
        meter: &mut Meter,
    ) -> Result<Status, Unknown> {
        let (start, mut checked) = (self.work[0] + self.work[1], 0);
        self.sweep();
        loop {
            let spent = self.work[0] + self.work[1] - start;
            if spent >= checked || self.queue.is_empty() {
                checked = spent + WORK_BETWEEN_CHECKS;
                meter.check(engine.states().max(self.nodes.len() - 1))?;
            }
            if self.nodes[ROOT as usize].loser != NONE {
                return Ok(Status::Lost);
            } else if let Some(index) = self.urgent.pop() {
                self.take_steps(engine, index, 1);
                self.schedule(index);
            } else if spent > budget {
                return Ok(Status::Open);
            } else if self.queue.is_empty() {
                self.sweep();
                if self.queue.is_empty() {
                    return Ok(Status::Won);
                }
            } else {
                self.take_turn(engine);
            }
        }
    }

    fn take_turn(&mut self, engine: &mut Engine) {
        let [broad, deep] = self.work;
        self.diving = broad > OPENING_WORK && deep * (if deep < DEEP_WORK { 1 } else { 7 }) < broad;
        if !self.diving {
            let Some(index) = self.queue.pop_front() else {
                return;
            };
            self.take_steps(engine, index, TURN);
            self.nodes[index as usize].queued = false;
            return self.schedule(index);
        }
        while self
            .stack
            .last()
            .is_some_and(|&index| self.nodes[index as usize].is_settled())
        {
            self.stack.pop();
        }
        if self.stack.is_empty() {
            // A dive that fails should take the claim with it, so it starts from the oldest pair.
            self.stack.extend(self.queue.front());
            self.work[1] += 16;
        }
        if let Some(&index) = self.stack.last() {
            self.take_steps(engine, index, 1);
        }
    }

    fn take_steps(&mut self, engine: &mut Engine, index: u32, count: usize) {
        let ((), work) = engine.metered(|engine| {
            for _ in 0..count {
                if self.nodes[index as usize].is_settled()
                    || engine.store.fuel < crate::OPERATION_FUEL - WORK_BETWEEN_CHECKS
                {
                    break;
                }
                self.advance(engine, index);
            }
        });
        self.work[usize::from(self.diving)] += work;
    }
}
