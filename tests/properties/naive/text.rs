//! The naive syntax as `.psi` text, with every parenthesis and every sort written out.

use super::rewriting::is_operator;
use super::*;
use std::fmt::{Display, Formatter, Result};

pub fn list<T: ToString>(items: impl IntoIterator<Item = T>, between: &str) -> String {
    let texts: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    texts.join(between)
}

impl Name {
    pub fn annotated(&self) -> String {
        format!("{self}: {}", self.sort)
    }
}

impl Display for Name {
    fn fmt(&self, out: &mut Formatter) -> Result {
        write!(out, "{}{}", &self.sort[..1], self.index)
    }
}

impl Display for Term {
    fn fmt(&self, out: &mut Formatter) -> Result {
        match self {
            Term::Name(name) => write!(out, "{name}"),
            Term::Integer(n @ ..0) => write!(out, "({n})"),
            Term::Integer(n) => write!(out, "{n}"),
            Term::Lambda(x, body) => write!(out, "(\\{x}. {body})"),
            Term::Apply(symbol, parts) => match (*symbol, &parts[..]) {
                ("<>", _) => write!(out, "<{}>", list(parts, ", ")),
                ("()", _) => write!(out, "({})", list(parts, ", ")),
                ("@", [m, n]) => write!(out, "({m} {n})"),
                ("not", [c]) => write!(out, "(not {c})"),
                (_, [m, n]) if is_operator(symbol) || *symbol == "[]" => {
                    write!(out, "({m} {symbol} {n})")
                }
                (_, []) => write!(out, "{symbol}"),
                _ => write!(out, "{symbol}({})", list(parts, ", ")),
            },
        }
    }
}

fn subject(term: &Term) -> String {
    match term {
        Term::Name(name) => name.to_string(),
        _ => format!("{{{term}}}"),
    }
}

fn assertion(atoms: &Assertion) -> String {
    let atom = |atom: &Term| match atom {
        Term::Apply("=", sides) => list(sides, " = "),
        fact => fact.to_string(),
    };
    match atoms.is_empty() {
        true => "(|1|)".to_string(),
        false => format!("(|{}|)", list(atoms.iter().map(atom), ", ")),
    }
}

impl Calculus {
    fn object(&self, term: &Term) -> String {
        match self.sends_tuples() {
            true => term.to_string(),
            false => format!("<{term}>"),
        }
    }

    pub fn agent_text(&self, agent: &Agent) -> String {
        let text = |agent| self.agent_text(agent);
        match agent {
            Agent::Output(m, n, p) => format!("'{}{}.{}", subject(m), self.object(n), text(p)),
            Agent::Input(m, variables, x, p) => {
                let binder = |(x, values): &Variable| format!("{x}: {}", values.unwrap_or(x.sort));
                let binders = list(variables.iter().map(binder), ", ");
                format!("{}(\\{binders}){x}.{}", subject(m), text(p))
            }
            Agent::Tau(p) => format!("tau.{}", text(p)),
            Agent::Case(branches) if branches.is_empty() => "0".to_string(),
            Agent::Case(branches) => {
                let branches = branches.iter().map(|(c, p)| format!("{c} : {}", text(p)));
                format!("(case {})", list(branches, " [] "))
            }
            Agent::New(a, p) => format!("(new {}){}", a.annotated(), text(p)),
            Agent::Par(p, q) => format!("({} | {})", text(p), text(q)),
            Agent::Bang(p) => format!("!{}", text(p)),
            Agent::Assertion(atoms) => assertion(atoms),
            Agent::Call(index, terms) => format!("A{index}({})", list(terms, ", ")),
        }
    }

    fn step_text(&self, step: &Step) -> String {
        let label = match &step.label {
            Label::Tau => "tau".to_string(),
            Label::Input(k, n) => subject(k) + &self.object(n),
            Label::Output(k, bound, n) if bound.is_empty() => {
                format!("'{}{}", subject(k), self.object(n))
            }
            Label::Output(k, bound, n) => {
                let bound = list(bound.iter().map(Name::annotated), ", ");
                format!("'{}(new {bound}){}", subject(k), self.object(n))
            }
        };
        let target = (step.target.as_ref()).map_or("_".into(), |p| self.agent_text(p));
        let shaft = if step.weak { '=' } else { '-' };
        format!("{shaft}[{label}]{shaft}> {target}")
    }

    /// What follows the name of a claim.
    pub fn claim_text(&self, claim: &Claim) -> String {
        let under = match claim.environment.is_empty() {
            true => String::new(),
            false => format!(" under {}", assertion(&claim.environment)),
        };
        let (p, rest) = match &claim.statement {
            Statement::Related(relation, p, q) => {
                let symbol = ["===", "~", "~~", "~=", "~~="][*relation as usize];
                (p, format!("{symbol} {}", self.agent_text(q)))
            }
            Statement::Trace(p, steps) => (p, list(steps.iter().map(|s| self.step_text(s)), " ")),
        };
        let not = if claim.negated { "not " } else { "" };
        format!("{under}: {not}{} {rest}", self.agent_text(p))
    }
}
