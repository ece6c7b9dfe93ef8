//! Terms, conditions, assertions and labels. Every compound operand is parenthesised.

use super::{Instance, Notation};
use crate::{Dialect, Result, list};
use psi_kernel::{Head, Id, Operator};
use psi_nodes::{Building, Reading};

fn operator_symbol(operator: Operator) -> &'static str {
    match operator {
        Operator::Add => "+",
        Operator::Subtract => "-",
        Operator::Multiply => "*",
        Operator::Divide => "/",
        Operator::Remainder => "%",
        Operator::Less => "<",
        Operator::AtMost => r"\<le>",
        Operator::Greater => ">",
        Operator::AtLeast => r"\<ge>",
        Operator::Equal => "=",
        Operator::Unequal => r"\<noteq>",
        Operator::And => r"\<and>",
        Operator::Or => r"\<or>",
        Operator::Not => r"\<not>",
    }
}

impl Notation {
    /// A closed term or condition.
    pub fn term(&mut self, id: Id) -> Result<String> {
        let (head, args) = self.store.view(id);
        self.store.spend(1)?;
        match head {
            Head::Name(name) => return Ok(self.name(name)),
            _ if self.dialect == Dialect::Afp => return self.pi_term(head, &args),
            Head::Lambda(_) => return self.lambda(id),
            Head::Symbol(index) if self.is_bracket(index) => {
                self.tuples.insert((index, args.len()));
                let parts = self.terms(&args)?;
                let tuple = self.bracketed(index, &parts.join(", "));
                return Ok(match parts.is_empty() {
                    true => self.shared("empty", tuple),
                    false => tuple,
                });
            }
            _ => {}
        }
        let operands = self.operands(&args)?;
        Ok(match (head, &*operands) {
            (Head::Symbol(index), _) => applied(&self.symbols[index as usize], &operands),
            (Head::Integer(n @ ..0), _) => format!(r"\<sharp>({n})"),
            (Head::Integer(n), _) => format!(r"\<sharp>{n}"),
            (Head::Boolean(true), _) => self.shared("true", "true".into()),
            (Head::Boolean(false), _) => "false".into(),
            (Head::Operator(f), [m]) => format!(r"\<^bold>{} {m}", operator_symbol(f)),
            (Head::Operator(f), [m, n]) => format!(r"{m} \<^bold>{} {n}", operator_symbol(f)),
            (Head::Apply, [m, n]) => format!(r"{m} \<cdot> {n}"),
            (Head::Choice, [m, n]) => format!(r"{m} \<box> {n}"),
            _ => r"\<^bold>\<bottom>".into(),
        })
    }

    fn lambda(&mut self, id: Id) -> Result<String> {
        let depth = self.depth();
        let variable = self.bind_for(id)?;
        let body = self.store.open(id, variable)?;
        let text = format!(
            r"\<^bold>\<lambda>{}. {}",
            self.term(variable)?,
            self.term(body)?
        );
        self.leave(depth);
        Ok(text)
    }

    /// In the monadic pi-calculus, a tuple of one name is that name.
    fn pi_term(&mut self, head: Head, args: &[Id]) -> Result<String> {
        let operands = self.operands(args)?;
        let function = match head {
            Head::Boolean(true) => "Top",
            Head::Boolean(false) => "Negation Top",
            Head::Operator(Operator::Equal) => "Same",
            Head::Operator(Operator::Not) => "Negation",
            Head::Operator(Operator::And) => "Both",
            Head::Operator(Operator::Or) => "Either",
            _ => return Ok(operands.concat()),
        };
        Ok(applied(function, &operands))
    }

    /// A term that may stand next to any other.
    pub fn operand(&mut self, id: Id) -> Result<String> {
        let (text, node) = (self.term(id)?, &self.store[id]);
        let compound = match node.head {
            Head::Symbol(index) if self.is_bracket(index) => false,
            Head::Boolean(false) => self.dialect == Dialect::Afp,
            _ => !node.args.is_empty(),
        };
        Ok(if compound { format!("({text})") } else { text })
    }

    pub fn operands(&mut self, ids: &[Id]) -> Result<Vec<String>> {
        ids.iter().map(|&id| self.operand(id)).collect()
    }

    pub fn terms(&mut self, ids: &[Id]) -> Result<Vec<String>> {
        ids.iter().map(|&id| self.term(id)).collect()
    }

    /// Whether a symbol is that of tuples, of pairs or of the unit.
    pub fn is_bracket(&self, symbol: u32) -> bool {
        let name = &self.store.calculus.symbols[symbol as usize].name;
        name == "<>" || name == "()"
    }

    /// Where a calculus has several kinds of tuple, a subscript gives the number of the symbol.
    pub fn bracketed(&self, symbol: u32, parts: &str) -> String {
        let symbols = &self.store.calculus.symbols;
        if symbols[symbol as usize].name == "()" {
            return format!(r"\<lparr>{parts}\<rparr>");
        }
        let mut text = format!(r"\<langle>{parts}\<rangle>");
        if symbols.iter().filter(|f| f.name == "<>").count() > 1 {
            for digit in symbol.to_string().chars() {
                text += &format!(r"\<^sub>{digit}");
            }
        }
        text
    }

    /// A name, where a binder or a list of names takes it.
    pub fn binder(&mut self, name: Id) -> Result<String> {
        let word = self.term(name)?;
        Ok(match self.dialect {
            Dialect::Own => format!("(name_of {word})"),
            Dialect::Afp => word,
        })
    }

    pub fn assertion(&mut self, atoms: Id) -> Result<String> {
        let atoms = self.store.view(atoms).1;
        Ok(list(self.terms(&atoms)?))
    }

    pub fn label(&mut self, label: Id) -> Result<String> {
        self.label_of(&Instance::of(label))
    }

    pub fn label_of(&mut self, label: &Instance) -> Result<String> {
        let (head, parts) = self.store.view(label.node);
        let &[k, n, ..] = &*parts else {
            return Ok(r"\<tau>".into());
        };
        let mut bound = Vec::new();
        if head == Head::Send {
            bound = label.terms(&mut self.store, parts[2])?;
        }
        let bound = self.terms(&bound)?.join(", ");
        let (k, n) = (self.operand_of(label, k)?, self.operand_of(label, n)?);
        Ok(match (self.dialect, head, bound.is_empty()) {
            (Dialect::Own, Head::Receive, _) => format!(r"{k}\<down>{n}"),
            (Dialect::Own, _, true) => format!(r"{k}\<up>{n}"),
            (Dialect::Own, _, false) => format!(r"{k}\<up>(\<nu> {bound}) {n}"),
            (Dialect::Afp, Head::Receive, _) => format!(r"{k}\<lparr>{n}\<rparr>"),
            (Dialect::Afp, _, true) => format!(r"{k}\<langle>{n}\<rangle>"),
            (Dialect::Afp, _, false) => {
                format!(r"{k}\<lparr>\<nu>*[{bound}]\<rparr>\<langle>{n}\<rangle>")
            }
        })
    }

    pub(super) fn operand_of(&mut self, instance: &Instance, term: Id) -> Result<String> {
        let term = instance.term(&mut self.store, term)?;
        self.operand(term)
    }
}

/// `f x y`
pub(crate) fn applied(function: &str, operands: &[String]) -> String {
    let words = operands.iter().map(String::as_str);
    let words: Vec<&str> = [function].into_iter().chain(words).collect();
    words.join(" ")
}
