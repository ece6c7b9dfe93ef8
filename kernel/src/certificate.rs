//! What the kernel is given. Nothing in it is trusted, and none of its types is recursive.

use crate::*;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Certificate {
    pub model: Model,
    /// One for each claim of the model.
    pub proofs: Vec<Proof>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Model {
    pub calculus: Calculus,
    pub spellings: Vec<String>,
    /// Distinct nodes, each after its children, beginning with [`EMPTY`] and [`TAU`].
    pub nodes: Vec<(Head, Vec<Id>)>,
    /// A call that no prefix guards is to an earlier definition.
    pub definitions: Vec<Definition>,
    pub claims: Vec<Claim>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Definition {
    pub name: String,
    /// A list of distinct names, which comes before every call in the table of nodes.
    pub parameters: Id,
    pub body: Id,
    /// Whether the body has an unguarded assertion.
    pub framed: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Claim {
    pub name: String,
    /// The assertion Ψ, as a set of equations or facts.
    pub environment: Id,
    pub negated: bool,
    pub statement: Statement,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Statement {
    Related(Relation, Id, Id),
    Trace(Id, Vec<Step>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Relation {
    Structural,
    Strong,
    Weak,
    StrongCongruence,
    WeakCongruence,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub weak: bool,
    pub label: Id,
    pub target: Option<Id>,
}

/// Tables of evidence. Each kind of claim uses some, and leaves the others empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Proof {
    pub congruences: Vec<(Id, Id, Law)>,
    /// Premises come before their conclusions.
    pub derivations: Vec<(Transition, Rule)>,
    /// For each step of a trace, the derivations of its transitions.
    pub path: Vec<Vec<u32>>,
    /// How many steps of an impossible trace to skip. The last of them names its target.
    pub start: u32,
    /// States, each of which stands for a rearrangement of itself.
    pub representatives: Vec<(Id, Opening)>,
    /// Whether the relation has parameters for what is received or substituted.
    pub symbolic: bool,
    /// Positions that the defender wins.
    pub relation: Vec<(Position, Defence)>,
    /// Pairs that the attacker wins, each by way of earlier ones.
    pub strategy: Vec<(Position, Attack)>,
    /// The substitution that refutes a congruence.
    pub substitution: Vec<(Name, Id)>,
}

/// Why two agents are structurally congruent.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Law {
    /// The state of the first, so rearranged, is the state of the second.
    Regroup(Opening),
    /// They have the same form and congruent parts, with these names for their binders.
    Inside(Vec<Name>),
    /// As `Inside`, after the first agent's restriction, so named, passes a prefix or a case.
    Push(Name, Vec<Name>),
}

/// Ψ ▷ P --α--> P′
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Transition {
    pub environment: Id,
    pub source: Id,
    pub label: Id,
    pub target: Id,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Side {
    Left,
    Right,
}

/// A rule of Table 1. Each `u32` is a premise's place among the derivations.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Rule {
    /// The reducts by which a lambda term that is received reaches its normal form.
    In(Vec<Id>),
    Out,
    /// The sender's side, then the sender's and the receiver's premises and frame binders.
    Com(Side, [u32; 2], [Vec<Name>; 2]),
    /// The side that moves, and the binders of the other side's frame.
    Par(Side, u32, Vec<Name>),
    Case(u32),
    Rep(u32),
    Scope(u32, Name),
    Open(u32, Name),
    Tau,
    Call(u32),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Defence {
    /// A pair, all of whose challenges are won. Only these may be relied on by earlier entries.
    Pair,
    /// One of the defender's replies is won.
    Reply,
    Rename(Vec<(Name, Name)>),
    /// Each case of this constraint, or each value of this parameter, is won.
    Split(Id),
    /// The pair is an instance of these two states, under this substitution for parameters.
    Instance(Id, Id, Vec<(Name, Id)>),
    /// The two sides, so rearranged, are parallel compositions of these pairs of states.
    Context([Opening; 2], Vec<[Id; 2]>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Attack {
    /// A challenge, every reply to which ends in a pair that is lost.
    Play(Position),
    Rename(Vec<(Name, Name)>),
}

impl Relation {
    pub fn is_congruence(self) -> bool {
        self == Relation::StrongCongruence || self == Relation::WeakCongruence
    }

    pub fn symbol(self) -> &'static str {
        ["===", "~", "~~", "~=", "~~="][self as usize]
    }
}
