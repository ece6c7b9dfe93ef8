//! Terms, conditions, agents and labels, as nodes of one shared DAG.
//!
//! Bound names are de Bruijn indices, so alpha-equivalent trees are the same node.

mod children;
mod formation;
mod store;
mod substitution;
mod support;

pub use children::Children;
pub use store::{MAX_DEPTH, MAX_SIZE, Node, Store};
pub use substitution::Substitution;

use crate::Constraint;
use serde::{Deserialize, Serialize};

/// A node's place in the store, which for a certificate's nodes is their place in its table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Id(pub u32);

/// The empty set: the unit assertion, or no constraint.
pub const EMPTY: Id = Id(0);
/// The label τ.
pub const TAU: Id = Id(1);

/// An index into [`Calculus::sorts`](crate::Calculus::sorts).
pub type Sort = u16;

/// Names are ordered by their index first, which is the quickest field to compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Name {
    pub index: u32,
    pub kind: Kind,
    pub sort: Sort,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Kind {
    /// A free name whose index is that of its spelling.
    Given,
    /// A free name that was made up: extruded, or received.
    Fresh,
    /// Stands for any term of its sort and domain that has no `Local` name.
    Parameter(Domain),
    /// Restricted at the top of the state in which it occurs.
    Local,
    /// A de Bruijn index; in a rewrite rule, a variable.
    Bound,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Domain {
    Any,
    /// An index into [`Calculus::types`](crate::Calculus::types).
    Type(u8),
    /// The lambda terms that do not reduce.
    Irreducible,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Binder(pub Sort, pub Domain, pub Hint);

/// The spelling that a user chose for a bound name. All hints are equal.
#[derive(Clone, Copy, Debug, Eq, Serialize, Deserialize)]
pub struct Hint(pub u32);

impl PartialEq for Hint {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl std::hash::Hash for Hint {
    fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
}

/// What a node is. Its children are given in brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Head {
    Name(Name),
    /// A function symbol, a tuple or a fact `[arguments…]`.
    Symbol(u32),
    Integer(i64),
    Boolean(bool),
    /// The value of `1 / 0`.
    Undefined,
    /// `[operands…]`
    Operator(Operator),
    /// `[body]`
    Lambda(Binder),
    /// `[function, argument]`
    Apply,
    /// `[left, right]`
    Choice,
    /// `[M, N, P]`
    Output,
    /// `[M, abstraction]`, an abstraction being a `Pattern` under any number of `Variable`s.
    Input,
    /// `[abstraction]`
    Variable(Binder),
    /// `[X, P]`
    Pattern,
    /// `[P]`
    Tau,
    /// `[φ₁, P₁, φ₂, P₂, …]`
    Case,
    /// `[P]`
    New(Binder),
    /// `[P, Q]`
    Par,
    /// `[P]`
    Bang,
    /// `[set of equations or facts]`
    Assertion,
    /// `[list of arguments]`
    Call(u32),
    /// The label τ.
    Silent,
    /// The label `[K, N, set of bound names]`.
    Send,
    /// The label `[K, N]`.
    Receive,
    List,
    /// Children in ascending order, each once.
    Set,
    /// `(ν local names)(P₁ | … | Pₙ)`, with the components in ascending order.
    State,
    Constraint(Constraint),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
    And,
    Or,
    Not,
}

/// The syntactic category of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Term(Sort),
    Condition,
    Agent,
    Abstraction,
    Label,
    List,
    Set,
    State,
    Constraint,
}

impl Name {
    pub fn new(kind: Kind, index: u32, sort: Sort) -> Name {
        Name { index, kind, sort }
    }

    /// Whether this is a name in the paper's sense that nothing binds.
    pub fn is_free(&self) -> bool {
        self.kind <= Kind::Fresh
    }

    pub fn is_parameter(&self) -> bool {
        matches!(self.kind, Kind::Parameter(_))
    }

    pub fn is_local(&self) -> bool {
        self.kind == Kind::Local
    }

    pub fn is_bound(&self) -> bool {
        self.kind == Kind::Bound
    }

    /// The name of least index that is not among `used`, which it joins.
    pub fn unused(kind: Kind, sort: Sort, used: &mut Names) -> Name {
        let mut name = Name::new(kind, 0, sort);
        while !used.insert(name) {
            name.index += 1;
        }
        name
    }
}

pub type Names = std::collections::BTreeSet<Name>;

impl Head {
    pub fn binder(self) -> Option<Binder> {
        match self {
            Head::Lambda(binder) | Head::Variable(binder) | Head::New(binder) => Some(binder),
            _ => None,
        }
    }
}
