//! Normal forms: innermost first, by the first rule that applies, and by arithmetic.

use super::allowance::{abandon, spend};
use super::calculus::Calculus;
use super::syntax::*;

/// Rewriting that nests more deeply is taken to be endless.
const NESTING: usize = 200;

/// The value of `1 / 0`.
pub const UNDEFINED: Term = Term::Apply("(1 / 0)", Vec::new());

pub fn is_operator(symbol: Word) -> bool {
    let operators = "+ - * / % < <= > >= = != and or not";
    operators.split(' ').any(|operator| operator == symbol)
}

fn boolean(truth: bool) -> Term {
    Term::constant(if truth { "true" } else { "false" })
}

fn evaluate(operator: Word, operands: &[Term]) -> Option<Term> {
    let truth = |term: &Term| [false, true].into_iter().find(|&b| *term == boolean(b));
    let floor = |m: i64, n: i64| (m as f64 / n as f64).floor() as i64;
    Some(match (operator, operands) {
        _ if operands.contains(&UNDEFINED) => return None,
        ("=", [m, n]) => boolean(m == n),
        ("!=", [m, n]) => boolean(m != n),
        ("not", [p]) => boolean(!truth(p)?),
        ("and", [p, q]) => boolean(truth(p)? & truth(q)?),
        ("or", [p, q]) => boolean(truth(p)? | truth(q)?),
        (_, &[Term::Integer(m), Term::Integer(n)]) => match operator {
            _ if (m.unsigned_abs() | n.unsigned_abs()) >> 31 > 0 => abandon(),
            "+" => Term::Integer(m + n),
            "-" => Term::Integer(m - n),
            "*" => Term::Integer(m * n),
            "/" if n != 0 => Term::Integer(floor(m, n)),
            "%" if n != 0 => Term::Integer(m - n * floor(m, n)),
            "<" => boolean(m < n),
            "<=" => boolean(m <= n),
            ">" => boolean(m > n),
            ">=" => boolean(m >= n),
            _ => return None,
        },
        _ => return None,
    })
}

/// The values of the variables that make `schema` into `term`.
pub fn instance_of(schema: &Term, term: &Term) -> Option<Substitution> {
    let (mut sigma, mut pending) = (Substitution::new(), vec![(schema, term)]);
    while let Some(pair) = pending.pop() {
        spend(1);
        match pair {
            (Term::Name(x), term) if sigma.entry(*x).or_insert(term.clone()) == term => {}
            (Term::Apply(f, ms), Term::Apply(g, ns)) if f == g && ms.len() == ns.len() => {
                pending.extend(ms.iter().zip(ns))
            }
            (Term::Integer(m), Term::Integer(n)) if m == n => {}
            _ => return None,
        }
    }
    Some(sigma)
}

impl Calculus {
    pub fn rules_for(&self, symbol: Word) -> impl Iterator<Item = &(Term, Term)> {
        let heads = move |left: &Term| matches!(left, Term::Apply(f, _) if *f == symbol);
        self.rules.iter().filter(move |(left, _)| heads(left))
    }

    /// Whether a symbol is no constructor.
    pub fn computes(&self, symbol: Word) -> bool {
        self.rules_for(symbol).next().is_some() || (self.has_values() && is_operator(symbol))
    }

    /// M⇓
    pub fn normal(&self, term: &Term) -> Term {
        self.normal_within(term, NESTING)
    }

    fn normal_within(&self, term: &Term, nesting: usize) -> Term {
        spend(1);
        let Term::Apply(symbol, parts) = term else {
            return term.clone();
        };
        let nesting = nesting.checked_sub(1).unwrap_or_else(|| abandon());
        let normal = |term: &Term| self.normal_within(term, nesting);
        let parts: Vec<_> = parts.iter().map(normal).collect();
        if let Some(sort) = self.values.filter(|_| is_operator(symbol))
            && parts.iter().all(|part| self.fits(part, self.fine(sort)))
        {
            return evaluate(symbol, &parts).unwrap_or(UNDEFINED);
        }
        let term = Term::Apply(symbol, parts);
        let step =
            |(left, right): &(Term, Term)| Some(right.substitute(&instance_of(left, &term)?));
        let reduct = self.rules_for(symbol).find_map(step);
        reduct.map_or(term, |reduct| normal(&reduct))
    }

    /// The agent with each of its terms in normal form.
    pub fn normalised(&self, mut agent: Agent) -> Agent {
        if self.has_values() || !self.rules.is_empty() {
            agent.change_terms(&|term| self.normal(term));
        }
        agent
    }

    /// Pσ, for a σ that may do more than rename.
    pub fn instance(&self, agent: &Agent, sigma: &Substitution) -> Agent {
        self.normalised(agent.substitute(sigma))
    }

    pub fn unfold(&self, definition: &Definition, arguments: &[Term]) -> Agent {
        let sigma = definition
            .parameters
            .iter()
            .copied()
            .zip(arguments.to_vec());
        // Without confluence it matters that the body is normalised before the arguments arrive.
        self.instance(&self.normalised(definition.body.clone()), &sigma.collect())
    }
}
