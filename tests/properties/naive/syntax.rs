//! Terms and agents with named binders, and capture-avoiding substitution.

use super::allowance::spend;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::{AtomicU64, Ordering};

pub type Word = &'static str;
pub type Names = BTreeSet<Name>;
pub type Substitution = BTreeMap<Name, Term>;
pub type Assertion = BTreeSet<Term>;

/// Canonical forms number their binders from here, far above every free name.
const FIRST_BINDER: u64 = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name {
    pub sort: Word,
    pub index: u64,
}

/// Terms, patterns and conditions. `<>` builds tuples, `()` pairs, and `@` applications.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Term {
    Name(Name),
    Integer(i64),
    Apply(Word, Vec<Term>),
    Lambda(Name, Box<Term>),
}

/// A name that an input binds, and the type of its values if it has one.
pub type Variable = (Name, Option<Word>);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Agent {
    Output(Term, Term, Box<Agent>),
    Input(Term, Vec<Variable>, Term, Box<Agent>),
    Tau(Box<Agent>),
    Case(Vec<(Term, Agent)>),
    New(Name, Box<Agent>),
    Par(Box<Agent>, Box<Agent>),
    Bang(Box<Agent>),
    Assertion(Assertion),
    Call(usize, Vec<Term>),
}

pub const NIL: Agent = Agent::Case(Vec::new());

#[derive(Clone, Debug, PartialEq)]
pub struct Definition {
    pub parameters: Vec<Name>,
    pub body: Agent,
}

/// Chooses the new name of each binder that a substitution passes.
type Namer<'a> = dyn FnMut(Name) -> Name + 'a;

impl Name {
    /// A name of the same sort that occurs nowhere yet.
    pub fn fresh(self) -> Name {
        static NEXT: AtomicU64 = AtomicU64::new(1_000_000);
        let index = NEXT.fetch_add(1, Ordering::Relaxed);
        Name { index, ..self }
    }

    /// The least name of a sort that is not `known`.
    pub fn outside(sort: Word, known: &Names) -> Name {
        let mut names = (0..).map(|index| Name { sort, index });
        names.find(|name| !known.contains(name)).unwrap()
    }
}

fn numbering() -> impl FnMut(Name) -> Name {
    let mut index = FIRST_BINDER;
    move |name| {
        index += 1;
        Name { index, ..name }
    }
}

fn rebind(name: Name, sigma: &mut Substitution, namer: &mut Namer) -> Name {
    let new = namer(name);
    spend(sigma.values().map(Term::size).sum());
    sigma.insert(name, Term::Name(new));
    new
}

impl Term {
    pub fn constant(symbol: Word) -> Term {
        Term::Apply(symbol, Vec::new())
    }

    /// The free names, in order of occurrence and with repeats.
    pub fn occurring(&self) -> Vec<Name> {
        spend(1);
        match self {
            Term::Name(name) => vec![*name],
            Term::Integer(_) => Vec::new(),
            Term::Apply(_, parts) => parts.iter().flat_map(Term::occurring).collect(),
            Term::Lambda(x, body) => body.occurring().into_iter().filter(|a| a != x).collect(),
        }
    }

    pub fn names(&self) -> Names {
        self.occurring().into_iter().collect()
    }

    /// The term and its parts, each before its own parts, but for those beneath a lambda.
    pub fn subterms(&self) -> Vec<&Term> {
        let mut found = vec![self];
        if let Term::Apply(_, parts) = self {
            found.extend(parts.iter().flat_map(Term::subterms));
        }
        spend(found.len());
        found
    }

    /// Mσ, not yet rewritten. Alpha-equivalent results are equal.
    pub fn substitute(&self, sigma: &Substitution) -> Term {
        let instance = self.rebuild(sigma, &mut Name::fresh);
        instance.rebuild(&Substitution::new(), &mut numbering())
    }

    pub fn canonical(&self) -> Term {
        self.substitute(&Substitution::new())
    }

    fn size(&self) -> usize {
        match self {
            Term::Apply(_, parts) => 1 + parts.iter().map(Term::size).sum::<usize>(),
            Term::Lambda(_, body) => 1 + body.size(),
            _ => 1,
        }
    }

    fn rebuild(&self, sigma: &Substitution, namer: &mut Namer) -> Term {
        spend(1);
        match self {
            Term::Name(name) => {
                let image = sigma.get(name).unwrap_or(self);
                spend(image.size());
                image.clone()
            }
            Term::Integer(_) => self.clone(),
            Term::Apply(symbol, parts) => {
                let parts = parts.iter().map(|part| part.rebuild(sigma, namer));
                Term::Apply(symbol, parts.collect())
            }
            Term::Lambda(x, body) => {
                let mut sigma = sigma.clone();
                let x = rebind(*x, &mut sigma, namer);
                Term::Lambda(x, Box::new(body.rebuild(&sigma, namer)))
            }
        }
    }
}

pub fn names_of<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Names {
    terms.into_iter().flat_map(Term::occurring).collect()
}

impl Agent {
    pub fn par(self, other: Agent) -> Agent {
        Agent::Par(Box::new(self), Box::new(other))
    }

