//! Agents, one construct at a time, so that a proof can put its own text for the parts.

use super::{Instance, Notation, applied};
use crate::{Dialect, Result, list};
use psi_kernel::{Binder, Domain, Head, Id};
use psi_nodes::Reading;

/// The fuel for writing one construct, its text aside.
const CONSTRUCT_COST: usize = 128;

/// The text of an agent.
#[derive(Clone, PartialEq)]
pub(crate) struct Phrase {
    pub text: String,
    level: Level,
}

/// From loosest to tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Case,
    Parallel,
    Prefix,
    Atom,
}

impl Phrase {
    fn at(&self, level: Level) -> String {
        match self.level < level {
            true => format!("({})", self.text),
            false => self.text.clone(),
        }
    }

    /// As the argument of a function.
    pub fn operand(&self) -> String {
        self.at(Level::Atom)
    }

    pub fn beside(&self, right: &Phrase) -> Phrase {
        let (left, right) = (self.at(Level::Parallel), right.at(Level::Prefix));
        Phrase {
            text: format!(r"{left} \<parallel> {right}"),
            level: Level::Parallel,
        }
    }

    fn after(&self, prefix: &str) -> Phrase {
        Phrase {
            text: format!("{prefix}{}", self.at(Level::Prefix)),
            level: Level::Prefix,
        }
    }
}

/// The outermost construct of an agent.
pub(crate) struct Shape {
    form: Form,
    /// The names that it binds, outermost first. They are in scope until the caller leaves them.
    pub binders: Vec<Id>,
    /// The agents directly beneath it.
    pub parts: Vec<Instance>,
}

enum Form {
    Whole(Phrase),
    Prefix(String),
    Parallel,
    /// The conditions, and how the dialect writes the construct.
    Case(Vec<String>, &'static str, Level),
    /// A call, in a dialect that has none and writes its unfolding.
    Transparent,
}

impl Shape {
    pub fn around(&self, parts: &[Phrase]) -> Phrase {
        match &self.form {
            Form::Whole(phrase) => phrase.clone(),
            Form::Prefix(prefix) => parts[0].after(prefix),
            Form::Parallel => parts[0].beside(&parts[1]),
            Form::Transparent => parts[0].clone(),
            Form::Case(conditions, case, level) => Phrase {
                text: format!("{case} {}", list(branches(conditions, parts))),
                level: *level,
            },
        }
    }
}

fn branches(conditions: &[String], parts: &[Phrase]) -> Vec<String> {
    let branch = |(condition, p): (&String, &Phrase)| format!("({condition}, {})", p.text);
    conditions.iter().zip(parts).map(branch).collect()
}

impl Notation {
    /// A closed agent, as the argument of a function.
    pub fn agent(&mut self, id: Id) -> Result<String> {
        Ok(self.phrase(&Instance::of(id))?.operand())
    }

    pub fn phrase(&mut self, agent: &Instance) -> Result<Phrase> {
        let depth = self.depth();
        let shape = self.shape(agent)?;
        let phrase = shape.around(&self.phrases(&shape.parts)?);
        self.leave(depth);
        self.store.spend(CONSTRUCT_COST + phrase.text.len() / 64)?;
        Ok(phrase)
    }

    pub fn phrases(&mut self, agents: &[Instance]) -> Result<Vec<Phrase>> {
        agents.iter().map(|agent| self.phrase(agent)).collect()
    }

    /// The text of each branch, if the agent is a case that has some.
    pub fn branches(&mut self, agent: &Instance) -> Result<Option<Vec<String>>> {
        if self.store[agent.node].head != Head::Case {
            return Ok(None);
        }
        let shape = self.shape(agent)?;
        Ok(match &shape.form {
            Form::Case(conditions, ..) => Some(branches(conditions, &self.phrases(&shape.parts)?)),
            _ => None,
        })
    }

    /// (νa)P
    pub fn restricted(&mut self, name: Id, agent: &Phrase) -> Result<Phrase> {
        Ok(agent.after(&self.restriction(name)?))
    }

    fn restriction(&mut self, name: Id) -> Result<String> {
        let name = self.term(name)?;
        Ok(match self.dialect {
            Dialect::Own => format!(r"(\<nu> {name}) "),
            Dialect::Afp => format!(r"\<lparr>\<nu>{name}\<rparr> "),
        })
    }