    pub fn plus(self, other: Agent) -> Agent {
        Agent::Case([self, other].map(|p| (Term::constant("true"), p)).into())
    }

    pub fn restrict(self, name: Name) -> Agent {
        Agent::New(name, Box::new(self))
    }

    pub fn after_tau(self) -> Agent {
        Agent::Tau(Box::new(self))
    }

    pub fn parts(&mut self) -> Vec<&mut Agent> {
        use Agent::*;
        match self {
            Output(.., p) | Input(.., p) | Tau(p) | New(_, p) | Bang(p) => vec![p],
            Case(branches) => branches.iter_mut().map(|(_, p)| p).collect(),
            Par(p, q) => vec![p, q],
            Assertion(_) | Call(..) => Vec::new(),
        }
    }

    /// Changes each term and condition. Assertions are left alone, as they speak of names only.
    pub fn change_terms(&mut self, change: &impl Fn(&Term) -> Term) {
        let terms = match self {
            Agent::Output(m, n, _) | Agent::Input(m, _, n, _) => vec![m, n],
            Agent::Case(branches) => branches.iter_mut().map(|(c, _)| c).collect(),
            Agent::Call(_, arguments) => arguments.iter_mut().collect(),
            _ => Vec::new(),
        };
        terms.into_iter().for_each(|term| *term = change(term));
        for part in self.parts() {
            part.change_terms(change);
        }
    }

    /// The number of operators and of nodes in terms.
    pub(super) fn size(&self) -> usize {
        use Agent::*;
        1 + match self {
            Output(m, n, p) | Input(m, _, n, p) => m.size() + n.size() + p.size(),
            Tau(p) | New(_, p) | Bang(p) => p.size(),
            Case(branches) => branches.iter().map(|(c, p)| c.size() + p.size()).sum(),
            Par(p, q) => p.size() + q.size(),
            Assertion(atoms) => atoms.len(),
            Call(_, arguments) => arguments.iter().map(Term::size).sum(),
        }
    }

    pub fn names(&self) -> Names {
        use Agent::*;
        spend(4);
        match self {
            Output(m, n, p) => &names_of([m, n]) | &p.names(),
            Input(m, variables, x, p) => {
                let bound = variables.iter().map(|(x, _)| *x).collect();
                &m.names() | &(&(&x.names() | &p.names()) - &bound)
            }
            Tau(p) | Bang(p) => p.names(),
            Case(branches) => (branches.iter())
                .flat_map(|(condition, p)| &condition.names() | &p.names())
                .collect(),
            New(a, p) => &p.names() - &[*a].into(),
            Par(p, q) => &p.names() | &q.names(),
            Assertion(atoms) => names_of(atoms),
            Call(_, arguments) => names_of(arguments),
        }
    }

    /// Pσ, not yet rewritten.
    pub fn substitute(&self, sigma: &Substitution) -> Agent {
        self.rebuild(sigma, &mut Name::fresh)
    }

    /// The same for all alpha-equivalent agents.
    pub fn canonical(&self) -> Agent {
        self.rebuild(&Substitution::new(), &mut numbering())
    }

    /// Without `| 0` and unused restrictions at the top, so that recursion comes back to itself.
    pub fn tidy(self) -> Agent {
        match self {
            Agent::Par(p, q) => match (p.tidy(), q.tidy()) {
                (nil, other) | (other, nil) if nil == NIL => other,
                (p, q) => p.par(q),
            },
            Agent::New(a, p) if p.names().contains(&a) => p.tidy().restrict(a),
            Agent::New(_, p) => p.tidy(),
            other => other,
        }
    }

    fn rebuild(&self, sigma: &Substitution, namer: &mut Namer) -> Agent {
        use Agent::*;
        spend(1);
        match self {
            Output(m, n, p) => Output(
                m.rebuild(sigma, namer),
                n.rebuild(sigma, namer),
                Box::new(p.rebuild(sigma, namer)),
            ),
            Input(m, variables, x, p) => {
                let (m, mut sigma) = (m.rebuild(sigma, namer), sigma.clone());
                let variables = (variables.iter())
                    .map(|&(x, values)| (rebind(x, &mut sigma, namer), values))
                    .collect();
                let x = x.rebuild(&sigma, namer);
                Input(m, variables, x, Box::new(p.rebuild(&sigma, namer)))
            }
            Tau(p) => p.rebuild(sigma, namer).after_tau(),
            Case(branches) => Case(
                (branches.iter())
                    .map(|(c, p)| (c.rebuild(sigma, namer), p.rebuild(sigma, namer)))
                    .collect(),
            ),
            New(a, p) => {
                let mut sigma = sigma.clone();
                let a = rebind(*a, &mut sigma, namer);
                p.rebuild(&sigma, namer).restrict(a)
            }
            Par(p, q) => p.rebuild(sigma, namer).par(q.rebuild(sigma, namer)),
            Bang(p) => Bang(Box::new(p.rebuild(sigma, namer))),
            Assertion(atoms) => Assertion(atoms.iter().map(|m| m.rebuild(sigma, namer)).collect()),
            Call(index, terms) => Call(
                *index,
                terms.iter().map(|m| m.rebuild(sigma, namer)).collect(),
            ),
        }
    }
}