    pub fn shape(&mut self, agent: &Instance) -> Result<Shape> {
        let (head, args) = self.store.view(agent.node);
        let own = self.dialect == Dialect::Own;
        let whole = |text, level| Form::Whole(Phrase { text, level });
        let (mut binders, mut parts) = (Vec::new(), Vec::new());
        let form = match (head, &*args) {
            (Head::Input, &[m, abstraction]) => return self.input(agent, m, abstraction),
            (Head::Output, &[m, n, p]) => {
                parts.push(agent.part(p));
                let (m, n) = (self.operand_of(agent, m)?, self.operand_of(agent, n)?);
                Form::Prefix(match own {
                    true => format!(r"{m}\<up>{n}. "),
                    false => format!(r"{m}\<langle>{n}\<rangle>. "),
                })
            }
            (Head::Tau | Head::Bang, &[p]) => {
                parts.push(agent.part(p));
                let bang = if own { r"\<^bold>!" } else { "! " };
                Form::Prefix(if head == Head::Tau { r"\<tau>. " } else { bang }.into())
            }
            (Head::Case, []) => whole(
                r"\<zero>".into(),
                if own { Level::Atom } else { Level::Prefix },
            ),
            (Head::Case, branches) => {
                let mut conditions = Vec::new();
                for branch in branches.chunks(2) {
                    conditions.push(agent.term(&mut self.store, branch[0])?);
                    parts.push(agent.part(branch[1]));
                }
                let conditions = self.terms(&conditions)?;
                match own {
                    true => Form::Case(conditions, "Case", Level::Prefix),
                    false => Form::Case(conditions, "Cases", Level::Case),
                }
            }
            (Head::New(_), _) => {
                binders.push(self.bind_for(agent.node)?);
                parts.push(agent.open(&self.store, binders[0])?);
                Form::Prefix(self.restriction(binders[0])?)
            }
            (Head::Par, &[p, q]) => {
                parts.extend([agent.part(p), agent.part(q)]);
                Form::Parallel
            }
            (Head::Assertion, &[atoms]) => {
                let atoms = agent.terms(&mut self.store, atoms)?;
                let atoms = list(self.terms(&atoms)?);
                whole(format!(r"\<lbrace>{atoms}\<rbrace>"), Level::Atom)
            }
            (Head::Call(index), &[arguments]) if own => {
                let arguments = agent.terms(&mut self.store, arguments)?;
                Form::Whole(self.call(index, &arguments)?)
            }
            _ => {
                parts.push(agent.unfold(&mut self.store)?);
                Form::Transparent
            }
        };
        Ok(Shape {
            form,
            binders,
            parts,
        })
    }

    fn call(&mut self, definition: u32, arguments: &[Id]) -> Result<Phrase> {
        let (text, level) = match self.abbreviation_of(definition).map(String::from) {
            Some(name) if arguments.is_empty() => (name, Level::Atom),
            Some(name) => (applied(&name, &self.operands(arguments)?), Level::Prefix),
            None => {
                // The list must read as it did when it was counted.
                let sharing = self.sharing.take();
                let arguments = self.terms(arguments)?;
                self.sharing = sharing;
                let arguments = self.shared_list("arguments", &arguments);
                (format!("Call {definition} {arguments}"), Level::Prefix)
            }
        };
        Ok(Phrase { text, level })
    }

    fn input(&mut self, agent: &Instance, subject: Id, abstraction: Id) -> Result<Shape> {
        let (subject, mut inner) = (self.operand_of(agent, subject)?, agent.part(abstraction));
        let (mut binders, mut variables) = (Vec::new(), Vec::new());
        while let Head::Variable(Binder(_, domain, _)) = self.store[inner.node].head {
            let variable = self.bind_for(inner.node)?;
            let word = self.term(variable)?;
            variables.push(match domain {
                Domain::Type(index) => format!("{word} : {}", self.types[usize::from(index)]),
                _ => word,
            });
            binders.push(variable);
            inner = inner.open(&self.store, variable)?;
        }
        let (variables, rest) = (variables.join(", "), self.store.view(inner.node).1);
        let pattern = self.operand_of(&inner, rest[0])?;
        let form = Form::Prefix(match self.dialect {
            Dialect::Afp => format!(r"{subject}\<lparr>{pattern}\<rparr>. "),
            Dialect::Own if binders.is_empty() => format!(r"{subject}\<down>{pattern}. "),
            Dialect::Own => format!(r"{subject}\<down>(\<lambda>{variables}) {pattern}. "),
        });
        let parts = vec![inner.part(rest[1])];
        Ok(Shape {
            form,
            binders,
            parts,
        })
    }
}
